"""Every long loop checks for interrupts. No test here depends on the machine's speed."""

import re

import psycopg
import pytest

from support.checkout import ROOT, needs_linux, run
from support.database import value_of

COUNTING = ("-O0 -fsanitize-coverage=trace-pc -Dnumeric_mul=counted_mul "
            "-DInterruptPending=always_pending -DProcessInterrupts=end_stretch")
ROWS = 5000
LINES = f"generate_series(1, {ROWS}) AS n"
DIVIDEND, DIVISOR = "repeat('7', 40000)::numeric", "repeat('37', 10000)::numeric"


@pytest.fixture(scope="module")
def libraries(probes):
    """Adds a build of the extension that calls probes/stretches.c."""
    (probes / "rounding").mkdir()
    run("make", "-j2", "-f", ROOT / "Makefile", f"COPT={COUNTING}", cwd=probes / "rounding")
    return probes


@pytest.fixture
def counted(libraries, bare):
    bare.execute(f"""CREATE FUNCTION longest_stretch() RETURNS bigint
                     AS '{libraries}/stretches' LANGUAGE C""")
    for script in sorted(ROOT.glob("rounding--*.sql"), key=lambda path: path.stem.split("--")):
        bare.execute(re.sub(r"(?m)^\\echo.*", "", script.read_text()).replace(
            "MODULE_PATHNAME", f"{libraries}/rounding/rounding"))
    return bare


def longest_stretch(db, query):
    """The server checks between rows, so take the first: a split does all its work there."""
    db.execute("SELECT longest_stretch()")
    db.execute(f"SELECT {query} LIMIT 1")
    return value_of(db, "SELECT longest_stretch()")


@needs_linux
@pytest.mark.parametrize("query", [
    *(call.format(zeros) for zeros in ("", "e40") for call in [
        f"round_allocate({ROWS - 1}, array_fill(1{{}}, '{{{{{ROWS}}}}}'), 0)",
        f"round_share(1000, n * 7919 % 1009 * 1{{}}, 2) OVER () FROM {LINES}",
        f"round_div_preserving_sum(n * 7919 % 1009 * 1{{}}, 7, 2) OVER () FROM {LINES}",
        f"round_share_capped({ROWS * 999}, 1{{}}, 2, nullif(n, 1) % 997) OVER () FROM {LINES}"]),
    f"round_preserving_sum(0, 2) OVER () FROM {LINES}",
    f"round(1, 0, repeat('_', {ROWS}) || 'floor')",
    f"round_calendar(now(), repeat(' ', {ROWS}) || 'day')",
    f"round_calendar(now(), repeat('0', {ROWS}) || '1 day')",
    f"round_calendar(now(), 'day' || repeat(' ', {ROWS}))",
])
def test_no_loop_over_the_input_goes_without_a_check(counted, query):
    """Only numbering the rows does, at two blocks each."""
    assert 0 < longest_stretch(counted, query) < 3 * ROWS


@needs_linux
@pytest.mark.parametrize("query", [
    f"round_div({DIVIDEND}, {DIVISOR})", f"round_to_multiple({DIVIDEND}, {DIVISOR})",
    f"round_cumulative({DIVIDEND}, 2, divisor => {DIVISOR}) OVER ()",
    f"round_div_preserving_sum({DIVIDEND}, {DIVISOR}, 2) OVER ()",
], ids=["division", "multiple", "cumulative", "preserving"])
def test_a_long_division_checks_as_it_goes(counted, query):
    """It has 2500 by 2500 products, and checks once a column has over 512."""
    assert 0 < longest_stretch(counted, query) < 4 * 512**2


@needs_linux
def test_long_caps_are_checked_after_each_comparison(counted):
    """That takes two products of 1000 by 1000 groups."""
    assert 2 * 1000**2 < longest_stretch(counted, """
        round_share_capped(long * 9, long + n, 0, long * n) OVER ()
        FROM generate_series(1, 5) AS n, CAST(repeat('37', 2000) AS numeric) AS long
        """) < 3 * 1000**2


@pytest.mark.parametrize("call", [
    f"round_div({{}}, {DIVISOR})", "(round_allocate({}, '{{1}}', 0))[1]",
    f"round_div_preserving_sum({{}}, {DIVISOR}, 0) OVER ()",
], ids=["division", "split", "quotients"])
def test_a_cancel_stops_a_call(db, call):
    """It is sent just before the call. If that went on, the next step would be another error."""
    cancelled = "CASE WHEN pg_cancel_backend(pg_backend_pid()) THEN 7e40000 END"
    with pytest.raises(psycopg.errors.QueryCanceled):
        db.execute(f"SELECT {call.format(cancelled)} / 0")
