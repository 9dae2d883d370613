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

-- What is left to chance or to turns cannot be stored.
CREATE INDEX ON sales (round_half_stochastic(amount));
ALTER TABLE sales
    ADD turn numeric GENERATED ALWAYS AS (round_half_alternating(amount)) STORED;

DROP VIEW sales_rounded;
DROP TABLE sales;
