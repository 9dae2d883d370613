-- Data and rivals for speed.py, which sets bench.rows.
CREATE EXTENSION rounding;
CREATE FUNCTION identity(numeric, integer) RETURNS numeric
AS '$libdir/identity', 'bench_identity' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;

-- Half-even as people write it today: correct the built-in at a tie.
CREATE FUNCTION plpgsql_half_even(value numeric, places integer) RETURNS numeric
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    unit numeric := 0.1 ^ places;
    result numeric := round(value, places);
BEGIN
    IF abs(result - value) * 2 = unit AND mod(result, 2 * unit) <> 0 THEN
        RETURN trunc(value, places);
    END IF;
    RETURN result;
END $$;

-- Not STRICT, so that the planner inlines it and folds the powers.
CREATE FUNCTION sql_half_even(value numeric, places integer) RETURNS numeric
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN mod(abs(value), 2 * 0.1 ^ places) = 0.5 * 0.1 ^ places
            THEN trunc(value, places) ELSE round(value, places) END;

CREATE SEQUENCE turns;
SELECT setseed(0.5);

CREATE TEMP VIEW series AS
SELECT generate_series(1, current_setting('bench.rows')::integer) AS n;

-- Uniform over nearly all of each type's range.
CREATE UNLOGGED TABLE amounts (x numeric(12,4), y numeric(12,6), f float8);
INSERT INTO amounts
SELECT x, y, x
FROM (SELECT ((random() - 0.5) * 1.99e8)::numeric(12,4) AS x,
             ((random() - 0.5) * 1.99e6)::numeric(12,6) AS y FROM series) AS drawn
WHERE y <> 0;

-- Every length as likely as the next, which no branch predictor can learn.
CREATE UNLOGGED TABLE mixed_sizes (x numeric(12,4), y numeric(12,6));
INSERT INTO mixed_sizes
SELECT (random() - 0.5) * 10 ^ (random() * 8), (random() - 0.5) * 10 ^ (random() * 6)
FROM series;

CREATE UNLOGGED TABLE ties (x numeric(12,4));
INSERT INTO ties SELECT trunc(x, 2) + sign(x) * 0.005 FROM amounts;

-- Invoices of ten lines.
CREATE UNLOGGED TABLE lines (id integer, invoice integer, total numeric(12,2),
                             weight numeric(12,4));
INSERT INTO lines
SELECT n, n / 10, n / 10 % 99991 * 1.01, 1 + random() * 1e5 FROM series;

-- Random digits, half of them decimals as far as numeric allows.
CREATE FUNCTION long_number(digits integer) RETURNS numeric VOLATILE
RETURN (SELECT string_agg((1000000000 + floor(random() * 9e9))::bigint::text, '')
               || 'e-' || least(digits / 2, 16383)
        FROM generate_series(1, digits / 10))::numeric;
CREATE UNLOGGED TABLE digits_40 (x numeric);
CREATE UNLOGGED TABLE digits_1000 (x numeric);
CREATE UNLOGGED TABLE digits_100000 (x numeric);
INSERT INTO digits_40 SELECT long_number(40) FROM series WHERE n % 2 = 0;
INSERT INTO digits_1000 SELECT long_number(1000) FROM series WHERE n % 10 = 0;
INSERT INTO digits_100000 SELECT long_number(100000) FROM series WHERE n % 2000 = 1;
