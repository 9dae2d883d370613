"""The extension's SQL scripts, which run as a superuser among other people's objects."""

import os
import re
import shutil
from pathlib import Path

import pytest

from releases import folders
from statements import CATALOG, GRANTING, GUARD, REVOKING, SCHEMA_WIDE
from support.checkout import ROOT
from support.database import INSTALL, NAMESAKE, UPDATE, connect, listen, namesakes, needs, value_of

SCRIPTS = sorted(ROOT.glob("rounding--*.sql"))

# The commands that a script may have. None of them runs a function, or names a schema.
WORDS = r"\w+( \w+)*"
ARGUMENT = rf"{WORDS}(\[\])?( DEFAULT (\d+|false|''))?"
SIGNATURE = rf"\w+\( ?({ARGUMENT}(, {ARGUMENT})*)?\)"
PLAIN_COMMAND = re.compile("|".join([
    rf"CREATE( OR REPLACE)? FUNCTION {SIGNATURE} RETURNS {WORDS}(\[\])?"
    r" AS '', '' LANGUAGE C( \w+)*",
    rf"COMMENT ON FUNCTION {SIGNATURE} IS ''",
    rf"ALTER FUNCTION {SIGNATURE} SUPPORT \w+"]))
# But it may end so. sql/trusted.sql sets traps for what the block calls.
FINAL_BLOCK = re.compile(r"SET LOCAL search_path = pg_catalog, pg_temp;\s*DO \$\$[^$]*\$\$;\s*\Z")

# What a careful administrator may have done to a database.
PRECAUTIONS = {
    "grant": SCHEMA_WIDE.format(GRANTING),
    "revoke": SCHEMA_WIDE.format(REVOKING),
    "one schema": GUARD.format("IF place <> 'public' THEN RAISE 'refused'; END IF;"),
    "no drop": """CREATE FUNCTION refuse() RETURNS event_trigger LANGUAGE plpgsql
                  AS $$ BEGIN RAISE 'refused'; END $$;
                  CREATE EVENT TRIGGER refuse ON sql_drop EXECUTE FUNCTION refuse()"""}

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


def commands(script):
    """Without comments or a final block, with empty strings, and with single spaces."""
    bare = re.sub(r"--.*|\\echo .*|('(?:[^']|'')*')", lambda found: "''" if found[1] else "",
                  script.read_text())
    return [" ".join(command.split()) for command in FINAL_BLOCK.sub("", bare).split(";")
            if command.strip()]


def test_the_scripts_call_nothing():
    """An operator or a cast is a call too. Only a superuser can write a support function."""
    found = [command for script in SCRIPTS for command in commands(script)]
    assert found and [command for command in found if not PLAIN_COMMAND.fullmatch(command)] == []


@pytest.fixture(params=[None, "1.0", "1.4"], ids=["install", "from 1.0", "from 1.4"])
def command(request, role, bare):
    """What brings the latest version into "bare" for the ordinary role."""
    bare.execute(f"GRANT CREATE ON DATABASE {bare.info.dbname} TO {role}")
    if request.param:
        bare.execute(f"SET ROLE {role}; {INSTALL} VERSION '{request.param}'; RESET ROLE")
    return UPDATE if request.param else INSTALL


def check_in_a_new_session(db, user, *statements):
    """They bring the latest version, say nothing, and leave the path and what is built in alone."""
    before = set(db.execute(BUILT_IN_PRIVILEGES))
    with connect(db.info.dbname, user=user) as session:
        heard = listen(session)
        session.execute("SET search_path = public, mine")
        for statement in statements:
            session.execute(statement)
            assert value_of(session, "SHOW search_path") == "public, mine"
    assert set(db.execute(BUILT_IN_PRIVILEGES)) == before
    assert heard == []
    assert value_of(db, """SELECT installed_version = default_version
                           FROM pg_available_extensions WHERE name = 'rounding'""")


@pytest.mark.parametrize("precaution", PRECAUTIONS)
def test_under_a_precaution(role, bare, command, precaution):
    bare.execute(PRECAUTIONS[precaution].format(role=role))
    check_in_a_new_session(bare, role, command)


@pytest.mark.parametrize("precaution", PRECAUTIONS)
def test_a_namesake_is_found_under_a_precaution(role, bare, precaution):
    bare.execute(f"""{NAMESAKE}; GRANT CREATE ON DATABASE {bare.info.dbname} TO {role};
                     {PRECAUTIONS[precaution].format(role=role)}; SET ROLE {role}""")
    assert namesakes(bare) == ["public.round_half_even(numeric)"]


def test_in_a_prepared_transaction(role, bare, command):
    check_in_a_new_session(bare, role, "BEGIN", command, f"PREPARE TRANSACTION '{role}'",
                           f"COMMIT PREPARED '{role}'")


def test_a_path_that_was_set_for_the_transaction_stays(role, bare, command):
    with bare.transaction():
        bare.execute(f"SET LOCAL search_path = mine, public; {command}")
        assert value_of(bare, "SHOW search_path") == "mine, public"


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
                     ALTER ROLE {role} SET dynamic_library_path = '{elsewhere}:$libdir'""")
    check_in_a_new_session(bare, role, command)
    assert value_of(bare, "SELECT probin FROM pg_proc WHERE prosrc = 'rounding_date_zone'"
                    ) == "$libdir/copy"
