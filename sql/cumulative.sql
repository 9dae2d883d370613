-- round_cumulative over an array, with its other arguments as text.
CREATE FUNCTION pg_temp.booked(amounts numeric[], arguments text) RETURNS numeric[]
LANGUAGE plpgsql AS $$
DECLARE
    result numeric[];
BEGIN
    EXECUTE format('SELECT array_agg(r ORDER BY n)
                    FROM (SELECT n, round_cumulative(v, %s) OVER (ORDER BY n) AS r
                          FROM unnest($1) WITH ORDINALITY AS t (v, n)) AS s', arguments)
    INTO result USING amounts;
    RETURN result;
END $$;

-- A new row moves no earlier one.  Then refunds of a charge of 62 with a tax of
-- 10; exact rows that move; NULLs; and peers, which count one at a time.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
pg_temp.booked('{0.3,0.3}', '0')|{0,1}
pg_temp.booked('{0.3,0.3,0.4}', '0')|{0,1,0}
pg_temp.booked('{320,90,80,30,60,30}', '0, divisor => 62')|{5,2,1,0,1,1}
pg_temp.booked('{0.005,9.99,9.99}', '2, ''half_even''')|{0.00,10.00,9.98}
pg_temp.booked('{1,1,1}', '2, ''floor'', 3')|{0.33,0.33,0.34}
pg_temp.booked('{1,1,1}', '2, ''floor'', -3')|{-0.34,-0.33,-0.33}
pg_temp.booked('{0.5,1}', '0, ''ceiling'', -1')|{0,-1}
pg_temp.booked('{40,40,40}', '-2')|{0,100,0}
pg_temp.booked('{0.05,NULL,0.10,-0.20}', '1, ''half_even''')|{0.0,NULL,0.2,-0.2}
pg_temp.booked('{0.3,0.3,0.3}', 'nullif(0 * n, n - 1)::integer')|{NULL,0,1}
pg_temp.booked('{0.3,NaN,0.3}', '0, divisor => nullif(1, n - 1)')|{0,NULL,1}
pg_temp.booked('{1,2}', '0, NULL')|{NULL,NULL}
pg_temp.booked('{1,1}', '0, (''{bankers,half_even}''::text[])[n], round(2, n::integer)')|{0,1}
SELECT array_agg(r ORDER BY r) FROM (SELECT round_cumulative(0.4, 0) OVER (ORDER BY 1) r FROM generate_series(1, 5)) s|{0,0,0,1,1}
pg_temp.booked('{1,2}', '0, divisor => v')|error 22023
pg_temp.booked('{1,2}', 'n::integer')|error 22023
pg_temp.booked('{1,2}', '0, (''{floor,ceil}''::text[])[n]')|error 22023
pg_temp.booked('{1}', '0, ''half_up''')|error 22023
pg_temp.booked('{1}', '0, divisor => 0')|error 22012
pg_temp.booked('{1}', '0, divisor => ''Infinity''')|error 22023
pg_temp.booked('{1,NaN}', '0')|error 22023
pg_temp.booked('{1,0.5}', '0, ''unnecessary''')|error 22000
\.
SELECT run_cases();

-- Each partition starts afresh, and the frame is ignored.
SELECT account, n,
       round_cumulative(0.4, 0) OVER ledger AS plain,
       round_cumulative(0.4, 0) OVER (ledger ROWS BETWEEN 1 FOLLOWING AND 2 FOLLOWING) AS framed,
       lag(n, 2) OVER ledger AS others_still_look_back
FROM generate_series(1, 2) AS account, generate_series(1, 4) AS n
WINDOW ledger AS (PARTITION BY account ORDER BY n) ORDER BY account, n;

-- An error names the argument, but shows no amount.
SELECT round_cumulative('-Infinity', 2) OVER ();
SELECT round_cumulative(1, 2, divisor => 'NaN') OVER ();
SELECT round_cumulative(7, 2, divisor => 0) OVER ();
SELECT round_cumulative(1, 2, divisor => n) OVER () FROM generate_series(3, 4) AS n;
SELECT round_cumulative(n, 2, 'unnecessary', 3) OVER () FROM generate_series(3, 4) AS n;
