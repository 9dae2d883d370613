"""What only newer servers have. pg_regress has one expected file for all versions."""

import json

import psycopg
import pytest

from support.checkout import ROOT
from support.database import needs, value_of


@pytest.mark.parametrize("infinity", ["infinity", "-infinity"])
def test_an_infinite_interval(db, infinity):
    needs(db, 17)
    assert value_of(db, "SELECT round_time(%s::interval, '1 h', 'unnecessary')::text",
                    [infinity]) == infinity
    for value in ("interval '1 h'", "time '12:00'", "now()"):
        with pytest.raises(psycopg.errors.InvalidParameterValue, match="step must be finite"):
            db.execute(f"SELECT round_time({value}, %s::interval)", [infinity])


def test_the_module_tells_its_version(db):
    needs(db, 18)
    assert value_of(db, """SELECT version FROM pg_get_loaded_modules()
                           WHERE module_name = 'rounding'"""
                    ) == json.loads((ROOT / "META.json").read_text())["version"]


def test_a_trigger_that_a_cascade_queues_runs_as_the_owner(role, db):
    """From 18. We then show the value to whoever set it off, as a CHECK does."""
    db.execute(f"""
        CREATE TABLE areas (id integer PRIMARY KEY);
        CREATE TABLE staff (area integer REFERENCES areas ON UPDATE CASCADE, salary numeric);
        CREATE TABLE history (salary numeric CHECK (salary < 0));
        INSERT INTO areas VALUES (1); INSERT INTO staff VALUES (1, 987.654);
        GRANT UPDATE ON areas TO {role}; GRANT INSERT ON history TO {role};
        CREATE FUNCTION record() RETURNS trigger LANGUAGE plpgsql
        AS 'BEGIN INSERT INTO history VALUES (NEW.salary); RETURN NULL; END';
        CREATE TRIGGER record AFTER UPDATE ON staff FOR EACH ROW EXECUTE FUNCTION record()""")
    cascade = f"SET ROLE {role}; UPDATE areas SET id = 2"
    with pytest.raises(psycopg.errors.CheckViolation, match="987.654"):
        db.execute(cascade)
    db.execute("""CREATE TRIGGER exact BEFORE INSERT ON history
                  FOR EACH ROW EXECUTE FUNCTION round_columns(2, unnecessary, salary)""")
    with pytest.raises(psycopg.errors.DataException, match="rounding is necessary") as ours:
        db.execute(cascade)
    assert ("987.654" in str(ours.value)) == (db.info.server_version >= 180000)


@pytest.mark.parametrize("call", ["round_share(1, 1, 2)", "round_preserving_sum(1, 2)",
                                  "round_cumulative(1, 2)", "round_div_preserving_sum(1, 3, 2)"])
def test_ignore_nulls_is_refused(db, call):
    needs(db, 19)
    with pytest.raises(psycopg.errors.FeatureNotSupported, match="IGNORE NULLS"):
        db.execute(f"SELECT {call} IGNORE NULLS OVER ()")
