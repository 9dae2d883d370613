"""Connecting to a test's database, and asking things of it."""

import re
import subprocess
import time

import psycopg
import pytest

from support.checkout import run

INSTALL = "CREATE EXTENSION rounding"
UPDATE = "ALTER EXTENSION rounding UPDATE"

# With the extension, the call in this table is ambiguous.
NAMESAKE = """
    CREATE FUNCTION round_half_even(numeric) RETURNS numeric IMMUTABLE RETURN round($1);
    CREATE TABLE g (x numeric, r numeric GENERATED ALWAYS AS (round_half_even(x)) STORED)"""


def connect(database, **options):
    return psycopg.connect(dbname=database, autocommit=True, **options)


def needs(db, major):
    if db.info.server_version < major * 10000:
        pytest.skip(f"needs PostgreSQL {major}")


def copy_by_dump(db, target):
    """Returns the errors. Like most restores, this one goes on after them."""
    return subprocess.run(["psql", "-Xq", "-v", "VERBOSITY=sqlstate", target], text=True,
                          input=run("pg_dump", "--inserts", db.info.dsn), capture_output=True,
                          check=True).stderr


def namesakes(db, command=INSTALL):
    """Those that the command's error names. If there is none, the command is undone."""
    try:
        with db.transaction(force_rollback=True):
            db.execute(command)
    except psycopg.errors.DuplicateFunction as refusal:
        return re.findall(r"\w+\.\w+\(.*?\)", refusal.diag.message_primary)
    return []


def value_of(db, query, parameters=None):
    return db.execute(query, parameters).fetchone()[0]


def listen(db):
    """A list that gets the message of each warning or notice from now on."""
    heard = []
    db.add_notice_handler(lambda notice: heard.append(notice.message_primary))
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
