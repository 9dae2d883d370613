"""A database of 1.4.4 that stores refused calls: restoring it, and the steps that mend it."""

import re

import pytest
from psycopg import errors

from releases import assert_whole, restore
from support.checkout import run
from support.database import INSTALL, UPDATE, checked_indexes, connect, value_of
from support.manual import examples, section, spans

STEPS = section("From 1.4 or earlier")
AS_READ, AS_MEANT = (span for span in spans(STEPS) if span.startswith("<"))

# What the dump has with "+05:30" in it, stated again, and its quoted body.
RESPELL = """
    DROP VIEW results;
    ALTER TABLE sales DROP day, DROP CONSTRAINT recent;
    DROP INDEX sales_months;
    CREATE OR REPLACE FUNCTION local_day(clocked timestamp) RETURNS timestamptz IMMUTABLE
    LANGUAGE plpgsql SET TimeZone = 'Asia/Tokyo'
    AS $$ BEGIN RETURN public.round_calendar({clocked}, 'day', 'floor', 'UTC'); END $$;
    UPDATE sales SET clocked = clocked,
                     zone = CASE zone WHEN '+05:30' THEN '{india}' WHEN '-08:00' THEN '{pacific}'
                                      ELSE zone END;
    ALTER TABLE sales
        ADD day timestamptz
            GENERATED ALWAYS AS (round_calendar(at, 'day', 'floor', '{india}')) STORED,
        ADD CHECK (round_calendar(at, 'year', 'floor', '{india}') > '2020-01-01Z');
    CREATE INDEX ON sales (round_calendar(at, 'month', 'floor', '{india}'));
    CREATE OR REPLACE VIEW report AS {report};
    DROP MATERIALIZED VIEW months;
    CREATE MATERIALIZED VIEW months AS
    SELECT id, round_calendar(at, 'month', 'floor', '{india}') AS month FROM sales;
    CREATE TABLE moved (LIKE visits)
    PARTITION BY RANGE (round_calendar(at, 'month', 'floor', '{india}'));
    CREATE TABLE moved_before PARTITION OF moved FOR VALUES FROM (MINVALUE) TO ('2024-07-15Z');
    CREATE TABLE moved_after PARTITION OF moved DEFAULT;
    INSERT INTO moved TABLE visits;
    DROP TABLE visits;
    ALTER TABLE moved RENAME TO visits"""

# For the first sale, at 20:00 UTC on 31 July, and clocked at 02:00 on 1 August.
FIRST = """
    SELECT ARRAY[sales.day, own_day, report.day, month, clocked_day]::text[],
           visits.tableoid::regclass::text ~ 'before'
    FROM sales JOIN report USING (id) JOIN months USING (id) JOIN visits USING (id) WHERE id = 1"""


@pytest.fixture
def old(bare):
    """With the new files in place, and before the update."""
    bare.execute(f"{INSTALL} VERSION '1.4'; SET TimeZone = 'UTC'")
    restore(bare, "1.4.4")
    return bare


@pytest.mark.parametrize("option", ["--jobs=2", "--clean"])
def test_pg_restore(old, make_database, tmp_path, option):
    target = old.info.dbname if option == "--clean" else make_database()
    run("pg_dump", "--format=custom", "--file", tmp_path / "dump", old.info.dbname)
    run("pg_restore", "--exit-on-error", option, "--dbname", target, tmp_path / "dump")
    with connect(target) as restored:
        assert value_of(restored, "SELECT to_regprocedure('round_time(date,interval,text,text)')")
        assert_whole(restored, "1.4.4")


def test_the_query_lists_what_stores_a_zone(old):
    listed = {re.sub(".* (on|of) ", "", name) for name, in old.execute(*examples(STEPS))}
    assert listed == {"table sales", "index sales_months", "view report", "table visits",
                      "materialized view months", "function month_of(date)"}


def test_what_is_missed_can_be_read_but_not_written(old):
    old.execute(UPDATE)
    assert [old.execute(f"TABLE {name}").rowcount for name in ("sales", "visits", "months")] == [
        4] * 3
    refused = ["UPDATE sales SET at = at", "INSERT INTO visits VALUES (5, now())", "ANALYZE sales"]
    for command in refused:
        with pytest.raises(errors.InvalidParameterValue):
            old.execute(command)
    with pytest.raises(errors.DatatypeMismatch):
        old.execute("SELECT local_day('2024-08-01')")
    old.execute(*(span for span in spans(STEPS) if span.startswith("SET ")))
    for command in refused:
        old.execute(command)


@pytest.mark.parametrize("india, pacific, clocked, first", [
    (AS_READ, "<+08>-08", "clocked::timestamptz", None),
    (AS_MEANT, "<-08>+08", "clocked AT TIME ZONE 'UTC'",
     (["2024-07-31 18:30:00+00"] * 4 + ["2024-08-01 00:00:00+00"], False))], ids=["kept", "iso"])
def test_respelling(old, india, pacific, clocked, first):
    kept = ["SELECT id, day, own_day, clocked_day FROM sales", "TABLE report", "TABLE months",
            "SELECT id, tableoid::regclass::text ~ 'before' FROM visits"]
    with old.transaction():
        old.execute("SET LOCAL check_function_bodies = off")
        before = [set(old.execute(query)) for query in kept]
    report = value_of(old, "SELECT pg_get_viewdef('report')").replace("+05:30", india)
    old.execute(RESPELL.format(india=india, pacific=pacific, clocked=clocked, report=report))
    old.execute(UPDATE)

    old.execute("UPDATE sales SET at = at, clocked = clocked; UPDATE visits SET at = at")
    if first:
        assert old.execute(FIRST).fetchone() == first
    else:
        assert [set(old.execute(query)) for query in kept] == before
    old.execute("INSERT INTO sales VALUES (5, 1, now(), now(), 'UTC'); ANALYZE sales")
    assert checked_indexes(old, "sales") == 2
