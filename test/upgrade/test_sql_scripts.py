"""The extension's SQL scripts, which run as a superuser among other people's objects."""

import os
import re
import shutil
from pathlib import Path

import pytest
from psycopg import errors

from releases import folders
from statements import CATALOG, GRANTING, GUARD, REVOKING, SCHEMA_WIDE
from support.checkout import ROOT
from support.database import (INSTALL, NAMESAKE, UPDATE, connect, force_workers, listen, needs,
                              value_of)

SCRIPTS = sorted(ROOT.glob("rounding--*.sql"))

# The commands that a script may have. None of them runs a function, or names a schema.
WORDS = r"\w+( \w+)*"
ARGUMENT = rf"{WORDS}(\[\])?( DEFAULT (\d+|false|''))?"
SIGNATURE = rf"\w+\( ?({ARGUMENT}(, {ARGUMENT})*)?\)"
PLAIN_COMMAND = re.compile("|".join([
    rf"CREATE( OR REPLACE)? FUNCTION {SIGNATURE} RETURNS {WORDS}(\[\])?"
    r" AS '', '' LANGUAGE C( \w+)*",
    rf"COMMENT ON FUNCTION {SIGNATURE} IS ''",
    rf"ALTER FUNCTION {SIGNATURE} SUPPORT \w+",
    r"SHOW rounding\.script_step", r"SET LOCAL rounding\.script_step = (\w+|none, none)"]))

# What a careful administrator may have done to a database.
PRECAUTIONS = {
    "grant": SCHEMA_WIDE.format(GRANTING),
    "revoke": SCHEMA_WIDE.format(REVOKING),
    "one schema": GUARD.format("IF place <> 'public' THEN RAISE 'refused'; END IF;"),
    "no drop": """CREATE FUNCTION refuse() RETURNS event_trigger LANGUAGE plpgsql
                  AS $$ BEGIN RAISE 'refused'; END $$;
                  CREATE EVENT TRIGGER refuse ON sql_drop EXECUTE FUNCTION refuse()""",
    "no plpgsql": "DROP EXTENSION plpgsql"}

BUILT_IN_PRIVILEGES = """
    SELECT oid::regprocedure::text, proacl::text FROM pg_proc
    WHERE pronamespace = 'pg_catalog'::regnamespace
    UNION SELECT relname || '.' || attname, (relacl, attacl)::text
    FROM pg_class JOIN pg_attribute ON attrelid = oid
    WHERE relnamespace = 'pg_catalog'::regnamespace
    UNION SELECT nspname, nspacl::text FROM pg_namespace WHERE nspname = 'pg_catalog'
    UNION SELECT defaclobjtype::text, defaclacl::text FROM pg_default_acl
    WHERE defaclnamespace = 'pg_catalog'::regnamespace
    UNION SELECT pg_describe_object(classoid, objoid, objsubid), (privtype, initprivs)::text
    FROM pg_init_privs WHERE objoid < 16384"""
WARNING = 'extension "rounding" shares a function name with public.round_half_even(numeric)'
BY_HAND = "SET rounding.script_step = warn_of_namesakes"


def commands(script):
    """Without comments, with empty strings, and with single spaces."""
    bare = re.sub(r"--.*|\\echo .*|('(?:[^']|'')*')", lambda found: "''" if found[1] else "",
                  script.read_text())
    return [" ".join(command.split()) for command in bare.split(";") if command.strip()]


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.name)
def test_a_script_calls_nothing(script):
    """An operator or a cast is a call too. Only a superuser can write a support function."""
    assert commands(script)
    assert [command for command in commands(script) if not PLAIN_COMMAND.fullmatch(command)] == []


@pytest.fixture(params=[None, "1.0", "1.3"], ids=["install", "from 1.0", "from 1.3"])
def command(request, role, bare):
    """What brings the latest version into "bare", which has a namesake, for the ordinary role."""
    bare.execute(f"{NAMESAKE}; GRANT CREATE ON DATABASE {bare.info.dbname} TO {role}")
    if request.param:
        bare.execute(f"SET ROLE {role}; {INSTALL} VERSION '{request.param}'; RESET ROLE")
    return UPDATE if request.param else INSTALL


def check_in_a_new_session(db, user, *statements):
    """They bring the latest version, warn once, and leave what is built in as it was."""
    before = set(db.execute(BUILT_IN_PRIVILEGES))
    with connect(db.info.dbname, user=user) as session:
        heard = listen(session)
        for statement in statements:
            session.execute(statement)
    assert set(db.execute(BUILT_IN_PRIVILEGES)) == before
    assert [message for message, _ in heard] == [WARNING]
    assert value_of(db, """SELECT installed_version = default_version
                           FROM pg_available_extensions WHERE name = 'rounding'""")


@pytest.mark.parametrize("precaution", PRECAUTIONS)
def test_under_a_precaution(role, bare, command, precaution):
    bare.execute(PRECAUTIONS[precaution].format(role=role))
    check_in_a_new_session(bare, role, command)


def test_in_a_prepared_transaction(role, bare, command):
    check_in_a_new_session(bare, role, "BEGIN", command, f"PREPARE TRANSACTION '{role}'",
                           f"COMMIT PREPARED '{role}'")


def test_an_event_trigger_sees_only_our_own_functions(role, bare, command):
    bare.execute("CREATE TABLE seen (classid regclass, objid oid); GRANT INSERT ON seen TO PUBLIC")
    bare.execute(GUARD.format("""INSERT INTO public.seen
                                 SELECT classid, objid FROM pg_event_trigger_ddl_commands();"""))
    check_in_a_new_session(bare, role, command)
    seen = set(bare.execute("SELECT pg_describe_object(classid, objid, 0) FROM seen"))
    assert seen - {member[:1] for member in bare.execute(CATALOG)} == {("extension rounding",)}


@pytest.fixture
def elsewhere(role, bare):
    """A folder that the server may read, with a copy of the library."""
    folder = Path(os.environ["ROUNDING_WORK"], role)
    folder.mkdir()
    library, = folders(bare)[0].glob("rounding.*")
    shutil.copy(library, folder / f"copy{library.suffix}")
    return folder


def test_under_extension_control_path(role, bare, command, elsewhere):
    """The server's own folder has no library of the name that the control file gives."""
    needs(bare, 18)
    (elsewhere / "extension").mkdir()
    for file in folders(bare)[1].glob("rounding*"):
        (elsewhere / "extension" / file.name).write_text(
            file.read_text().replace("$libdir/rounding", "$libdir/copy"))
    bare.execute(f"""ALTER ROLE {role} SET extension_control_path = '{elsewhere}';
                     ALTER ROLE {role} SET dynamic_library_path = '{elsewhere}'""")
    check_in_a_new_session(bare, role, command)
    assert value_of(bare, "SELECT probin FROM pg_proc WHERE proname = 'rounding_mode_support'"
                    ) == "$libdir/copy"


def test_with_a_second_copy_of_the_library(role, bare, command, elsewhere):
    check_in_a_new_session(bare, "postgres", "LOAD 'rounding'", f"LOAD '{elsewhere}/copy'", command)


def test_a_step_that_was_set_before_the_library_loads_is_not_done(role, bare, command):
    check_in_a_new_session(bare, "postgres", BY_HAND, command)


def test_the_parameter_is_hidden_and_does_nothing_by_hand(role, bare):
    bare.execute(f"{NAMESAKE}; {INSTALL}")
    heard = listen(bare)
    bare.execute(BY_HAND)
    force_workers(bare)
    assert value_of(bare, "SELECT current_setting('rounding.script_step')") == "none"
    assert value_of(bare, "SELECT count(*) FROM pg_settings WHERE name LIKE 'rounding%'") == 0
    assert heard == []
    with pytest.raises(errors.InsufficientPrivilege):
        bare.execute(f"SET ROLE {role}; {BY_HAND}")


def test_the_parameter_does_nothing_in_another_extensions_script(db):
    """Each extension has a namesake. The trigger runs as a part of the script."""
    db.execute("""CREATE FUNCTION round_floor(date) RETURNS integer RETURN 1;
                  CREATE FUNCTION bt_index_check(date) RETURNS integer RETURN 1""")
    db.execute(GUARD.format(f"{BY_HAND}; RAISE WARNING '%', tg_tag;"))
    heard = listen(db)
    db.execute("CREATE EXTENSION amcheck")
    assert ("CREATE FUNCTION", None) in heard
    assert [message for message, _ in heard if "shares" in message] == []


def test_a_users_own_settings_keep_working(bare):
    heard = listen(bare)
    bare.execute(f"SET rounding.mode = 'x'; {INSTALL}; SET rounding.places = 2")
    assert bare.execute("""SELECT current_setting('rounding.mode'),
                                  current_setting('rounding.places')""").fetchall() == [("x", "2")]
    assert heard == []
