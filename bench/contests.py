"""What the speed benchmark compares."""

from dataclasses import dataclass, replace

from common import NAMED_MODES

CALLS_PER_ROW = 8

JIT = ("SET jit = on; SET jit_above_cost = 0; SET jit_inline_above_cost = 0; "
       "SET jit_optimize_above_cost = 0")
PARALLEL = ("SET max_parallel_workers_per_gather = 2; SET parallel_setup_cost = 0; "
            "SET min_parallel_table_scan_size = 0")


@dataclass(frozen=True)
class Target:
    """The highest ratio that a change may leave, beside each generation of the server."""

    on_15: float | None = None
    on_18: float | None = None

    def on(self, major: int) -> float | None:
        return self.on_18 if major >= 18 else self.on_15


@dataclass(frozen=True)
class Contest:
    """Two queries, and perhaps a third whose time is taken off both."""

    label: str
    beside: str
    ours: str
    theirs: str
    overhead: str | None = None
    target: Target = Target()
    settings: str = ""
    same_answer: bool = False
    before: str = ""  # run ahead of each query, and not timed


def eight_calls(call: str, table: str) -> str:
    counts = (f"count({call.replace('x, p', f'{column}, {places}')})"
              for column in "xy" for places in range(4))
    return f"SELECT {', '.join(counts)} FROM {table}"


def per_call(call: str, target: Target = Target(), table: str = "amounts",
             note: str = "") -> Contest:
    return Contest(f"`{call}` per call{note}", "`round(x, p)`", eight_calls(call, table),
                   eight_calls("round(x, p)", table), eight_calls("identity(x, p)", table),
                   target)


def whole(ours: str, theirs: str, target: Target = Target(), table: str = "amounts",
          note: str = "", settings: str = "", same_answer: bool = False) -> Contest:
    return Contest(f"`{ours}`{note}", f"`{theirs}`", f"SELECT {ours} FROM {table}",
                   f"SELECT {theirs} FROM {table}", None, target, settings, same_answer)


def counted(ours: str, theirs: str, target: Target = Target(), table: str = "amounts",
            note: str = "") -> Contest:
    return Contest(f"`{ours}`{note}", f"`{theirs}`", f"SELECT count({ours}) FROM {table}",
                   f"SELECT count({theirs}) FROM {table}", target=target)


def windowed(ours: str, theirs: str, target: Target, source: str, note: str = "") -> Contest:
    query = "SELECT count(part) FROM (SELECT {} AS part FROM {}) AS parts"
    return Contest(f"`{ours}`{note}", f"`{theirs}`", query.format(ours, source),
                   query.format(theirs, source), target=target)


def insert(table: str) -> str:
    return f"INSERT INTO {table} SELECT id, x FROM ledger"


def wide_insert(table: str, note: str, most: float) -> Contest:
    return Contest(f"an insert through `round_columns`, {note}", "one through a PL/pgSQL trigger",
                   f"INSERT INTO {table}_by_trigger TABLE {table}",
                   f"INSERT INTO {table}_by_plpgsql TABLE {table}", target=Target(most, most),
                   before=f"TRUNCATE {table}_by_trigger, {table}_by_plpgsql")


def share(note: str, total: str, partition: str) -> Contest:
    """The second sum shows that both give the spare units to the same rows."""
    answer = "SELECT sum(part), sum(part) FILTER (WHERE id % 3 = 0) FROM ({}) AS parts"
    ours = f"SELECT id, round_share({total}, weight, 2) OVER ({partition} ORDER BY id) AS part " \
           "FROM lines"
    theirs = f"""
        SELECT id, 0.01 * (floored + (row_number() OVER ({partition} ORDER BY remainder DESC, id)
                                      <= units - sum(floored) OVER ({partition}))::int) AS part
        FROM (SELECT id, invoice, units, div(units * weight, weights) AS floored,
                     mod(units * weight, weights) AS remainder
              FROM (SELECT id, invoice, weight, {total} * 100 AS units,
                           sum(weight) OVER ({partition}) AS weights
                    FROM lines) AS summed) AS divided"""
    return Contest(f"`round_share`, {note}", "the method in plain SQL", answer.format(ours),
                   answer.format(theirs), target=Target(0.33), same_answer=True)


def half_even_sum(target: Target = Target(), table: str = "amounts", note: str = "",
                  settings: str = "") -> Contest:
    return whole("sum(round_half_even(x, 2))", "sum(round(x, 2))", target, table, note, settings)


def capped(note: str, total: str, partition: str = "") -> Contest:
    query = "SELECT count(part) FROM (SELECT {} OVER ({}) AS part FROM lines) AS parts"
    return Contest(f"`round_share_capped`, {note}", "`round_share`",
                   query.format(f"round_share_capped({total}, weight, 2, cap)", partition),
                   query.format(f"round_share({total}, weight, 2)", partition), target=Target(3, 3))


def calendar(value: str, zone: str = "", settings: str = "", note: str = "") -> list[Contest]:
    call = f"round_calendar({value}, '{{}}', 'floor'{zone})"
    rival = f"date_trunc('{{}}', {value}{zone})"
    return [replace(counted(call.format(unit), rival.format(unit), Target(1, 1), "events"),
                    label=f"`{call.format('<unit>')}`, five units{note}",
                    beside=f"`{rival.format('<unit>')}`", settings=settings)
            for unit in ("day", "week", "month", "quarter", "year")]


def all_contests() -> list[Contest]:
    long_tables = [(f"digits_{digits}", f", {digits:,} digits") for digits in (40, 1000, 100000)]
    return [
        *(replace(per_call(f"round_{mode}(x, p)", Target(0.25)),
                  label="`round_<mode>(x, p)` per call, ten functions") for mode in NAMED_MODES),
        per_call("round(x, p, 'half_even')", Target(0.35)),
        half_even_sum(Target(0.70)),
        counted("round(x, 2, m)", "round(x, 2)", Target(0.85), "moded",
                ", three modes in random order"),
        counted("round_div(x, y, 2)", "round(x / y, 2)", Target(0.40, 0.60)),
        counted("round_div(a, b, 18)", "round(a / b, 18)", Target(0.60, 0.78), "rates"),
        counted("round_div(u * v, w, 0, 'floor')", "div(u * v, w)", Target(0.66, 0.95), "tokens"),
        counted("round_div(a, b)", "round(a / b)", Target(0.42, 0.95), "pairs_78",
                ", 78 digits by 40"),
        counted("round_div(a, b)", "round(a / b)", Target(0.20, 0.95), "pairs_200",
                ", 200 digits by 100"),
        counted("round_div(a, b, 2)", "round(a / b, 2)", Target(0.06, 0.75), "pairs_1000",
                ", 1,000 digits by 500"),
        counted("round_div(a, b, 2)", "round(a / b, 2)", table="exact_pairs",
                note=", 1,000 digits by 500, exact"),
        counted("round_div(a, 7, 2)", "round(a / 7, 2)", Target(0.90), "pairs_1000",
                ", 1,000 digits"),
        counted("round_to_multiple(x, 0.05)", "round(x / 0.05) * 0.05", Target(0.60)),
        counted("round_float(f, 2)", "round(f::numeric, 2)::float8", Target(0.40)),
        counted("round_float(f, 2, exact => true)", "round(f::numeric, 2)::float8", Target(1.00),
                "dust", ", near 1e-16"),
        counted("float_to_numeric(f)", "f::numeric", Target(0.50, 0.50)),
        share("partitions of ten rows", "total", "PARTITION BY invoice"),
        share("one partition", "1234567.89", ""),
        windowed("round_share(1000, b, 18) OVER w", "round(1000 * b / sum(b) OVER w, 18)",
                 Target(0.90), "rates WINDOW w AS (PARTITION BY basket)", ", partitions of ten"),
        capped("partitions of ten rows", "total", "PARTITION BY invoice"),
        capped("one partition", "fund()"),
        *(windowed("round_div_preserving_sum(weight * 20, 120, 2) OVER w",
                   "round_preserving_sum(weight * 20 / 120, 2) OVER w", Target(0.95, 0.95),
                   f"lines WINDOW w AS ({partition})", note)
          for partition, note in [("PARTITION BY invoice", ", partitions of ten"),
                                  ("", ", one partition")]),
        windowed("round_cumulative(x, 2) OVER w",
                 "round(sum(x) OVER w, 2) - round(sum(x) OVER w - x, 2)", Target(0.60),
                 "ledger WINDOW w AS (ORDER BY id)"),
        counted("round_time(t, '15 min')", "date_bin('15 min', t + '7.5 min', '2000-01-01')",
                Target(1.00), "events"),
        counted("round_time(tz, '1 hour', 'floor', 'Europe/Berlin')",
                "date_trunc('hour', tz, 'Europe/Berlin')", Target(0.60), "events"),
        *calendar("t"),
        *calendar("tz", settings="SET TimeZone = 'Europe/Berlin'", note=", the session's zone"),
        *calendar("tz", ", 'Europe/Berlin'"),
        *(counted("round_calendar(tz, 'day', 'floor', zone)", "date_trunc('day', tz, zone)",
                  Target(0.65, 0.65), table, f", a column of {note}")
          for table, note in [("all_regions", "about 400 regions"),
                              ("twelve_regions", "12 regions"), ("whole_hours", "whole hours")]),
        counted("round_calendar(t, '6 months', 'floor')", "date_trunc('quarter', t)", Target(1, 1),
                "events"),
        counted("round_calendar(t, u, 'floor')", "date_trunc(u, t)", Target(1, 1), "periods",
                ", five units in random order"),
        Contest("an insert through `round_columns`", "an insert into `numeric(12,2)`",
                insert("by_trigger"), insert("by_scale"), target=Target(1.25),
                before="TRUNCATE by_trigger, by_scale"),
        Contest("an insert through `round_columns`", "one through a PL/pgSQL trigger that rounds",
                insert("by_trigger"), insert("by_plpgsql"),
                before="TRUNCATE by_trigger, by_plpgsql"),
        wide_insert("wide_100", "the last 10 of 100 columns", 0.8),
        wide_insert("wide_300", "300 of 300 columns", 0.6),
        Contest("`COPY` through `round_columns`", "`COPY` into `numeric(12,2)`",
                "COPY by_trigger FROM 'ledger.copy'", "COPY by_scale FROM 'ledger.copy'",
                before="TRUNCATE by_trigger, by_scale"),

        *(whole("sum(round_half_even(x, 2))", f"sum({rival}_half_even(x, 2))", same_answer=True)
          for rival in ("plpgsql", "sql")),
        per_call("round_half_even(x, p)", table="mixed_sizes", note=", mixed sizes"),
        half_even_sum(table="ties", note=", all ties"),
        *(whole(f"sum({call})", "sum(round(x, 2))", table="ties", note=", all ties") for call in (
            "round_half_stochastic(x, 2)", "round_half_stochastic(x, 2, 7)",
            "round_half_alternating(x, 2)", "round_half_alternating(x, 2, 'turns')")),
        whole("sum(round_half_alternating(x, 2, 'turns'))",
              "sum(round(x, 2)), count(nextval('turns'))", table="ties", note=", all ties"),
        whole("sum(round_proportional(x, 2))", "sum(round(x, 2))"),
        *(counted("round_half_even(x, 2)", "round(x, 2)", table=table, note=note)
          for table, note in long_tables),
        *(counted("round_div(x, 7, 2)", "round(x / 7, 2)", table=table, note=note)
          for table, note in long_tables),
        counted("round_to_multiple(a, 0.05)", "round(a / 0.05) * 0.05", table="rates"),
        *(counted("round_to_multiple(x, 0.05)", "round(x / 0.05) * 0.05", table=table, note=note)
          for table, note in long_tables[:2]),
        half_even_sum(note=", JIT forced on", settings=JIT),
        half_even_sum(note=", two parallel workers", settings=PARALLEL),
    ]
