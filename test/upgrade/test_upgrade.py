"""What a release stored opens whole: before the update, after it, and from a dump."""

import re

import pytest

from releases import assert_whole, restore
from statements import CATALOG
from support.checkout import ROOT
from support.database import UPDATE, connect, namesakes, plan, value_of

# How many functions each version added. A third number marks one library of a version.
ADDED = {"1.0": 25, "1.1": 8, "1.2": 7, "1.3": 1}
RELEASES = [*ADDED, "1.3.3", "1.4.0", "1.4.4"]
CURRENT = re.search("default_version = '(.*)'", (ROOT / "rounding.control").read_text())[1]


def version(db):
    return value_of(db, "SELECT extversion FROM pg_extension WHERE extname = 'rounding'")


@pytest.fixture(params=RELEASES)
def release(request):
    return request.param


@pytest.fixture
def old(role, make_database, release):
    """The stored objects on that release's catalog, which an ordinary user installed."""
    with connect(make_database()) as db:
        db.execute(f"""GRANT CREATE ON DATABASE {db.info.dbname} TO {role};
                       GRANT CREATE ON SCHEMA public TO {role};
                       SET ROLE {role}; CREATE EXTENSION rounding VERSION '{release[:3]}';
                       RESET ROLE""")
        restore(db, release)
        yield db


@pytest.mark.parametrize("release", ADDED)
def test_the_dump_stores_every_function_that_its_release_added(old, release, make_database):
    ours = "SELECT prosrc FROM pg_proc AS p WHERE probin = '$libdir/rounding'"
    added = set(old.execute(ours))
    if release != RELEASES[0]:
        with connect(make_database()) as earlier:
            earlier.execute(
                f"CREATE EXTENSION rounding VERSION '{RELEASES[RELEASES.index(release) - 1]}'")
            added -= set(earlier.execute(ours))
    assert len(added) == ADDED[release]
    assert added <= set(old.execute(f"""{ours} AND EXISTS (
        SELECT FROM pg_depend WHERE refclassid = 'pg_proc'::regclass AND refobjid = p.oid)"""))


def test_the_new_library_under_the_old_catalog(old, release):
    assert version(old) == release[:3]
    assert_whole(old, release)


@pytest.mark.parametrize("superuser", [True, False], ids=["superuser", "owner"])
def test_the_update(role, old, release, db, superuser):
    with connect(old.info.dbname, user="postgres" if superuser else role) as updater:
        if release == "1.4.0":
            assert namesakes(updater, UPDATE) == ["shop.round_half_even(anyelement,integer)"]
            old.execute("ALTER FUNCTION shop.round_half_even RENAME TO cut_off")
        updater.execute(UPDATE)
    assert version(old) == version(db) == CURRENT
    assert old.execute(CATALOG).fetchall() == db.execute(CATALOG).fetchall()
    assert_whole(old, release)


def test_the_dump_restores(bare, release):
    restore(bare, release)
    assert version(bare) == CURRENT
    assert_whole(bare, release)


@pytest.mark.parametrize("release", ["1.0"])
def test_from_1_0_an_old_index_serves_once_a_session_reconnects(old):
    def uses_index(db, mode):
        query = f"SELECT id FROM sales WHERE round(amount, 3, '{mode}') = 2.345"
        db.execute("SET enable_seqscan = off")
        assert db.execute(query).fetchall() == [(1,)]
        return "Index Cond" in plan(db, query)

    upsert = """INSERT INTO sales VALUES (9, 2.3454)
                ON CONFLICT (round(amount, 3, 'bankers')) DO NOTHING"""
    assert uses_index(old, "bankers") and not uses_index(old, "half_even")
    old.execute(UPDATE)
    with connect(old.info.dbname) as db:
        assert db.execute(upsert).rowcount == 0
        assert [uses_index(db, mode) for mode in ("bankers", "half_even", "half_odd")] == [
            True, True, False]
