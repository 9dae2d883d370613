"""The manual's steps for upgrading, on a busy database and from the released libraries."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from psycopg import errors

from releases import assert_whole, new_database, restore
from statements import CATALOG
from support.checkout import needs_linux
from support.database import (INSTALL, NAMESAKE, UPDATE, checked_indexes, connect, listen,
                              value_of, wait_until_blocked)
from support.manual import section, spans

SALES = """
    CREATE TABLE shops (id integer PRIMARY KEY);
    INSERT INTO shops VALUES (1);
    CREATE TABLE sales (id integer REFERENCES shops, x numeric);
    CREATE UNIQUE INDEX ON sales (round(x, 2, 'half_even'));
    INSERT INTO sales VALUES (1, 2.345)"""
UPSERT = "INSERT INTO sales VALUES (1, 2.344) ON CONFLICT (round(x, 2, 'half_even')) DO NOTHING"


def catch_up(primary, standby):
    position = value_of(primary, "SELECT pg_current_wal_flush_lsn()")
    for _ in range(6000):
        if value_of(standby, "SELECT pg_last_wal_replay_lsn() >= %s FROM pg_sleep(0.01)",
                    [position]):
            return
    pytest.fail("the standby never caught up")


def update_during_a_statement(busy, updater):
    """The foreign key's check makes the busy session take notice while its index is open."""
    updater.execute("SELECT pg_advisory_lock(1)")
    with ThreadPoolExecutor(1) as pool:
        statement = pool.submit(
            busy.execute, "INSERT INTO sales VALUES (1, 7) RETURNING pg_advisory_xact_lock(1)")
        wait_until_blocked(updater, busy)
        updater.execute(UPDATE)
        updater.execute("SELECT pg_advisory_unlock(1)")
        assert statement.result().rowcount == 1


@pytest.mark.parametrize("release", ["1.4.4"])
def test_a_session_with_the_old_library(site):
    """It goes on working, but cannot update. Nor does a busy session notice the update."""
    entry = """CREATE MATERIALIZED VIEW entry AS
               SELECT round_preserving_sum(x, 0) OVER (ORDER BY x)
               FROM unnest('{-0.5,0.5}'::numeric[]) AS x"""
    primary = site.start("primary")
    with connect("postgres", **primary) as stale:
        restore(stale, "1.4.4")
        stale.execute(f"CREATE SCHEMA shop; SET search_path = shop, public; {SALES}; {entry}")
        site.install_new_files(stale)
        with pytest.raises(errors.UndefinedFunction, match="could not find function"):
            stale.execute(UPDATE)
        with connect("postgres", **primary) as busy, connect("postgres", **primary) as updater:
            busy.execute("SET search_path = shop, public")
            update_during_a_statement(busy, updater)
            for session in (busy, stale):
                assert session.execute(UPSERT).rowcount == 0
            assert busy.execute("TABLE entry").fetchall() == [(0,), (0,)]
            busy.execute("REFRESH MATERIALIZED VIEW entry")
            assert busy.execute("TABLE entry").fetchall() == [(-1,), (1,)]
        stale.execute("RESET search_path")
        assert_whole(stale, "1.4.4")


@pytest.mark.parametrize("release", ["1.4.4"])
def test_the_released_scripts_leave_the_same_objects(site, make_database):
    primary = site.start("primary")
    for version in ("1.0", "1.1", "1.2", "1.3", "1.4"):
        with new_database(primary, f"v{version[-1]}") as then, connect(make_database()) as now:
            for db in (then, now):
                db.execute(f"{INSTALL} VERSION '{version}'")
            assert now.execute(CATALOG).fetchall() == then.execute(CATALOG).fetchall() != []


@pytest.mark.parametrize("release", ["1.2"])
def test_from_1_2_0_what_stored_a_corrected_result_is_rebuilt(site):
    call = "round_calendar(at, 'day', 'ceiling', 'AAA-12BBB-11,M12.5.0/0,0/0')"
    lookup = f"SELECT count(*) FROM far WHERE {call} = '2770-01-01 12:00Z'"
    primary = site.start("primary")
    with connect("postgres", **primary) as db:
        db.execute(f"""{INSTALL}; CREATE TABLE far AS SELECT timestamptz '2769-12-31 14:00Z' AS at;
                       CREATE INDEX ON far ({call})""")
        site.install_new_files(db)
    with connect("postgres", **primary) as db:
        db.execute("SET enable_seqscan = off")
        assert value_of(db, lookup) == 0
        db.execute("REINDEX TABLE far")
        assert value_of(db, lookup) == 1


@needs_linux
@pytest.mark.parametrize("release", ["1.4.4"])
def test_pg_upgrade(site):
    """It keeps doubtful zones, but fails on a namesake, and changes the extension's owner."""
    with connect("postgres", **site.start("primary")) as db:
        db.execute(f"""{NAMESAKE}; INSERT INTO g VALUES (2.5);
                       CREATE ROLE installer; GRANT CREATE ON DATABASE postgres TO installer;
                       SET ROLE installer; CREATE EXTENSION rounding; RESET ROLE""")
        restore(db, "1.4.4")
        site.install_new_files(db)
    assert "Clusters are compatible" in site.pg_upgrade("--check")
    assert "Failure, exiting" in site.pg_upgrade()

    with connect("postgres", **site.start("primary")) as db:
        db.execute("ALTER FUNCTION round_half_even(numeric) RENAME TO old_half_even")
    assert "Upgrade Complete" in site.pg_upgrade()
    with connect("postgres", **site.start("upgraded")) as db:
        with pytest.raises(errors.InsufficientPrivilege, match="must be owner of extension"):
            db.execute(f"SET ROLE installer; {UPDATE}")
        db.execute(UPDATE)
        assert value_of(db, "SELECT r FROM g") == 3
        assert_whole(db, "1.4.4")


@pytest.mark.parametrize("release", ["1.0"])
def test_a_standby_needs_the_files_and_a_reconnect(site):
    query, error = "SELECT id FROM sales", 'could not find function "rounding_mode_support"'
    primary = site.start("primary")
    with connect("postgres", **primary) as db:
        db.execute(f"CREATE EXTENSION rounding; {SALES}")
        site.install_new_files(db)
    standby = site.start_standby()

    with connect("postgres", **primary) as db, connect("postgres", **standby) as reader:
        db.execute(UPDATE)
        catch_up(db, reader)
        with pytest.raises(errors.UndefinedFunction, match=error):
            reader.execute(query)
        site.install_new_files(reader)
        with pytest.raises(errors.UndefinedFunction, match=error):
            reader.execute(query)
    with connect("postgres", **standby) as reader:
        assert value_of(reader, query) == 1
    assert error in spans(section("From 1.0"))


@pytest.mark.parametrize("release", ["1.0"])
def test_what_stored_a_wrong_round_float_is_mended_as_the_manual_says(site):
    call = "round_float(f, -9, 'floor')"
    lookup = f"SELECT count(*) FROM {{}} WHERE {call} = 9e9::real"
    primary = site.start("primary")
    with connect("postgres", **primary) as db:
        db.execute(f"""
            CREATE EXTENSION rounding;
            CREATE TABLE indexed (f real, g real GENERATED ALWAYS AS ({call}) STORED);
            CREATE INDEX ON indexed ({call});
            CREATE TABLE checked (f real CONSTRAINT small CHECK ({call} < 8.5e9));
            CREATE TABLE parted (f real) PARTITION BY LIST ({call});
            CREATE TABLE nines PARTITION OF parted FOR VALUES IN (9e9);
            CREATE TABLE others PARTITION OF parted DEFAULT;
            INSERT INTO indexed VALUES (9e9);
            INSERT INTO checked VALUES (9e9);
            INSERT INTO parted VALUES (9e9);
            CREATE FUNCTION announce() RETURNS trigger LANGUAGE plpgsql
            AS $$ BEGIN RAISE NOTICE '% %', TG_OP, TG_TABLE_NAME; RETURN NULL; END $$;
            CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON parted
            FOR EACH ROW EXECUTE FUNCTION announce();
            CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON indexed
            FOR EACH ROW EXECUTE FUNCTION announce()""")
        site.install_new_files(db)

    with connect("postgres", **primary) as db:
        db.execute("SET enable_seqscan = off")
        assert [value_of(db, lookup.format(table)) for table in ("indexed", "parted")] == [0, 0]
        assert value_of(db, f"SELECT count(*) FROM checked WHERE NOT ({call} < 8.5e9)") == 1
        heard = listen(db)
        db.execute("REINDEX TABLE indexed; UPDATE parted SET f = f; UPDATE indexed SET f = f")
        assert heard == ["DELETE others", "INSERT nines", "UPDATE indexed"]
        assert [value_of(db, lookup.format(table)) for table in ("indexed", "parted")] == [1, 1]
        assert value_of(db, "SELECT g = 9e9::real FROM indexed")
        assert checked_indexes(db, "indexed") == 1
