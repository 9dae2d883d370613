"""Every error keeps its amounts from the client, even a superuser, and gives them to the log."""

import psycopg
import pytest

from support.database import value_of

TWO_ROWS = "OVER () FROM (VALUES (7531.5), (7531.25)) AS lines (x)"

# A statement, its SQLSTATE, and what only the log may show.
REFUSALS = [
    ("SELECT round(7531.5, 0, 'unnecessary')", "22000", "7531.5"),
    ("SELECT round_significant(7531.5, 2, 'unnecessary')", "22000", "7531.5"),
    ("SELECT round_to_multiple(7531.5, 2, 'unnecessary')", "22000", "7531.5"),
    ("SELECT round_div(7531, 0)", "22012", "7531"),
    ("SELECT round_div(7531, 7532, 2, 'unnecessary')", "22000", "7531 7532"),
    ("SELECT round_float(7531.5::float8, 0, 'unnecessary')", "22000", "7531.5"),
    ("SELECT round_float(1.7531e308::float8, -308)", "22003", "7531"),
    ("SELECT round_allocate(7531.5, '{1}', 0)", "22023", "7531.5"),
    ("SELECT round_allocate(7531, '{1,-1}', 0)", "22023", "7531"),
    ("SELECT round_allocate('Infinity', '{1}', 0)", "22023", "Infinity"),
    ("SELECT round_allocate(1, '{NaN}', 0)", "22023", "NaN"),
    (f"SELECT round_share(x, 1, 2) {TWO_ROWS}", "22023", "7531.5 7531.25"),
    ("SELECT round_share_capped(1, -7531, 2, 1) OVER ()", "22023", "7531"),
    ("SELECT round_share_capped(1, 1, 2, -7531) OVER ()", "22023", "7531"),
    ("SELECT round_share_capped(7532, 1, 2, 7531) OVER ()", "22023", "7531 7532"),
    (f"SELECT round_preserving_sum(x, 0, 'unnecessary') {TWO_ROWS}", "22000", "15062.75"),
    (f"SELECT round_div_preserving_sum(x, 0, 0) {TWO_ROWS}", "22012", "15062.75"),
    (f"SELECT round_div_preserving_sum(1, x, 0) {TWO_ROWS}", "22023", "7531.5 7531.25"),
    (f"SELECT round_div_preserving_sum(x, 7532, 0, 'unnecessary') {TWO_ROWS}", "22000",
     "15062.75 7532"),
    ("SELECT round_cumulative(7531, 0, divisor => 0) OVER ()", "22012", "7531"),
    ("SELECT round_cumulative(7531, 0, 'unnecessary', 7532) OVER ()", "22000", "7531 7532"),
    (f"SELECT round_cumulative(1, 0, divisor => x) {TWO_ROWS}", "22023", "7531.5 7531.25"),
    ("SELECT round_time(interval '7531 years', '1 h')", "22023", "7531"),
    ("SELECT round_time(interval '7531:01', '1 h', 'unnecessary')", "22000", "7531"),
    ("SELECT round_time(interval '2147483647 days 13 h', '1 day')", "22008", "2147483647"),
    ("SELECT round_time(time '07:53', '1 h', 'unnecessary')", "22000", "07:53"),
    ("SELECT round_time(timestamp '7531-01-01 00:01', '1 h', 'unnecessary')", "22000", "7531"),
    ("SELECT round_time(timestamptz '294276-12-31 23:00Z', '1 day', 'ceil', 'Z')", "22008",
     "29427"),
    ("SELECT round_calendar(date '7531-01-02', 'year', 'unnecessary')", "22000", "7531"),
    ("SELECT round_calendar(timestamp '294276-12-31', 'year')", "22008", "294276"),
    ("""CREATE TABLE t (x numeric); CREATE TRIGGER exact BEFORE INSERT ON t
        FOR EACH ROW EXECUTE FUNCTION round_columns(0, unnecessary, x);
        INSERT INTO t VALUES (7531.5)""", "22000", "7531.5")]


def test_an_amount_goes_only_to_the_log(db):
    """Other tests write to the same log, so its lines are found by the process."""
    for statement, sqlstate, amounts in REFUSALS:
        start = value_of(db, "SELECT size FROM pg_stat_file('server.log')")
        with pytest.raises(psycopg.Error) as refusal:
            db.execute(statement)
        assert refusal.value.sqlstate == sqlstate, statement
        told = b" ".join(refusal.value.pgresult.error_field(field) or b""
                         for field in psycopg.pq.DiagnosticField).decode()
        log = value_of(db, "SELECT pg_read_binary_file('server.log', %s, 1000000)", [start])
        detail, = (line for line in log.decode(errors="replace").splitlines()
                   if f"[{db.info.backend_pid}] DETAIL:" in line)
        for amount in amounts.split():
            assert amount not in told and amount in detail.partition("DETAIL:")[2], statement
