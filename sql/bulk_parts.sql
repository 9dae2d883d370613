-- Splits and running totals, against the manual's methods in plain SQL.
\pset format unaligned
\pset tuples_only on
SELECT setseed(0.3);

-- Row n has a share of tops[n] / bottom units, and they come to "units" in all.
CREATE FUNCTION pg_temp.largest_remainder(tops numeric[], bottom numeric, units numeric, unit numeric)
RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    RETURN (SELECT array_agg(part * unit ORDER BY n)
            FROM (SELECT n, low + (row_number() OVER (ORDER BY top - low * bottom DESC, n)
                                   <= units - sum(low) OVER ())::integer AS part
                  FROM unnest(tops) WITH ORDINALITY AS shares (top, n),
                       by_the_book(top, bottom, 'floor') AS low) AS parts);
END $$;

-- Fill the rows that overflow and share the rest out again, until none does.
CREATE FUNCTION pg_temp.poured(units numeric, weights numeric[], caps numeric[], unit numeric)
RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    rest numeric := units;
    open numeric := (SELECT sum(weight) FROM unnest(weights) AS weight);
    before numeric;
BEGIN
    WHILE open IS DISTINCT FROM before LOOP
        before := open;
        SELECT units - coalesce(sum(cap) FILTER (WHERE weight * rest > cap * before), 0),
               sum(weight) FILTER (WHERE (weight * rest > cap * before) IS NOT TRUE)
        INTO rest, open FROM unnest(weights, caps) AS claims (weight, cap);
    END LOOP;
    RETURN pg_temp.largest_remainder(
        ARRAY(SELECT least(weight * rest, cap * open) FROM unnest(weights, caps) AS claims (weight, cap)),
        open, units, unit);
END $$;

-- Short weights make equal remainders and equal ratios.  The lengths of the others,
-- and of their products, pass those of the machine's integers.
CREATE TEMP TABLE trials AS
SELECT trial, any_of(1, (ARRAY[4, 12, 70])[any_of(1, 3)]) AS count, any_of(-5, 8) AS places,
       any_whole(any_of(1, (ARRAY[2, 18, 40])[any_of(1, 3)])) AS units, any_sign() AS sign,
       (ARRAY[1, 18, 40])[any_of(1, 3)] AS digits, any_of(0, 1) * any_of(-24, 8) AS shift,
       any_mode() AS mode, any_sign() * any_whole(any_of(1, 2)) * ten_to(any_of(-1, 0)) AS divisor,
       any_sign() * any_whole(any_of(1, (ARRAY[1, 5, 40])[any_of(1, 3)])) * ten_to(any_of(-12, 4)) AS bottom
FROM generate_series(1, 900) AS trial;
CREATE TEMP TABLE lines AS
SELECT *, sign * units * ten_to(-places) AS total, weight * any_sign() AS value
FROM (SELECT trials.*, n, any_whole(any_of(1, digits)) * ten_to(shift) AS weight,
             CASE WHEN n > 1 THEN div(units * any_of(0, 8), 4 * count) END AS cap
      FROM trials, generate_series(1, count) AS n OFFSET 0) AS drawn;
SELECT count(DISTINCT trial) FROM lines;

CREATE TEMP TABLE results AS
SELECT *, round_share(total, weight, places) OVER lines AS share,
       round_share_capped(total, weight, places, (cap + 0.9) * ten_to(-places)) OVER lines AS capped,
       round_preserving_sum(value, places, mode) OVER lines AS preserved,
       round_div_preserving_sum(value, bottom, places, mode) OVER lines AS divided,
       round_cumulative(value, places, mode, divisor) OVER lines AS carried
FROM lines WINDOW lines AS (PARTITION BY trial ORDER BY n);

SELECT trial, name
FROM (SELECT trial, places, units, sign, total, mode, bottom, ten_to(-places) AS unit,
             sum(weight) AS weight, sum(value) AS value,
             array_agg(weight) AS weights, array_agg(value) AS "values", array_agg(cap) AS caps,
             array_agg(share) AS shares, array_agg(capped) AS capped, array_agg(preserved) AS preserved,
             array_agg(divided) AS divided
      FROM (SELECT * FROM results ORDER BY trial, n) AS ordered GROUP BY 1, 2, 3, 4, 5, 6, 7) AS splits,
     sign(coalesce(nullif(value, 0), "values"[1])) AS mirror, sign(mirror * bottom) AS flip,
     LATERAL (VALUES
         ('round_share', shares, pg_temp.largest_remainder(
             ARRAY(SELECT unnest(weights) * units), weight, units, sign * unit)),
         ('round_share_capped', capped, pg_temp.poured(units, weights, caps, sign * unit)),
         ('round_preserving_sum', preserved, pg_temp.largest_remainder(
             ARRAY(SELECT unnest("values") * mirror), unit,
             by_the_book(value, unit, mode) * mirror, mirror * unit)),
         ('round_div_preserving_sum', divided, pg_temp.largest_remainder(
             ARRAY(SELECT unnest("values") * flip * sign(bottom)), abs(bottom) * unit,
             by_the_book(value, bottom * unit, mode) * flip, flip * unit)),
         ('round_allocate', CASE WHEN value <> 0 THEN round_allocate(total, "values", places) END,
          CASE WHEN value <> 0 THEN pg_temp.largest_remainder(
             ARRAY(SELECT unnest("values") * units * mirror), abs(value), units, sign * unit) END)
     ) AS answers (name, ours, theirs)
WHERE ours::text IS DISTINCT FROM theirs LIMIT 3;

SELECT trial, 'round_cumulative'
FROM (SELECT *, sum(carried) OVER lines AS booked, sum(value) OVER lines AS running
      FROM results WHERE n <= 5 WINDOW lines AS (PARTITION BY trial ORDER BY n)) AS sums
WHERE booked::text IS DISTINCT FROM
      (by_the_book(running, divisor * ten_to(-places), mode) * ten_to(-places))::text LIMIT 3;
