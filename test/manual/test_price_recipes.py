"""The recipes for single amounts, in every type of number."""

import itertools
import re
from decimal import Decimal
from fractions import Fraction

import psycopg
import pytest

from recipes import (AWAY, CENT, FLOATS, KEY, NUMBERS, RECIPES, TEXT, TYPE_ERRORS, WHOLE, amounts,
                     lines_of, lists, only_floats, tries, try_rows)
from support import oracle
from support.database import value_of
from support.manual import on_rows, replaced, span
from support.oracle import at_places, to_whole

pytestmark = pytest.mark.usefixtures("zone")


def check_amounts(db, rng, recipe, expect):
    """For a recipe whose rows are one number."""
    assert only_floats(try_rows(
        db, recipe, [NUMBERS], lambda kind: zip(amounts(rng, kind)), expect))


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
        db, part, [NUMBERS] * 3,
        lambda fee, *_: itertools.product(amounts(rng, fee), [None, 0, 3, 28], [30, 31]),
        lambda fee, days, month: [at_places(Fraction(fee) * days / month, 2, "floor")]))


def test_a_sum_of_quotients(db):
    call = span(RECIPES["Averages and proration: divide last"], "round_floor(")
    assert value_of(db, f"SELECT {call}") == 49
    assert sum(Fraction(fee) * int(days) / int(month) for fee, days, month
               in re.findall(r"([\d.]+)\*(\d+)/(\d+)", call)) == 50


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


def test_ticks_from_the_start_of_a_tier(db, rng):
    call = span(RECIPES["A tick size that depends on the price"], "low +")
    query = f"SELECT {call} AS bid FROM (VALUES (0)) AS quotes (price, low, step)"
    assert on_rows(db, query, ["numeric"] * 3, [(2, "1.5", "1.2")]) == [(Decimal("1.5"),)]
    assert on_rows(db, replaced(query, "floor", "ceiling"), ["numeric"] * 3, [(1, 90, 60)]
                   ) == [(30,)]

    def rows(price, low, step):
        lows = [None, 0, 1, 99] + [Decimal("1.5")] * (low not in WHOLE)
        steps = [None, 1, 7] + [Decimal("1.2"), Decimal("0.05")] * (step not in WHOLE)
        prices = [each for each in amounts(rng, price) if each not in (1 - 2**31, 1 - 2**63)]
        return itertools.product(prices, lows, steps)

    def expect(*row):
        price, low, step = map(Fraction, row)
        return [low + (price - low) // step * step]

    assert only_floats(try_rows(db, query, [NUMBERS] * 3, rows, expect))
    # For the prices left out above, the subtraction can overflow.
    for kind, price in [("integer", 1 - 2**31), ("bigint", 1 - 2**63)]:
        assert on_rows(db, query, [kind] * 3, [(price, 99, 7)]) == "22003"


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
@tries("Floats", 1)
def test_converting_a_column(db, rng, recipe, kind):
    """A cast would keep only one decimal of a real from 10,000 up."""
    prices = amounts(rng, kind) + [Decimal(rng.randrange(10**6, 10**7)) / 100 for _ in range(500)]
    create, convert, _ = replaced(recipe, "price real", f"id serial, price {kind}").split(";")
    db.execute(create)
    db.execute("INSERT INTO products (price) SELECT unnest(%s::text[])::numeric",
               [[price if price is None else str(price) for price in prices]])
    db.execute(convert)
    assert value_of(db, "SELECT array_agg(price ORDER BY id) FROM products") == [
        price and at_places(price, 2, AWAY) for price in prices]


@tries("Floats", 1)
def test_what_converting_a_column_cannot_mend(db, recipe):
    def converted(price):
        return value_of(db, f"""SELECT {re.search("USING (.*);", recipe)[1]}
                                FROM (SELECT {price}) AS products (price)""")

    a, b, wrong, right = map(Decimal, ["195.5", "1.19", "232.64", "232.65"])
    product = f"{a}::float8 * {b}"
    assert converted(product) == wrong != right == at_places(a * b, 2, AWAY)
    assert value_of(db, f"SELECT round(({product})::numeric, 2)") == right

    near = [131072 + Decimal(cents) / 100 for cents in range(-200, 2)]
    assert [price for price in near if converted(f"{price}::real") != price] == near[-1:]


@pytest.mark.parametrize("kind", FLOATS)
def test_a_sum_of_floats(db, kind):
    total = span(RECIPES["Floats"], "sum(")
    converted, cast = db.execute(f"""
        SELECT round({total}, 2), round(sum(f::float8)::numeric, 2)
        FROM unnest(array_fill(1.459::{kind}, '{{385}}')) AS f""").fetchone()
    assert converted == Decimal("561.72") != cast


@tries("The type money")
def test_money(db, recipe):
    """The text keeps floats away, because the cast would lose their digits."""
    def items(kind, _):
        prices = (n if kind in WHOLE else Decimal(n) / 100 for n in range(-20, 21))
        return itertools.product([None, 2**31 - 1, *prices], [15, 50])

    query = replaced(recipe, "::money AS", "::money::numeric AS")
    assert only_floats(try_rows(
        db, query, [["money", "numeric", *WHOLE], NUMBERS], items,
        lambda price, percent: [at_places(Fraction(price) * percent / 100, 2, "half_even")]))
