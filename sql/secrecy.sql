-- The trigger shows a refused value only where the server's own errors would.
BEGIN;
CREATE ROLE regress_rounding_clerk;
CREATE TABLE staff (region integer, salary numeric) PARTITION BY LIST (region);
CREATE TABLE staff_1 PARTITION OF staff FOR VALUES IN (1);
CREATE TABLE staff_2 (salary numeric, region integer);
ALTER TABLE staff ATTACH PARTITION staff_2 FOR VALUES IN (2);
INSERT INTO staff VALUES (1, 98765.4321);
CREATE TRIGGER exact BEFORE INSERT OR UPDATE ON staff
FOR EACH ROW EXECUTE FUNCTION round_columns(2, unnecessary, salary);

CREATE TABLE notes (region integer);
CREATE TABLE pay (salary numeric);
CREATE TABLE plain () INHERITS (notes, pay);
INSERT INTO plain VALUES (1, 1);
CREATE TRIGGER exact BEFORE INSERT OR UPDATE ON plain
FOR EACH ROW EXECUTE FUNCTION round_columns(2, unnecessary, salary);
CREATE FUNCTION set_salary() RETURNS trigger LANGUAGE plpgsql
AS 'BEGIN NEW.salary = 98765.4321; RETURN NEW; END';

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

-- The clerk supplies the value, or something else does.
INSERT INTO trials VALUES
    ('GRANT UPDATE ON staff TO clerk', 'UPDATE staff SET salary = 0.125', 'value 0.125'),
    ('GRANT SELECT, INSERT ON staff_2 TO clerk', 'INSERT INTO staff_2 VALUES (0.125, 2)', 'value 0.125'),
    ('GRANT INSERT ON plain TO clerk', 'INSERT INTO plain VALUES (1, 0.125)', 'value 0.125'),
    ('GRANT INSERT ON plain TO clerk; CREATE TRIGGER early BEFORE INSERT ON plain
      FOR EACH ROW EXECUTE FUNCTION round_columns(3, floor, salary)',
     'INSERT INTO plain VALUES (1, 0.125)', 'value 0.125'),
    ('GRANT INSERT ON plain TO clerk; ALTER TABLE plain ALTER salary SET DEFAULT 98765.4321',
     'INSERT INTO plain VALUES (1)', 'a value'),
    ('GRANT INSERT ON plain TO clerk; CREATE TRIGGER early BEFORE INSERT ON plain
      FOR EACH ROW EXECUTE FUNCTION set_salary()', 'INSERT INTO plain VALUES (1)', 'a value'),
    ('GRANT UPDATE ON plain TO clerk; CREATE TRIGGER early BEFORE UPDATE ON plain
      FOR EACH ROW EXECUTE FUNCTION set_salary()', 'UPDATE plain SET region = 2', 'a value'),
    ('GRANT UPDATE, SELECT ON notes TO clerk; CREATE TRIGGER early BEFORE UPDATE ON plain
      FOR EACH ROW EXECUTE FUNCTION set_salary()', 'UPDATE notes SET region = 2', 'a value');

-- Row-level security hides even that, on the table or on any parent.
INSERT INTO trials
SELECT format('GRANT ALL ON %1$s TO clerk; ALTER TABLE %1$s ENABLE ROW LEVEL SECURITY;
               CREATE POLICY open ON %1$s USING (true)', named),
       format('UPDATE %s SET salary = 0.125', named), 'a value'
FROM unnest('{plain,pay,staff,staff_1}'::text[]) AS named;

INSERT INTO cases SELECT format('told(%L, %L)', setup, command), expected FROM trials;
SELECT run_cases();

GRANT UPDATE (region) ON staff TO regress_rounding_clerk;
SET ROLE regress_rounding_clerk;
UPDATE staff SET region = 2;
ROLLBACK;
