"""The recipes for a journal and for a statement, in which only some moves are allowed."""

import itertools
import re
from decimal import Decimal
from fractions import Fraction

import pytest

import oracle
from manual import on_rows, replaced
from oracle import at_places
from recipes import (AWAY, FLOATS, KEY, NUMBERS, RECIPES, TYPE_ERRORS, WHOLE, column, only_floats,
                     tries, try_groups)

JOURNAL = "A journal entry in another currency"
STATEMENT = "A statement in thousands, with subtotals"
JOURNAL_TYPES = ["integer", "integer", "numeric", "numeric", "boolean"]


def dividing(recipe):
    """The journal with the calls that its text gives for dividing by the rate."""
    calls = re.findall(r"`(round_div\w*\(.*?\))`", RECIPES[JOURNAL])
    for name, call in zip(["round", "round_preserving_sum"], calls, strict=True):
        recipe = replaced(recipe, f"{name}(1.0 * amount * rate, 2)", call)
    return recipe


def posted(group, power):
    """Each line rounded alone, plus its share of the gap. A NULL amount or rate takes no part."""
    lines = {line: (Fraction(amount) * Fraction(rate)**power, 0 if fixed else abs(amount))
             for _, line, amount, rate, fixed in group if None not in (amount, rate)}
    alone = {line: at_places(exact, 2, AWAY) for line, (exact, _) in lines.items()}
    gap = at_places(sum(column(lines.values(), 0)), 2, AWAY) - sum(alone.values())
    shares = dict(zip(lines, oracle.round_allocate(gap, column(lines.values()), 2)))
    return [alone[line] + Fraction(shares[line]) if line in lines else None
            for line in column(group, 1)]


def entries(rng, amount, rate):
    """Each is followed by its reversal. Amounts repeat, so that the order of lines decides."""
    for entry in range(0, 300, 2):
        sizes = [25, 10**8, rng.randint(1, 9999) * (1 if amount in WHOLE else Decimal("0.01"))]
        values = [rng.choice([1, -1, 0, 1]) * size for size in rng.choices(sizes, k=5)]
        values.insert(rng.randrange(6), rng.choice([0, 0, 0, 1]) - sum(values))
        factor = rng.choice([7, 163] if rate in WHOLE else ["1.0843", "0.855", "0.00613"])
        lines = [(value, factor, rng.choice([True, True, False, None])) for value in values]
        lines += rng.choice([[], [(None, factor, False)], [(10**9, None, False)]])
        for key, sign in [(entry, 1), (entry + 1, -1)]:
            yield [(key, line, value and sign * value, *rest)
                   for line, (value, *rest) in enumerate(lines)]


@pytest.mark.parametrize("power", [1, -1], ids=["times", "divided"])
@tries(JOURNAL)
def test_a_journal(db, rng, recipe, power):
    assert only_floats(try_groups(
        db, recipe if power == 1 else dividing(recipe), [KEY, KEY, NUMBERS, NUMBERS, ["boolean"]],
        lambda *types: entries(rng, *types[2:4]), lambda group: [posted(group, power)]))


@tries(JOURNAL)
def test_what_a_journal_promises(db, rng, recipe):
    """Invoices with a discount and tax. Every tenth is a cent or two out of balance."""
    rows = []
    for entry in range(0, 2000, 2):
        revenue = Decimal(rng.randint(100, 10**6)) / 100
        rate = Decimal(rng.randint(1, 10**5)) / 10**4
        discount = round(revenue * rng.randint(1, 20) / 100, 2)
        tax = round((revenue - discount) * 19 / 100, 2)
        error = Decimal(rng.randint(1, 2)) / 100 * (entry % 20 == 0)
        lines = [(revenue - discount + tax + error, True), (discount, False), (-revenue, False),
                 (-tax, True)]
        rows += [(key, line, sign * amount, rate, fixed)
                 for key, sign in [(entry, 1), (entry + 1, -1)]
                 for line, (amount, fixed) in enumerate(lines)]
    got = column(on_rows(db, recipe, JOURNAL_TYPES, rng.sample(rows, len(rows))))

    moved = [row for row, value in zip(rows, got, strict=True)
             if value != at_places(row[2] * row[3], 2, AWAY)]
    assert moved and not any(column(moved))
    for at in range(0, len(rows), 8):
        exact = sum(amount * rate for _, _, amount, rate, _ in rows[at:at + 4])
        assert sum(got[at:at + 4]) == at_places(exact, 2, AWAY)
        assert got[at + 4:at + 8] == [-value for value in got[at:at + 4]]


@tries(JOURNAL)
def test_some_known_entries(db, recipe):
    def lines(query, *given):
        got = on_rows(db, query, JOURNAL_TYPES, [(1, line, *row) for line, row in enumerate(given)])
        return got if isinstance(got, str) else list(map(str, column(got)))

    rate = "1.0843"
    assert lines(recipe, (45, rate, True), (5, rate, False), (-50, rate, False)) == [
        "48.79", "5.42", "-54.21"]
    assert lines(recipe, (45, rate, True), (-45, rate, True)) == ["48.79", "-48.79"]
    assert lines(recipe, (45, rate, True), (5, rate, True), (-50, rate, True)) == "22023"
    # The difference between two rates is a gain or a loss, and no rounding.
    two_rates = (45, rate, True), (-45, "1.1", False)
    assert lines(recipe, *two_rates) == ["48.79", "-49.50"]
    assert lines(dividing(recipe), *two_rates) == "22023"
    assert lines(dividing(recipe), (45, 0, False)) == "22012"


def reports(rng, kind):
    """Rows of any sign, crowding around ties and whole thousands. One section has no number."""
    sizes = [None, 0, 400, 499, 500, 501, 1000, 1500, 100300, 99700, 2**31 - 1]
    sizes += map(Decimal, ["0.01", "499.99", "999.99"] * (kind not in WHOLE))
    lines = itertools.count()
    return [(report, section, next(lines), size and rng.choice(signs) * size)
            for report in range(400) for signs in [rng.choice([[1], [-1], [1, -1]])]
            for section in [1, 2, 3, None][:rng.randint(1, 4)]
            for size in rng.choices([*sizes, *rng.sample(range(9999), 9)], k=rng.randint(1, 4))]


@pytest.mark.parametrize("kind", NUMBERS)
@tries(STATEMENT)
def test_a_statement(db, rng, recipe, kind):
    rows = reports(rng, kind)
    got = on_rows(db, recipe, ["integer"] * 3 + [kind], rng.sample(rows, len(rows)))
    if kind in FLOATS:
        assert got in TYPE_ERRORS
        return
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
