"""The recipes for a journal and for a statement, in which only some moves are allowed."""

import itertools
from decimal import Decimal
from fractions import Fraction

import pytest

from recipes import (AWAY, FLOATS, KEY, NUMBERS, RECIPES, TYPE_ERRORS, WHOLE, column, only_floats,
                     tries, try_groups)
from support import oracle
from support.database import value_of
from support.manual import SAMPLE, on_rows, replaced, span
from support.oracle import at_places

ONE_ROW = "One row takes the difference"
STATEMENT = "A statement in thousands, with subtotals"
RATE = "1.0843"


def posted(group, largest=False, power=1):
    """Each line rounded alone, but for one, which is the total less the others."""
    values = {line: at_places(Fraction(amount) * Fraction(rate)**power, 2, AWAY)
              for _, line, amount, rate, _ in group if None not in (amount, rate)}
    total = group[0][-1]
    if total is not None and Fraction(total) * 100 % 1:
        raise oracle.Refused("22000")
    if values:
        taker = max(values, key=lambda line: (largest and abs(values[line]), line))
        del values[taker]
        values[taker] = None if total is None else Fraction(total) - sum(values.values())
    return [values.get(line) for line in column(group, 1)]


def entries(rng, amount, rate, total):
    """Amounts repeat, so that the order of lines decides. Any line may lack a value."""
    totals = [0, 0, 0, None, -7] + [Decimal("0.10"), Decimal("0.105")] * (total not in WHOLE)
    rates = [7, 163] if rate in WHOLE else [RATE, "0.855", "0.00613"]
    for entry in range(100):
        sizes = [None, 0, 25, 50, 10**8,
                 rng.randint(1, 9999) * (1 if amount in WHOLE else Decimal("0.01"))]
        given = rng.choice(totals)
        yield [(entry, line, size and rng.choice([1, -1]) * size, rng.choice([None, *rates * 3]),
                given) for line, size in enumerate(rng.choices(sizes, k=rng.randint(1, 6)))]


@pytest.mark.parametrize("largest", [False, True], ids=["last", "largest"])
@tries(ONE_ROW)
def test_one_row_takes_the_difference(db, rng, recipe, largest):
    """A float is refused in every column: as the total, it would make each result a float."""
    if largest:
        place, key = "line DESC", span(RECIPES[ONE_ROW], "abs(")
        recipe = replaced(recipe, place, f"{key}, {place}")
    refused = try_groups(db, recipe, [KEY, KEY, *[NUMBERS] * 3],
                         lambda *types: entries(rng, *types[2:]),
                         lambda group: [posted(group, largest)])
    assert {types[2:] for _, types in refused} == {
        types for types in itertools.product(NUMBERS, repeat=3) if set(types) & set(FLOATS)}


def entry_of(db, recipe, *lines, total=0):
    """What these lines post. One is an amount and a rate, or just an amount at RATE."""
    rows = [(1, number, *(line if isinstance(line, tuple) else (line, RATE)), total)
            for number, line in enumerate(lines)]
    types = ["integer", "integer", "numeric(12,2)", "numeric(12,6)", "numeric(12,4)"]
    return " ".join(map(str, column(on_rows(db, recipe, types, rows[::-1]))))


@pytest.mark.parametrize("lines, right", [
    ([45, 5, -50, 0], "48.79 5.42 -54.22 0.01"),
    ([-45, -5, 50, 0], "-48.79 -5.42 54.22 -0.01"),
    ([45, 5, -50, None, (9, None)], "48.79 5.42 -54.21 None None"),
    ([(45, "1.1019"), -45, ("-0.80", 1)], "49.59 -48.79 -0.80"),
    ([50, 50, 50, 50, "0.01", "-200.01", 0], "54.22 54.22 54.22 54.22 0.01 -216.87 -0.02"),
    ([50, 50, 50, 50, "-200.01", "0.01"], "54.22 54.22 54.22 54.22 -216.87 -0.01"),
    ([45, -50, 0], "48.79 -54.22 5.43"),
], ids=["rounding account", "reversal", "NULL last", "balanced settlement", "a fee stays",
        "the last row changes sign", "a missing line"])
@tries(ONE_ROW)
def test_some_known_entries(db, recipe, lines, right):
    assert entry_of(db, recipe, *lines) == right


@tries(ONE_ROW)
def test_an_inverse_rate(db, rng, recipe):
    call = span(RECIPES[ONE_ROW], "round_div(")
    recipe = replaced(recipe, "round(1.0 * amount * rate, 2)", call)
    assert entry_of(db, recipe, ("100.05", "1.2"), ("-100.05", "1.2")) == "83.38 -83.38"
    refused = try_groups(db, recipe, [KEY, KEY, *[NUMBERS] * 3],
                         lambda *types: entries(rng, *types[2:]),
                         lambda group: [posted(group, power=-1)])
    assert only_floats(refused)


@tries(ONE_ROW)
def test_a_bill_that_is_split(db, recipe):
    assert entry_of(db, recipe, *[(100, "0.333333")] * 3, total=100) == "33.33 33.33 33.34"


def reports(rng, kind):
    """Rows of any sign, crowding around ties and whole thousands. One section has no number."""
    sizes = [None, 0, 400, 499, 500, 501, 1000, 1500, 100300, 99700, 2**31 - 1]
    sizes += map(Decimal, ["0.01", "499.99", "999.99"] * (kind not in WHOLE))
    lines = itertools.count()
    return [(report, section, next(lines), size and rng.choice(signs) * size)
            for report in range(400) for signs in [rng.choice([[1], [-1], [1, -1]])]
            for section in [1, 2, 3, None][:rng.randint(1, 4)]
            for size in rng.choices([*sizes, *rng.sample(range(9999), 9)], k=rng.randint(1, 4))]


@pytest.mark.parametrize("kind", [*WHOLE, "numeric"])
@tries(STATEMENT)
def test_a_statement(db, rng, recipe, kind):
    rows = reports(rng, kind)
    got = on_rows(db, recipe, ["integer"] * 3 + [kind], rng.sample(rows, len(rows)))
    for inexact in FLOATS:
        assert on_rows(db, recipe, ["integer"] * 3 + [inexact], rows[:1]) in TYPE_ERRORS
    assert column(got, 0) == column(rows, 2)
    assert [shown is None for _, shown in got] == [amount is None for amount in column(rows)]

    def sums(depth):
        """Exact and as shown, for each report, section or line."""
        for _, group in itertools.groupby(zip(rows, got), lambda pair: pair[0][:depth]):
            pairs = [(row[3] or 0, shown or 0) for row, (_, shown) in group]
            yield sum(column(pairs, 0)), sum(column(pairs))

    assert all(shown == at_places(exact, -3, AWAY) for exact, shown in sums(1))
    assert all(shown % 1000 == 0 and abs(shown - exact) < 1000
               for depth in (2, 3) for exact, shown in sums(depth))


@tries(STATEMENT)
def test_some_known_statements(db, recipe):
    """Between equals the earlier section wins, and the earlier line."""
    def shown(*lines):
        rows = [(1, section, line, amount) for line, (section, amount) in enumerate(lines)]
        return column(on_rows(db, recipe, ["text", "text", "integer", "numeric"], rows[::-1]))

    assert shown(("assets", 100300), ("assets", -99700)) == [101000, -100000]
    assert shown(("a", 300), ("a", 300), ("b", 300), ("b", 300)) == [1000, 0, 0, 0]
    assert shown(("a", -300), ("a", -300), ("b", -300), ("b", -300)) == [-1000, 0, 0, 0]


@tries(STATEMENT)
def test_equal_sections_in_a_table(db, recipe):
    """Once it is analyzed, the server groups by hashing, which leaves the sections in no order."""
    db.execute("""CREATE TABLE lines AS
                  SELECT report, section, section AS line, 300 AS amount
                  FROM generate_series(1, 2) AS report, generate_series(1, 4) AS section;
                  ANALYZE lines""")
    assert column(db.execute(SAMPLE.sub("(TABLE lines)", recipe))) == [1000, 0, 0, 0] * 2


@tries(STATEMENT)
def test_the_sides_of_a_balance_sheet(db, recipe):
    """As one report, they would no longer be equal."""
    def sides(report):
        query = SAMPLE.sub(f"""(SELECT {report}, side, side, 1500
                                FROM generate_series(1, 2) AS side)""", recipe).rstrip(";\n")
        return value_of(db, f"SELECT array_agg(shown) FROM ({query}) AS sides")

    assert sides("side") == [2000, 2000] and sides(1) == [2000, 1000]


@tries(STATEMENT)
def test_a_figure_in_two_reports(db, recipe):
    """Line 1 is the profit in both."""
    rows = [(1, 1, 1, 1400), (1, 2, 2, 5000), (2, 1, 1, 1400), (2, 2, 2, 5300)]
    assert [shown for line, shown in on_rows(db, recipe, ["integer"] * 4, rows) if line == 1] == [
        1000, 2000]
