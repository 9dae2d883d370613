-- Installing beside a function that shares a name and a number of arguments with ours.
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never
BEGIN;
DROP EXTENSION rounding;
CREATE SCHEMA other;
CREATE SCHEMA apart;

-- The namesakes that refuse a command, which is then undone.
CREATE FUNCTION named(command text DEFAULT 'CREATE EXTENSION rounding') RETURNS text
LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE command;
    RAISE 'none';
EXCEPTION WHEN duplicate_function OR raise_exception THEN
    RETURN regexp_replace(SQLERRM, '.* share a name with ', '');
END $$;
SAVEPOINT empty;

-- None of these is one: too few arguments, too many, or another name.  A
-- function's outputs do not count, and VARIADIC stands for at least one.
CREATE FUNCTION round(double precision, integer) RETURNS integer RETURN 0;
CREATE FUNCTION round(numeric, integer, text, text) RETURNS integer RETURN 0;
CREATE FUNCTION round(text, text, OUT integer) RETURN 0;
CREATE FUNCTION round_time(timestamptz) RETURNS integer RETURN 0;
CREATE FUNCTION round_floor() RETURNS integer RETURN 0;
CREATE FUNCTION round_floor(text, text, text, text DEFAULT '') RETURNS integer RETURN 0;
CREATE FUNCTION round_columns(VARIADIC text[]) RETURNS integer RETURN 0;
CREATE FUNCTION round_half(numeric) RETURNS integer RETURN 0;
CREATE FUNCTION round_half_evenly(numeric) RETURNS integer RETURN 0;
CREATE FUNCTION "Round_Floor"(numeric) RETURNS integer RETURN 0;
CREATE PROCEDURE round(date, date, OUT date, OUT date) BEGIN ATOMIC SELECT $1, $2; END;
-- Nor is a temporary function, or a member of another extension.
CREATE FUNCTION pg_temp.round_floor(date) RETURNS integer RETURN 0;
CREATE FUNCTION round_expand(date) RETURNS integer RETURN 0;
ALTER EXTENSION plpgsql ADD FUNCTION round_expand;
SELECT named();
ROLLBACK TO empty;

-- Ours would take this call over, and make it 10.
CREATE FUNCTION round_to_multiple(float8, float8) RETURNS float8 RETURN ceil($1 / $2) * $2;
SAVEPOINT yours;
CREATE EXTENSION rounding;
ROLLBACK TO yours;
SELECT round_to_multiple(11, 5);
ROLLBACK TO empty;

-- An update is refused if it reaches 1.5.  To depend on ours is not to be a member.
CREATE FUNCTION round_time(timestamptz, interval) RETURNS integer RETURN 0;
CREATE EXTENSION rounding VERSION '1.2';
ALTER FUNCTION round_time(timestamptz, interval) DEPENDS ON EXTENSION rounding;
SELECT named('ALTER EXTENSION rounding UPDATE TO ''1.4''');
SELECT named('ALTER EXTENSION rounding UPDATE');
ROLLBACK TO empty;

-- Each way to reach one of our counts, and the count of our last overload.
CREATE FUNCTION round(text, text, text, text DEFAULT '') RETURNS integer RETURN 0;
CREATE FUNCTION round(VARIADIC text[]) RETURNS integer RETURN 0;
CREATE FUNCTION round_columns(VARIADIC text[] DEFAULT '{}') RETURNS integer RETURN 0;
CREATE FUNCTION round_half_even(numeric) RETURNS integer RETURN 0;
CREATE FUNCTION round_time(date, date, date, date) RETURNS integer RETURN 0;
SELECT named();
ROLLBACK TO empty;

-- Every kind of routine competes with ours.  A procedure's outputs count in a
-- CALL, and not in an expression.
CREATE AGGREGATE round_floor(integer) (SFUNC = int4pl, STYPE = integer);
CREATE PROCEDURE round_div(date, OUT date) BEGIN ATOMIC SELECT $1; END;
CREATE PROCEDURE round_trunc(date, OUT date, OUT date) BEGIN ATOMIC SELECT $1, $1; END;
SELECT named();
ROLLBACK TO empty;

-- Beside public, any schema counts.  Beside another, only that one and pg_catalog do.
-- The names are fit to be pasted.
CREATE SCHEMA "Odd %s";
CREATE DOMAIN cents AS numeric;
CREATE FUNCTION "Odd %s".round_ceiling(cents[]) RETURNS integer RETURN 0;
CREATE FUNCTION other.round_expand(numeric, integer) RETURNS integer RETURN 0;
CREATE FUNCTION round_floor(date) RETURNS integer RETURN 0;
SELECT named();
SELECT named('CREATE EXTENSION rounding SCHEMA "Odd %s"');
SELECT named('CREATE EXTENSION rounding SCHEMA apart');
CREATE FUNCTION pg_catalog.round_trunc(date) RETURNS integer RETURN 0;
SELECT named('CREATE EXTENSION rounding SCHEMA apart');
ROLLBACK TO empty;

-- Ten are named, in the order of their text and not of their creation.
DO $$
DECLARE
    name text;
BEGIN
    FOREACH name IN ARRAY '{k,c,j,e,b,h,d,i,f,l}'::text[] LOOP
        EXECUTE format('CREATE SCHEMA %1$s;
                        CREATE FUNCTION %1$s.round_floor(date) RETURNS integer RETURN 0', name);
    END LOOP;
END $$;
SELECT named();
CREATE FUNCTION other.round_floor(date) RETURNS integer RETURN 0;
CREATE FUNCTION b.round_ceiling(date) RETURNS integer RETURN 0;
SELECT named();
ROLLBACK TO empty;

-- Another session can drop a function with its type while we look.  Deleting
-- that row shows us the same.
CREATE TYPE gone AS ENUM ();
CREATE FUNCTION round_floor(gone) RETURNS integer RETURN 0;
DELETE FROM pg_type WHERE typname = 'gone';
SELECT named() ~ '^public.round_floor[(][0-9]+[)]$';
ROLLBACK;
