-- The warning of functions that share a name and a number of arguments with ours.
BEGIN;
DROP EXTENSION rounding;
CREATE SCHEMA other;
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
CREATE EXTENSION rounding;
ROLLBACK TO empty;

-- This one meets our default.  Its column still works, but a new call does not.
CREATE FUNCTION round_half_even(numeric) RETURNS numeric IMMUTABLE RETURN round($1);
CREATE TABLE g (x numeric, r numeric GENERATED ALWAYS AS (round_half_even(x)) STORED);
CREATE EXTENSION rounding;
INSERT INTO g VALUES (2.5) RETURNING r;
\set VERBOSITY sqlstate
SELECT round_half_even(2.5);
ROLLBACK TO empty;

-- An update warns once, and only if it reaches 1.4.
CREATE FUNCTION round_time(timestamptz, interval) RETURNS integer RETURN 0;
CREATE EXTENSION rounding VERSION '1.2';
ALTER EXTENSION rounding UPDATE TO '1.3';
\echo Only now:
ALTER EXTENSION rounding UPDATE;
ROLLBACK TO empty;
\set VERBOSITY terse

-- Each way to reach one of our counts, and the count of our last overload.
CREATE FUNCTION round(text, text, text, text DEFAULT '') RETURNS integer RETURN 0;
CREATE FUNCTION round(VARIADIC text[]) RETURNS integer RETURN 0;
CREATE FUNCTION round_columns(VARIADIC text[] DEFAULT '{}') RETURNS integer RETURN 0;
CREATE FUNCTION round_time(date, date, date, date) RETURNS integer RETURN 0;
CREATE EXTENSION rounding;
ROLLBACK TO empty;

-- Every kind of routine competes with ours.  A procedure's outputs count in a
-- CALL, and not in an expression.
CREATE AGGREGATE round_floor(integer) (SFUNC = int4pl, STYPE = integer);
CREATE PROCEDURE round_div(date, OUT date) BEGIN ATOMIC SELECT $1; END;
CREATE PROCEDURE round_trunc(date, OUT date, OUT date) BEGIN ATOMIC SELECT $1, $1; END;
CREATE EXTENSION rounding;
ROLLBACK TO empty;

-- Any schema counts, and so does what belongs to another extension or only
-- depends on ours.  The names are fit to be pasted.
CREATE SCHEMA "Odd %s";
CREATE DOMAIN cents AS numeric;
CREATE FUNCTION "Odd %s".round_ceiling(cents[]) RETURNS integer RETURN 0;
CREATE FUNCTION other.round_expand(numeric, integer) RETURNS integer RETURN 0;
ALTER EXTENSION plpgsql ADD FUNCTION other.round_expand;
CREATE FUNCTION other.round_share(date, date, date) RETURNS integer RETURN 0;
CREATE EXTENSION rounding VERSION '1.3';
ALTER FUNCTION other.round_share DEPENDS ON EXTENSION rounding;
ALTER EXTENSION rounding UPDATE;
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
SAVEPOINT ten;
CREATE EXTENSION rounding;
ROLLBACK TO ten;
CREATE FUNCTION other.round_floor(date) RETURNS integer RETURN 0;
CREATE FUNCTION b.round_ceiling(date) RETURNS integer RETURN 0;
CREATE EXTENSION rounding;
ROLLBACK TO empty;

-- Another session can drop a function with its type or schema while we look.
-- Deleting those rows shows us the same, and only the third is left.
CREATE TYPE gone AS ENUM ();
CREATE FUNCTION round_floor(gone) RETURNS integer RETURN 0;
CREATE FUNCTION other.round_floor(date) RETURNS integer RETURN 0;
CREATE FUNCTION round_floor(date) RETURNS integer RETURN 0;
DELETE FROM pg_type WHERE typname = 'gone';
DELETE FROM pg_namespace WHERE nspname = 'other';
CREATE EXTENSION rounding;
ROLLBACK TO empty;

-- The check needs no PL/pgSQL, and leaves nothing behind.
SET client_min_messages = warning;
DROP EXTENSION plpgsql CASCADE;
CREATE FUNCTION round_floor(date) RETURNS integer RETURN 0;
CREATE EXTENSION rounding;
SELECT proname FROM pg_proc WHERE proname LIKE 'rounding%';
ROLLBACK;
