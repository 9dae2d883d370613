"""The extension's SQL scripts, which run as a superuser among other people's objects."""

import re

import pytest
from psycopg import errors

from conftest import GUARD, INSTALL, ROOT, SWAPPED_SCHEMAS, value_of
from manual import examples, replaced, sections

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

RULES = {
    "schemas": "IF place <> 'public' THEN RAISE 'refused'; END IF;",
    "no DROP": "IF tg_tag = 'DROP FUNCTION' THEN RAISE 'refused'; END IF;",
    "REVOKE": """IF tg_tag = 'CREATE FUNCTION' THEN
                     EXECUTE format('REVOKE EXECUTE ON ALL FUNCTIONS IN SCHEMA %I FROM PUBLIC',
                                    place);
                 END IF;"""}
UPDATE = "ALTER EXTENSION rounding UPDATE"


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
def test_swapping_two_schemas_runs_no_function_of_their_owner(role, bare, helper):
    bare.execute(SWAPPED_SCHEMAS.format(database=bare.info.dbname, role=role, helper=helper))
    assert bare.execute("SELECT what FROM events").fetchall() == [("swap",), ("swap",)]
    assert value_of(bare, "SELECT target.round_half_even(2.5)") == 2


@pytest.fixture(params=[INSTALL, UPDATE])
def command(request):
    return request.param


@pytest.fixture(params=RULES)
def rule(request):
    return request.param


@pytest.fixture
def guarded(bare, command, rule):
    """A database that is ready for the command, and has an event trigger with the rule."""
    if command == UPDATE:
        bare.execute(f"{INSTALL} VERSION '1.3'")
    bare.execute(GUARD.format(RULES[rule]))
    return bare


def test_what_an_event_trigger_does(role, guarded, command, rule):
    if rule == "REVOKE":
        guarded.execute(command)
        with pytest.raises(errors.InsufficientPrivilege, match="function int4pl"):
            guarded.execute(f"SET ROLE {role}; SELECT 1 + 1")
    else:
        with pytest.raises(errors.RaiseException, match="refused"):
            guarded.execute(command)


@pytest.mark.parametrize("always", [False, True])
def test_the_advice_on_event_triggers(role, guarded, command, always):
    advice, = examples(sections("installing.md")["Event triggers"])
    assert f"-- or {UPDATE}" in advice and "-- add ALWAYS" in advice
    if always:
        guarded.execute("ALTER EVENT TRIGGER guard ENABLE ALWAYS")
        advice = replaced(advice, "ENABLE", "ENABLE ALWAYS")
    guarded.execute(replaced(advice, INSTALL, command))
    guarded.execute(f"SET ROLE {role}")
    assert guarded.execute("""
        SELECT 1 + 1, round_half_even(2.5), evtenabled, installed_version = default_version
        FROM pg_event_trigger, pg_available_extensions WHERE name = 'rounding'
        """).fetchall() == [(2, 2, "A" if always else "O", True)]
