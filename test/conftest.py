"""Fixtures. The PG* variables must name a throwaway server; see scripts/test."""

import os
import random
import shutil
import subprocess
import sys
import time
import uuid
from operator import attrgetter
from pathlib import Path

import psycopg
import pytest

pytest_plugins = ["upgrade.releases"]

ROOT = Path(__file__).resolve().parent.parent
INSTALL = "CREATE EXTENSION rounding"
UPDATE = "ALTER EXTENSION rounding UPDATE"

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

# With the extension, the call in this table is ambiguous.
NAMESAKE = """
    CREATE FUNCTION round_half_even(numeric) RETURNS numeric IMMUTABLE RETURN round($1);
    CREATE TABLE g (x numeric, r numeric GENERATED ALWAYS AS (round_half_even(x)) STORED)"""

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

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)


def pytest_sessionstart():
    if "ROUNDING_WORK" not in os.environ:
        pytest.exit("run these tests through scripts/test or scripts/with-server", 2)


needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")
# The server builds a warning's context for the first, and we do for the second.
either_client = pytest.mark.parametrize("client", ["UTF8", "LATIN1"])


def without_history(reason):
    """An archive has none, but a release must not be cleared without these tests."""
    (pytest.fail if "ROUNDING_RELEASING" in os.environ else pytest.skip)(reason)


def needs(db, major):
    if db.info.server_version < major * 10000:
        pytest.skip(f"needs PostgreSQL {major}")


def run(*command, **options):
    """Runs a command that must succeed, and returns what it printed."""
    done = subprocess.run(command, text=True, capture_output=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def connect(database, **options):
    return psycopg.connect(dbname=database, autocommit=True, **options)


def restore(db, release):
    """Loads the dump that was made with that release."""
    run("psql", "-X", "-v", "ON_ERROR_STOP=1", "--file",
        ROOT / f"test/upgrade/dumps/{release}.sql", db.info.dsn)


def copy_by_dump(db, target):
    """Returns the errors. Like most restores, this one goes on after them."""
    return subprocess.run(["psql", "-Xq", "-v", "VERBOSITY=sqlstate", target], text=True,
                          input=run("pg_dump", "--inserts", db.info.dsn), capture_output=True,
                          check=True).stderr


def folders(db):
    """Where the server has its libraries, and its extensions' scripts."""
    paths = dict(db.execute("TABLE pg_config"))
    return Path(paths["PKGLIBDIR"]), Path(paths["SHAREDIR"]) / "extension"


def force_workers(db, forced=True):
    setting = "force_parallel_mode" if db.info.server_version < 160000 else "debug_parallel_query"
    db.execute(f"SET {setting} = {forced}")


def value_of(db, query, parameters=None):
    return db.execute(query, parameters).fetchone()[0]


def listen(db, fields=("message_primary", "message_hint")):
    """A list that gets those fields of each warning from now on. A single field comes bare."""
    heard = []
    db.add_notice_handler(lambda notice: heard.append(attrgetter(*fields)(notice)))
    return heard


def plan(db, query, options="VERBOSE"):
    return "\n".join(row[0] for row in db.execute(f"EXPLAIN ({options}) {query}"))


def checked_indexes(db, table):
    """Runs amcheck, which computes every entry again, on a table's indexes. Returns how many."""
    db.execute("CREATE EXTENSION IF NOT EXISTS amcheck")
    return db.execute("""SELECT bt_index_parent_check(indexrelid, heapallindexed => true)
                         FROM pg_index WHERE indrelid = %s::regclass""", [table]).rowcount


def wait_until_blocked(blocker, blocked):
    for _ in range(6000):
        if value_of(blocker, "SELECT pg_blocking_pids(%s)", [blocked.info.backend_pid]):
            return
        time.sleep(0.01)
    pytest.fail("the connection never waited")


@pytest.fixture
def role():
    """An ordinary user. Ask for it before a database, so that it is dropped after that."""
    name = f"user_{uuid.uuid4().hex}"
    with connect("postgres") as admin:
        admin.execute(f"CREATE ROLE {name} LOGIN")
        yield name
        admin.execute(f"DROP ROLE {name}")


@pytest.fixture
def make_database():
    """Creates empty databases that last for one test."""
    names = []
    with connect("postgres") as admin:
        def make(encoding=None):
            options = f"TEMPLATE template0 ENCODING '{encoding}'" if encoding else ""
            names.append(f"test_{uuid.uuid4().hex}")
            admin.execute(f"CREATE DATABASE {names[-1]} {options}")
            return names[-1]
        yield make
        for name in names:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def bare(make_database):
    """A database without the extension."""
    with connect(make_database()) as connection:
        yield connection


@pytest.fixture
def db(bare):
    bare.execute(INSTALL)
    return bare


@pytest.fixture(params=["America/New_York", "Australia/Sydney"])
def zone(db, request):
    """The session's. In UTC, a date that has become a timestamptz shows no fault."""
    db.execute(f"SET TimeZone = '{request.param}'")
    return request.param


@pytest.fixture
def rng(request):
    return random.Random(f"{os.environ.get('ROUNDING_SEED', 0)} {request.node.name}")


@pytest.fixture
def shards():
    """The port and socket of each of two more servers."""
    if "ROUNDING_SHARDS" not in os.environ:
        pytest.skip("only scripts/test starts the shards")
    return [address.split(" ", 1) for address in os.environ["ROUNDING_SHARDS"].splitlines()]


@pytest.fixture(scope="session")
def probes():
    """A build of test/probes, in a folder that the server may read."""
    folder = Path(os.environ["ROUNDING_WORK"], f"probes-{os.getpid()}")
    shutil.copytree(ROOT / "test/probes", folder)
    run("make", cwd=folder)
    return folder
