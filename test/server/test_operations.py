"""What a DBA does with a database that uses the extension."""

import secrets
import threading
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import psycopg
import pytest

from common import NAMED_MODES
from support.checkout import run
from support.database import checked_indexes, connect, plan, value_of

NAMED_CALLS = [f"round_{mode}(amount, 2)" for mode in NAMED_MODES]
KEYED_CALLS = ["round_half_stochastic(amount, 2, id)", "round_proportional(amount, 2, id)"]
MODE_CALLS = [
    "round(amount, 2, 'half_even')", "round_to_multiple(amount, 0.05)",
    "round_significant(amount, 3)", "round_div(amount, 7, 2, 'floor')",
    "round_float(amount::float8, 2, 'half_even')::numeric",
    "round_float(amount::real, 2, 'floor', exact => true)::numeric",
    "round_significant(float_to_numeric(amount::float8 / 3), 16, 'floor')",
    "round(float_to_numeric(amount::real, exact => true), 9, 'floor')",
]
SECONDS = "make_interval(secs => id * 1009)"
TIME_CALLS = [
    f"round_time({SECONDS}, '7 min', 'bankers')",
    f"round_time(time '09:00' + {SECONDS}, '15 min', 'floor')",
    f"round_time(timestamp '2024-01-01' + {SECONDS}, '15 min', 'ceil')",
    "round_time(to_timestamp(id * 1009), '1 h', 'ceil', 'Australia/Lord_Howe') - to_timestamp(0)",
    "round_calendar(date '2024-01-01' + id, 'quarter')",
    f"round_calendar(timestamp '2024-01-01' + {SECONDS}, 'Weeks', 'bankers' COLLATE \"C\")",
    "round_calendar(to_timestamp(id * 1009), 'day', 'ceil', 'America/Havana') - to_timestamp(0)"]
ROW_CALLS = [*NAMED_CALLS, *KEYED_CALLS, *MODE_CALLS, "(round_allocate(id, '{1,2,4}', 2))[1]",
             *(f"extract(epoch FROM {call})" for call in TIME_CALLS)]
WINDOW_CALLS = ["round_share(1000, abs(amount), 2) OVER (PARTITION BY id / 100 ORDER BY id)",
                "round_share_capped(100, abs(amount), 2, id % 9 * 0.004) OVER (ORDER BY id)",
                "round_preserving_sum(amount, 2) OVER (PARTITION BY id / 100 ORDER BY id)",
                "round_div_preserving_sum(amount, 1.19, 2) OVER (ORDER BY id)",
                "round_cumulative(amount, 2, divisor => 3) OVER (ORDER BY id)"]
SALES = """SELECT id, (id * 7919 % 100003 - 50000) * 0.005 AS amount
           FROM generate_series(1, 20000) AS id"""


def columns(calls):
    return ", ".join(f"{call} AS c{n}" for n, call in enumerate(calls))


def sums(calls):
    """Weighted by row, so that two errors cannot cancel."""
    return "SELECT " + ", ".join(f"sum(id * {call})::text" for call in calls)


@pytest.fixture
def sales(db):
    db.execute(f"CREATE TABLE sales AS {SALES}; ANALYZE sales")


@pytest.mark.parametrize("dump_format", ["plain", "custom"])
def test_dump_and_restore(db, sales, make_database, tmp_path, dump_format):
    for n, call in enumerate(ROW_CALLS):
        db.execute(f"CREATE INDEX sales_{n} ON sales (({call}))")
    db.execute("ALTER TABLE sales " + ", ".join(
        f"ADD g{n} numeric GENERATED ALWAYS AS ({call}) STORED"
        for n, call in enumerate(ROW_CALLS)))
    db.execute(f"""
        CREATE VIEW report AS SELECT *, {columns(ROW_CALLS + WINDOW_CALLS)} FROM sales;
        CREATE SEQUENCE turns;
        CREATE VIEW next_turn AS SELECT round_half_alternating(0.5, 0, 'turns');
        CREATE TABLE payments AS SELECT 2.345 AS older_than_the_rule;
        CREATE TRIGGER cents BEFORE INSERT OR UPDATE ON payments
        FOR EACH ROW EXECUTE FUNCTION round_columns(2, half_even, older_than_the_rule);
        CREATE SCHEMA moved;
        ALTER EXTENSION rounding SET SCHEMA moved""")
    assert value_of(db, "TABLE next_turn") == 0

    dump, target = tmp_path / "dump", make_database()
    run("pg_dump", "--format", dump_format, "--file", dump, db.info.dbname)
    if dump_format == "plain":
        run("psql", "-X", "-v", "ON_ERROR_STOP=1", "--file", dump, target)
    else:
        run("pg_restore", "--exit-on-error", "--jobs=2", "--dbname", target, dump)

    digest = "SELECT count(*), md5(string_agg(report::text, '' ORDER BY id)) FROM report"
    with connect(target) as restored:
        assert restored.execute(digest).fetchone() == db.execute(digest).fetchone()
        assert value_of(restored, "TABLE next_turn") == 1
        restored.execute("INSERT INTO payments VALUES (2.345)")
        assert restored.execute("TABLE payments ORDER BY 1").fetchall() == [
            (Decimal("2.34"),), (Decimal("2.345"),)]
        assert checked_indexes(restored, "sales") == len(ROW_CALLS)


def test_a_parallel_plan_gives_the_serial_result(db, sales):
    query = f"{sums(ROW_CALLS)} FROM sales"
    db.execute("SET max_parallel_workers_per_gather = 0")
    serial = db.execute(query).fetchone()

    db.execute("""SET max_parallel_workers_per_gather = 2; SET parallel_setup_cost = 0;
                  SET min_parallel_table_scan_size = 0; SET parallel_tuple_cost = 0;
                  SET parallel_leader_participation = off""")
    parallel = plan(db, query, "ANALYZE")
    assert "Partial Aggregate" in parallel and "Workers Launched: 2" in parallel
    assert db.execute(query).fetchone() == serial

    # Workers would each have turns of their own, so the leader takes all.
    alternating = "SELECT sum(round_half_alternating(id + 0.5) - id) FROM sales"
    assert "Partial Aggregate" not in plan(db, alternating)
    assert value_of(db, alternating) == 10000


def test_jit_inlining_gives_the_same_result(db, sales):
    db.execute("SET jit = on")
    if not value_of(db, "SELECT pg_jit_available()"):
        pytest.skip("this server has no JIT")
    query = f"{sums(ROW_CALLS + ['round_half_alternating(id + 0.5)'])} FROM sales"
    db.execute("SET jit = off")
    interpreted = db.execute(query).fetchone()
    db.execute("""SET jit = on; SET jit_above_cost = 0; SET jit_inline_above_cost = 0;
                  SET jit_optimize_above_cost = 0""")
    assert "Inlining true" in plan(db, query)
    assert db.execute(query).fetchone() == interpreted


def test_a_read_only_transaction(db, sales):
    query = f"SELECT {columns(ROW_CALLS + WINDOW_CALLS)} FROM sales ORDER BY id LIMIT 500"
    expected = db.execute(query).fetchall()
    with db.transaction():
        db.execute("SET TRANSACTION READ ONLY")
        assert db.execute(query).fetchall() == expected


def test_mode_names_fold_alike_in_every_locale(db):
    """In Turkish, the lower case of I has no dot."""
    if not value_of(db, "SELECT count(*) FROM pg_collation WHERE collname = 'tr-x-icu'"):
        pytest.skip("this server has no ICU")
    mode = """'CEILING' COLLATE "tr-x-icu" """
    assert db.execute(f"SELECT lower({mode}), round(2.1, 0, {mode})").fetchone() == ("ceılıng", 3)
    for name in ("CEİLİNG", "ceılıng", "x" + "é" * 100):
        with pytest.raises(psycopg.errors.InvalidParameterValue) as refusal:
            db.execute("SELECT round(2.1, 0, %s)", [name])
        assert f'"{name[:30]}' in str(refusal.value) and "\ufffd" not in str(refusal.value)


@pytest.mark.parametrize("encoding", [
    "UTF8", "SQL_ASCII", "WIN874", *(f"WIN125{n}" for n in range(9)), "ISO_8859_7", "LATIN7",
    "EUC_JP", "EUC_JIS_2004", "EUC_CN", "EUC_KR", "EUC_TW"])
def test_a_curly_apostrophe_in_every_encoding_that_has_one(make_database, encoding):
    with connect(make_database(encoding), client_encoding="UTF8") as db:
        db.execute("CREATE EXTENSION rounding")
        for name in ("Banker’s Rounding", "Statistician’s", "Bankers’"):
            assert value_of(db, f"SELECT round(2.5, 0, '{name}')") == 2
        with pytest.raises(psycopg.errors.InvalidParameterValue):
            # In most of them this is the apostrophe's neighbour.
            other = "”" if encoding == "LATIN7" else "‘"
            db.execute(f"SELECT round(2.5, 0, 'Banker{other}s')")


def test_a_mode_in_an_encoding_that_has_no_curly_apostrophe(make_database):
    with connect(make_database("LATIN1"), client_encoding="UTF8") as db:
        db.execute("CREATE EXTENSION rounding")
        assert value_of(db, "SELECT round(2.5, 0, 'Règle.Banker''s')") == 2
        # The apostrophe's bytes in UTF-8, and in other encodings.
        for other in "\xe2\x80\x99", "\x92", "\xa2", "\xff", "\xa1\xc7", "\xa1\xaf", "\xa1\xe5":
            with pytest.raises(psycopg.errors.InvalidParameterValue):
                db.execute(f"SELECT round(2.5, 0, 'Banker{other}s')")


@pytest.mark.parametrize("symbol, arguments, result", [
    ("rounding_round", ["2.5::numeric", "0::integer", "'floor'::text"], "2::numeric"),
    ("rounding_half_alternating_counter", ["2.5::numeric", "0::integer", "'turns'::regclass"],
     "2::numeric"),
    ("rounding_calendar_timestamptz_zone",
     ["'2024-08-15 12:00Z'::timestamptz", "'month'::text", "'floor'::text", "'+02'::text"],
     "'2024-07-31 22:00Z'::timestamptz")])
def test_a_direct_call_from_c(db, probes, symbol, arguments, result):
    *types, returned = [value.split("::")[1] for value in [*arguments, result]]
    db.execute(f"""CREATE SEQUENCE turns;
                   CREATE FUNCTION call_directly(text, {", ".join(types)}) RETURNS {returned}
                   AS '{probes}/direct' LANGUAGE C STRICT""")
    call = f"SELECT call_directly('{symbol}', {', '.join(arguments)})"
    assert value_of(db, f"{call} = {result}")
    if "floor" in call:
        with pytest.raises(psycopg.errors.InvalidParameterValue, match="Valid modes"):
            db.execute(call.replace("floor", "flour"))


def test_driver_parameters_stay_exact(db):
    for value in (2**53 + 1, Decimal(2**53 + 1), str(2**53 + 1)):
        assert value_of(db, "SELECT round_half_even(%s, %s)", [value, 0]) == 2**53 + 1


def test_short_connections_do_not_all_begin_on_one_side(db):
    """Not even after setseed(). A fair coin is so far off less than once in 10^7 runs."""
    def first_turn(_):
        with connect(db.info.dbname) as other:
            return value_of(other, "SELECT round_half_alternating(0.125, 2) FROM setseed(0.5)")

    assert abs(sum(map(first_turn, range(200))) - 25) <= Decimal("0.38")


@pytest.mark.parametrize("cache", [1, 50])
def test_connections_that_share_a_counter_balance(db, cache):
    """Each rounds an odd number of ties, so turns of their own would drift."""
    connections, ties = 6, 301
    db.execute(f"CREATE SEQUENCE turns CACHE {cache}")
    start = threading.Barrier(connections, timeout=60)

    def count_ups(_):
        with connect(db.info.dbname) as other:
            start.wait()
            return sum(value_of(other, "SELECT round_half_alternating(0.5, 0, 'turns')")
                       for _ in range(ties))

    with ThreadPoolExecutor(connections) as pool:
        ups = sum(pool.map(count_ups, range(connections)))
    # As the manual warns, a cache hands each connection turns of its own.
    assert ups == (connections * ties // 2 if cache == 1 else connections * (ties // 2))


@pytest.fixture
def sharded(db, shards):
    """The sales again, partitioned over two other servers."""
    password = secrets.token_hex()
    db.execute("""CREATE EXTENSION postgres_fdw; SET enable_partitionwise_aggregate = on;
                  CREATE TABLE sharded (id integer, amount numeric) PARTITION BY HASH (id)""")
    for n, (port, socket) in enumerate(shards):
        with connect("postgres", host=socket, port=port) as shard:
            shard.execute(f"""
                ALTER ROLE postgres PASSWORD '{password}';
                CREATE EXTENSION IF NOT EXISTS rounding;
                DROP TABLE IF EXISTS part;
                CREATE TABLE part (id integer, amount numeric)""")
        db.execute(f"""
            CREATE SERVER shard{n} FOREIGN DATA WRAPPER postgres_fdw OPTIONS (
                host '127.0.0.1', port '{port}', dbname 'postgres',
                extensions 'rounding', batch_size '1000');
            CREATE USER MAPPING FOR postgres SERVER shard{n} OPTIONS (password '{password}');
            CREATE FOREIGN TABLE part{n} PARTITION OF sharded
                FOR VALUES WITH (MODULUS 2, REMAINDER {n})
                SERVER shard{n} OPTIONS (table_name 'part')""")
    db.execute(f"INSERT INTO sharded {SALES}; ANALYZE sharded")


def remote_sql(db, query):
    lines = [line for line in plan(db, query).splitlines() if "Remote SQL" in line]
    assert len(lines) == 2
    return lines


def test_shards_run_the_functions_and_the_aggregate(db, sales, sharded):
    for call in NAMED_CALLS + KEYED_CALLS + MODE_CALLS + TIME_CALLS:
        query = f"SELECT id, max({call}) FROM {{}} GROUP BY id ORDER BY id"
        assert (db.execute(query.format("sharded")).fetchall()
                == db.execute(query.format("sales")).fetchall())
        for line in remote_sql(db, f"SELECT id, max({call}) FROM sharded GROUP BY id"):
            assert f"max(public.{call.split('(')[0]}(" in line.replace("max((", "max(")


@pytest.mark.parametrize("call, shipped", [
    ("round_half_even(amount, 2)", "round_half_even(amount, 2)"),
    ("round(amount, 2, 'Bankers' COLLATE \"C\")", "round(amount, 2, 'half_even'::text)"),
], ids=["named", "mode"])
def test_shards_run_a_filter(db, sharded, call, shipped):
    for line in remote_sql(db, f"SELECT id FROM sharded WHERE {call} = 1"):
        assert f"WHERE ((public.{shipped}" in line


def test_a_shard_refuses_a_doubtful_zone(db, sharded):
    query = """SELECT id FROM sharded
               WHERE round_time(to_timestamp(id), '1 h', 'floor', '+07:00') IS NOT NULL"""
    assert all("round_time" in line for line in remote_sql(db, query))
    with pytest.raises(psycopg.errors.InvalidParameterValue, match="is read as"):
        db.execute(query)


def test_shards_take_the_mode_as_a_parameter(db, sales, sharded):
    db.execute("""SET plan_cache_mode = force_generic_plan;
                  PREPARE cents (text) AS SELECT count(*) FROM sharded
                                          WHERE round(amount, 2, $1) > amount""")
    for line in remote_sql(db, "EXECUTE cents('ceil')"):
        assert "public.round(amount, 2, $1::text)" in line
    assert value_of(db, "EXECUTE cents('ceil')") == value_of(
        db, "SELECT count(*) FROM sales WHERE round_ceiling(amount, 2) > amount")
