"""The extension's SQL scripts, which run as a superuser among other people's objects."""

import re

import pytest

from conftest import ROOT, SWAPPED_SCHEMAS, connect, value_of

SCRIPTS = sorted(ROOT.glob("rounding--*.sql"))

# The commands that a script may have. Only SELECT runs anything.
WORDS = r"\w+( \w+)*"
ARGUMENT = rf"{WORDS}(\[\])?( DEFAULT (\d+|false|''))?"
SIGNATURE = rf"(pg_catalog\.)?\w+\( ?({ARGUMENT}(, {ARGUMENT})*)?\)"
PLAIN_COMMAND = re.compile("|".join([
    rf"CREATE FUNCTION {SIGNATURE} RETURNS {WORDS}(\[\])? AS '', '' LANGUAGE C( \w+)*",
    rf"COMMENT ON FUNCTION {SIGNATURE} IS ''",
    rf"ALTER FUNCTION {SIGNATURE} SUPPORT \w+",
    r"(SELECT|DROP FUNCTION) pg_catalog\.\w+\(\)"]))


def commands(script):
    """Without comments, with empty strings, and with single spaces."""
    bare = re.sub(r"--.*|\\echo .*|('(?:[^']|'')*')", lambda found: "''" if found[1] else "",
                  script.read_text())
    return [" ".join(command.split()) for command in bare.split(";") if command.strip()]


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.name)
def test_a_script_calls_only_into_pg_catalog(script):
    """An operator or a cast is a call too. Only a superuser can write a support function."""
    assert commands(script)
    assert [command for command in commands(script) if not PLAIN_COMMAND.fullmatch(command)] == []


@pytest.mark.parametrize("helper", ["rounding_forget_expressions", "rounding_warn_of_namesakes"])
def test_swapping_two_schemas_runs_no_function_of_their_owner(role, make_database, helper):
    with connect(make_database()) as db:
        db.execute(SWAPPED_SCHEMAS.format(database=db.info.dbname, role=role, helper=helper))
        assert db.execute("SELECT what FROM events").fetchall() == [("swap",), ("swap",)]
        assert value_of(db, "SELECT target.round_half_even(2.5)") == 2
