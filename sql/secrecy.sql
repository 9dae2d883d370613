-- No error shows an amount, here to a clerk who may not read it.
BEGIN;
CREATE ROLE regress_rounding_clerk;
CREATE TABLE staff (region integer, salary numeric, hours integer) PARTITION BY LIST (region);
CREATE TABLE staff_1 PARTITION OF staff FOR VALUES IN (1);
CREATE TABLE staff_2 PARTITION OF staff FOR VALUES IN (2);
INSERT INTO staff VALUES (1, 98765.4321, 0);
CREATE TRIGGER exact BEFORE INSERT OR UPDATE ON staff
FOR EACH ROW EXECUTE FUNCTION round_columns(2, unnecessary, salary);
CREATE VIEW well_paid AS SELECT round_div(salary, hours) > 50 FROM staff;
GRANT SELECT ON well_paid TO regress_rounding_clerk;
GRANT UPDATE (region) ON staff TO regress_rounding_clerk;
SET ROLE regress_rounding_clerk;
SAVEPOINT ready;

TABLE well_paid;
ROLLBACK TO ready;

-- A row that is older than the rule moves to another partition.
UPDATE staff SET region = 2;
ROLLBACK;
