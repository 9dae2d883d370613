"""The manual's steps for upgrading, on a busy database and from the released libraries."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from psycopg import errors

from releases import restore, skip_unless_released_for
from statements import CATALOG
from support.checkout import needs_linux
from support.database import (INSTALL, NAMESAKE, UPDATE, checked_indexes, connect, listen, plan,
                              value_of, wait_until_blocked)
from support.manual import section, spans

SALES = """
    CREATE TABLE shops (id integer PRIMARY KEY);
    INSERT INTO shops VALUES (1);
    CREATE TABLE sales (id integer REFERENCES shops, x numeric);
    CREATE UNIQUE INDEX ON sales (round(x, 2, 'half_even'));
    INSERT INTO sales VALUES (1, 2.345)"""
UPSERT = "INSERT INTO sales VALUES (1, 2.344) ON CONFLICT (round(x, 2, 'half_even')) DO NOTHING"
STALE = "unrecognized configuration parameter"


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


def test_from_1_0_a_busy_session_must_reconnect_after_the_update(make_database):
    database = make_database()
    with connect(database) as busy, connect(database) as updater:
        skip_unless_released_for(busy, "1.0")
        busy.execute(f"CREATE EXTENSION rounding VERSION '1.0'; {SALES}")
        update_during_a_statement(busy, updater)
        with pytest.raises(errors.InvalidColumnReference, match="ON CONFLICT"):
            busy.execute(UPSERT)
    with connect(database) as again:
        assert again.execute(UPSERT).rowcount == 0


@pytest.mark.parametrize("release", ["1.1"])
def test_from_1_1_no_session_notices_the_update(site):
    """Not even one that keeps the old library, as long as it calls nothing new."""
    primary = site.start("primary")
    with connect("postgres", **primary) as stale:
        stale.execute(f"""
            CREATE EXTENSION rounding; {SALES};
            CREATE TABLE bands (x numeric) PARTITION BY LIST (round(x, 0, 'bankers'));
            CREATE TABLE twos PARTITION OF bands FOR VALUES IN (2);
            CREATE TABLE others PARTITION OF bands DEFAULT""")
        site.install_new_files(stale)
        with connect("postgres", **primary) as busy, connect("postgres", **primary) as updater:
            pruned = "SELECT FROM bands WHERE round(x, 0, 'half_even') = 2"
            busy.execute(pruned)
            update_during_a_statement(busy, updater)
            for session in (busy, stale):
                session.execute("SET enable_seqscan = off")
                assert session.execute(UPSERT).rowcount == 0
                assert "Index Cond" in plan(
                    session, "SELECT FROM sales WHERE round(x, 2, 'bankers') = 7")
                assert "others" not in plan(session, pruned)
            assert value_of(busy, "SELECT round(2.5, 0, 'banker')") == 2
        with pytest.raises(errors.InvalidParameterValue):
            stale.execute("SELECT round(2.5, 0, 'banker')")


@pytest.mark.parametrize("release", ["1.2"])
def test_from_1_2_0_what_stored_a_corrected_result_is_rebuilt(site):
    call = "round_calendar(at, 'day', 'ceiling', 'AAA-12BBB-11,M12.5.0/0,0/0')"
    lookup = f"SELECT count(*) FROM far WHERE {call} = '2770-01-01 12:00Z'"
    half = "SELECT round_calendar(date '2024-10-30', '6 months', 'floor')::text"
    primary = site.start("primary")
    with connect("postgres", **primary) as stale:
        restore(stale, "1.2")
        stale.execute(f"""SET TimeZone = 'UTC';
                          CREATE TABLE far AS SELECT timestamptz '2769-12-31 14:00Z' AS at;
                          CREATE INDEX ON far ({call})""")
        site.install_new_files(stale)
        with pytest.raises(errors.InvalidParameterValue):
            stale.execute(half)
        with connect("postgres", **primary) as db:
            db.execute("SET TimeZone = 'UTC'; SET enable_seqscan = off")
            assert value_of(db, half) == "2024-07-01"
            for session in (stale, db):
                assert set(session.execute("TABLE results")) == set(db.execute("TABLE pinned"))
                assert checked_indexes(session, "sales") == 2
            assert "Index Cond" in plan(db, """
                SELECT FROM sales WHERE '2025-01-01' =
                    round_calendar((at AT TIME ZONE 'UTC')::date, '12 months', 'ceiling')""")
            assert value_of(db, lookup) == 0
            db.execute("REINDEX TABLE far")
            assert value_of(db, lookup) == 1


@pytest.mark.parametrize("release", ["1.2.1"])
def test_from_1_2_1_the_database_can_stay_busy(site):
    """A session that keeps the old library lacks only what is new."""
    new = "SELECT round_div_preserving_sum(1, 8, 2) OVER ()::text"
    primary = site.start("primary")
    with connect("postgres", **primary) as stale:
        restore(stale, "1.2")
        stale.execute(f"CREATE SCHEMA shop; SET search_path = shop, public; {SALES}")
        site.install_new_files(stale)
        with connect("postgres", **primary) as busy, connect("postgres", **primary) as updater:
            busy.execute("SET search_path = shop, public")
            update_during_a_statement(busy, updater)
            for session in (busy, stale):
                session.execute("SET TimeZone = 'UTC'")
                assert session.execute(UPSERT).rowcount == 0
                assert set(session.execute("TABLE results")) == set(session.execute("TABLE pinned"))
                assert checked_indexes(session, "public.sales") == 2
            assert value_of(busy, new) == "0.13"
        with pytest.raises(errors.UndefinedFunction, match="could not find function"):
            stale.execute(new)


WARNED_FROM_1_3_1 = {"GMT0BST", "IST-5:30", "EST-5", "AEST-10AEDT"}
WARNED_FROM_1_3_2 = WARNED_FROM_1_3_1 | {"+5.30"}


@pytest.mark.parametrize("release, warned", [
    ("1.3", {"UTC +00:00"}), ("1.3.1", WARNED_FROM_1_3_1), ("1.3.2", WARNED_FROM_1_3_2)])
def test_from_1_3_a_stored_zone_may_warn_but_keeps_its_results(site, warned):
    def warnings_of_a_rewrite(session):
        heard = listen(session)
        session.execute("""SET TimeZone = 'UTC'; SET client_min_messages = warning;
                           UPDATE sales SET at = at, id = id + 8; UPDATE sales SET id = id - 8;
                           UPDATE visits SET at = at""")
        assert set(session.execute("TABLE results")) == set(session.execute("TABLE pinned"))
        assert session.execute("SELECT day::text, far_day::text FROM visits").fetchall() == [
            ("2024-06-30 18:42:00+00", "2024-06-30 20:00:00+00")]
        assert [checked_indexes(session, table) for table in ("sales", "visits")] == [2, 1]
        return {message.split('"')[1] for message, _ in heard}

    day, far_day = (f"round_calendar(at, 'day', 'floor', '{zone}')"
                    for zone in ("+5.30", "<+0100>-0100"))
    primary = site.start("primary")
    with connect("postgres", **primary) as stale:
        restore(stale, "1.3")
        # This also loads the old library.
        stale.execute(f"""
            CREATE TABLE visits (at timestamptz,
                                 day timestamptz GENERATED ALWAYS AS ({day}) STORED,
                                 far_day timestamptz GENERATED ALWAYS AS ({far_day}) STORED);
            CREATE INDEX ON visits ({day});
            INSERT INTO visits VALUES ('2024-07-01 18:35Z')""")
        site.install_new_files(stale)
        assert warnings_of_a_rewrite(stale) == warned
    with connect("postgres", **primary) as db:
        assert warnings_of_a_rewrite(db) == WARNED_FROM_1_3_2 | {"<+0100>-0100"}


@pytest.mark.parametrize("release", ["1.3.3"])
def test_from_1_3_3_only_the_updater_needs_the_new_library(site):
    primary = site.start("primary")
    with connect("postgres", **primary) as stale:
        restore(stale, "1.3.3")
        stale.execute(f"CREATE SCHEMA shop; SET search_path = shop, public; {SALES}; {NAMESAKE}")
        site.install_new_files(stale)
        with pytest.raises(errors.UndefinedObject, match=STALE):
            stale.execute(UPDATE)
        with connect("postgres", **primary) as busy, connect("postgres", **primary) as updater:
            heard = listen(updater)
            busy.execute("SET search_path = shop, public")
            update_during_a_statement(busy, updater)
            assert [message.split()[-1] for message, _ in heard] == [
                "shop.round_half_even(numeric)"]
            for session in (busy, stale):
                session.execute("SET TimeZone = 'UTC'; UPDATE public.sales SET amount = amount")
                assert session.execute(UPSERT).rowcount == 0
                assert set(session.execute("TABLE results")) == set(session.execute("TABLE pinned"))
                assert checked_indexes(session, "public.sales") == 2


@pytest.mark.parametrize("release", ["1.4.0", "1.4.1", "1.4.2", "1.4.3"])
def test_from_1_4_the_new_files_are_all_that_it_takes(site, db):
    """The scripts leave the same objects as they did."""
    primary = site.start("primary")
    with connect("postgres", **primary) as stale:
        restore(stale, "1.4.0")
        stale.execute("SELECT round_floor(1.5)")
        site.install_new_files(stale)
        with connect("postgres", **primary) as fresh:
            assert fresh.execute(CATALOG).fetchall() == db.execute(CATALOG).fetchall()
            for session in (stale, fresh):
                session.execute("SET TimeZone = 'UTC'; UPDATE sales SET amount = amount")
                assert set(session.execute("TABLE results")) == set(session.execute("TABLE pinned"))
                assert checked_indexes(session, "sales") == 2


@pytest.mark.parametrize("release", ["1.4.1", "1.4.2", "1.4.3"])
def test_an_old_session_can_install_only_from_1_4_2(site, release):
    with connect("postgres", **site.start("primary")) as stale:
        stale.execute(f"{NAMESAKE}; LOAD 'rounding'")
        site.install_new_files(stale)
        if release == "1.4.1":
            with pytest.raises(errors.UndefinedObject, match=STALE):
                stale.execute(INSTALL)
        else:
            heard = listen(stale)
            stale.execute(INSTALL)
            assert len(heard) == 1


@pytest.mark.parametrize("release", ["1.4.1"])
def test_a_preloaded_library_fails_each_step_until_a_restart(site):
    """Even if the user answers the error by making a parameter of that name."""
    primary = site.start("primary", "shared_preload_libraries = rounding")
    with connect("postgres", **primary) as db:
        db.execute(f"{NAMESAKE}; {INSTALL} VERSION '1.3'")
        site.install_new_files(db)
    for command in (UPDATE, f"DROP EXTENSION rounding; {INSTALL} VERSION '1.1'"):
        with connect("postgres", **primary) as db:
            with pytest.raises(errors.UndefinedObject, match=STALE):
                db.execute(command)
            with pytest.raises(errors.InvalidParameterValue, match="takes only one argument"):
                db.execute(f"SET rounding.script_step = none; {command}")
    site.ask("stop_servers")
    with connect("postgres", **site.start("primary")) as db:
        heard = listen(db)
        db.execute(UPDATE)
        assert len(heard) == 1


@needs_linux
@pytest.mark.parametrize("release", ["1.3.3"])
def test_pg_upgrade_fails_on_a_namesake_and_changes_the_owner(site):
    with connect("postgres", **site.start("primary")) as db:
        db.execute(f"""{NAMESAKE}; INSERT INTO g VALUES (2.5);
                       CREATE ROLE installer; GRANT CREATE ON DATABASE postgres TO installer;
                       SET ROLE installer; CREATE EXTENSION rounding; RESET ROLE""")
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
        assert [message for message, _ in heard] == [
            "DELETE others", "INSERT nines", "UPDATE indexed"]
        assert [value_of(db, lookup.format(table)) for table in ("indexed", "parted")] == [1, 1]
        assert value_of(db, "SELECT g = 9e9::real FROM indexed")
        assert checked_indexes(db, "indexed") == 1
