"""Measures how far a sum of amounts rounded to cents drifts from the exact sum.

Prints the table, writes it into choosing-a-mode.md, and draws bias.svg.
"""

import argparse
import re
from decimal import Decimal
from pathlib import Path

import psycopg

from chart import Drifts, bar_chart
from common import NAMED_MODES

AMOUNTS = 1_000_000
SEED = 0.25

CENTS = "floor(random() * 100000)::integer"
HALF_OR_NOT = "0.005 * floor(random() * 2)::integer"
DATA = {
    "uniform digits": "floor(random() * 1000000)::integer * 0.001",
    "often a half": f"{CENTS} * 0.01 + {HALF_OR_NOT}",
    "mixed signs": f"({CENTS} * 0.01 + {HALF_OR_NOT}) * (floor(random() * 2)::integer * 2 - 1)",
    "ties after even": f"{CENTS} * 0.02 + {HALF_OR_NOT}",
}

NEAREST = [mode for mode in NAMED_MODES if mode.startswith("half_")]
CHARTED = NEAREST + ["half_stochastic", "half_alternating", "proportional"]
DIRECTED = [mode for mode in NAMED_MODES if mode not in NEAREST]
CALLS = {mode: f"round_{mode}(amount, 2)" for mode in CHARTED + DIRECTED}
CALLS["half_alternating"] = "round_half_alternating(amount, 2, 'turns')"
CALLS["05up"] = "round(amount, 2, '05up')"


def measure(amount: str) -> dict[str, Decimal]:
    """Each mode's drift. The seed and the new counter make it repeatable."""
    drifts = ", ".join(f"sum({call} - amount)" for call in CALLS.values())
    with psycopg.connect() as db:
        db.execute("SELECT setseed(%s)", [SEED])
        db.execute("CREATE TEMP SEQUENCE turns")
        db.execute(f"CREATE TEMP TABLE amounts AS "
                   f"SELECT {amount} AS amount FROM generate_series(1, {AMOUNTS})")
        return dict(zip(CALLS, db.execute(f"SELECT {drifts} FROM amounts").fetchall()[0]))


def table(drifts: Drifts) -> str:
    lines = [f"| mode | {' | '.join(drifts)} |", "|---|" + "--:|" * len(drifts)]
    for mode in CALLS:
        cells = (f"{column[mode]:+,.3f}" for column in drifts.values())
        lines.append(f"| `{mode}` | {' | '.join(cells)} |")
    return "\n".join(lines) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/bias", description=__doc__)
    parser.add_argument("--docs", type=Path, default=Path(__file__).parent.parent / "docs",
                        help="the directory that holds both files")
    docs: Path = parser.parse_args().docs
    page = docs / "choosing-a-mode.md"

    drifts = {name: measure(amount) for name, amount in DATA.items()}
    print(table(drifts), end="")
    text, found = re.subn(r"^\| mode \|.*\n(\|.*\n)+", table(drifts),
                          page.read_text(encoding="utf-8"), flags=re.MULTILINE)
    if found != 1:
        parser.error(f"{page} must hold one table that starts with '| mode |'")
    page.write_text(text, encoding="utf-8")
    (docs / "bias.svg").write_text(bar_chart(drifts, CHARTED), encoding="utf-8")


if __name__ == "__main__":
    main()
