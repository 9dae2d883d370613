"""SQL that shows what the scripts leave, and event triggers that watch them run."""

# All that the scripts have left.
CATALOG = """
    SELECT pg_describe_object(classid, objid, 0), pg_get_functiondef(objid), proacl::text,
           proowner::regrole::text, obj_description(objid, 'pg_proc'),
           ARRAY(SELECT pg_describe_object(refclassid, refobjid, 0) FROM pg_depend AS used
                 WHERE (used.classid, used.objid) = (member.classid, member.objid) ORDER BY 1)
    FROM pg_depend AS member LEFT JOIN pg_proc ON pg_proc.oid = objid
    WHERE refclassid = 'pg_extension'::regclass
      AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'rounding')
    ORDER BY 1"""

# An event trigger that runs the given statements after each command.
GUARD = """
    CREATE FUNCTION guard() RETURNS event_trigger LANGUAGE plpgsql AS $$
    DECLARE
        place text = (SELECT min(schema_name) FROM pg_event_trigger_ddl_commands());
    BEGIN {} END $$;
    CREATE EVENT TRIGGER guard ON ddl_command_end EXECUTE FUNCTION guard()"""
# One that runs a command for the whole schema, %I, of each new function.
SCHEMA_WIDE = GUARD.format("""
    IF tg_tag = 'CREATE FUNCTION' THEN EXECUTE format('{}', place); END IF;""")
GRANTING = "GRANT EXECUTE ON ALL FUNCTIONS IN SCHEMA %I TO {role}"
REVOKING = "REVOKE EXECUTE ON ALL FUNCTIONS IN SCHEMA %I FROM PUBLIC"
