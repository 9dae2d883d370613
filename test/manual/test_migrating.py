"""What a user's function with one of our names does, and keeping it apart or renaming it."""

import re

import pytest
from psycopg import errors

from support.database import INSTALL, NAMESAKE, UPDATE, connect, copy_by_dump, namesakes, value_of
from support.manual import examples, replaced, section, span

APART, = examples(section("Keeping ours apart"))
# The last version that could be installed beside a namesake.
BESIDE = f"{INSTALL} VERSION '1.4'"
CALLERS, = examples(section("Renaming yours"))

# This one floors. For 10:08, ours gives 10:15.
ROUND_TIME = """
    CREATE FUNCTION round_time(timestamp, interval) RETURNS timestamp
    IMMUTABLE RETURN date_bin($2, $1, '2000-01-01');
    CREATE VIEW slots AS SELECT round_time(timestamp '2024-07-01 10:08', '15 min');
    CREATE FUNCTION slot() RETURNS time LANGUAGE plpgsql
    AS $$ BEGIN RETURN Round_Time(timestamp '2024-07-01 10:08', interval '15 min'); END $$"""
STORED = f"{NAMESAKE}; INSERT INTO g VALUES (2.5); {ROUND_TIME}"
BOTH = "SELECT r, round_time::time::text FROM g, slots"


def test_a_restore_loses_the_table_and_the_view(bare, make_database):
    bare.execute(f"{STORED}; {BESIDE}")
    assert bare.execute(BOTH).fetchall() == [(3, "10:00:00")]
    target = make_database()
    assert copy_by_dump(bare, target).count("42725") == 2
    with connect(target) as restored:
        assert value_of(restored, "SELECT ARRAY[to_regclass('g'), to_regclass('slots')]::text[]"
                        ) == [None, None]


@pytest.mark.parametrize("install, after", [(BESIDE, "2.36"), (APART, "2.35")],
                         ids=["beside", "apart"])
def test_a_restore_switches_to_ours_unless_that_is_apart(bare, make_database, install, after):
    bare.execute(f"""
        CREATE FUNCTION round_half_even(anyelement, integer) RETURNS numeric
        IMMUTABLE LANGUAGE sql AS 'SELECT trunc($1, $2)';
        CREATE TABLE g (x numeric, r numeric GENERATED ALWAYS AS (round_half_even(x, 2)) STORED);
        {install}; INSERT INTO g VALUES (2.355)""")
    assert value_of(bare, "SELECT r::text FROM g") == "2.35"
    target = make_database()
    assert copy_by_dump(bare, target) == ""
    with connect(target) as restored:
        assert value_of(restored, "SELECT r::text FROM g") == after


@pytest.mark.parametrize("installed", [False, True])
def test_keeping_ours_apart_changes_no_call(role, bare, make_database, installed):
    bare.execute(STORED)
    if installed:
        bare.execute(BESIDE)
        move = span(section("Keeping ours apart"), "ALTER EXTENSION")
        bare.execute(replaced(APART, f"{INSTALL} SCHEMA rounding", f"{move}; {UPDATE}"))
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


def rename_what_is_listed(db, command=INSTALL):
    for yours in namesakes(db, command):
        db.execute(f"ALTER ROUTINE {yours} RENAME TO my_{re.split('[.(]', yours)[1]}")


def test_renaming_a_procedure_whose_output_makes_it_a_namesake(bare):
    bare.execute(BESIDE)
    bare.execute("CREATE PROCEDURE round_div(a numeric, OUT b numeric) BEGIN ATOMIC SELECT a; END")
    with pytest.raises(errors.AmbiguousFunction):
        bare.execute("CALL round_div(1.5, NULL)")
    rename_what_is_listed(bare, UPDATE)
    assert str(value_of(bare, "CALL my_round_div(1.5, NULL)")) == "1.5"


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
        bare.execute(BESIDE)
    rename_what_is_listed(bare, UPDATE if installed else INSTALL)
    callers = sorted(caller for caller, in bare.execute(CALLERS))
    assert callers == ["quoted()", "slot()"]
    for caller in callers:
        definition = value_of(bare, "SELECT pg_get_functiondef(%s::regprocedure)", [caller])
        bare.execute(re.sub("(?i)round_time", "my_round_time", definition))
    bare.execute(UPDATE if installed else INSTALL)

    target = make_database()
    assert copy_by_dump(bare, target) == ""
    with connect(target) as restored:
        assert restored.execute(BOTH).fetchall() == [(3, "10:00:00")]
        assert value_of(restored, "SELECT ARRAY[slot(), quoted(), parsed()]::text[]"
                        ) == ["10:00:00"] * 3
        assert value_of(restored, "SELECT round_half_even(2.5)") == 2


def test_a_namesake_in_pg_catalog_must_be_renamed(bare):
    """It would get the comment and the planner support that are meant for ours."""
    bare.execute("""CREATE FUNCTION pg_catalog.round_significant(numeric, integer, text)
                    RETURNS numeric RETURN 0""")
    rename_what_is_listed(bare, APART)
    bare.execute(APART)
    assert bare.execute("""
        SELECT pronamespace::regnamespace::text, obj_description(oid, 'pg_proc') IS NOT NULL
        FROM pg_proc WHERE proname LIKE '%round_significant' AND prosupport <> 0
        """).fetchall() == [("rounding", True)]
