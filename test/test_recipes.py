"""Each recipe's own text against an oracle, on other rows and in zones with summer time."""

import calendar
import decimal
import itertools
import math
import re
from datetime import date, datetime, time, timedelta, timezone
from decimal import Decimal
from fractions import Fraction

import psycopg
import pytest

import oracle
from checking import check
from clocks import MINUTE, TICK, anniversary, months_rounded, zone_rules
from conftest import ROOT, value_of
from manual import examples, on_rows, read, replaced, sections, table_rows
from oracle import MODES, at_places, to_whole

RECIPES = sections("recipes.md")
TRIED = set()
AWAY = "half_away_from_zero"
CENT = Fraction(1, 100)

# A fortnight's, a month's, a year's and a decade's ends, and the days that clocks change.
DAYS = sorted({day + timedelta(shift) for shift in (-1, 0, 1) for day in [
    *(date(2024, month, number) for month in range(1, 13) for number in (1, 16)),
    date(2024, 3, 10), date(2024, 4, 7), date(2024, 10, 6), date(2024, 11, 3), date(2024, 10, 27),
    date(2023, 3, 1), date(2025, 1, 1), date(2020, 1, 1), date(1990, 1, 1), date(1969, 7, 7)]})
CLOCK_TIMES = [time(0), time(0, 3, 30), time(1, 10), time(4), time(5, 59, 59), time(6),
               time(12, 7, 30), time(23, 59, 59, 999999)]

pytestmark = pytest.mark.usefixtures("zone")
number_types = pytest.mark.parametrize("kind", ["numeric", "integer"])


def tries(title, example=0):
    """Gives a test the text of a recipe's example, and counts that as tested."""
    TRIED.add((title, example))
    return pytest.mark.parametrize("recipe", [examples(RECIPES[title])[example]], ids=["page"])


def test_every_recipe_is_tried_here():
    titles = re.findall(r"^### (.*)", read(ROOT / "docs/recipes.md"), re.MULTILINE)
    assert TRIED == {(title, example) for title, text in RECIPES.items()
                     for example in range(max(len(examples(text)), title in titles))}


def amounts(rng, kind):
    """Of both signs, and for numeric crowding around ties, thresholds and .99."""
    sizes = [1, 2, 99, 100, 101, *rng.sample(range(10**5), 20)]
    if kind == "numeric":
        sizes = [rng.choice(sizes) * whole + Decimal(rest) for whole in (0, 1) for rest in [
            "0", "0.001", "0.005", "0.0059", "0.006", "0.015", "0.025", "0.03", "0.075", "0.489",
            "0.49", "0.5", "0.989", "0.99", "0.9901", "0.9999"]] + list(map(Decimal, sizes))
    return [None, 0, *sizes, *(-size for size in sizes)]


def lists(rng, kind):
    """Mostly of one sign, as an invoice or a refund is."""
    pool = amounts(rng, kind)
    return [[None], [0, 0], *([value and rng.choice([1] * 9 + [-1]) * sign * abs(value)
                               for value in rng.choices(pool + [None, 0], k=rng.randint(1, 6))]
                              for sign in (1, -1) for _ in range(100))]


def each_row(db, recipe, types, rows, expect, columns=slice(-1, None)):
    """A NULL anywhere in a row must give NULL."""
    for row in rows:
        got = on_rows(db, recipe, types, [row])
        assert isinstance(got, list), (row, got)
        got = got[0][columns]
        assert got == ((None,) * len(got) if None in row else expect(*row)), row


def around_nulls(function, values):
    """The results of a method on a list, in which a NULL takes no part."""
    present = [value for value in values if value is not None]
    results = iter(function(present))
    return [None if value is None else Fraction(next(results)) for value in values]


def adding_up(values, factor, places=2, mode=AWAY):
    return around_nulls(lambda present: oracle.round_preserving_sum(
        [Fraction(value) * factor for value in present], places, mode), values)


def last_column(rows):
    return rows if isinstance(rows, str) else [row[-1] for row in rows]


def or_refused(function, values):
    try:
        return around_nulls(lambda present: present and function(present), values)
    except oracle.Refused as refusal:
        return str(refusal)


@number_types
@tries("VAT per line that matches the invoice total")
def test_vat(db, rng, recipe, kind):
    invoices = lists(rng, kind)
    rows = [(number, *line) for number, nets in enumerate(invoices) for line in enumerate(nets)]
    assert last_column(on_rows(db, recipe, ["integer", "integer", kind], rows)) == [
        vat for nets in invoices for vat in adding_up(nets, Fraction(19, 100))]


@number_types
@tries("Prices that include tax")
def test_tax_out_of_gross_prices(db, rng, recipe, kind):
    """At 20%, one sum of whole cents in six is a tie."""
    invoices = lists(rng, kind) + [[Decimal(rng.randint(1, 999)) / 100 for _ in range(4)]
                                   for _ in range(600 * (kind == "numeric"))]
    rates = [0, 7 if kind == "integer" else Decimal("5.5"), 20]
    groups = [(number // 3, rates[number % 3], prices) for number, prices in enumerate(invoices)]
    rows = [(invoice, *line, rate) for invoice, rate, prices in groups
            for line in enumerate(prices)]
    assert last_column(on_rows(db, recipe, ["integer", "integer", kind, kind], rows)) == [
        tax for _, rate, prices in groups
        for tax in adding_up(prices, Fraction(rate) / Fraction(100 + rate))]

    divided = replaced(recipe, "round_div_preserving_sum(gross * rate, 100 + rate,",
                       "round_preserving_sum(gross * rate / (100 + rate),")
    assert sum(last_column(db.execute(divided))) == Decimal("2.83")


@number_types
@tries("Time entries that add up")
def test_time_entries(db, rng, recipe, kind):
    bills = lists(rng, kind) + [[10] * 3, [20, 20, 5], [480, 1]]
    rows = [(id, rate, minutes) for rate, bill in enumerate(bills)
            for id, minutes in enumerate(bill)]
    assert [row[1:] for row in on_rows(db, recipe, ["integer", "integer", kind], rows)] == [
        (quarters and quarters / 4, hours) for bill in bills for quarters, hours in zip(
            adding_up(bill, Fraction(1, 15), 0, "ceiling"), adding_up(bill, Fraction(1, 60)))]


def check_ledger(db, rng, recipe, kind, mode, divisor):
    for values in lists(rng, kind) + [[31, 31], [Decimal("3.1") if kind == "numeric" else 3]]:
        assert last_column(on_rows(db, recipe, ["integer", kind], enumerate(values))) == (
            around_nulls(lambda rows: oracle.round_cumulative(rows, 0, mode, divisor), values))


@number_types
@tries("Refunds and metered usage")
def test_refunds(db, rng, recipe, kind):
    check_ledger(db, rng, recipe, kind, AWAY, Fraction(62, 10))


@number_types
@tries("Refunds and metered usage", 1)
def test_metered_usage(db, rng, recipe, kind):
    check_ledger(db, rng, recipe, kind, "floor", 1)


@number_types
@tries("Percentages that sum to 100")
def test_percentages(db, rng, recipe, kind):
    for votes in lists(rng, kind):
        assert last_column(on_rows(db, recipe, ["integer", kind], enumerate(votes))) == or_refused(
            lambda weights: oracle.round_allocate(100, weights, 1), votes)


@number_types
@tries("A fund with a maximum for each project")
def test_a_fund(db, rng, recipe, kind):
    for votes in lists(rng, kind):
        assert last_column(on_rows(db, recipe, ["integer", kind], enumerate(votes))) == or_refused(
            lambda weights: oracle.round_share_capped(100, weights, 2, [35] * len(weights)), votes)


@number_types
@tries("Caps that cannot hold the total")
def test_caps(db, rng, recipe, kind):
    rows, awards = [], []
    for fund in range(300):
        total = rng.choice([None, 0, 7, -7, 10, -10, 1000])
        votes = rng.choices([None, 0, 1, 2, 3], k=rng.randint(1, 4))
        caps = rng.choices([None, 0, 4, 5, Decimal("4.009") if kind == "numeric" else 3], k=4)
        rows += [(fund, id, total, *pair) for id, pair in enumerate(zip(votes, caps))]

        def split(present):
            theirs = [cap for weight, cap in zip(votes, caps) if weight is not None]
            room = sum(math.inf if cap is None else at_places(cap, 2, "floor")
                       for weight, cap in zip(present, theirs) if weight)
            return oracle.round_share_capped(max(min(total, room), -room), present, 2, theirs)

        awards += [None] * len(votes) if total is None else or_refused(split, votes)
    assert last_column(on_rows(db, recipe, ["integer", "integer", *[kind] * 3], rows)) == awards


@number_types
@tries("Swiss cash rounding, and splitting a bill in 0.05 steps")
def test_cash(db, rng, recipe, kind):
    def expect(bill):
        coins = to_whole(Fraction(bill) * 20, AWAY)
        each, spare = divmod(abs(coins), 3)
        coin = Fraction(1 if coins > 0 else -1, 20)
        return Fraction(coins, 20), [(each + (n < spare)) * coin for n in range(3)]

    each_row(db, recipe, [kind], zip(amounts(rng, kind)), expect, slice(None))


@number_types
@tries("Instalments")
def test_instalments(db, rng, recipe, kind):
    def expect(total):
        others = at_places(Fraction(total) / 12, 2, "trunc")
        return Fraction(total) - 11 * others, others

    each_row(db, recipe, [kind], zip(amounts(rng, kind)), expect, slice(None))

    call, backward = re.findall("`(.*?)`", RECIPES["Instalments"])[:2]
    for total, step in itertools.product(amounts(rng, kind), (1, -1)):
        query = f"""SELECT {call if step == 1 else replaced(call, "month", backward)}
                    FROM (VALUES (1)) AS loans (total), generate_series(1, 7) AS month
                    ORDER BY month"""
        parts = or_refused(lambda totals: oracle.round_allocate(totals[0], [1] * 7, 2), [total] * 7)
        assert last_column(on_rows(db, query, [kind], [[total]])) == (
            parts if isinstance(parts, str) else parts[::step])


@number_types
@tries("Averages and proration: divide last")
def test_averages_and_proration(db, rng, recipe, kind):
    average, part, _ = recipe.split(";")
    for values in lists(rng, kind) + [[1, 2], [2, 3], [-2, None, -3]]:
        present = [Fraction(value) for value in values if value is not None]
        assert last_column(on_rows(db, average, [kind], zip(values))) == [
            to_whole(sum(present) / len(present), "half_even") if present else None]
    each_row(db, part, [kind, "integer"], itertools.product(amounts(rng, kind), [None, 0, 3, 30]),
             lambda fee, days: (at_places(Fraction(fee) * days / 30, 2, "floor"),))


@number_types
@tries("Prices ending in .99")
def test_prices_ending_in_99(db, rng, recipe, kind):
    def expect(price):
        if price <= 0:
            return price, price
        price = Fraction(price)
        near = [n - CENT for n in range(max(int(price) - 1, 1), int(price) + 3)]
        return (min(near, key=lambda offer: (abs(offer - price), -offer)),
                min(offer for offer in near if offer >= price))

    each_row(db, recipe, [kind], zip(amounts(rng, kind)), expect, slice(1, None))


@number_types
@tries("A tick size that depends on the price")
def test_ticks(db, rng, recipe, kind):
    def expect(price):
        tick = Fraction(1, 1000 if price < 1 else 100 if price < 100 else 20)
        return (Fraction(price) // tick * tick if price >= 0 else None,)

    each_row(db, recipe, [kind], zip(amounts(rng, kind)), expect)


@number_types
@tries("A threshold other than half")
def test_a_threshold(db, rng, recipe, kind):
    def expect(amount):
        up = abs(Fraction(amount)) * 100 % 1 >= Fraction(6, 10)
        return (at_places(amount, 2, "expand" if up else "trunc"),)

    each_row(db, recipe, [kind], zip(amounts(rng, kind)), expect)


@tries("A threshold other than half", 1)
def test_grace(db, recipe):
    def expect(punch):
        quarters, late = divmod(punch.hour * 3600 + punch.minute * 60 + punch.second, 900)
        return (time(*divmod((quarters + (late > 300)) % 96 * 15, 60)),)

    punches = itertools.product([0, 9, 23], range(60), [0, 1])
    each_row(db, recipe, ["time"], zip([None, *itertools.starmap(time, punches)]), expect)


@number_types
@tries("A mode per currency, kept in a table")
def test_currencies(db, rng, recipe, kind):
    *setup, query, _ = recipe.split(";")
    db.execute(";".join(setup) + "; INSERT INTO currencies VALUES ('JPY', 1, 'floor')")
    rules = {"CHF": ("0.05", AWAY), "USD": ("0.01", "half_even"), "JPY": ("1", "floor")}
    each_row(db, query, ["text", kind], itertools.product([*rules, "XXX"], amounts(rng, kind)),
             lambda code, amount: (Fraction(oracle.round_to_multiple(amount, *rules[code]))
                                   if code in rules else None,))
    for bad in ("0.01, 'half_up'", "0, 'floor'", "-1, 'floor'"):
        with pytest.raises(psycopg.errors.InvalidParameterValue):
            db.execute(f"INSERT INTO currencies VALUES ('EUR', {bad})")


@tries("Floats")
def test_floats(db, recipe):
    prices = [Decimal(cents) / 100 for cents in range(-2000, 20001)]
    rows = on_rows(db, recipe, ["float8"] * 3,
                   [(price, 0.15, float(price) * 0.15) for price in prices])
    right = [at_places(Fraction(price) * Fraction(15, 100), 2, AWAY) for price in prices]
    assert [row[1:3] for row in rows] == list(zip(right, right))
    assert sum(row[3] != float(cents) for row, cents in zip(rows[2001:], right[2001:])) == 254

    def expect(price, rate, _):
        return (float(at_places(price, 2, AWAY)),
                at_places(Fraction(price) * Fraction(rate), 2, AWAY))

    typed = ["0", "1.005", "-1.005", "2.675", "0.125", "1234567.5"]
    for kind, more in [("real", []), ("float8", ["0.5549999999999999"])]:
        each_row(db, recipe, [kind] * 3, [(None,) * 3, *((price, rate, 0) for price in typed + more
                                                         for rate in ("1", "0.15"))],
                 expect, slice(2))


@tries("The type money")
def test_money(db, recipe):
    query = f"SELECT half_price::numeric FROM ({recipe.rstrip().rstrip(';')}) AS halves"
    each_row(db, query, ["money"], zip([None, *(Decimal(n) / 100 for n in range(-20, 21))]),
             lambda price: (at_places(price / 2, 2, "half_even"),))


def instants(rules):
    """In UTC, where Python subtracts elapsed time."""
    return [datetime.combine(day, clock, rules).astimezone(timezone.utc)
            for day in DAYS for clock in CLOCK_TIMES]


def to_steps(length, minutes, mode):
    return to_whole(Fraction(length // TICK, minutes * MINUTE), mode) * timedelta(minutes=minutes)


@tries("A timesheet")
def test_a_timesheet(db, rng, zone, recipe):
    def expect(start, finish):
        if finish < start:
            return None, None
        midnight = start.replace(hour=0, minute=0, second=0, microsecond=0)
        return (to_steps(finish - midnight, 15, AWAY) - to_steps(start - midnight, 15, AWAY),
                to_steps(finish - start, 6, "ceiling"))

    shifts = [(start, start + timedelta(minutes=rng.choice([0, 6, 484, 487.5, 1500, -60])))
              for start in instants(zone_rules(db, zone))]
    each_row(db, recipe, ["timestamptz"] * 2, shifts + [(shifts[0][0], None)], expect, slice(None))
    each_row(db, recipe, ["time"] * 2, itertools.product([time(22), *CLOCK_TIMES], repeat=2),
             lambda *punches: expect(*(datetime.combine(DAYS[0], punch) for punch in punches)),
             slice(None))


@tries("The last day of a month, and the start of the next period")
def test_month_ends(db, recipe):
    def expect(day):
        return (day.replace(day=calendar.monthrange(day.year, day.month)[1]),
                date(day.year, 7, 1) if day.month < 7 else date(day.year + 1, 1, 1))

    each_row(db, recipe, ["date"], zip([None, *DAYS]), expect, slice(None))
    assert on_rows(db, recipe, ["timestamptz"], [["2024-07-31 12:00"]]) == "42883"


@tries("Periods that begin elsewhere")
def test_other_weeks_and_years(db, recipe):
    each_row(db, recipe, ["date"], zip([None, *DAYS]),
             lambda day: (day - timedelta(day.isoweekday() % 7),
                          date(day.year - (day.month < 4), 4, 1)), slice(None))


@tries("Periods that begin elsewhere", 1)
def test_shifts(db, recipe):
    """Without the example's SET, which only decides how the result is printed."""
    berlin = zone_rules(db, "Europe/Berlin")

    def expect(at):
        today = at.astimezone(berlin).date()
        starts = (datetime.combine(today - timedelta(back), time(6), berlin) for back in (0, 1))
        return (max(start.timestamp() for start in starts if start <= at),)

    query = f"SELECT extract(epoch FROM shift) FROM ({recipe.split(';')[1]}) AS shifts"
    each_row(db, query, ["timestamptz"], zip([None, *instants(berlin)]), expect)


def define_rounded_age(db):
    db.execute(examples(RECIPES["An age in months or years"])[0])


@tries("An age in months or years")
def test_an_age(db, rng, recipe):
    db.execute(recipe)
    births = [date(2024, month, 1) - timedelta(back) for month in range(1, 13) for back in range(5)]
    delays = [timedelta(days) for days in (0, 1, 14, 15, 27, 28, 29, 30)]
    cases = [(born, anniversary(born, months) + rng.choice(delays), rng.choice([1, 12]),
              rng.choice(MODES)) for born in births for months in range(-14, 50)]
    cases += [(None, DAYS[0], 1, "floor"), (DAYS[0], None, 1, "floor")]
    check(db, "rounded_age($1, $2, $3, $4)", ["date", "date", "integer", "text"], cases,
          lambda *case: None if None in case else str(months_rounded(*case)))


@pytest.mark.parametrize("kind", ["timestamp", "timestamptz", "another zone"])
@tries("Any step from an origin")
def test_any_step(db, rng, zone, recipe, kind):
    define_rounded_age(db)
    origin = date(1990, 1, 1)
    assert origin.weekday() == 0
    rules = zone_rules(db, zone)
    if kind == "another zone":
        old, new = re.search("replace `(.*?)` with `(.*?)`",
                             RECIPES["Any step from an origin"]).groups()
        recipe, rules, kind = replaced(recipe, old, new), timezone.utc, "timestamptz"

    def expect(day, at, mode):
        start = datetime.combine(origin, time(0))
        local = at.astimezone(rules).replace(tzinfo=None) if at.tzinfo else at
        return (origin + timedelta(14 * to_whole(Fraction((day - origin).days, 14), mode)),
                anniversary(origin, 120 * months_rounded(origin, day, 120, mode)),
                start + to_steps(local - start, 7, mode))

    rows = [(day, at if kind == "timestamptz" else at.replace(tzinfo=None), rng.choice(MODES[:-1]))
            for day, at in zip(itertools.cycle(DAYS), instants(rules))]
    each_row(db, recipe, ["date", kind, "text"], [(None, None, "floor"), *rows], expect,
             slice(None))


def stored(db, table, column, value, shown=None):
    try:
        return value_of(db, f"INSERT INTO {table} ({column}) VALUES (%s::numeric) "
                            f"RETURNING {shown or column}", [value])
    except psycopg.Error as error:
        return error.sqlstate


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
    for value in amounts(rng, "numeric"):
        assert stored(db, "quotes", "raw", value, "price") == in_cents(value)


@tries("Removing a column's scale")
def test_removing_a_scale(db, rng, recipe):
    """The column takes and refuses what numeric(10,2) does, also through the view."""
    before, change = recipe.split("\n\n")
    db.execute(f"{before}; INSERT INTO orders VALUES (NULL), ('NaN'), (-99999999.99), (100.5)")
    db.execute(change)
    assert value_of(db, "SELECT array_agg(total)::text FROM large_orders") == "{NaN,100.50}"
    for table in ("orders", "large_orders"):
        for value in [*amounts(rng, "numeric"), "99999999.994", "-99999999.994"]:
            assert stored(db, table, "total", value) == in_cents(value)
        for value in ("99999999.995", "-1e8", "1e30", "Infinity"):
            assert stored(db, table, "total", value) == "23514"


def quantize(rule):
    return lambda x, p, step: Decimal(x).quantize(Decimal(1).scaleb(-p), rule)


def in_steps(whole):
    return lambda x, p, step: whole(Fraction(x) / abs(Fraction(step))) * abs(Fraction(step))


# By the start of their rows. Python stands for itself; the others are their documented rules.
SYSTEMS = {
    "Python `round(Decimal": lambda x, p, step: round(Decimal(x), p),
    "Python `round(float": lambda x, p, step: round(float(x), p),
    "Python `ROUND_HALF_UP": quantize(decimal.ROUND_HALF_UP),
    "Java `a.divide": lambda x, p, step: round(Fraction(x) / Fraction(step), p),
    "Java and JavaScript": lambda x, p, step: math.floor(Fraction(float(x)) + Fraction(1, 2)),
    "JavaScript `f.toFixed": lambda x, *rest: float(
        quantize(decimal.ROUND_HALF_UP)(float(x), *rest)),
    "JavaScript `Intl": lambda *row: float(quantize(decimal.ROUND_HALF_UP)(*row)),
    "BigQuery": quantize(decimal.ROUND_HALF_EVEN),
    "Excel `ROUNDUP": quantize(decimal.ROUND_UP),
    "Excel `ROUNDDOWN": quantize(decimal.ROUND_DOWN),
    "Excel `MROUND": in_steps(lambda n: int(n + Fraction(1 if n > 0 else -1, 2))),
    "Excel `CEILING.MATH": in_steps(math.ceil),
    "Excel `FLOOR.MATH": in_steps(math.floor),
}


@number_types
def test_the_table_of_other_systems(db, rng, kind):
    table = table_rows(RECIPES["Matching another system"], "there")
    assert len(table) == len(SYSTEMS)
    for (there, here), (start, expect) in zip(table, SYSTEMS.items()):
        assert there.startswith(start)
        rows = [(x, rng.choice([-1, 0, 2, 2]), rng.choice(["0.05", "-0.05", "2", "-2"]))
                for x in amounts(rng, kind)]
        for call in re.findall(r"ROUND\(.*?\)", there) if here == "the same call" else [here]:
            each_row(db, f"""SELECT {call} FROM (VALUES (1)) AS given (x, p, step),
                             LATERAL (SELECT x::float8, x, step) AS names (f, a, b)""",
                     [kind, "integer", "numeric"], rows, lambda *row: (expect(*row),))


def test_the_warning_about_splits(db):
    total, weights, there, here = re.search(
        r"So (\S+) split by `(.*?)` is `(.*?)` there, and `(.*?)` here",
        RECIPES["Matching another system"]).groups()
    assert value_of(db, f"SELECT round_allocate({total}, '{weights}', 2)::text") == here
    weights = [int(weight) for weight in weights.strip("{}").split(",")]
    cents = [int(Fraction(total) * 100 * weight / sum(weights)) for weight in weights]
    spare = Fraction(total) * 100 - sum(cents)
    assert there.strip("{}").split(",") == [
        oracle.show((part + (n < spare)) * CENT, 2) for n, part in enumerate(cents)]


@tries("Matching another system")
def test_times_in_other_systems(db, recipe):
    def expect(day, at, _):
        epoch, hour = datetime(1970, 1, 1), at.replace(minute=0, second=0, microsecond=0)
        return (anniversary(day.replace(day=1), day.day >= 16),
                epoch + to_steps(at - epoch, 480, "half_even"),
                hour + to_steps(at - hour, 20, "half_even"))

    rows = [(day, *[datetime.combine(day, clock)] * 2)
            for day in DAYS for clock in [*CLOCK_TIMES, time(12), time(20), time(2, 30)]]
    each_row(db, recipe, ["date", "timestamp", "timestamp"], [(None,) * 3, *rows], expect,
             slice(None))
