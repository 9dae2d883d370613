-- Places, significant digits, quotients and multiples, against by_the_book().
\pset format unaligned
\pset tuples_only on
SELECT setseed(0.1);

-- Every dividend is a multiple of its divisor, or half-way to the next, or a
-- hair from either, or anywhere.  Lengths pass those of the machine's integers,
-- of the stack (2000 digits), and of a column that must carry (4096).
CREATE TEMP TABLE pairs AS
SELECT any_sign() * ten_to(shift - places) * (divisor * times +
           (ARRAY[0, divisor * 0.5, divisor * random()::numeric])[any_of(1, 3)] +
           any_of(-1, 1) * ten_to(any_of(-1, 0) * any_of(0, 12))) AS dividend,
       any_sign() * ten_to(shift) * divisor AS divisor, places, any_mode() AS mode
FROM (SELECT any_whole(any_of(low, high)) AS divisor,
             any_whole(any_of(low, high)) - any_of(0, 1) AS times,
             any_of(-20, 20) AS shift, any_of(-10, 20) AS places
      FROM (VALUES (1500, 1, 9), (3000, 1, 40), (1000, 20, 140), (100, 600, 800), (12, 4100, 8500))
           AS lengths (count, low, high), generate_series(1, count)
      OFFSET 0) AS drawn;
SELECT count(*) FROM pairs;

SELECT 'round_div', * FROM pairs
WHERE round_div(dividend, divisor, places, mode)::text IS DISTINCT FROM
      (by_the_book(dividend * ten_to(places), divisor, mode) * ten_to(-places))::text LIMIT 3;

SELECT 'a short quotient', * FROM pairs
WHERE CASE WHEN dividend <> 0 THEN
      round_div(divisor, dividend, places, mode)::text IS DISTINCT FROM
      (by_the_book(divisor * ten_to(places), dividend, mode) * ten_to(-places))::text END LIMIT 3;

SELECT 'round_to_multiple', * FROM pairs, LATERAL (SELECT abs(divisor) * ten_to(-places) AS step) AS steps
WHERE round_to_multiple(dividend, step, mode)::text IS DISTINCT FROM
      (by_the_book(dividend, step, mode) * step)::text LIMIT 3;

-- Values are cut within their digits or just outside, at every place in a group.
CREATE TEMP TABLE amounts AS
SELECT any_sign() * (any_whole(digits) * 10 + 5 * any_of(0, 1)) * ten_to(shift) AS value,
       digits + 1 + shift AS magnitude,
       -shift - (ARRAY[1, any_of(-3, digits + 8)])[any_of(1, 2)] AS places, any_mode() AS mode
FROM (SELECT any_of(1, 24) AS digits, any_of(-30, 8) AS shift FROM generate_series(1, 4000) OFFSET 0) AS drawn;
SELECT count(*) FROM amounts;

SELECT 'round', * FROM amounts
WHERE round(value, places, mode)::text IS DISTINCT FROM
      (by_the_book(value, ten_to(-places), mode) * ten_to(-places))::text LIMIT 3;

SELECT 'round_significant', * FROM amounts, round(value, places, mode) AS rounded
WHERE CASE WHEN magnitude + places > 0 THEN
      round_significant(value, magnitude + places, mode)::text IS DISTINCT FROM
      trunc(rounded, places - (abs(rounded) = ten_to(magnitude))::integer)::text END LIMIT 3;
