"""Times our functions beside their rivals, by turns in one run, and prints ratios."""

import argparse
import os
import re
import statistics
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psycopg

from common import peak_address_space
from contests import CALLS_PER_ROW, Contest, all_contests

Connection = psycopg.Connection[tuple[Any, ...]]

DEFAULTS = "RESET ALL; SET jit = off; SET max_parallel_workers_per_gather = 0"
WINDOW_CALLS = ["round_share(1234567.89, weight, 2)", "round_preserving_sum(weight, 2)",
                "round_div_preserving_sum(weight, 120, 2)",
                "round_share_capped({rows}, weight, 2, 1.25)"]


@dataclass(frozen=True)
class Outcome:
    contest: Contest
    ratio: float
    quartiles: str
    times: str


def progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def timed(db: Connection, query: str, before: str = "") -> tuple[float, object]:
    if before:
        db.execute(before)
    start = time.perf_counter()
    cursor = db.execute(query, prepare=False)
    return time.perf_counter() - start, cursor.description and cursor.fetchone()


def race(db: Connection, contest: Contest, rounds: int, rows: int) -> Outcome:
    """Each round gives one ratio, so a slow spell hits both sides."""
    db.execute(f"{DEFAULTS}; {contest.settings}")
    queries = [contest.ours, contest.theirs] + ([contest.overhead] if contest.overhead else [])
    answers = [timed(db, query, contest.before)[1] for query in queries]
    if contest.same_answer and answers[0] != answers[1]:
        sys.exit(f"{contest.label}: {answers[0]} differs from {answers[1]}")

    ours, theirs = [], []
    for turn in range(rounds):
        order = queries if turn % 2 else queries[::-1]
        times = {query: timed(db, query, contest.before)[0] for query in order}
        overhead = times[contest.overhead] if contest.overhead else 0
        ours.append(times[contest.ours] - overhead)
        theirs.append(times[contest.theirs] - overhead)

    low, ratio, high = statistics.quantiles([a / b for a, b in zip(ours, theirs)], n=4)
    scale, unit = (1e9 / rows / CALLS_PER_ROW, "ns") if contest.overhead else (1e3, "ms")
    return Outcome(contest, ratio, f"{low:.2f}–{high:.2f}",
                   f"{statistics.median(ours) * scale:.1f} / "
                   f"{statistics.median(theirs) * scale:.1f} {unit}")


def table_row(outcomes: list[Outcome], major: int) -> str:
    """Contests with one label show the range of their ratios, and the rest of the worst."""
    best, worst = min(o.ratio for o in outcomes), max(outcomes, key=lambda o: o.ratio)
    contest = worst.contest
    ratio = (f"{best:.2f}–" if len(outcomes) > 1 else "") + f"{worst.ratio:.2f}"
    most = contest.target.on(major)
    target = "" if most is None else f"{most:.2f}" + (" MISSED" if worst.ratio > most else "")
    return (f"| {contest.label} | {contest.beside} | **{ratio}** | {worst.quartiles} "
            f"| {target} | {worst.times} |")


def window_costs(rows: int) -> None:
    with psycopg.connect(autocommit=True) as db:
        db.execute(f"""
            DROP TABLE IF EXISTS one_partition;
            CREATE UNLOGGED TABLE one_partition AS
            SELECT (random() * 1e5)::numeric(12,4) AS weight FROM generate_series(1, {rows})""")
        db.execute("VACUUM one_partition")
    os.sync()
    for call in (call.format(rows=rows) for call in WINDOW_CALLS):
        # A new connection has no earlier peak.
        with psycopg.connect(autocommit=True) as db:
            db.execute(DEFAULTS)
            before = peak_address_space(db.info.backend_pid)
            seconds, _ = timed(
                db, f"SELECT sum(part) FROM (SELECT {call} OVER () AS part FROM one_partition) p")
            peak = peak_address_space(db.info.backend_pid) - before
        print(f"| `{call.split('(')[0]}` | {rows:,} | {seconds:.2f} s | {peak / 1e6:.0f} MB "
              f"| {peak / rows:.0f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/speed", description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000, help="default: %(default)s")
    parser.add_argument("--rounds", type=int, default=15, help="default: %(default)s")
    parser.add_argument("--only", metavar="REGEX", default="",
                        help="run the rows whose label matches; 'window' names the last table")
    options = parser.parse_args()
    if options.rows < 1000 or options.rows % 10 or options.rounds < 3:
        parser.error("it takes at least 1000 rows, in whole tens, and 3 rounds")
    contests = [c for c in all_contests() if re.search(options.only, c.label)]

    with psycopg.connect(autocommit=True) as db:
        major = db.info.server_version // 10000
        progress(f"Loading {options.rows:,} rows")
        db.execute(f"SET bench.rows = {options.rows}; SET jit = off")
        db.execute(Path(__file__).with_name("setup.sql").read_text())
        db.execute("VACUUM (FREEZE, ANALYZE)")
        # Or the kernel would write the new tables out in the middle of a race.
        os.sync()
        outcomes: dict[str, list[Outcome]] = {}
        for n, contest in enumerate(contests, 1):
            progress(f"[{n}/{len(contests)}] {contest.label}")
            outcomes.setdefault(contest.label + contest.beside, []).append(
                race(db, contest, options.rounds, options.rows))
    print("| ours | beside | ratio | quartiles | at most | ours / theirs |\n" + "|---" * 6 + "|")
    print("\n".join(table_row(row, major) for row in outcomes.values()), flush=True)

    if re.search(options.only, "window"):
        print("\n| function | rows | time | peak memory | bytes a row |\n|---|---|---|---|---|")
        window_costs(options.rows)
        window_costs(options.rows * 10)


if __name__ == "__main__":
    main()
