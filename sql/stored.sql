-- Views, expression indexes and generated columns.
CREATE TABLE sales (
    id bigint,
    amount numeric,
    cents numeric GENERATED ALWAYS AS (round_half_even(amount, 2)) STORED,
    cash numeric GENERATED ALWAYS AS (round_to_multiple(amount, 0.05)) STORED,
    keyed numeric GENERATED ALWAYS AS (round_half_stochastic(amount, 2, id)) STORED);
CREATE INDEX sales_floor ON sales (round(amount, 1, 'floor'));
CREATE VIEW sales_rounded AS
SELECT *, round_half_odd(amount, 2) AS odd,
       round_preserving_sum(amount, 2) OVER (ORDER BY id) AS preserved
FROM sales;

INSERT INTO sales VALUES (1, 2.345), (2, 2.355), (3, 0);
UPDATE sales SET amount = 1.025 WHERE id = 3;
SELECT * FROM sales_rounded ORDER BY id;

SET enable_seqscan = off;
SET enable_bitmapscan = off;
EXPLAIN (COSTS OFF) SELECT id FROM sales WHERE round(amount, 1, 'floor') = 2.3;
SELECT id FROM sales WHERE round(amount, 1, 'floor') = 2.3 ORDER BY id;

-- Any spelling of the mode uses the index, in any notation or collation; another
-- mode does not.
EXPLAIN (COSTS OFF)
SELECT id FROM sales WHERE round(mode => 'Round Floor', value => amount, places => 1) = 2.3;
EXPLAIN (COSTS OFF) SELECT id FROM sales WHERE round(amount, 1, 'floor' COLLATE "C") = 2.3;
RESET enable_seqscan;
EXPLAIN (COSTS OFF) SELECT id FROM sales WHERE round(amount, 1, 'truncate') = 2.3;

-- The planner leaves a bad mode alone: it is an error only if a row gets to it.
SELECT count(round(amount, 1, 'half_up')), count(round_div(amount, 3, 1, 'nonsense')),
       count(round_significant(amount, 1, NULL))
FROM sales WHERE id < 0;

-- It leaves a column alone too.  The 256th, misread as a constant, is not null.
SELECT format('CREATE TEMP TABLE wide (%s, mode text)', string_agg('c' || n || ' integer', ', '))
       AS wide FROM generate_series(1, 255) AS n \gset
:wide;
INSERT INTO wide (mode) VALUES ('floor'), ('Ceil');
SELECT mode, round(2.5, 0, mode), round(2.5, 0, lower(mode)) AS lowered FROM wide;

-- What is left to chance or to turns cannot be stored.
\set VERBOSITY sqlstate
CREATE INDEX ON sales (round_half_stochastic(amount));
ALTER TABLE sales
    ADD turn numeric GENERATED ALWAYS AS (round_half_alternating(amount)) STORED;

DROP VIEW sales_rounded;
DROP TABLE sales;
