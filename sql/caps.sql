-- The parts of a split with caps, in order.
CREATE FUNCTION pg_temp.capped(total numeric, weights numeric[], places integer, caps numeric[])
RETURNS numeric[]
RETURN (SELECT array_agg(part ORDER BY n)
        FROM (SELECT n, round_share_capped(total, weight, places, cap) OVER (ORDER BY n) AS part
              FROM unnest(weights, caps) WITH ORDINALITY AS rows (weight, cap, n)) AS parts);

-- In the first, what the largest cannot take brings the next to its cap too.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
pg_temp.capped(100, '{50,30,15,5}', 2, '{35,35,35,35}')|{35.00,35.00,22.50,7.50}
pg_temp.capped(100, '{1,1,1}', 2, '{NULL,Infinity,50}')|{33.34,33.33,33.33}
pg_temp.capped(100, '{1,1,1}', 2, '{33.339,NULL,NULL}')|{33.33,33.34,33.33}
pg_temp.capped(-10, '{5,1,1,1}', 2, '{2,9,9,9}')|{-2.00,-2.67,-2.67,-2.66}
pg_temp.capped(10, '{1,NULL,1}', 0, '{4,4,6}')|{4,NULL,6}
pg_temp.capped(10, '{1,0,1}', 0, '{4,9,5}')|error 22023
pg_temp.capped(10, '{0,1,1}', 0, '{5,2,3}')|error 22023
pg_temp.capped(0, '{0,0}', 0, '{0,0}')|{0,0}
pg_temp.capped(10, '{2,-1}', 0, '{20,20}')|error 22023
pg_temp.capped(10, '{1,1}', 0, '{-1,20}')|error 22023
\.
SELECT run_cases();

-- Caps that hold just enough, or nothing; odd places; and bad rows.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
pg_temp.capped(9, '{1,0,1}', 0, '{4,9,5}')|{4,0,5}
pg_temp.capped(1, '{1,1}', 2, '{0,1}')|{0.00,1.00}
pg_temp.capped(1, '{1,1}', 2, '{0.509,0.499}')|error 22023
pg_temp.capped(1, '{0,0}', 2, '{NULL,NULL}')|error 22023
pg_temp.capped(0, '{1,2}', 2, '{0,1}')|{0.00,0.00}
pg_temp.capped(1000, '{1,1,1}', -2, '{299,NULL,1e131071}')|{200,400,400}
pg_temp.capped(0, '{1,1}', -2147483648, '{1,1}')|{0,0}
pg_temp.capped(1, '{1,1}', 2147483647, '{1e-16383,1}') = ARRAY[1e-16383, 1 - 1e-16383]|true
pg_temp.capped(1e40, '{1e-40,1,1}', 0, '{NULL,1,2}')|{9999999999999999999999999999999999999997,1,2}
pg_temp.capped(1.005, '{1,1}', 2, '{1,1}')|error 22023
pg_temp.capped('NaN', '{1,1}', 2, '{1,1}')|error 22023
pg_temp.capped('Infinity', '{1,1}', 2, '{NULL,NULL}')|error 22023
pg_temp.capped(1, '{NaN,1}', 2, '{1,1}')|error 22023
pg_temp.capped(1, '{Infinity,1}', 2, '{1,1}')|error 22023
pg_temp.capped(0, '{-1,1}', 2, '{NULL,NULL}')|error 22023
pg_temp.capped(1, '{1,1}', 2, '{NaN,1}')|error 22023
pg_temp.capped(1, '{1,1}', 2, '{-Infinity,1}')|error 22023
pg_temp.capped(1, '{0,1}', 2, '{-0.001,1}')|error 22023
pg_temp.capped(1, '{NULL,1}', 2, '{-1,1}')|{NULL,1.00}
pg_temp.capped(NULL, '{1,1}', 2, '{1,1}')|{NULL,NULL}
pg_temp.capped(1, '{1,1}', NULL, '{1,1}')|{NULL,NULL}
pg_temp.capped(1e20000, array_fill(1, '{20000}'), 0, array_fill(1e19999, '{20000}'))|error 54000
pg_temp.capped(1e20000, array_fill(1, '{20000}'), 0, array_fill(1, '{20000}'))|error 54000
SELECT array_agg(part) FROM (SELECT round_share_capped(10, w, 0, NULL) OVER () AS part FROM generate_series(1, 4) w) p|{1,2,3,4}
SELECT array_agg(part) FROM (SELECT round_share_capped(10, w, p, c) OVER () AS part FROM (VALUES (1, 2, 4), (1, 2, 9)) t (w, p, c)) p|{4.00,6.00}
SELECT count(part) FROM (SELECT round_share_capped(w, 1, 0, 9) OVER () AS part FROM generate_series(1, 2) w) p|error 22023
\.
SELECT run_cases();

-- Each partition has caps of its own, and those of the second cannot hold -10.
CREATE TEMP TABLE claims (fund integer, total numeric, weight numeric, cap numeric);
INSERT INTO claims VALUES (1, 10, 3, 6), (1, 10, 1, NULL), (2, -10, 1, 4.009), (2, -10, 2, 5), (2, -10, 0, 9);
SELECT round_share_capped(total, weight, 2, cap) OVER (PARTITION BY fund) FROM claims;
UPDATE claims SET total = -9 WHERE fund = 2;
SELECT fund, weight, cap, round_share_capped(total, weight, 2, cap) OVER (PARTITION BY fund) AS part
FROM claims ORDER BY fund, weight;

SELECT round_share_capped(1, -2, 2, 1) OVER ();
SELECT round_share_capped(1, 2, 2, 'NaN') OVER ();
