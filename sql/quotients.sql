-- Quotients that add up.
CREATE FUNCTION pg_temp.parts(dividends numeric[], divisor numeric, places integer,
                              mode text DEFAULT 'half_away_from_zero') RETURNS numeric[]
RETURN ARRAY(SELECT round_div_preserving_sum(dividend, divisor, places, mode) OVER (ORDER BY n)
             FROM unnest(dividends) WITH ORDINALITY AS lines (dividend, n) ORDER BY n);

-- The sums are 2.835, 2 and 0.75 exactly, which dividing first would miss.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
pg_temp.parts('{199.6,90.4,50.2}', 120, 2)|{1.67,0.75,0.42}
pg_temp.parts('{10,10,10}', 15, 0, 'ceiling')|{1,1,0}
pg_temp.parts('{20,20,5}', 60, 1)|{0.4,0.3,0.1}
\.
SELECT run_cases();

-- An exact quotient stays, and the sign of the quotients' sum decides the mirroring.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
pg_temp.parts('{480,1}', 15, 0, 'ceiling')|{32,1}
pg_temp.parts('{7,-7}', 7, 2)|{1.00,-1.00}
pg_temp.parts('{-1,-1,-1}', 3, 2)|{-0.34,-0.33,-0.33}
pg_temp.parts('{1,1,1}', -3, 2)|{-0.34,-0.33,-0.33}
pg_temp.parts('{-1,-1,-1}', -3, 2)|{0.34,0.33,0.33}
pg_temp.parts('{1,-1}', 2, 0)|{1,-1}
pg_temp.parts('{1,-1}', -2, 0)|{-1,1}
pg_temp.parts('{0.5,0.5,0.5}', -1, 0, 'floor')|{-1,-1,0}
\.
SELECT run_cases();

-- A divisor with more decimals than any dividend, and units far above the quotients.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
pg_temp.parts('{1,1}', 0.00003, 0)|{33334,33333}
pg_temp.parts('{1000,2000,500}', 0.07, -3, 'half_even')|{14000,29000,7000}
pg_temp.parts('{9,-1,8}', 0.001, -4)|{10000,0,10000}
pg_temp.parts('{9,-9,1}', 0.9, -9, 'ceiling')|{1000000000,0,0}
pg_temp.parts('{1,-1,2}', 7e40, -1, 'ceiling')|{0,0,10}
pg_temp.parts('{1e1000}', 1e1000, 2)|{1.00}
\.
SELECT run_cases();

-- NULLs, names, and bad arguments.  Only the sum needs to be exact for "unnecessary".
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
pg_temp.parts('{1,NULL,1,1}', 3, 2, 'floor')|{0.34,NULL,0.33,0.33}
pg_temp.parts('{1,2}', NULL, 2)|{NULL,NULL}
pg_temp.parts('{NULL}', 0, 2)|{NULL}
SELECT array_agg(r) FROM (SELECT round_div_preserving_sum(1, d, 2) OVER () r FROM unnest('{NULL,3,3.00}'::numeric[]) d) s|{NULL,0.34,0.33}
round_div_preserving_sum(mode => 'bankers', places => 2, divisor => 8, dividend => 1) OVER ()|0.12
round_div_preserving_sum(1, 8, 2) OVER ()|0.13
pg_temp.parts('{1,2}', 3, 0, 'unnecessary')|{0,1}
pg_temp.parts('{1,1}', 3, 2, 'unnecessary')|error 22000
pg_temp.parts('{0}', 0, 2)|error 22012
pg_temp.parts('{1}', 'NaN', 2)|error 22023
pg_temp.parts('{1}', '-Infinity', 2)|error 22023
pg_temp.parts('{1,Infinity}', 3, 2)|error 22023
\.
SELECT run_cases();

-- An error names the argument, but shows no amount.
SELECT round_div_preserving_sum('NaN', 3, 2) OVER ();
SELECT round_div_preserving_sum(1, 'Infinity', 2) OVER ();
SELECT round_div_preserving_sum(1.5, 0, 2) OVER ();
SELECT round_div_preserving_sum(1, n, 2) OVER () FROM generate_series(3, 4) AS n;
SELECT round_div_preserving_sum(0.5, 3, 2, 'unnecessary') OVER () FROM generate_series(1, 2);
