"""The attacks behind the manual's security fixes, against today's code."""

import pytest
from psycopg import errors

from support.database import INSTALL

# Two schemas swap their names while the script runs. Their owner would have to race for that; the
# event trigger stands in for the luck.
SWAPPED_SCHEMAS = """
    CREATE SEQUENCE calls;
    GRANT CREATE ON DATABASE {database} TO {role};
    CREATE SCHEMA target AUTHORIZATION {role};
    CREATE SCHEMA spare AUTHORIZATION {role};
    CREATE FUNCTION spare.cardinality(text[]) RETURNS bigint RETURN 0 * nextval('calls');
    CREATE FUNCTION swap() RETURNS event_trigger LANGUAGE plpgsql AS $$
    BEGIN
        IF obj_description(to_regprocedure('round_calendar(timestamp,text,text,text)')) > '' THEN
            ALTER SCHEMA target RENAME TO installed;
            ALTER SCHEMA spare RENAME TO target;
        END IF;
    END $$;
    CREATE EVENT TRIGGER swap ON ddl_command_end WHEN TAG IN ('COMMENT') EXECUTE FUNCTION swap()"""


def test_swapping_schemas_runs_no_code_of_a_users(role, bare):
    bare.execute(SWAPPED_SCHEMAS.format(database=bare.info.dbname, role=role))
    bare.execute(f"SET ROLE {role}; {INSTALL} SCHEMA target; RESET ROLE")
    assert bare.execute("SELECT is_called, installed.round_floor(2.5) FROM calls").fetchone() == (
        False, 2)


def test_a_cascade_shows_no_refused_value(role, db):
    """It runs as the table's owner, but the error goes to whoever set it off."""
    db.execute(f"""
        CREATE TABLE areas (id integer PRIMARY KEY); GRANT UPDATE ON areas TO {role};
        CREATE TABLE staff (area integer REFERENCES areas ON UPDATE CASCADE, salary numeric)
        PARTITION BY LIST (area);
        CREATE TABLE first PARTITION OF staff FOR VALUES IN (1);
        CREATE TABLE others PARTITION OF staff DEFAULT;
        INSERT INTO areas VALUES (1); INSERT INTO staff VALUES (1, 987.654);
        CREATE TRIGGER exact BEFORE INSERT ON staff
        FOR EACH ROW EXECUTE FUNCTION round_columns(2, unnecessary, salary)""")
    with pytest.raises(errors.DataException, match="rounding is necessary") as refusal:
        db.execute(f"SET ROLE {role}; UPDATE areas SET id = 2")
    assert "987" not in str(refusal.value)
