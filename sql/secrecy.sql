-- The trigger shows a refused value only to a role that may read the column.
BEGIN;
CREATE ROLE regress_rounding_clerk;
CREATE TABLE staff (region integer, salary numeric) PARTITION BY LIST (region);
CREATE TABLE staff_1 PARTITION OF staff FOR VALUES IN (1);
CREATE TABLE staff_2 (salary numeric, region integer);
ALTER TABLE staff ATTACH PARTITION staff_2 FOR VALUES IN (2);
INSERT INTO staff VALUES (1, 98765.4321);
CREATE TRIGGER exact BEFORE INSERT OR UPDATE ON staff
FOR EACH ROW EXECUTE FUNCTION round_columns(2, unnecessary, salary);
CREATE VIEW regions AS SELECT region FROM staff;

CREATE TABLE pay (salary numeric);
CREATE TABLE plain (region integer) INHERITS (pay);
INSERT INTO plain VALUES (98765.4321, 1);
CREATE TRIGGER exact BEFORE INSERT OR UPDATE ON plain
FOR EACH ROW EXECUTE FUNCTION round_columns(2, unnecessary, salary);
CREATE VIEW hires AS TABLE plain;
ALTER VIEW hires ALTER salary SET DEFAULT 98765.4321;
CREATE FUNCTION add_old_salary() RETURNS trigger LANGUAGE plpgsql
AS 'BEGIN NEW.salary = NEW.salary + OLD.salary; RETURN NEW; END';

-- What the clerk is told of the value, after a setup that is then undone.
CREATE FUNCTION told(setup text, command text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE replace(setup, 'clerk', 'regress_rounding_clerk');
    SET LOCAL ROLE regress_rounding_clerk;
    EXECUTE command;
    RAISE 'no error';
EXCEPTION WHEN data_exception THEN
    RETURN substring(SQLERRM FROM 'for (.*) with places');
END $$;
CREATE TABLE trials (setup text, command text, expected text);

-- A row that is older than the rule moves to another partition.
INSERT INTO trials
SELECT 'GRANT UPDATE (region) ON staff TO clerk; ' || setup, 'UPDATE staff SET region = 2', expected
FROM (VALUES
    ('', 'a value'),
    ('GRANT SELECT (region), UPDATE, INSERT ON staff TO clerk', 'a value'),
    ('GRANT SELECT ON staff_2 TO clerk', 'a value'),
    ('GRANT SELECT ON staff TO clerk', 'value 98765.4321'),
    ('GRANT SELECT (salary) ON staff TO clerk', 'value 98765.4321'),
    ('GRANT pg_read_all_data TO clerk', 'value 98765.4321'),
    ('GRANT SELECT ON staff, staff_2 TO clerk; ALTER TABLE staff ENABLE ROW LEVEL SECURITY;
      CREATE POLICY blind ON staff FOR UPDATE USING (true)', 'a value'),
    ('GRANT SELECT ON staff TO clerk; ALTER TABLE staff ENABLE ROW LEVEL SECURITY;
      ALTER ROLE clerk BYPASSRLS', 'value 98765.4321')) AS moves (setup, expected);

-- What seems to be the clerk's own value need not be, so none is shown as such.
INSERT INTO trials VALUES
    ('GRANT UPDATE ON regions TO clerk; GRANT SELECT ON staff_2 TO clerk',
     'UPDATE regions SET region = 2', 'a value'),
    ('GRANT INSERT (region) ON hires TO clerk', 'INSERT INTO hires (region) VALUES (1)', 'a value'),
    ('GRANT UPDATE ON plain TO clerk; CREATE TRIGGER early BEFORE UPDATE ON plain
      FOR EACH ROW EXECUTE FUNCTION add_old_salary()', 'UPDATE plain SET salary = 1', 'a value'),
    ('GRANT INSERT ON plain TO clerk', 'INSERT INTO plain VALUES (0.125)', 'a value');

-- A partition answers to its root, whichever is named; a plain child, to itself.
INSERT INTO trials
SELECT format('GRANT UPDATE ON %1$s TO clerk; GRANT SELECT (salary) ON %2$s TO clerk', named, readable),
       format('UPDATE %s SET salary = 0.125', named), expected
FROM (VALUES ('staff_1', 'staff', 'value 0.125'), ('staff_1', 'staff_1', 'a value'),
             ('pay', 'plain', 'value 0.125'), ('pay', 'pay', 'a value'))
     AS tables (named, readable, expected);

-- Row-level security hides it even if the policy lets every row through.
INSERT INTO trials
SELECT format('GRANT ALL ON %1$s TO clerk; ALTER TABLE %1$s ENABLE ROW LEVEL SECURITY;
               CREATE POLICY open ON %1$s USING (true)', named),
       format('UPDATE %s SET salary = 0.125', named), 'a value'
FROM unnest('{plain,staff}'::text[]) AS named;

-- A foreign key's action runs as the table's owner, but it is the clerk who is told.
-- The owner of a SECURITY DEFINER function decides what its caller learns.
CREATE TABLE areas (region integer PRIMARY KEY);
INSERT INTO areas VALUES (1), (2);
CREATE FUNCTION move_staff() RETURNS void LANGUAGE sql SECURITY DEFINER
AS 'UPDATE staff SET region = 2';
INSERT INTO trials
SELECT 'GRANT ALL ON areas TO clerk; ALTER TABLE staff ALTER region SET DEFAULT 2;
        ALTER TABLE staff ADD FOREIGN KEY (region) REFERENCES areas ' || action, command, 'a value'
FROM (VALUES ('ON UPDATE CASCADE', 'DELETE FROM areas WHERE region = 2; UPDATE areas SET region = 2'),
             ('ON DELETE SET DEFAULT', 'DELETE FROM areas WHERE region = 1')) AS actions (action, command);
INSERT INTO trials VALUES ('', 'SELECT move_staff()', 'value 98765.4321');

INSERT INTO cases SELECT format('told(%L, %L)', setup, command), expected FROM trials;
SELECT run_cases();

GRANT UPDATE (region) ON staff TO regress_rounding_clerk;
SET ROLE regress_rounding_clerk;
UPDATE staff SET region = 2;
ROLLBACK;
