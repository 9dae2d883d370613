"""What a user's function with one of our names does, and the manual's three cures."""

import re
import subprocess

import pytest
from psycopg import errors

from conftest import INSTALL, NAMESAKE, connect, run, value_of
from manual import examples, namesakes, replaced, sections

PAGE = sections("migrating.md")
APART, = examples(PAGE["Keeping ours apart"])
CALLERS, = examples(PAGE["Renaming yours"])
YOURS, USERS, COMPARE, SWITCH = examples(PAGE["Replacing yours with ours"])

# This one floors. For 10:08, ours gives 10:15.
ROUND_TIME = """
    CREATE FUNCTION round_time(timestamp, interval) RETURNS timestamp
    IMMUTABLE RETURN date_bin($2, $1, '2000-01-01');
    CREATE VIEW slots AS SELECT round_time(timestamp '2024-07-01 10:08', '15 min');
    CREATE FUNCTION slot() RETURNS time LANGUAGE plpgsql
    AS $$ BEGIN RETURN Round_Time(timestamp '2024-07-01 10:08', interval '15 min'); END $$"""
STORED = f"{NAMESAKE}; INSERT INTO g VALUES (2.5); {ROUND_TIME}"
BOTH = "SELECT r, round_time::time::text FROM g, slots"


def copy_by_dump(db, target):
    """Returns the errors. Like most restores, this one goes on after them."""
    return subprocess.run(["psql", "-Xq", "-v", "VERBOSITY=sqlstate", target], text=True,
                          input=run("pg_dump", "--inserts", db.info.dbname), capture_output=True,
                          check=True).stderr


def test_a_restore_loses_the_table_and_the_view(bare, make_database):
    bare.execute(f"{STORED}; {INSTALL}")
    assert bare.execute(BOTH).fetchall() == [(3, "10:00:00")]
    target = make_database()
    assert copy_by_dump(bare, target).count("42725") == 2
    with connect(target) as restored:
        assert value_of(restored, "SELECT ARRAY[to_regclass('g'), to_regclass('slots')]::text[]"
                        ) == [None, None]


@pytest.mark.parametrize("install, after", [(INSTALL, "2.36"), (APART, "2.35")],
                         ids=["beside", "apart"])
def test_a_restore_switches_to_ours_unless_that_is_apart(bare, make_database, install, after):
    bare.execute(f"""
        CREATE FUNCTION round_half_even(anyelement, integer) RETURNS numeric
        IMMUTABLE LANGUAGE sql AS 'SELECT trunc($1, $2)';
        CREATE TABLE g (x numeric, r numeric GENERATED ALWAYS AS (round_half_even(x, 2)) STORED);
        {install}; INSERT INTO g VALUES (2.355)""")
    assert namesakes(bare) == ["round_half_even(anyelement,integer)"]
    assert value_of(bare, "SELECT r::text FROM g") == "2.35"
    target = make_database()
    assert copy_by_dump(bare, target) == ""
    with connect(target) as restored:
        assert value_of(restored, "SELECT r::text FROM g") == after


@pytest.mark.parametrize("installed", [False, True])
def test_keeping_ours_apart_changes_no_call(role, bare, make_database, installed):
    bare.execute(STORED)
    if installed:
        bare.execute(INSTALL)
        move = re.search(r"`(ALTER EXTENSION.*?)`", PAGE["Keeping ours apart"])[1]
        bare.execute(replaced(APART, f"{INSTALL} SCHEMA rounding", move))
    else:
        bare.execute(APART)
    target = make_database()
    assert copy_by_dump(bare, target) == ""
    with connect(target) as restored:
        for db in (bare, restored):
            assert db.execute(BOTH).fetchall() == [(3, "10:00:00")]
            db.execute(f"SET ROLE {role}")
            assert db.execute("""SELECT slot()::text, round_half_even(2.5),
                                        rounding.round_half_even(2.5)""").fetchall() == [
                ("10:00:00", 3, 2)]


def rename_what_is_listed(db):
    for yours in namesakes(db):
        db.execute(f"ALTER ROUTINE {yours} RENAME TO my_{yours.partition('(')[0]}")


def test_renaming_a_procedure_whose_output_makes_it_a_namesake(db):
    db.execute("CREATE PROCEDURE round_div(a numeric, OUT b numeric) BEGIN ATOMIC SELECT a; END")
    with pytest.raises(errors.AmbiguousFunction):
        db.execute("CALL round_div(1.5, NULL)")
    rename_what_is_listed(db)
    assert str(value_of(db, "CALL my_round_div(1.5, NULL)")) == "1.5"


def test_a_caller_that_is_missed_fails_and_then_gets_ours(bare):
    bare.execute(ROUND_TIME)
    assert value_of(bare, "SELECT slot()::text") == "10:00:00"
    rename_what_is_listed(bare)
    with pytest.raises(errors.UndefinedFunction):
        bare.execute("SELECT slot()")
    bare.execute(INSTALL)
    assert value_of(bare, "SELECT slot()::text") == "10:15:00"


@pytest.mark.parametrize("installed", [False, True])
def test_renaming_yours_and_its_callers(bare, make_database, installed):
    bare.execute(f"""{STORED};
        CREATE FUNCTION quoted() RETURNS time LANGUAGE sql
        AS $$ SELECT public."round_time"(timestamp '2024-07-01 10:08', interval '15 min')::time $$;
        CREATE FUNCTION parsed() RETURNS time
        RETURN round_time(timestamp '2024-07-01 10:08', '15 min')::time;
        CREATE FUNCTION unrelated() RETURNS text LANGUAGE sql
        AS $$ SELECT 'around_time, round_times' $$""")
    if installed:
        bare.execute(INSTALL)
    rename_what_is_listed(bare)
    callers = sorted(caller for caller, in bare.execute(CALLERS))
    assert callers == ["quoted()", "slot()"]
    for caller in callers:
        definition = value_of(bare, "SELECT pg_get_functiondef(%s::regprocedure)", [caller])
        bare.execute(re.sub("(?i)round_time", "my_round_time", definition))
    if not installed:
        bare.execute(INSTALL)

    target = make_database()
    assert copy_by_dump(bare, target) == ""
    with connect(target) as restored:
        assert restored.execute(BOTH).fetchall() == [(3, "10:00:00")]
        assert value_of(restored, "SELECT ARRAY[slot(), quoted(), parsed()]::text[]"
                        ) == ["10:00:00"] * 3
        assert value_of(restored, "SELECT round_half_even(2.5)") == 2


def rows_that_change(db, compare=COMPARE):
    *steps, count, _ = compare.split(";")
    db.execute(";".join(steps))
    return value_of(db, count)


def cents(db):
    return value_of(db, "SELECT array_agg(cents::text ORDER BY cents) FROM sales_in_cents")


@pytest.mark.parametrize("body, changes, yours", [
    ("trunc(value, places)", 1, ["2.34", "2.35"]), ("NULL::numeric", 2, [None, None])])
def test_replacing_counts_the_changes_and_can_roll_back(bare, body, changes, yours):
    bare.execute(re.sub(r"(?s)CASE .* END", body, YOURS))
    assert rows_that_change(bare) == changes
    bare.execute("ROLLBACK")
    assert cents(bare) == yours
    assert value_of(bare, "SELECT round_half_even(2.355, 2)::text") == yours[1]


def test_every_caller_gets_our_results_and_our_default(bare):
    calls = """SELECT ARRAY[round_half_even(2.355, 2), with_default(2.355),
                            round_half_even(places => 2, value => 2.355)]::text[]"""
    bare.execute(replaced(re.sub(r"(?s)CASE .* END", "trunc(value, places)", YOURS),
                          "places integer", "places integer DEFAULT 2"))
    bare.execute("""CREATE FUNCTION with_default(x numeric) RETURNS numeric LANGUAGE plpgsql
                    AS 'BEGIN RETURN round_half_even(x); END'""")
    assert value_of(bare, calls) == ["2.35"] * 3
    bare.execute(COMPARE + SWITCH)
    assert value_of(bare, calls) == ["2.36", "2", "2.36"]


@pytest.mark.parametrize("instead", ["", "ALTER EXTENSION rounding UPDATE"], ids=["skip", "update"])
def test_replacing_when_ours_is_installed(role, bare, instead):
    bare.execute(f"""{INSTALL} VERSION '1.3'; CREATE SCHEMA shop; SET search_path = shop, public;
                     {YOURS} GRANT USAGE ON SCHEMA shop TO {role};
                     GRANT SELECT ON sales_in_cents TO {role}""")
    assert bare.execute(USERS).rowcount == 2
    assert rows_that_change(bare, replaced(COMPARE, INSTALL, instead)) == 0
    bare.execute(f"{SWITCH} SET ROLE {role}")
    assert cents(bare) == ["2.34", "2.36"] and namesakes(bare) == []


def test_a_use_that_is_missed_undoes_it_all(bare):
    bare.execute(f"{YOURS} ALTER TABLE sales ADD CHECK (round_half_even(amount, 0) > 0)")
    bare.execute(COMPARE)
    with pytest.raises(errors.DependentObjectsStillExist):
        bare.execute(SWITCH)
    bare.execute("COMMIT")
    assert namesakes(bare) == ["round_half_even(numeric,integer)"]


@pytest.mark.parametrize("step, kept", [
    ("DROP r, ADD r numeric GENERATED ALWAYS AS ({}) STORED", 0),
    ("ALTER r SET EXPRESSION AS ({})", 1)], ids=["drop", "set"])
def test_what_a_generated_column_loses(role, bare, step, kept):
    if kept and bare.info.server_version < 170000:
        pytest.skip("needs PostgreSQL 17")
    call = "round_half_even(amount, 2)"
    bare.execute(f"""{YOURS}
        ALTER TABLE sales ADD r numeric GENERATED ALWAYS AS ({call}) STORED CHECK (r > 0);
        CREATE INDEX by_r ON sales (r); GRANT SELECT (r) ON sales TO {role};
        {COMPARE} ALTER TABLE sales {step.format(call)}; {SWITCH}""")
    assert bare.execute(f"""
        SELECT num_nonnulls(to_regclass('by_r')), count(*),
               has_column_privilege('{role}', 'sales', 'r', 'SELECT')::integer
        FROM pg_constraint WHERE conrelid = 'sales'::regclass""").fetchall() == [(kept,) * 3]
