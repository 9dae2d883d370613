-- complain if script is sourced in psql, rather than via ALTER EXTENSION
\echo Use "ALTER EXTENSION rounding UPDATE TO '1.5'" to load this file. \quit

-- This script too runs as a superuser in a schema that someone else may
-- control, so it holds no SQL bodies, and no default but a constant.

-- Only an instant takes a zone.  Without these, the server would cast a date or
-- a timestamp in the session's zone.  They are STABLE because that is what they
-- do during a restore.

CREATE FUNCTION round_time(value date, step interval, mode text, zone text)
RETURNS timestamptz
AS 'MODULE_PATHNAME', 'rounding_date_zone'
LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_time(date, interval, text, text)
IS 'an error: only a timestamptz takes a time zone';

CREATE FUNCTION round_time(value timestamp, step interval, mode text, zone text)
RETURNS timestamptz
AS 'MODULE_PATHNAME', 'rounding_timestamp_zone'
LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_time(timestamp, interval, text, text)
IS 'an error: only a timestamptz takes a time zone';

CREATE FUNCTION round_calendar(value date, unit text, mode text, zone text)
RETURNS timestamptz
AS 'MODULE_PATHNAME', 'rounding_calendar_date_zone'
LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_calendar(date, text, text, text)
IS 'an error: only a timestamptz takes a time zone';

CREATE FUNCTION round_calendar(value timestamp, unit text, mode text, zone text)
RETURNS timestamptz
AS 'MODULE_PATHNAME', 'rounding_calendar_timestamp_zone'
LANGUAGE C STABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_calendar(timestamp, text, text, text)
IS 'an error: only a timestamptz takes a time zone';

-- Refuse a namesake: a function that has the name of one of ours, and can be
-- called with as many arguments.  Aggregates and procedures count, since the
-- server picks among all kinds before it looks at the kind.  Members of other
-- extensions do not, since a restore may create those before ours.

-- On this path, no function, operator, type or temporary view of a user's is
-- found.  The server restores the caller's path when the script ends.
SET LOCAL search_path = pg_catalog, pg_temp;

DO $$
DECLARE
    max_named CONSTANT integer := 10;
    namesakes text[];
    named text;
BEGIN
    -- Unlike regprocedure, regtype takes a type that has just been dropped.
    namesakes := ARRAY(
        SELECT format('%I.%I(%s)', place.nspname, theirs.proname,
                      array_to_string(theirs.proargtypes::regtype[], ','))
               COLLATE "C"
        FROM pg_extension AS extension
        JOIN pg_namespace AS home ON home.oid = extension.extnamespace
        JOIN pg_depend AS member
          ON (member.refclassid, member.refobjid, member.classid, member.deptype) =
             (extension.tableoid, extension.oid, 'pg_proc'::regclass, 'e')
        JOIN pg_proc AS ours ON ours.oid = member.objid
        JOIN pg_proc AS theirs ON theirs.proname = ours.proname
        JOIN pg_namespace AS place ON place.oid = theirs.pronamespace
        -- A procedure's outputs count in a CALL, but not in an expression.
        CROSS JOIN unnest(ARRAY[theirs.pronargs,
                                CASE WHEN theirs.prokind = 'p'
                                     THEN cardinality(theirs.proallargtypes) END]) AS declared
        WHERE extension.extname = 'rounding'
          AND declared - theirs.pronargdefaults <= ours.pronargs
          AND (declared >= ours.pronargs - ours.pronargdefaults OR theirs.provariadic <> 0)
          AND (place.nspname IN (home.nspname, 'pg_catalog') OR home.nspname = 'public')
          AND place.oid <> pg_my_temp_schema()
          AND NOT pg_is_other_temp_schema(place.oid)
          AND NOT EXISTS (SELECT FROM pg_depend
                          WHERE (classid, objid, deptype) = (theirs.tableoid, theirs.oid, 'e'))
        GROUP BY 1 ORDER BY 1);

    IF cardinality(namesakes) > 0 THEN
        named := array_to_string(namesakes[:max_named], ', ');
        IF cardinality(namesakes) > max_named THEN
            named := format('%s and %s more', named, cardinality(namesakes) - max_named);
        END IF;
        RAISE duplicate_function USING
            MESSAGE = format('extension "rounding" would share a name with %s', named),
            DETAIL = 'Calls could go to the extension instead, or become ambiguous. A dump with an ambiguous call does not restore.',
            HINT = 'Rename yours, or keep the extension apart in a schema of its own. See "Finding namesakes" in the manual.';
    END IF;
END $$;
