"""Running a recipe's own text with its input columns in every type, against an oracle."""

import itertools
import random
import re
from decimal import Decimal
from fractions import Fraction

import pytest

from support import oracle
from support.manual import DOCS, SAMPLE, examples, on_rows, sections

RECIPES = (sections(DOCS / "recipes.md") | sections(DOCS / "columns.md")
           | sections(DOCS / "other-systems.md"))
TRIED = set()
AWAY = "half_away_from_zero"
CENT = Fraction(1, 100)

# The types that a column of a user's table could have.
KEY = ["integer"]
TEXT = ["text"]
WHOLE = ["integer", "bigint"]
FLOATS = ["real", "float8"]
NUMBERS = [*WHOLE, "numeric", *FLOATS]
MOMENTS = ["date", "timestamp", "timestamptz"]

# No function, operator or cast takes these types.
TYPE_ERRORS = {"42883", "42846"}


def text_of(title, example=0):
    return examples(RECIPES[title])[example]


def tries(title, example=0):
    """Gives a test the text of a recipe's example, and counts that as tested."""
    TRIED.add((title, example))
    return pytest.mark.parametrize("recipe", [text_of(title, example)], ids=["page"])


def amounts(rng, kind):
    """Of both signs, crowding around ties, thresholds and .99, and too long for a narrower type."""
    sizes = [1, 2, 99, 100, 101, *rng.sample(range(10**5), 20)]
    if kind not in WHOLE:
        sizes = [rng.choice(sizes) * whole + Decimal(rest) for whole in (0, 1) for rest in [
            "0", "0.001", "0.005", "0.0059", "0.006", "0.015", "0.025", "0.03", "0.075", "0.489",
            "0.49", "0.5", "0.989", "0.99", "0.9901", "0.9999"]] + list(map(Decimal, sizes))
        sizes += map(Decimal, ["1.005", "99.99", "100.03"])
    if kind == "real":
        sizes = [size for size in sizes if len(size.as_tuple().digits) <= 6]
    sizes.append({"integer": 2**31 - 1, "bigint": 2**63 - 1, "numeric": 2**53 + Decimal("1.005"),
                  "real": Decimal("12345.67"), "float8": Decimal("0.5549999999999999")}[kind])
    return [None, 0, *sizes, *(-size for size in sizes)]


def lists(rng, kind):
    """Mostly of one sign, as an invoice or a refund is."""
    pool = amounts(rng, kind)
    return [[None], [0, 0], *([value and rng.choice([1] * 9 + [-1]) * sign * abs(value)
                               for value in rng.choices(pool + [None, 0], k=rng.randint(1, 6))]
                              for sign in (1, -1) for _ in range(100))]


def column(group, number=-1):
    return [row[number] for row in group]


def lines_of(query):
    """By name, a query for each computed column alone, so that no other's error can hide it."""
    outside = query
    while (shorter := re.sub(r"\([^()]*\)", lambda inner: "~" * len(inner[0]), outside)) != outside:
        outside = shorter
    start, end = outside.index("SELECT") + len("SELECT"), re.search(r"\bFROM\b", outside).start()
    cuts = [start - 1, *(at for at in range(start, end) if outside[at] == ","), end]
    given = re.match(r"\s+AS \w+ \((.*?)\)", query[SAMPLE.search(query).end():])[1].split(", ")
    items = [query[left + 1:right].strip() for left, right in zip(cuts, cuts[1:])]
    source = re.sub(r"(\sORDER BY [\w, ]+)?;?\s*$", "", query[end:])
    return {item.split()[-1]: f"SELECT {item} {source}"
            for item in items if item not in given and not item.endswith(" AS wrong")}


def answers(db, line, types, rows):
    """The line's result for each row, or its SQLSTATE. The server gets the rows in a jumble."""
    numbered = [(*row, number) for number, row in enumerate(rows)]
    random.Random(len(rows)).shuffle(numbered)
    got = on_rows(db, f"{line} ORDER BY column{len(types) + 1}", [*types, "integer"], numbered)
    return got if isinstance(got, str) else [value for value, in got]


def try_groups(db, query, choices, groups_of, expect):
    """Runs each line, on each combination of types, with all groups of rows in one table.

    For a group, "expect" gives a list of results for each line, or raises Refused. Returns the
    pairs of a line's name and types that the server refused; all others gave the right results.
    """
    lines, refused = lines_of(query), set()
    for types in itertools.product(*choices):
        refused |= {(name, types) for name, line in lines.items()
                    if str(answers(db, line, types, [[None] * len(types)])) in TYPE_ERRORS}
        if all((name, types) in refused for name in lines):
            continue
        rows, right, errors = [], {name: [] for name in lines}, []
        for group in groups_of(*types):
            try:
                for name, results in zip(lines, expect(group), strict=True):
                    right[name] += results
                rows += group
            except oracle.Refused as refusal:
                errors.append((group, str(refusal)))
        for name in (name for name in lines if (name, types) not in refused):
            got = answers(db, lines[name], types, rows)
            assert isinstance(got, list), (name, types, got)
            wrong = [case for case in zip(rows, got, right[name], strict=True)
                     if case[1] != case[2]]
            assert not wrong, (name, types, wrong[:3])
            for group, sqlstate in errors[:10]:
                assert answers(db, lines[name], types, group) == sqlstate, (name, types, group)
    return refused


def try_rows(db, query, choices, rows_of, expect):
    """The same for rows that stand alone. A NULL anywhere in a row must give NULL."""
    nulls = [None] * len(lines_of(query))
    return try_groups(
        db, query, choices, lambda *types: ([row] for row in rows_of(*types)),
        lambda group: [[value] for value in (nulls if None in group[0] else expect(*group[0]))])


def only_floats(refused):
    return all(set(types) & set(FLOATS) for _, types in refused)
