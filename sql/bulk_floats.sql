-- round_float and float_to_numeric, against by_the_book() and the server's casts.
\pset format unaligned
\pset tuples_only on
SELECT setseed(0.2);

-- A double's value, from its bits.
CREATE FUNCTION pg_temp.in_full(value float8) RETURNS numeric LANGUAGE plpgsql AS $$
DECLARE
    bits bit(64) := ('x' || encode(float8send(value), 'hex'))::varbit;
    biased integer := substring(bits, 2, 11)::integer;
    mantissa numeric := substring(bits, 13)::bigint + (biased > 0)::integer * 2.0 ^ 52;
    power integer := greatest(biased, 1) - 1075;
BEGIN
    RETURN trim_scale(sign(value)::numeric * mantissa *
        CASE WHEN power < 0 THEN round(5.0 ^ -power) * ten_to(power) ELSE 2.0 ^ power END);
END $$;

-- Decimals that are whole or half units, the floats next to them, and binary
-- fractions.  Sizes and places pass the limits of the way that prints nothing.
CREATE TEMP TABLE readings AS
SELECT is_real, CASE WHEN is_real THEN value::real ELSE value END AS value, places, mode
FROM (SELECT is_real, places, any_mode() AS mode, any_sign() * CASE
             WHEN any_of(1, 6) = 1 THEN any_of(1, 9) * 2::float8 ^ any_of(-110, 70)
             ELSE (any_whole(any_of(1, digits)) * 0.5 * ten_to(-places))::float8 *
                  (1 + any_of(-1, 1) * any_of(0, 1) * epsilon) END AS value
      FROM (SELECT *, any_of(-2, digits + 8) AS places
            FROM (VALUES (true, 9, 1.2e-7::float8), (false, 17, 2.3e-16)) AS types (is_real, digits, epsilon),
                 generate_series(1, 3000) OFFSET 0) AS types OFFSET 0) AS drawn;
INSERT INTO readings
SELECT false, (any_whole(17) * ten_to(power - 16))::float8, 8 - power, any_mode()
FROM generate_series(-322, 307, 7) AS power;
SELECT count(*) FROM readings;

CREATE TEMP TABLE results AS
SELECT *, CASE WHEN is_real THEN float_to_numeric(value::real, exact)
               ELSE float_to_numeric(value, exact) END AS decimal,
          CASE WHEN is_real THEN round_float(value::real, places, mode, exact)
               ELSE round_float(value, places, mode, exact) END AS rounded,
          (CASE WHEN is_real THEN value::real::text ELSE value::text END)::numeric AS printed
FROM readings, unnest('{f,t}'::boolean[]) AS exact;

-- Ours is what the server prints, unless it is shorter and still reads back.
SELECT 'float_to_numeric', * FROM results
WHERE NOT CASE WHEN exact THEN decimal::text = pg_temp.in_full(value)::text
               WHEN decimal::text = printed::text THEN true
               ELSE length(rtrim(decimal::text, '0')) < length(rtrim(printed::text, '0')) AND
                    value = CASE WHEN is_real THEN decimal::real ELSE decimal::float8 END END LIMIT 3;

SELECT 'round_float', *
FROM results, LATERAL (SELECT by_the_book(decimal, ten_to(-places), mode) * ten_to(-places) AS due) AS book
WHERE rounded <> CASE WHEN is_real THEN due::real ELSE due::float8 END LIMIT 3;
