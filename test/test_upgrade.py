"""What was stored with 1.0 opens whole: before the update, after it, and from a dump."""

import uuid

import pytest

from conftest import ROOT, checked_indexes, connect, plan, run, value_of

DUMP = ROOT / "test/dump-1.0.sql"

CATALOG = """
    SELECT pg_describe_object(classid, objid, 0), pg_get_functiondef(objid), proacl::text,
           proowner::regrole::text, obj_description(objid, 'pg_proc'),
           ARRAY(SELECT pg_describe_object(refclassid, refobjid, 0) FROM pg_depend AS used
                 WHERE (used.classid, used.objid) = (member.classid, member.objid) ORDER BY 1)
    FROM pg_depend AS member LEFT JOIN pg_proc ON pg_proc.oid = objid
    WHERE refclassid = 'pg_extension'::regclass
      AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'rounding')
    ORDER BY 1"""


def version(db):
    return value_of(db, "SELECT extversion FROM pg_extension WHERE extname = 'rounding'")


def restore(db):
    run("psql", "-X", "-v", "ON_ERROR_STOP=1", "--file", DUMP, db.info.dbname)


def assert_whole(db):
    pinned = sorted(db.execute("TABLE pinned"))
    assert len(pinned) == 16
    assert sorted(db.execute("TABLE results")) == pinned
    assert checked_indexes(db, "sales") == 2
    # This computes the generated columns again.
    db.execute("UPDATE sales SET id = id, amount = amount")
    assert sorted(db.execute("TABLE results")) == pinned


@pytest.fixture
def owner():
    name = f"owner_{uuid.uuid4().hex}"
    with connect("postgres") as admin:
        admin.execute(f"CREATE ROLE {name} LOGIN")
        yield name
        admin.execute(f"DROP ROLE {name}")


@pytest.fixture
def old(owner, make_database):
    """The stored objects on the 1.0 catalog, which an ordinary user installed."""
    with connect(make_database()) as db:
        db.execute(f"""GRANT CREATE ON DATABASE {db.info.dbname} TO {owner};
                       GRANT CREATE ON SCHEMA public TO {owner};
                       SET ROLE {owner}; CREATE EXTENSION rounding VERSION '1.0'; RESET ROLE""")
        restore(db)
        yield db


def test_the_dump_stores_every_function(old):
    assert old.execute("""
        SELECT count(*), count(*) FILTER (WHERE EXISTS (
            SELECT FROM pg_depend WHERE refclassid = 'pg_proc'::regclass AND refobjid = p.oid))
        FROM pg_proc AS p WHERE probin = '$libdir/rounding'""").fetchone() == (25, 25)


def test_the_new_library_under_the_old_catalog(old):
    assert version(old) == "1.0"
    assert_whole(old)


@pytest.mark.parametrize("superuser", [True, False], ids=["superuser", "owner"])
def test_the_update(owner, old, db, superuser):
    with connect(old.info.dbname, user="postgres" if superuser else owner) as updater:
        updater.execute("ALTER EXTENSION rounding UPDATE")
    assert version(old) == version(db) != "1.0"
    assert old.execute(CATALOG).fetchall() == db.execute(CATALOG).fetchall()
    assert_whole(old)


def test_the_dump_restores(make_database):
    with connect(make_database()) as db:
        restore(db)
        assert version(db) != "1.0"
        assert_whole(db)


def test_an_old_index_serves_a_session_that_outlasts_the_update(old):
    def uses_index(mode):
        query = f"SELECT id FROM sales WHERE round(amount, 3, '{mode}') = 2.345"
        assert old.execute(query).fetchall() == [(1,)]
        return "Index Cond" in plan(old, query)

    upsert = """INSERT INTO sales VALUES (9, 2.3454)
                ON CONFLICT (round(amount, 3, 'bankers')) DO NOTHING"""
    old.execute("SET enable_seqscan = off")
    assert uses_index("bankers") and not uses_index("half_even")
    assert old.execute(upsert).rowcount == 0

    with connect(old.info.dbname) as updater:
        updater.execute("ALTER EXTENSION rounding UPDATE")
    assert old.execute(upsert).rowcount == 0
    assert uses_index("bankers") and uses_index("half_even") and not uses_index("half_odd")
