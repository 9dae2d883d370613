-- Every way of writing is rounded.  The first row is older than the rule.
CREATE TABLE payments (id integer PRIMARY KEY, gone text, net numeric, "Tax" numeric, rate numeric);
INSERT INTO payments VALUES (1, '', 1.005, 1.005, 1.005);
ALTER TABLE payments DROP gone;
CREATE TRIGGER cents BEFORE INSERT OR UPDATE ON payments
FOR EACH ROW EXECUTE FUNCTION round_columns(2, half_even, net, "Tax");
INSERT INTO payments VALUES (2, 2.345, 2.355, 2.345), (3, 7, NULL, NULL), (4, 'NaN', '-Infinity', 0);
COPY payments FROM STDIN (DELIMITER '|');
5|0.125|-0.004|0.125
\.
TABLE payments ORDER BY id;

INSERT INTO payments VALUES (2, 0.125, 0, 0), (6, 0.135, 0, 0)
ON CONFLICT (id) DO UPDATE SET net = payments.net + excluded.net + 0.005
RETURNING *;
MERGE INTO payments USING (VALUES (3, 0.015), (7, 0.025)) AS incoming (id, net)
ON payments.id = incoming.id
WHEN MATCHED THEN UPDATE SET "Tax" = incoming.net
WHEN NOT MATCHED THEN INSERT (id, net) VALUES (incoming.id, incoming.net);
SELECT * FROM payments WHERE id IN (3, 7) ORDER BY id;

-- An UPDATE leaves what it did not change; another scale is a change.
UPDATE payments SET rate = 0, net = net + 0 WHERE id = 1 RETURNING *;
UPDATE payments SET net = 1.0050 WHERE id = 1 RETURNING *;

-- Likewise for values that are toasted, or that the row does not store.
ALTER TABLE payments ALTER net SET STORAGE EXTERNAL, ADD fee numeric DEFAULT 0.125;
CREATE TRIGGER fees BEFORE INSERT OR UPDATE ON payments
FOR EACH ROW EXECUTE FUNCTION round_columns('-1', 'RoundingMode.CEILING', fee);
UPDATE payments SET rate = 1 WHERE id = 2 RETURNING fee;
ALTER TABLE payments DISABLE TRIGGER cents;
INSERT INTO payments (id, net) VALUES (8, (repeat('7', 20000) || '.125')::numeric) RETURNING fee;
ALTER TABLE payments ENABLE TRIGGER cents;
SELECT pg_relation_size(reltoastrelid) > 0 AS toasted FROM pg_class WHERE oid = 'payments'::regclass;
BEGIN;
CREATE TEMP VIEW toast_reads AS
SELECT pg_stat_get_xact_tuples_fetched(indexrelid) AS reads
FROM pg_class JOIN pg_index ON indrelid = reltoastrelid WHERE pg_class.oid = 'payments'::regclass;
TABLE toast_reads \gset
UPDATE payments SET rate = 2 WHERE id = 8;
SELECT reads = :reads AS not_even_fetched FROM toast_reads;
ROLLBACK;
UPDATE payments SET rate = 1 WHERE id = 8 RETURNING right(net::text, 6);
UPDATE payments SET net = net + 0 WHERE id = 8 RETURNING right(net::text, 6);
INSERT INTO payments (id, net) SELECT 9, net FROM payments WHERE id = 8
RETURNING length(net::text), right(net::text, 6);
DROP TRIGGER fees ON payments;

-- A column that is retyped, renamed or dropped stops writes, and is never skipped.
ALTER TABLE payments ALTER "Tax" TYPE numeric(10,2) USING 0;
INSERT INTO payments (id) VALUES (10);
ALTER TABLE payments ALTER "Tax" TYPE float8;
INSERT INTO payments (id) VALUES (10);
ALTER TABLE payments ALTER COLUMN "Tax" TYPE numeric;
INSERT INTO payments (id, "Tax") VALUES (10, 0.125) RETURNING "Tax";
ALTER TABLE payments RENAME "Tax" TO tax;
INSERT INTO payments (id) VALUES (11);
ALTER TABLE payments DROP tax;
UPDATE payments SET rate = 1;
ALTER TABLE payments ADD "Tax" numeric;
INSERT INTO payments (id, "Tax") VALUES (11, 0.135) RETURNING "Tax";
DROP TABLE payments;

-- Partitions may have their columns in any order.  A row that moves to another
-- is inserted there, and so rounded even if the value is old.
CREATE TABLE ledger (region integer, amount numeric, rate numeric) PARTITION BY LIST (region);
CREATE TABLE ledger_1 PARTITION OF ledger FOR VALUES IN (1);
CREATE TABLE ledger_2 (gone text, rate numeric, region integer, amount numeric);
ALTER TABLE ledger_2 DROP gone;
ALTER TABLE ledger ATTACH PARTITION ledger_2 FOR VALUES IN (2);
INSERT INTO ledger VALUES (1, 9.125, 9);
CREATE TRIGGER cents BEFORE INSERT OR UPDATE ON ledger
FOR EACH ROW EXECUTE FUNCTION round_columns(2, floor, amount);
INSERT INTO ledger VALUES (1, 1.119, 1.119), (2, 2.229, 2.229), (1, 3.339, 3.339);
COPY ledger FROM STDIN (DELIMITER '|');
2|4.449|4.449
1|5.559|5.559
\.
UPDATE ledger SET amount = amount + 0.019 WHERE rate < 3;
UPDATE ledger SET region = 2 WHERE rate = 9;
TABLE ledger ORDER BY amount;
ALTER TABLE ledger ALTER amount TYPE numeric(10);
INSERT INTO ledger VALUES (2, 0, 0);
DROP TABLE ledger;

-- An UPDATE can round a row into another partition, and an INSERT cannot.
CREATE TABLE bands (amount numeric) PARTITION BY RANGE (amount);
CREATE TABLE bands_low PARTITION OF bands FOR VALUES FROM (0) TO (10);
CREATE TABLE bands_high PARTITION OF bands FOR VALUES FROM (10) TO (20);
CREATE TRIGGER cents BEFORE INSERT OR UPDATE ON bands
FOR EACH ROW EXECUTE FUNCTION round_columns(2, half_even, amount);
INSERT INTO bands VALUES (1);
UPDATE bands SET amount = 9.999 RETURNING tableoid::regclass, amount;
\set VERBOSITY sqlstate
INSERT INTO bands VALUES (9.999);
\set VERBOSITY default
DROP TABLE bands;

-- With plain inheritance, each child needs the trigger.
CREATE TABLE parent (amount numeric, scaled numeric(10,2));
CREATE TABLE child () INHERITS (parent);
CREATE TRIGGER cents BEFORE INSERT OR UPDATE ON parent
FOR EACH ROW EXECUTE FUNCTION round_columns(2, half_even, amount);
INSERT INTO parent VALUES (1);
INSERT INTO child VALUES (1);
UPDATE parent SET amount = 2.345 RETURNING tableoid::regclass, amount;
CREATE TRIGGER cents BEFORE INSERT OR UPDATE ON child
FOR EACH ROW EXECUTE FUNCTION round_columns(2, half_even, scaled);
INSERT INTO child VALUES (1);
DROP TABLE child, parent;

-- A column that refuses, and a domain whose check sees the rounded value.
CREATE DOMAIN positive AS numeric CHECK (VALUE > 0);
CREATE DOMAIN price AS positive;
CREATE DOMAIN cents AS numeric(10,2);
CREATE TABLE items (exact numeric, price price, scaled cents, list numeric[],
                    twice numeric GENERATED ALWAYS AS (exact * 2) STORED);
CREATE TRIGGER exact BEFORE INSERT OR UPDATE ON items
FOR EACH ROW EXECUTE FUNCTION round_columns(2, unnecessary, exact);
CREATE TRIGGER price BEFORE INSERT OR UPDATE ON items
FOR EACH ROW EXECUTE FUNCTION round_columns(2, half_even, price);
INSERT INTO items VALUES (1.5, 0.015), (1.50000, 1) RETURNING exact, price, twice;
INSERT INTO items VALUES (0.004, 1);
INSERT INTO items VALUES (1, 1), (1, 0.005);
-- A domain can have a scale too.
CREATE OR REPLACE TRIGGER exact BEFORE INSERT ON items
FOR EACH ROW EXECUTE FUNCTION round_columns(2, half_even, scaled);
INSERT INTO items VALUES (1, 1);
DROP TRIGGER exact ON items;
DROP TRIGGER price ON items;

-- The result of a write under a trigger that is then undone, or the error.
CREATE VIEW items_view AS TABLE items;
CREATE FUNCTION pg_temp.under(
    arguments text,
    firing text DEFAULT 'BEFORE INSERT ON items FOR EACH ROW',
    command text DEFAULT 'INSERT INTO items_view VALUES (1.25)')
RETURNS SETOF text LANGUAGE plpgsql AS $$
DECLARE
    result numeric;
BEGIN
    EXECUTE format('CREATE TRIGGER t %s EXECUTE FUNCTION round_columns(%s)', firing, arguments);
    EXECUTE command || ' RETURNING exact' INTO result;
    RAISE 'scale %, starts %', scale(result), left(result::text, 6);
EXCEPTION WHEN OTHERS THEN
    RETURN NEXT concat_ws(' ', nullif(SQLSTATE, 'P0001'), SQLERRM);
END $$;
\pset format unaligned
SELECT arguments, pg_temp.under(arguments)
FROM unnest(ARRAY[
    $$1, '05up', exact, exact$$, '2147483647, floor, exact', $$'-2147483648', floor, exact$$,
    $$'-2147483648', ceiling, exact$$, '1, unnecessary, exact',
    '', '2, floor', '2.5, floor, exact', $$'', floor, exact$$, '2147483648, floor, exact',
    $$'-2147483649', floor, exact$$, '18446744073709551618, floor, exact',
    'floor, 2, exact', '2, half_up, exact', '2, exact, price',
    '2, floor, exact, missing', '2, floor, twice', '2, floor, list', '2, floor, ctid',
    '2, floor, scaled']) AS arguments;
SELECT firing, pg_temp.under('2, floor, exact', firing)
FROM unnest(ARRAY['AFTER INSERT ON items FOR EACH ROW', 'BEFORE INSERT ON items',
                  'INSTEAD OF INSERT ON items_view FOR EACH ROW']) AS firing;
SELECT pg_temp.under('2, floor, exact', 'BEFORE DELETE ON items FOR EACH ROW', 'DELETE FROM items');
SELECT answer('round_columns()');

DROP VIEW items_view;
DROP TABLE items;
DROP DOMAIN price, positive, cents;
