"""Memory, watched from outside through the backend's /proc."""

import shutil

import psycopg
import pytest

from common import peak_address_space
from support.checkout import needs_linux
from support.database import value_of

pytestmark = needs_linux
MB = 2**20


def cap_memory(db, extra):
    """Limits the backend's address space. Its own child is sure to be allowed to."""
    if not shutil.which("prlimit"):
        pytest.skip("needs util-linux's prlimit")
    pid = db.info.backend_pid
    db.execute("COPY (SELECT WHERE false) TO PROGRAM "
               f"'prlimit --pid {pid} --as={peak_address_space(pid) + extra}'")


@pytest.fixture(autouse=True)
def settings(db):
    db.execute("SET jit = off; SET max_parallel_workers_per_gather = 0; SET work_mem = '4MB'")


def rows(count):
    """A stream of n and an amount of money, which holds no memory itself."""
    return f"""(SELECT n, n * 7919 % 1000003 * 0.0101 AS amount
                FROM (SELECT generate_series(1::bigint, {count}) AS n) AS series) AS rows"""


def test_the_cap_bites(db):
    cap_memory(db, 100 * MB)
    with pytest.raises(psycopg.errors.OutOfMemory):
        db.execute("SELECT length(repeat('x', 200000000))")


@pytest.mark.parametrize("count, call", [
    (10_000_000, "round_share(123456789.01, amount, 2) OVER ()"),
    (1_000_000, "round_share(123456789.01, amount + 1e-24, 2) OVER ()"),
    (1_000_000, "round_preserving_sum(123456789.01 / 1000000, 2) OVER ()"),
    (1_000_000, "round_div_preserving_sum(123456789.01, 1000000, 2) OVER ()"),
], ids=["share", "share of long weights", "preserving_sum", "div_preserving_sum"])
def test_a_large_partition_takes_about_100_bytes_a_row(db, count, call):
    cap_memory(db, 100 * count + 16 * MB)
    parts = f"(SELECT {call} AS part FROM {rows(count)}) AS parts"
    assert value_of(db, f"SELECT sum(part)::text FROM {parts}") == "123456789.01"


@pytest.mark.parametrize("count", [100_000, 1_000_000])
@pytest.mark.parametrize("cap", ["n", "{count} + 1 - n", "n * 7919 % {count} + 1"],
                         ids=["rising", "falling", "scattered"])
def test_a_split_in_which_one_row_after_another_reaches_its_cap(db, count, cap):
    """The caps are 1 to count, and the total is what they hold, less one."""
    cap_memory(db, 120 * count + 16 * MB)
    total = count * (count + 1) // 2 - 1
    assert db.execute(f"""
        SELECT cap, part
        FROM (SELECT cap, round_share_capped({total}, 1, 0, cap) OVER () AS part
              FROM (SELECT {cap.format(count=count)} AS cap FROM {rows(count)}) AS caps) AS parts
        WHERE part <> cap""").fetchall() == [(count, count - 1)]


def test_a_large_array_takes_about_100_bytes_an_element(db):
    cap_memory(db, 100 * 2_000_000 + 16 * MB)
    parts = value_of(db, """SELECT (round_allocate(20000.01, array_fill(1.5, '{2000000}'), 2))
                                   [1:2]::text""")
    assert parts == "{0.02,0.01}"


def test_long_caps_are_refused_before_they_take_the_memory(db):
    cap_memory(db, 32 * MB)
    with pytest.raises(psycopg.errors.ProgramLimitExceeded):
        db.execute(f"""SELECT round_share_capped(1e20000, 1, 0, 1e19999 - n) OVER ()
                       FROM {rows(20_000)}""")


def test_the_most_parts_are_not_refused_as_too_many(db):
    with pytest.raises(psycopg.errors.InvalidParameterValue, match="must not be null"):
        db.execute("SELECT round_allocate(1, array_fill(NULL::numeric, '{100000000}'), 0)")


@pytest.mark.parametrize("count, divisor", [(10_000_000, "1"), (100_000, "7e2000 + 1")],
                         ids=["many rows", "long divisor"])
def test_cumulative_streams(db, count, divisor):
    """Nor may the server keep the rows, which it could do only on disk."""
    cap_memory(db, 16 * MB)
    db.execute("SET temp_file_limit = 0")
    assert value_of(db, f"""
        SELECT sum(part) = round_div(sum(amount), {divisor}, 2, 'ceiling')
        FROM (SELECT amount, round_cumulative(amount, 2, 'ceiling', {divisor}) OVER () AS part
              FROM {rows(count)}) AS parts""")


def test_a_million_partitions_do_not_grow(db):
    cap_memory(db, 32 * MB)
    shares, preserved = db.execute(f"""
        SELECT sum(share), sum(preserved)
        FROM (SELECT round_share(1, amount + 1, 2) OVER pairs AS share,
                     round_preserving_sum(0.5 + 1e-40, 0) OVER pairs AS preserved
              FROM {rows(2_000_000)} WINDOW pairs AS (PARTITION BY (n - 1) / 2)) AS parts
        """).fetchone()
    assert shares == preserved == 1_000_000


WEIGHT = "CASE WHEN amount * 1.19 < ALL (SELECT cap FROM caps) THEN amount ELSE 0 END"


@pytest.mark.parametrize("query", [
    f"SELECT round_share(100, {WEIGHT}, 2) OVER () AS part FROM {{}}",
    f"SELECT rank() OVER (), sum(amount) OVER (), round_share(100, {WEIGHT}, 2) OVER () AS part, "
    "lag(amount) OVER () FROM {}",
    "SELECT first_value(weight) OVER (), round_share(100, weight, 2) OVER () AS part "
    f"FROM (SELECT {WEIGHT} AS weight FROM {{}} OFFSET 0) AS weights",
], ids=["alone", "among others", "as the manual advises"])
def test_a_subquery_in_an_argument_is_freed_from_row_to_row(db, query):
    """Otherwise it would take 400 MB."""
    db.execute("CREATE TABLE caps AS SELECT 1e9 + n AS cap FROM generate_series(0, 2000) AS n")
    cap_memory(db, 32 * MB)
    found = db.cursor(row_factory=psycopg.rows.namedtuple_row).execute(query.format(rows(4000)))
    assert found.rowcount == 4000 and sum(row.part for row in found) == 100


def test_the_names_of_zones_take_bounded_memory(db):
    """To the server, all the ways to capitalize a name are one zone. Each must stay right."""
    assert value_of(db, """
        SELECT count(*)
        FROM generate_series(0, 99999) AS n,
             LATERAL (VALUES ('america/argentina/cordoba', 3), ('australia/brisbane', 14))
             AS zones (name, hour)
        WHERE round_calendar(timestamptz '2024-07-01 20:00Z', 'day', 'floor', (
                  SELECT string_agg(CASE n >> at::integer - 1 & 1 WHEN 1 THEN upper(letter)
                                                                  ELSE letter END, '')
                  FROM string_to_table(name, NULL) WITH ORDINALITY AS letters (letter, at)))
              = timestamptz '2024-07-01Z' + hour * interval '1 h'""") == 200_000
    assert 0 < value_of(db, """SELECT total_bytes FROM pg_backend_memory_contexts
                               WHERE name = 'rounding zones'""") < 2 * MB


def test_a_distinct_zone_takes_what_the_manual_says(db):
    size = 26_000 if db.info.server_version >= 190000 else 23_000
    used = "SELECT sum(total_bytes) FROM pg_backend_memory_contexts"
    before = value_of(db, used)
    db.execute("""SELECT round_time(now(), '1 h', 'floor', format('<A%s>0', n))
                  FROM generate_series(1, 2000) AS n""")
    assert size - 1000 < (value_of(db, used) - before) / 2000 < size + 2000


LONGEST = "(repeat('7', 131072) || '.' || repeat('7', 16383))::numeric"


@pytest.mark.parametrize("places", [2**31 - 1, -2**31])
@pytest.mark.parametrize("value", ["1.5", LONGEST, "1e-16383"], ids=["short", "longest", "least"])
def test_extremes_need_little_memory(db, value, places):
    """sql/extremes.sql checks answers; here each call only has to end cleanly."""
    cap_memory(db, 100 * MB)
    for call in [
        "round_half_even(v, p)", "round_expand(v, p)", "round(v, p, 'unnecessary')",
        "round_half_stochastic(v, p)", "round_proportional(v, p, 1)",
        "round_half_alternating(v, p)", "round_significant(v, p)",
        "round_div(v, 7, p, 'expand')", "round_div(7, v, p, 'expand')",
        "round_to_multiple(v, 1e-16383)", "round_to_multiple(7, v, 'expand')",
        "round_float(1e-300::float8, p, 'expand', true)", "round_float(1::real, p, 'expand')",
        "round_allocate(v, '{1,2,4}', p)", "round_allocate(7, ARRAY[v, 1], p)",
        "round_allocate(1, array_fill(3, '{300000}'), p)",
        "round_allocate(0, array_fill(3, '{300000}')::numeric[] || v, p)",
        "round_share(v, v, p) OVER ()", "round_preserving_sum(v, p, 'expand') OVER ()",
        "round_share_capped(v, v, p, v - 1) OVER ()", "round_share_capped(7, 1, p, v) OVER ()",
        "round_div_preserving_sum(v, 7, p, 'expand') OVER ()",
        "round_div_preserving_sum(-7, v, p, 'expand') OVER ()",
        "round_calendar(now(), repeat('x', 20000000))",
        "round_cumulative(v, p, 'expand', 7) OVER ()", "round_cumulative(7, p, 'ceil', v) OVER ()",
        "round(v, p, repeat('x', 20000000))",
    ]:
        try:
            size = value_of(db, f"SELECT pg_column_size({call}) "
                                f"FROM (VALUES ({value}, {places})) AS input (v, p)")
            assert size < 10 * MB, call
        except psycopg.Error as error:
            assert error.sqlstate in ("22000", "22003", "22023", "54000"), call
            assert len(str(error)) < 500, call
