-- The largest remainder method.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_allocate(100, '{1,1,1}', 2)|{33.34,33.33,33.33}
round_allocate(99.99, '{75,25}', 2)|{74.99,25.00}
round_allocate(100, '{12,4,1}', 0)|{71,23,6}
round_allocate(-0.02, '{1,1,1}', 2)|{-0.01,-0.01,0.00}
round_allocate(10, '{0,1,2}', 0)|{0,3,7}
round_allocate(10, '{100,-10,60}', 2)|{6.67,-0.67,4.00}
round_allocate(0.005, '{1,1}', 2)|error 22023
round_allocate(1, '{0,0}', 2)|error 22023
round_allocate(1, '{1,NULL}', 2)|error 22023
SELECT array_agg(r ORDER BY n) FROM (SELECT n, round_share(100, w, 2) OVER (ORDER BY n) r FROM unnest('{1,NULL,1,1}'::numeric[]) WITH ORDINALITY t(w, n)) s|{33.34,NULL,33.33,33.33}
SELECT array_agg(r) FROM (SELECT round_share(w, w, 2) OVER () r FROM unnest('{1,2}'::numeric[]) w) s|error 22023
SELECT array_agg(r ORDER BY n) FROM (SELECT n, round_preserving_sum(v, 0) OVER (ORDER BY n) r FROM unnest('{13.6,47.7,9.6,29.1}'::numeric[]) WITH ORDINALITY t(v, n)) s|{14,48,9,29}
SELECT array_agg(r ORDER BY n) FROM (SELECT n, round_preserving_sum(v, 0) OVER (ORDER BY n) r FROM unnest('{-13.6,-47.7,-9.6,-29.1}'::numeric[]) WITH ORDINALITY t(v, n)) s|{-14,-48,-9,-29}
\.
SELECT run_cases();

-- round_allocate: odd weights, places and subscripts.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_allocate(0, '{1,2}', 2)|{0.00,0.00}
round_allocate(100, '{-1,-1,-1}', 2)|{33.34,33.33,33.33}
round_allocate(1.000, '{1,1,1}', 1)|{0.4,0.3,0.3}
round_allocate(1000, '{1,1,1}', -2)|{400,300,300}
round_allocate(total => 1, weights => '[0:1]={1,1}', places => 0)|[0:1]={1,0}
round_allocate(1, ARRAY[1, 1 + 1e-100], 0)|{0,1}
round_allocate(1, '{3,-2}', 0)|{3,-2}
round_allocate(10, '{1,2,3,4,5,6,7,8,9,10,11,12}', 0)|{0,0,0,1,1,1,1,1,1,1,1,2}
round_allocate(1, NULL, 0)|NULL
round_allocate(1050, '{1,1}', -2)|error 22023
round_allocate(1, '{}', 0)|error 22023
round_allocate(1, '{{1},{2}}', 0)|error 22023
round_allocate(0, '{1,-1}', 0)|{0,0}
round_allocate(0, '{0,0}', 2)|{0.00,0.00}
round_allocate(0, '{1e100,-1e100}', 2)|{0.00,0.00}
round_allocate(0, '{0,NaN}', 2)|error 22023
SELECT array_agg(r ORDER BY n) FROM (SELECT n, round_share(0, v, 2) OVER (ORDER BY n) r FROM unnest('{0,NULL,0}'::numeric[]) WITH ORDINALITY t(v, n)) s|{0.00,NULL,0.00}
round_allocate('NaN', '{1}', 0)|error 22023
round_allocate(1, '{1,Infinity}', 0)|error 22023
\.
SELECT run_cases();

-- Partitions are separate, the window's order breaks ties, and the frame is
-- ignored.  Invoice 2 refunds invoice 1; in invoice 3 a NULL in any argument
-- leaves the row out; invoice 4 has nothing to split.
CREATE TEMP TABLE lines (invoice, line, total, weight, places) AS VALUES
    (1, 1, 1, 1, 2), (1, 2, 1.0, 1, 2), (1, 3, 1.00, 1, 2),
    (2, 1, -1, 1, 2), (2, 2, -1, 1, 2), (2, 3, -1, 1, 2),
    (3, 1, NULL, 5, 2), (3, 2, 9, NULL, 0), (3, 3, 9, 5, NULL), (3, 4, 7, 5, 1),
    (4, 1, 1, NULL, 2);
SELECT invoice, line,
       round_share(total, weight, places) OVER (invoices ORDER BY line) AS forward,
       round_share(total, weight, places) OVER (invoices ORDER BY line DESC) AS backward,
       round_share(total, weight, places)
           OVER (invoices ORDER BY line ROWS CURRENT ROW) AS framed,
       round_preserving_sum(total * weight / 3, places)
           OVER (invoices ORDER BY line) AS preserved
FROM lines WINDOW invoices AS (PARTITION BY invoice) ORDER BY invoice, line;

-- The mode rounds the sum, here 1.5, -1.5 and 0.
SELECT mode, amounts,
       (SELECT array_agg(part)
        FROM (SELECT round_preserving_sum(value, 0, mode) OVER () AS part
              FROM unnest(amounts::numeric[]) AS value) AS parts) AS parts
FROM unnest('{half_even,floor}'::text[]) AS mode,
     unnest(ARRAY['{0.5,0.5,0.5}', '{-0.5,-0.5,-0.5}', '{0.5,-0.5}', '{-0.5,0.5}']) AS amounts
ORDER BY mode DESC, amounts COLLATE "C";

-- Arguments are evaluated once a row, so even random ones add up.
SELECT sum(part)
FROM (SELECT round_share(100, random()::numeric + 1, 2) OVER () AS part
      FROM generate_series(1, 1000)) AS parts;

-- Each argument is read from a new copy of the row.  A long row's memory is used
-- again at once, here by the next argument, and the weight must not suffer.
SELECT round_share(1, weight, length(repeat(pad, 1)) - 19998) OVER ()
FROM (SELECT repeat('x', 20000) AS pad, n + 0.0 AS weight FROM generate_series(1, 3) AS n OFFSET 0) AS wide;

-- What is the same in a whole partition is read once, but anew in each scan.
SELECT total, array_agg(share) AS shares, array_agg(carried) AS carried
FROM (VALUES (1), (2)) AS bills (total),
     LATERAL (SELECT round_share((SELECT total * 10), 1, 0) OVER () AS share,
                     round_cumulative(total, 0, divisor => total + 2) OVER () AS carried
              FROM generate_series(1, 3)) AS parts
GROUP BY total ORDER BY total;

-- An argument can differ from row to row without naming a column, also within a subquery.
CREATE TEMP SEQUENCE weights;
CREATE TEMP SEQUENCE flags;
SET enable_material = off;
SELECT round_share(6, nextval('weights'), 0) OVER (),
       round_share(6, (1 = ALL (SELECT nextval('flags') % 2))::integer, 0) OVER ()
FROM generate_series(1, 3);
RESET enable_material;

-- A subquery's comparisons use the memory in which earlier window functions keep their results.
SELECT lead(repeat('x', n)) OVER lines, round_share(6, n, 0) OVER lines,
       round_share(10, (n * 1.19 < ALL (SELECT generate_series(3.0, 9)))::integer, 0) OVER lines
FROM generate_series(1, 3) AS n WINDOW lines AS (ORDER BY n);

-- Two spellings are one mode.
SELECT round_preserving_sum(1.25, 0, mode) OVER ()
FROM unnest('{bankers,half_even}'::text[]) AS mode;

-- A partition that spills to disk gives what the array function gives.
SET work_mem = '64kB';
SELECT array_agg(part ORDER BY n) =
       round_allocate(1234.56, array_agg(weight ORDER BY n), 2) AS same
FROM (SELECT n, weight, round_share(total, weight, 2) OVER (ORDER BY n) AS part
      FROM (SELECT n, n % 97 + 0.5 AS weight, 1234.56 + n - n AS total
            FROM generate_series(1, 20000) AS n) AS weights) AS parts;
RESET work_mem;

-- Rows that sum to zero are mirrored by the first that has a sign, and so cancel their reversal.
INSERT INTO cases
SELECT format('SELECT array_agg(r ORDER BY n) FROM (SELECT n, %s OVER (ORDER BY n) AS r
               FROM unnest(%L::numeric[]) WITH ORDINALITY AS lines (v, n)) AS parts', call, lines), parts
FROM (VALUES ('round_preserving_sum(v, 2)', '{12.525,-12.525}', '{12.53,-12.53}'),
             ('round_preserving_sum(v, 2)', '{-12.525,12.525}', '{-12.53,12.53}'),
             ('round_preserving_sum(v, 0, ''floor'')', '{NULL,0,-0.5,0.5}', '{NULL,0,-1,1}'),
             ('round_preserving_sum(v, 0)', '{-3,0.5,2.5}', '{-3,0,3}'),
             ('round_div_preserving_sum(v, -2, 0)', '{1,-1}', '{-1,1}'),
             ('round_div_preserving_sum(v, -2, 0)', '{-1,1}', '{1,-1}'),
             ('round_div_preserving_sum(v, -2, 0)', '{0,0}', '{0,0}')) AS entries (call, lines, parts);
SELECT run_cases();

-- An error names the argument, but shows no amount.
SELECT round_allocate(0.005, '{1,1}', 2);
SELECT round_allocate('Infinity', '{1}', 2);
SELECT round_allocate(1, '{}', 2);
SELECT round_allocate(1, '{{1},{2}}', 2);
SELECT round_allocate(1, '{1,NULL}', 2);
SELECT round_allocate(1, '{1,NaN}', 2);
SELECT round_allocate(1, '{1,-1}', 2);
SELECT round_share(n, 1, 2) OVER () FROM generate_series(1, 2) AS n;
SELECT round_share(1, 1, n) OVER () FROM generate_series(1, 2) AS n;
SELECT round_share(1, 0, 2) OVER ();
SELECT round_share(1, 'NaN', 2) OVER ();
SELECT round_preserving_sum('-Infinity', 2) OVER ();
SELECT round_preserving_sum(1, 0, mode) OVER () FROM unnest('{floor,ceil}'::text[]) AS mode;
SELECT round_preserving_sum(0, 0, 'up') OVER ();
SELECT round_preserving_sum(0.25, 0, 'unnecessary') OVER () FROM generate_series(1, 2);
