"""What a user's function with one of our names does to a dump, and the manual's cures."""

import subprocess

import pytest

from conftest import NAMESAKE, connect, listen, run, value_of
from manual import examples, sections

PAGE = sections("migrating.md")
QUERY = examples(PAGE["Finding namesakes"])[-1]
OTHER_TYPES = PAGE["A namesake with other argument types"]
ROUND_TIME, CALL, _ = examples(OTHER_TYPES)[0].split(";")
STORED = f"""{NAMESAKE}; INSERT INTO g VALUES (2.5); {ROUND_TIME};
             CREATE VIEW slots AS SELECT round_time(timestamptz '2024-07-01 10:08Z', '15 min')"""
BOTH = "SELECT r, extract(minute FROM round_time AT TIME ZONE 'UTC') FROM g, slots"


@pytest.fixture
def spoiled(make_database):
    with connect(make_database()) as db:
        heard = listen(db)
        db.execute(f"{STORED}; CREATE EXTENSION rounding")
        (message, _), = heard
        assert message.endswith(" public.round_half_even(numeric), "
                                "public.round_time(timestamp with time zone,interval)")
        assert db.execute(BOTH).fetchall() == [(3, 0)]
        yield db


def test_what_the_call_gives_without_the_extension(db, zone):
    db.execute(f"DROP EXTENSION rounding; {ROUND_TIME}")
    assert f"would give {value_of(db, CALL):%H:%M} here" in OTHER_TYPES


def copy_by_dump(db, target):
    """Returns the errors. Like most restores, this one goes on after them."""
    return subprocess.run(["psql", "-Xq", "-v", "VERBOSITY=sqlstate", target], text=True,
                          input=run("pg_dump", "--inserts", db.info.dbname), capture_output=True,
                          check=True).stderr


def test_the_dump_loses_the_table_and_the_view(spoiled, make_database):
    target = make_database()
    assert copy_by_dump(spoiled, target).count("42725") == 2
    with connect(target) as restored:
        assert value_of(restored, "SELECT ARRAY[to_regclass('g'), to_regclass('slots')]::text[]"
                        ) == [None, None]


@pytest.mark.parametrize("cure", ["rename", "schema"])
def test_a_cure_keeps_both(spoiled, make_database, cure):
    if cure == "rename":
        for number, (yours,) in enumerate(spoiled.execute(QUERY).fetchall()):
            spoiled.execute(f"ALTER FUNCTION {yours} RENAME TO old_{number}")
    else:
        spoiled.execute("CREATE SCHEMA apart; ALTER EXTENSION rounding SET SCHEMA apart")
    target = make_database()
    assert copy_by_dump(spoiled, target) == ""
    with connect(target) as restored:
        assert restored.execute(BOTH).fetchall() == [(3, 0)]
        assert value_of(restored, "SELECT round_half_even(2.5)") == (2 if cure == "rename" else 3)


@pytest.mark.parametrize("schema", ["public", "pg_catalog"])
def test_the_warning_and_the_query_know_all_our_names_and_list_none_of_ours(db, schema):
    assert db.execute(QUERY).fetchall() == []
    names = value_of(db, """SELECT array_agg(DISTINCT proname::text) FROM pg_proc
                            WHERE probin = '$libdir/rounding'""")
    db.execute("DROP EXTENSION rounding")
    for name in [*names, "round_robin"]:
        db.execute(f"""CREATE FUNCTION {schema}.{name}(VARIADIC point[] DEFAULT NULL)
                       RETURNS integer RETURN 1""")
    heard = listen(db)
    db.execute("CREATE EXTENSION rounding")

    signatures = sorted(f"{name}(point[])" for name in names)
    (message, _), = heard
    assert message.endswith(", ".join(f"{schema}.{signature}" for signature in signatures[:10])
                            + f" and {len(names) - 10} more")
    assert sorted(db.execute(QUERY)) == list(zip(signatures))
