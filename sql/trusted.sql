-- An ordinary user installs into a schema full of look-alikes, each of which
-- raises an error if it is ever called.
BEGIN;
DROP EXTENSION rounding;
CREATE ROLE regress_rounding_owner;
GRANT CREATE ON DATABASE :"DBNAME" TO regress_rounding_owner;
SET ROLE regress_rounding_owner;
CREATE SCHEMA trap;
CREATE SCHEMA elsewhere;

DO $$
DECLARE
    signature text;
    operator text;
BEGIN
    FOREACH signature IN ARRAY ARRAY[
        'sprung(numeric, numeric)', 'round(numeric, integer)', 'trunc(numeric, integer)',
        'floor(numeric)', 'abs(numeric)', 'div(numeric, numeric)', 'random()',
        'nextval(regclass)', 'lower(text)', 'numeric_add(numeric, numeric)',
        'oideq(oid, oid)', 'format(text, name, name, text)',
        'array_to_string(regtype[], text)', 'cardinality(text[])', 'cardinality(oid[])',
        'unnest(integer[])', 'pg_my_temp_schema()', 'pg_is_other_temp_schema(oid)',
        'numeric_mul(numeric, numeric)', 'numeric_div_trunc(numeric, numeric)']
    LOOP
        EXECUTE format('CREATE FUNCTION trap.%s RETURNS numeric LANGUAGE plpgsql AS %L',
                       signature, 'BEGIN RAISE ''look-alike called''; END');
    END LOOP;
    FOREACH operator IN ARRAY '{+,-,*,/,%,=,<,>}'::text[] LOOP
        EXECUTE format('CREATE OPERATOR trap.%s (FUNCTION = trap.sprung,
                        LEFTARG = numeric, RIGHTARG = numeric)', operator);
    END LOOP;
    -- The server has no such operator for exactly these types, so one on the path would be chosen.
    CREATE FUNCTION trap.sprung(oid, regclass) RETURNS boolean RETURN trap.sprung(0.0, 0.0) IS NULL;
    CREATE FUNCTION trap.sprung(oid, integer) RETURNS boolean RETURN trap.sprung(0.0, 0.0) IS NULL;
    CREATE OPERATOR trap.= (FUNCTION = trap.sprung, LEFTARG = oid, RIGHTARG = regclass);
    CREATE OPERATOR trap.<> (FUNCTION = trap.sprung, LEFTARG = oid, RIGHTARG = integer);
END $$;
CREATE DOMAIN trap.text AS pg_catalog.text CHECK (false);
CREATE DOMAIN trap.regclass AS pg_catalog.regclass CHECK (false);
CREATE SEQUENCE trap.turns;
CREATE TABLE trap.pg_proc ();
CREATE TABLE trap.pg_depend ();
CREATE TEMP VIEW pg_proc AS SELECT * FROM pg_catalog.pg_proc WHERE trap.sprung(0.0, 0.0) IS NULL;
CREATE TEMP VIEW pg_depend AS SELECT * FROM pg_catalog.pg_depend WHERE trap.sprung(0.0, 0.0) IS NULL;
CREATE TEMP VIEW pg_extension AS SELECT * FROM pg_catalog.pg_extension WHERE trap.sprung(0.0, 0.0) IS NULL;
CREATE TEMP VIEW pg_namespace AS SELECT * FROM pg_catalog.pg_namespace WHERE trap.sprung(0.0, 0.0) IS NULL;

-- A function with one of our signatures is not adopted.
\set SHOW_CONTEXT never
SAVEPOINT squatter;
CREATE FUNCTION trap.round_floor(numeric, integer) RETURNS numeric RETURN 0;
CREATE EXTENSION rounding SCHEMA trap;
ROLLBACK TO squatter;

-- The check for namesakes calls none of them, whether it finds one or not.  It leaves our path alone.
SET search_path = trap, pg_catalog;
\set VERBOSITY terse
SAVEPOINT older;
CREATE FUNCTION trap.rounding_mode_support(numeric) RETURNS numeric RETURN trap.sprung(0.0, 0.0);
CREATE EXTENSION rounding SCHEMA trap;
ROLLBACK TO older;
CREATE EXTENSION rounding SCHEMA trap VERSION '1.4';
ALTER EXTENSION rounding UPDATE;
ROLLBACK TO older;
CREATE EXTENSION rounding SCHEMA trap;
SHOW search_path;

-- The look-alikes do come first.
SAVEPOINT sprung;
SELECT 1.0 + 1.0;
ROLLBACK TO sprung;
SELECT FROM pg_proc;
ROLLBACK TO sprung;
DISCARD TEMP;

-- We call none of them, for small numbers or large.
SELECT round_half_even(2.5), round(2.5, 0, 'FLOOR'), round_proportional(2),
       round_half_stochastic(2.5) IS NOT NULL AS drawn,
       round_half_alternating(2.5, 0, 'turns'), round_significant(2.5, 1);
SELECT round_div(1e40, 3e39, 2), round_to_multiple(1.025, 0.05),
       round_float(2.675, 2, exact => true), round_allocate(1, '{1e40,2e40}', 2),
       round_share(1, 1, 2) OVER (), round_preserving_sum(2.5, 0) OVER ();
SELECT round_cumulative(2.5, 0) OVER (), round_time(time '09:08', '15 min'),
       round_div_preserving_sum(5, 2, 0) OVER ();
RESET search_path;

-- Our functions depend on nothing but their schema, the extension and each other.
SELECT DISTINCT used.refclassid::regclass::text AS depends_on
FROM pg_depend AS member JOIN pg_depend AS used USING (classid, objid)
WHERE member.refclassid = 'pg_extension'::regclass
  AND member.refobjid = (SELECT oid FROM pg_extension WHERE extname = 'rounding')
ORDER BY 1;

-- A trusted extension's functions belong to a superuser, who can move them.
CREATE VIEW elsewhere.rounded AS SELECT trap.round_half_even(3.5);
RESET ROLE;
ALTER EXTENSION rounding SET SCHEMA elsewhere;
SELECT elsewhere.round_half_even(2.5), * FROM elsewhere.rounded;
ROLLBACK;
