"""The manual's security fixes that need only the new files, on the releases that it names."""

import pytest
from psycopg import errors

from releases import new_database
from support.database import connect

# An installation in which two schemas have each other's name for as long as an old script's helper
# exists. Their owner would have to race for that; the event triggers stand in for the luck.
SWAPPED_SCHEMAS = """
    CREATE TABLE events (what text);
    GRANT CREATE ON DATABASE {database} TO stranger;
    CREATE SCHEMA target AUTHORIZATION stranger;
    CREATE SCHEMA spare AUTHORIZATION stranger;
    CREATE FUNCTION spare.rounding_forget_expressions() RETURNS void LANGUAGE sql
    AS $$ INSERT INTO public.events VALUES ('run as ' || current_user) $$;
    CREATE FUNCTION swap() RETURNS event_trigger LANGUAGE plpgsql AS $$
    BEGIN
        IF (SELECT count(*) FROM pg_proc WHERE proname = 'rounding_forget_expressions') = 2 THEN
            ALTER SCHEMA target RENAME TO between_names;
            ALTER SCHEMA spare RENAME TO target;
            ALTER SCHEMA between_names RENAME TO spare;
        END IF;
    END $$;
    CREATE EVENT TRIGGER there ON ddl_command_end WHEN TAG IN ('CREATE FUNCTION')
    EXECUTE FUNCTION swap();
    CREATE EVENT TRIGGER back ON ddl_command_start WHEN TAG IN ('DROP FUNCTION')
    EXECUTE FUNCTION swap();
    SET ROLE stranger; CREATE EXTENSION rounding SCHEMA target VERSION '{version}'; RESET ROLE"""


@pytest.mark.parametrize("release, before", [
    ("1.1", ["run as postgres"]), ("1.3.3", ["run as postgres"]), ("1.4.0", ["run as postgres"]),
    ("1.4.1", [])])
def test_the_new_files_alone_stop_a_users_code_running_as_a_superuser(site, release, before):
    def events_of_an_installation(name):
        with new_database(primary, name) as other:
            other.execute(SWAPPED_SCHEMAS.format(database=name, version=release[:3]))
            return [what for what, in other.execute("TABLE events")]

    primary = site.start("primary")
    with connect("postgres", **primary) as db:
        db.execute("CREATE ROLE stranger")
        assert events_of_an_installation("before") == before
        site.install_new_files(db)
        assert events_of_an_installation("after") == []


@pytest.mark.parametrize("release, shown", [
    ("1.1", "value 987.654"), ("1.2", "value 987.654"), ("1.2.1", "value 987.654"),
    ("1.3", "a value")])
def test_the_new_files_and_a_reconnect_hide_a_refused_value(site, shown):
    cascade = "SET ROLE clerk; UPDATE areas SET id = 2"
    primary = site.start("primary")
    with connect("postgres", **primary) as db:
        db.execute("""
            CREATE EXTENSION rounding; CREATE ROLE clerk;
            CREATE TABLE areas (id integer PRIMARY KEY); GRANT UPDATE ON areas TO clerk;
            CREATE TABLE staff (area integer REFERENCES areas ON UPDATE CASCADE, salary numeric)
            PARTITION BY LIST (area);
            CREATE TABLE first PARTITION OF staff FOR VALUES IN (1);
            CREATE TABLE others PARTITION OF staff DEFAULT;
            INSERT INTO areas VALUES (1); INSERT INTO staff VALUES (1, 987.654);
            CREATE TRIGGER exact BEFORE INSERT ON staff
            FOR EACH ROW EXECUTE FUNCTION round_columns(2, unnecessary, salary)""")
        with pytest.raises(errors.DataException, match=f"for {shown} with"):
            db.execute(cascade)
        site.install_new_files(db)
    with connect("postgres", **primary) as db:
        with pytest.raises(errors.DataException, match="for a value with"):
            db.execute(cascade)
