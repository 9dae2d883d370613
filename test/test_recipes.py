"""The recipes for amounts and columns, on many customers' rows and in every type of number."""

import itertools
import math
import re
from decimal import Decimal
from fractions import Fraction

import psycopg
import pytest

import oracle
import test_time_recipes  # noqa: F401  (adds its recipes to TRIED)
from conftest import ROOT, value_of
from manual import SAMPLE, examples, on_rows, read, replaced
from oracle import at_places, to_whole
from recipes import (AWAY, FLOATS, KEY, NUMBERS, RECIPES, TEXT, TRIED, TYPE_ERRORS, WHOLE, amounts,
                     lines_of, only_floats, tries, try_groups, try_rows)

CENT = Fraction(1, 100)

pytestmark = pytest.mark.usefixtures("zone")


def test_every_recipe_is_tried():
    titles = re.findall(r"^### (.*)", read(ROOT / "docs/recipes.md"), re.MULTILINE)
    assert TRIED == {(title, example) for title, text in RECIPES.items()
                     for example in range(max(len(examples(text)), title in titles))}


def test_putting_a_table_in_the_place_of_the_sample(db):
    db.execute("CREATE TABLE products AS SELECT 7 AS id, 12.20 AS price")
    source = re.search(r"replace `\(VALUES \.\.\.\)` with .*?`(.*?)`", RECIPES["Recipes"])[1]
    query = SAMPLE.sub(source, examples(RECIPES["Prices ending in .99"])[0])
    assert list(map(str, db.execute(query).fetchone())) == ["12.20", "11.99", "12.99"]


def lists(rng, kind):
    """Mostly of one sign, as an invoice or a refund is."""
    pool = amounts(rng, kind)
    return [[None], [0, 0], *([value and rng.choice([1] * 9 + [-1]) * sign * abs(value)
                               for value in rng.choices(pool + [None, 0], k=rng.randint(1, 6))]
                              for sign in (1, -1) for _ in range(100))]


def keyed(groups):
    """Rows of (key, id, value). Every group counts its ids from 0, so ORDER BY interleaves them."""
    return [[(key, *row) for row in enumerate(values)] for key, values in enumerate(groups)]


def column(group, number=-1):
    return [row[number] for row in group]


def around_nulls(function, values):
    """The results of a method on a list, in which a NULL takes no part."""
    present = [value for value in values if value is not None]
    results = iter(present and function(present))
    return [None if value is None else Fraction(next(results)) for value in values]


def adding_up(values, factor, places=2, mode=AWAY):
    return around_nulls(lambda present: oracle.round_preserving_sum(
        [Fraction(value) * factor for value in present], places, mode), values)


def check_lists(db, rng, recipe, expect):
    """For a recipe whose rows are (key, id, value)."""
    assert only_floats(try_groups(
        db, recipe, [KEY, KEY, NUMBERS], lambda *types: keyed(lists(rng, types[2])),
        lambda group: [expect(column(group))]))


def check_amounts(db, rng, recipe, expect):
    """For a recipe whose rows are one number."""
    assert only_floats(try_rows(
        db, recipe, [NUMBERS], lambda kind: zip(amounts(rng, kind)), expect))


@tries("VAT per line that matches the invoice total")
def test_vat(db, rng, recipe):
    check_lists(db, rng, recipe, lambda nets: adding_up(nets, Fraction(19, 100)))


@tries("Prices that include tax")
def test_tax_out_of_gross_prices(db, rng, recipe):
    """At 20%, one sum of whole cents in six is a tie."""
    def groups(_, __, gross, rate):
        invoices = lists(rng, gross) + [[Decimal(rng.randint(1, 999)) / 100 for _ in range(4)]
                                        for _ in range(600 * (gross not in WHOLE))]
        rates = [0, 7 if rate in WHOLE else Decimal("5.5"), 20]
        return [[(number // 3, *line, rates[number % 3]) for line in enumerate(prices)]
                for number, prices in enumerate(invoices)]

    def expect(group):
        rate = Fraction(group[0][3])
        return [adding_up(column(group, 2), rate / (100 + rate))]

    assert only_floats(try_groups(db, recipe, [KEY, KEY, NUMBERS, NUMBERS], groups, expect))

    divided = replaced(recipe, "round_div_preserving_sum(gross * rate, 100 + rate,",
                       "round_preserving_sum(gross * rate / (100 + rate),")
    assert sum(column(db.execute(divided))) == Decimal("2.83")


@tries("Time entries that add up")
def test_time_entries(db, rng, recipe):
    """The first three customers have ten minutes each, at one rate."""
    def groups(*types):
        bills = [[10]] * 6 + [[10] * 3, [20, 20, 5], [480, 1]] + lists(rng, types[3])
        return [[(number // 2, 80 + number % 2, *entry) for entry in enumerate(bill)]
                for number, bill in enumerate(bills)]

    def expect(group):
        quarters = adding_up(column(group), Fraction(1, 15), 0, "ceiling")
        return [[n and n / 4 for n in quarters], adding_up(column(group), Fraction(1, 60))]

    assert only_floats(try_groups(db, recipe, [KEY, NUMBERS, KEY, NUMBERS], groups, expect))


@pytest.mark.parametrize("places", [0, 2])
@tries("Refunds and metered usage")
def test_refunds(db, rng, recipe, places):
    def groups(_, __, refund, charged, tax):
        charges = [(62, 10), (119, 19), (50, 0), (-62, -10), (0, 0),
                   (7 if charged in WHOLE else Decimal("0.62"),
                    1 if tax in WHOLE else Decimal("0.10"))]
        return [[(*row, *charges[row[0] // 2 % len(charges)]) for row in group]
                for group in keyed([[32, 15, 15], [31, 31], *lists(rng, refund)[::2]])]

    def expect(group):
        charged, tax = map(Fraction, group[0][3:])
        if charged == 0 and set(column(group, 2)) != {None}:
            raise oracle.Refused("22012")
        return [around_nulls(lambda refunds: oracle.round_cumulative(
            [Fraction(refund) * tax for refund in refunds], places, AWAY, charged),
            column(group, 2))]

    query = replaced(recipe, ", 0, divisor", f", {places}, divisor")
    assert only_floats(try_groups(db, query, [KEY, KEY, *[NUMBERS] * 3], groups, expect))


@tries("Refunds and metered usage", 1)
def test_metered_usage(db, rng, recipe):
    check_lists(db, rng, recipe, lambda uses: around_nulls(
        lambda present: oracle.round_cumulative(present, 0, "floor", 1), uses))


@tries("Percentages that sum to 100")
def test_percentages(db, rng, recipe):
    check_lists(db, rng, recipe, lambda votes: around_nulls(
        lambda weights: oracle.round_allocate(100, weights, 1), votes))


@tries("Progress that shows 0% and 100% only when exact")
def test_progress(db, recipe):
    def jobs(done, total):
        small = [(n, of) for of in (8, 200, 213, 1000) for n in range(-3, of + 9)]
        large = 2**31 - 1 if "integer" in (done, total) else 2**63 - 1
        return [(None, 1), (1, None), (1, 0), (1, large), (large - 1, large),
                (large // 8, large), *small]

    def expect(done, total):
        if total == 0:
            raise oracle.Refused("22012")
        exact = Fraction(100 * done, total)
        near = range(int(exact) - 2, int(exact) + 3)
        shown = [n for n in near if n not in (0, 100) or n == exact]
        return [min(shown, key=lambda n: (abs(n - exact), -abs(n)))]

    assert expect(1, 213) + expect(212, 213) == [1, 99]
    assert only_floats(try_rows(db, recipe, [NUMBERS] * 2, jobs, expect))


@tries("A fund with a maximum for each project")
def test_a_fund(db, rng, recipe):
    check_lists(db, rng, recipe, lambda votes: around_nulls(
        lambda weights: oracle.round_share_capped(100, weights, 2, [35] * len(weights)), votes))


@tries("Caps that cannot hold the total")
def test_caps(db, rng, recipe):
    def groups(*types):
        for fund in range(150):
            total = rng.choice([None, 0, 7, -7, 10, -10, 1000])
            votes = rng.choices([None, 0, 1, 2, 3], k=rng.randint(1, 4))
            caps = rng.choices([None, 0, 4, 5, 3 if types[4] in WHOLE else Decimal("4.009")], k=4)
            yield [(fund, id, total, *pair) for id, pair in enumerate(zip(votes, caps))]

    def expect(group):
        total, caps = group[0][2], [cap for *_, votes, cap in group if votes is not None]

        def split(present):
            room = sum(math.inf if cap is None else at_places(cap, 2, "floor")
                       for weight, cap in zip(present, caps) if weight)
            return oracle.round_share_capped(max(min(total, room), -room), present, 2, caps)

        return [[None] * len(group) if total is None else around_nulls(split, column(group, 3))]

    assert only_floats(try_groups(db, recipe, [KEY, KEY, *[NUMBERS] * 3], groups, expect))


@tries("Swiss cash rounding, and splitting a bill in 0.05 steps")
def test_cash(db, rng, recipe):
    def expect(bill):
        coins = to_whole(Fraction(bill) * 20, AWAY)
        each, spare = divmod(abs(coins), 3)
        coin = Fraction(1 if coins > 0 else -1, 20)
        return Fraction(coins, 20), [(each + (n < spare)) * coin for n in range(3)]

    check_amounts(db, rng, recipe, expect)


@tries("Instalments")
def test_instalments(db, rng, recipe):
    def expect(total):
        others = at_places(Fraction(total) / 12, 2, "trunc")
        return Fraction(total) - 11 * others, others

    check_amounts(db, rng, recipe, expect)


@pytest.mark.parametrize("step", [1, -1], ids=["first", "last"])
def test_who_gets_the_spare_cents(db, rng, step):
    call, backward = re.findall("`(.*?)`", RECIPES["Instalments"])[:2]
    query = f"""SELECT {call if step == 1 else replaced(call, "month", backward)} AS payment
                FROM (VALUES (1)) AS loans (loan, month, total)"""
    assert only_floats(try_groups(
        db, query, [KEY, KEY, NUMBERS],
        lambda *types: keyed([total] * 7 for total in amounts(rng, types[2])),
        lambda group: [around_nulls(lambda totals: oracle.round_allocate(totals[0], [1] * 7, 2),
                                    column(group))[::step]]))


@tries("Averages and proration: divide last")
def test_averages_and_proration(db, rng, recipe):
    average, part, _ = recipe.split(";")
    line = lines_of(average)["average"]
    for kind in NUMBERS:
        for values in lists(rng, kind) + [[1, 2], [2, 3], [-2, None, -3]]:
            present = [Fraction(value) for value in values if value is not None]
            got = on_rows(db, line, [kind], zip(values))
            assert (kind in FLOATS and str(got) in TYPE_ERRORS) or got == [
                (to_whole(sum(present) / len(present), "half_even") if present else None,)]
    assert only_floats(try_rows(
        db, part, [NUMBERS] * 2,
        lambda fee, _: itertools.product(amounts(rng, fee), [None, 0, 3, 30]),
        lambda fee, days: [at_places(Fraction(fee) * days / 30, 2, "floor")]))


def test_a_sum_of_quotients(db):
    call, given, exact = re.search(r"`(round_floor\(.*?\))` is (\d+), .* exactly (\d+)",
                                   RECIPES["Averages and proration: divide last"]).groups()
    assert value_of(db, f"SELECT {call}") == int(given) != int(exact)
    assert sum(Fraction(fee) * int(days) / int(month) for fee, days, month
               in re.findall(r"([\d.]+)\*(\d+)/(\d+)", call)) == int(exact)


@tries("Prices ending in .99")
def test_prices_ending_in_99(db, rng, recipe):
    def expect(price):
        if price <= 0:
            return price, price
        price = Fraction(price)
        near = [n - CENT for n in range(max(int(price) - 1, 1), int(price) + 3)]
        return (min(near, key=lambda offer: (abs(offer - price), -offer)),
                min(offer for offer in near if offer >= price))

    check_amounts(db, rng, recipe, expect)


@tries("A tick size that depends on the price")
def test_ticks(db, rng, recipe):
    def expect(price):
        tick = Fraction(1, 1000 if price < 1 else 100 if price < 100 else 20)
        return [Fraction(price) // tick * tick if price >= 0 else None]

    check_amounts(db, rng, recipe, expect)


@tries("A threshold other than half")
def test_a_threshold(db, rng, recipe):
    def expect(amount):
        up = abs(Fraction(amount)) * 100 % 1 >= Fraction(6, 10)
        return [at_places(amount, 2, "expand" if up else "trunc")]

    check_amounts(db, rng, recipe, expect)


@tries("A mode per currency, kept in a table")
def test_currencies(db, rng, recipe):
    *setup, query, _ = recipe.split(";")
    db.execute(";".join(setup) + "; INSERT INTO currencies VALUES ('JPY', 1, 'floor')")
    rules = {"CHF": ("0.05", AWAY), "USD": ("0.01", "half_even"), "JPY": ("1", "floor")}
    assert only_floats(try_rows(
        db, query, [TEXT, NUMBERS],
        lambda _, kind: itertools.product([*rules, "XXX"], amounts(rng, kind)),
        lambda code, amount: [Fraction(oracle.round_to_multiple(amount, *rules[code]))
                              if code in rules else None]))
    for bad in ("0.01, 'half_up'", "0, 'floor'", "-1, 'floor'"):
        with pytest.raises(psycopg.errors.InvalidParameterValue):
            db.execute(f"INSERT INTO currencies VALUES ('EUR', {bad})")


@pytest.mark.parametrize("both", [False, True], ids=["as written", "both converted"])
@tries("Floats")
def test_converting_floats_first(db, rng, recipe, both):
    """The text is for a float. A float that is left unconverted beside it is refused."""
    def items(price, quantity):
        ties = [Decimal(n) / 1000 for n in range(-2135, 9999, 10)]
        return itertools.product(amounts(rng, price) + ties,
                                 [1, 3 if quantity in WHOLE else Decimal("0.15"), 3])

    line = lines_of(recipe)["converted_first"]
    if both:
        line = replaced(line, "* quantity", "* float_to_numeric(quantity)")
    refused = try_rows(db, line, [FLOATS, FLOATS if both else NUMBERS], items,
                       lambda price, quantity: [at_places(price * quantity, 2, AWAY)])
    assert {types[1] for _, types in refused} == (set() if both else set(FLOATS))


@pytest.mark.parametrize("kind", FLOATS)
@tries("Floats")
def test_a_float_that_is_untouched(db, rng, recipe, kind):
    def expect(price, _):
        cents = float(at_places(price, 2, AWAY))
        return [cents if kind == "float8" else oracle.as_real(cents)]

    line = replaced(lines_of(recipe)["untouched"], " AS untouched", "::float8 AS untouched")
    assert not try_rows(db, line, [[kind], KEY],
                        lambda *_: ((price, 1) for price in amounts(rng, kind)), expect)


@pytest.mark.parametrize("kind", FLOATS)
def test_a_sum_of_floats(db, kind):
    total = re.search(r"`(sum\(.*?\))`", RECIPES["Floats"])[1]
    converted, cast = db.execute(f"""
        SELECT round({total}, 2), round(sum(f::float8)::numeric, 2)
        FROM unnest(array_fill(1.459::{kind}, '{{385}}')) AS f""").fetchone()
    assert converted == Decimal("561.72") != cast


def test_the_product_that_a_cast_mends(db, rng):
    """The hardest ones are just below a power of ten, where fifteen digits hold the least."""
    def factors(*_):
        for digits in (rng.randint(1, 14) for _ in range(5000)):
            left = rng.randrange(10**(digits - 1), 10**digits)
            right = (10**15 - 1) // left - rng.choice([0, rng.randrange(9)])
            yield Decimal(left).scaleb(-rng.randrange(9)), Decimal(right).scaleb(-rng.randrange(9))

    assert "exact product has at most 15 digits" in RECIPES["Floats"]
    assert not try_rows(db, "SELECT (a * b)::numeric AS mended FROM (VALUES (1)) AS given (a, b)",
                        [["float8"]] * 2, factors, lambda a, b: [a * b])


@tries("The type money")
def test_money(db, recipe):
    """The text keeps floats away, because the cast would lose their digits."""
    query = replaced(recipe, "::money AS", "::money::numeric AS")
    assert not try_rows(
        db, query, [["money", "numeric", *WHOLE]],
        lambda kind: zip([None, 2**24 + 1, *(n if kind in WHOLE else Decimal(n) / 100
                                             for n in range(-20, 21))]),
        lambda price: [at_places(Fraction(price) / 2, 2, "half_even")])
    assert "never a float" in RECIPES["The type money"]


def stored(db, table, column, value, shown=None):
    try:
        return value_of(db, f"INSERT INTO {table} ({column}) VALUES (%s::numeric) "
                            f"RETURNING {shown or column}", [value])
    except psycopg.Error as error:
        return error.sqlstate


def small_amounts(rng):
    return [value for value in amounts(rng, "numeric") if abs(value or 0) < 10**8]


def in_cents(value):
    return value and at_places(value, 2, "half_even")


@tries("A column that rounds, and one that refuses")
def test_columns(db, rng, recipe):
    db.execute(recipe[:recipe.index("INSERT INTO")])
    for value in amounts(rng, "numeric"):
        assert stored(db, "payments", "bankers", value) == in_cents(value)
        assert stored(db, "payments", "strict", value) == (
            value if value == in_cents(value) else "22000")


@tries("A column that rounds, and one that refuses", 1)
def test_a_generated_column(db, rng, recipe):
    db.execute(recipe)
    for value in small_amounts(rng):
        assert stored(db, "quotes", "raw", value, "price") == in_cents(value)


@tries("Removing a column's scale")
def test_removing_a_scale(db, rng, recipe):
    """The column takes and refuses what numeric(10,2) does, also through the view."""
    before, change = recipe.split("\n\n")
    db.execute(f"{before}; INSERT INTO orders VALUES (NULL), ('NaN'), (-99999999.99), (100.5)")
    db.execute(change)
    assert value_of(db, "SELECT array_agg(total)::text FROM large_orders") == "{NaN,100.50}"
    for table in ("orders", "large_orders"):
        for value in [*small_amounts(rng), "99999999.994", "-99999999.994"]:
            assert stored(db, table, "total", value) == in_cents(value)
        for value in ("99999999.995", "-1e8", "1e30", "Infinity"):
            assert stored(db, table, "total", value) == "23514"
