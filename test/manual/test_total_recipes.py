"""The recipes for parts and totals, on many customers' rows and in every type of number."""

import itertools
import math
import re
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction

import pytest

from recipes import (AWAY, CENT, FLOATS, KEY, MOMENTS, NUMBERS, RECIPES, TYPE_ERRORS, WHOLE,
                     amounts, column, lines_of, lists, only_floats, text_of, tries, try_groups,
                     try_rows)
from support import oracle
from support.manual import on_rows, replaced, span
from support.oracle import at_places, to_whole

pytestmark = pytest.mark.usefixtures("zone")
FUND = "A fund or a discount, with a maximum for each row"
DIVISORS = "Rows with different divisors"


def keyed(groups):
    """Rows of (key, id, value). Every group counts its ids from 0, so ORDER BY interleaves them."""
    return [[(key, *row) for row in enumerate(values)] for key, values in enumerate(groups)]


def around_nulls(function, values):
    """The results of a method on a list, in which a NULL takes no part."""
    present = [value for value in values if value is not None]
    results = iter(present and function(present))
    return [None if value is None else Fraction(next(results)) for value in values]


def adding_up(values, factor, places=2, mode=AWAY):
    return around_nulls(lambda present: oracle.round_preserving_sum(
        [Fraction(value) * factor for value in present], places, mode), values)


def check_invoices(db, rng, recipe, part_of):
    """For rows of (invoice, line, amount, rate). Each invoice has lines at three rates."""
    def groups(_, __, amount, rate):
        invoices = lists(rng, amount) + [[Decimal(rng.randint(1, 999)) / 100 for _ in range(4)]
                                         for _ in range(600 * (amount not in WHOLE))]
        rates = [0, 7 if rate in WHOLE else Decimal("5.5"), 20]
        return [[(number // 3, *line, rates[number % 3]) for line in enumerate(prices)]
                for number, prices in enumerate(invoices)]

    assert only_floats(try_groups(
        db, recipe, [KEY, KEY, NUMBERS, NUMBERS], groups,
        lambda group: [adding_up(column(group, 2), part_of(Fraction(group[0][3])))]))


@tries("VAT per line that matches the invoice total")
def test_vat(db, rng, recipe):
    check_invoices(db, rng, recipe, lambda rate: rate / 100)


@tries("Prices that include tax")
def test_tax_out_of_gross_prices(db, rng, recipe):
    """At 20%, one sum of whole cents in six is a tie."""
    check_invoices(db, rng, recipe, lambda rate: rate / (100 + rate))


def test_tax_that_is_rounded_on_each_line(db, rng):
    call = span(RECIPES["Prices that include tax"], "round_div(")
    query = f"SELECT {call} AS tax FROM (VALUES (1)) AS lines (gross, rate)"
    assert only_floats(try_rows(
        db, query, [NUMBERS] * 2,
        lambda gross, _: itertools.product(amounts(rng, gross), [None, 0, 20, 21]),
        lambda gross, rate: [at_places(Fraction(gross) * rate / (100 + rate), 2, AWAY)]))

    gross, rate = Decimal("21.53"), 21
    each = on_rows(db, query, ["numeric"] * 2, [(gross, rate)] * 2)
    once = on_rows(db, text_of("Prices that include tax"), ["numeric"] * 4,
                   [(1, line, gross, rate) for line in (1, 2)])
    assert [str(2 * gross - sum(column(taxes))) for taxes in (each, once)] == ["35.58", "35.59"]


@tries("Time entries that add up")
def test_time_entries(db, rng, recipe):
    """Each invoice has two rates. The days of exactly eight hours must not gain a quarter."""
    def groups(*types):
        days = [[later - earlier for earlier, later in itertools.pairwise(
            [0, *sorted(rng.sample(range(8 * 3600), 4)), 8 * 3600])] for _ in range(100)]
        bills = [[600]] * 6 + [[600] * 3, [1240, 1180, 1180], [900, 0.25], [None, 1], *days]
        if types[3] == "interval":
            bills += [[90_000, 1], [-600, -1240], [3600, -601]]
        return [[(number // 2, 80 + number % 2, id, seconds and timedelta(seconds=seconds))
                 for id, seconds in enumerate(bill)] for number, bill in enumerate(bills)]

    def expect(group):
        seconds = [worked and worked.total_seconds() for worked in column(group)]
        quarters = adding_up(seconds, Fraction(1, 900), 0, "ceiling")
        return [[n and n / 4 for n in quarters], adding_up(seconds, Fraction(1, 3600))]

    refused = try_groups(db, recipe, [KEY, NUMBERS, KEY, ["interval", "time", *NUMBERS, *MOMENTS]],
                         groups, expect)
    assert {types[3] for _, types in refused} == {*NUMBERS, *MOMENTS}


def prorated(rng, fee, days, divisor):
    """Invoices of (invoice, line, fee, days, divisor). In the last, a divisor is zero."""
    parts = [None, 0, 1, 15, 28, -3] + [Decimal("7.5")] * (days not in WHOLE)
    divisors = [None, 28, 29, 30, 31, 365, -30, -7, 2**31 - 1, 2**31 - 2]
    divisors += map(Decimal, ["30.4375", "0.3", "-1.19", "1e-9"] * (divisor not in WHOLE))
    invoices = [[(1, 1, -8)], [(1, 1, None)], [(1, 1, 3), (1, 1, 6), (-1, 1, 200)],
                *([(amount, rng.choice(parts), rng.choice(divisors)) for amount in fees]
                  for fees in lists(rng, fee)[::2]),
                [(10, 1, 30), (10, 1, 0)]]
    return [[(invoice, line, *terms) for line, terms in enumerate(lines)]
            for invoice, lines in enumerate(invoices)]


def quotients(invoice):
    if 0 in column(invoice):
        raise oracle.Refused("22012")
    return [None if None in (fee, days, divisor)
            else Fraction(fee) * Fraction(days) / Fraction(divisor)
            for *_, fee, days, divisor in invoice]


def with_its_aggregate(db, recipe):
    aggregate, query, _ = recipe.split(";")
    db.execute(aggregate)
    return query


def total_alone(query):
    """The form that the recipe's text gives."""
    dividend, source = re.search(r"(?s)\((.*?), common, 2\).*?(FROM .*)", query).groups()
    call, keys = (span(RECIPES[DIVISORS], start) for start in ("round_div(", "invoice"))
    return f"SELECT {replaced(call, '...', dividend)} {source} GROUP BY {keys} ORDER BY invoice"


@tries(DIVISORS)
def test_different_divisors(db, rng, recipe):
    assert only_floats(try_groups(
        db, with_its_aggregate(db, recipe), [KEY, KEY, *[NUMBERS] * 3],
        lambda *types: prorated(rng, *types[2:]),
        lambda invoice: [adding_up(quotients(invoice), 1)]))


@tries(DIVISORS)
def test_the_total_of_different_divisors(db, rng, recipe):
    def total(invoice):
        present = [value for value in quotients(invoice) if value is not None]
        return at_places(sum(present), 2, AWAY) if present else None

    query = total_alone(with_its_aggregate(db, recipe))
    for types in itertools.product(NUMBERS, repeat=3):
        *invoices, by_zero = prorated(rng, *types)
        got, refused = (on_rows(db, query, [*KEY, *KEY, *types], rows)
                        for rows in (sum(invoices, []), by_zero))
        if set(types) & set(FLOATS):
            assert got in TYPE_ERRORS, types
        else:
            assert column(got) == list(map(total, invoices)) and refused == "22012", types


@tries(DIVISORS)
def test_a_tie_that_dividing_first_misses(db, recipe):
    """These come to exactly 31907.5."""
    rows = [(1, 1, 249875, 1, 30), (1, 2, 313600, 1, 30), (1, 3, 367500, 1, 28)]
    query = with_its_aggregate(db, recipe)
    for form in (query, total_alone(query)):
        in_cents = replaced(form, "common, 2)", "common, 0, 'half_even')")
        assert sum(column(on_rows(db, in_cents, ["integer"] * 5, rows))) == 31908


@pytest.mark.parametrize("places", [0, 2])
@tries("Refunds and metered usage")
def test_refunds(db, rng, recipe, places):
    def groups(_, __, refund, charged, tax):
        charges = [(62, 10), (119000, 19000), (50, 0), (-62, -10), (0, 0),
                   (7 if charged in WHOLE else Decimal("0.62"),
                    1 if tax in WHOLE else Decimal("0.10"))]
        return [[(*row, *charges[row[0] // 2 % len(charges)]) for row in group]
                for group in keyed([[32, 15, 15], [31, 31], [119000], *lists(rng, refund)[::2]])]

    def expect(group):
        charged, tax = map(Fraction, group[0][3:])
        if charged == 0 and set(column(group, 2)) != {None}:
            raise oracle.Refused("22012")
        return [around_nulls(lambda refunds: oracle.round_cumulative(
            [Fraction(refund) * tax for refund in refunds], places, AWAY, charged),
            column(group, 2))]

    query = replaced(recipe, ", 0, divisor", f", {places}, divisor")
    assert only_floats(try_groups(db, query, [KEY, KEY, *[NUMBERS] * 3], groups, expect))


def refund_over_lines():
    return f"""SELECT {span(RECIPES["Refunds and metered usage"], "round_share_capped(")} AS part
               FROM (VALUES (1)) AS lines (charge, line, refund, remaining)"""


def test_one_refund_over_lines(db, rng):
    """A refund that is too large fails, and so does a negative line."""
    def groups(_, __, refund, remaining):
        charges = [(31, [10, 10, 10]), (1, [0, 0]), (5, [10, -1]), (0, [0, 0]), (None, [1])]
        for lines in lists(rng, remaining)[:60]:
            lines = [left and abs(left) for left in lines]
            most = min(int(sum(int(left or 0) for left in lines)), 2**31 - 1)
            cents = Decimal("0.01") * (most > 0) if refund not in WHOLE else 0
            charges.append((rng.choice([most, most // 3, -(most // 7)]) or cents, lines))
        return [[(charge, line, amount, left) for line, left in enumerate(lines)]
                for charge, (amount, lines) in enumerate(charges)]

    def expect(group):
        refund = group[0][2]
        return [[None] if refund is None else around_nulls(
            lambda left: oracle.round_share_capped(refund, left, 2, left), column(group))]

    assert only_floats(try_groups(
        db, refund_over_lines(), [KEY, KEY, NUMBERS, NUMBERS], groups, expect))


def test_refunds_return_each_line_exactly(db, rng):
    """Each charge is refunded in three steps, and no line ever gives more than is left of it."""
    def split(refunds):
        rows = [(charge, line, refunds[charge], amount) for (charge, line), amount in left.items()]
        return on_rows(db, f"{refund_over_lines()} ORDER BY charge, line",
                       [*KEY, *KEY, "numeric(12,2)", "numeric(12,2)"], rows[::-1])

    charges = [[10, 10, 10], *([Decimal(rng.randrange(2000)) / 100
                                for _ in range(rng.randint(1, 6))] for _ in range(200))]
    left = {(charge, line): cost for charge, costs in enumerate(charges)
            for line, cost in enumerate(costs)}
    steps = [oracle.round_allocate(sum(costs), [1, 1, 1], 2) for costs in charges]
    history = []
    for refunds in zip(*steps):
        parts = column(split(refunds))
        left = {line: amount - part for (line, amount), part in zip(left.items(), parts)}
        assert min(*parts, *left.values()) >= 0
        history.append(" ".join(map(str, parts[:3])))
    assert history == ["3.34 3.33 3.33", "3.33 3.34 3.33", "3.33 3.33 3.34"]
    assert set(left.values()) == {0}
    assert split(["0.01"] + [0] * 200) == "22023"


@tries("Refunds and metered usage")
def test_clearing_a_receivable(db, recipe):
    """The second invoice is overpaid, and the excess is paid back."""
    total, rate, posted, too_much = map(Decimal, ["45", "1.0843", "48.79", "48.80"])
    assert posted == at_places(total * rate, 2, AWAY)
    assert too_much == 2 * at_places(total / 2 * rate, 2, AWAY) != posted
    payments = [(1, total / 2), (2, 50), (1, total / 2), (2, total - 50)]
    cleared = dict(on_rows(db, replaced(recipe, ", 0, divisor", ", 2, divisor"),
                           ["numeric"] * 5, [(invoice, id, paid, total, posted)
                                             for id, (invoice, paid) in enumerate(payments)]))
    assert cleared[0] + cleared[2] == cleared[1] + cleared[3] == posted
    assert [str(cleared[id]) for id in (0, 2)] == ["24.40", "24.39"]


@tries("Refunds and metered usage", 1)
def test_metered_usage(db, rng, recipe):
    """The price differs from call to call."""
    def groups(_, __, seconds, price):
        prices = [2, 3, 11] if price in WHOLE else [Decimal("0.01"), Decimal("0.029")]
        return [[(*row, rng.choice(prices)) for row in group]
                for group in keyed([[20] * 9, *lists(rng, seconds)[::2]])]

    assert only_floats(try_groups(
        db, recipe, [KEY, KEY, NUMBERS, NUMBERS], groups, lambda group: [around_nulls(
            lambda costs: oracle.round_cumulative(costs, 2, "floor", 60),
            [seconds and Fraction(seconds) * Fraction(price) for *_, seconds, price in group])]))


@tries("Percentages that sum to 100")
def test_percentages(db, rng, recipe):
    assert only_floats(try_groups(
        db, recipe, [KEY, KEY, NUMBERS], lambda *types: keyed(lists(rng, types[2])),
        lambda group: [around_nulls(lambda votes: oracle.round_allocate(100, votes, 1),
                                    column(group))]))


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


@tries(FUND)
def test_a_fund(db, rng, recipe):
    def groups(_, __, total, votes, cap):
        funds = [(100, 35), (-7, 3 if cap in WHOLE else Decimal("2.509")), (2**31 - 1, None)]
        return [[(fund, id, funds[fund % 3][0], weight, funds[fund % 3][1])
                 for fund, id, weight in group] for group in keyed(lists(rng, votes)[:60])]

    def expect(group):
        _, _, total, _, cap = group[0]
        return [around_nulls(lambda votes: oracle.round_share_capped(
            total, votes, 2, [cap] * len(votes)), column(group, 3))]

    assert only_floats(try_groups(db, recipe, [KEY, KEY, *[NUMBERS] * 3], groups, expect))


@pytest.mark.parametrize("sign", [1, -1], ids=["invoice", "credit note"])
@tries(FUND, 1)
def test_a_discount(db, rng, recipe, sign):
    """A return gets none of it, and it is an error if the other lines come to less."""
    if sign < 0:
        recipe = replaced(recipe, "greatest(amount, 0)", span(RECIPES[FUND], "greatest(-"))

    def groups(*types):
        return [[(order, id, sign * 10, amount and sign * amount) for order, id, amount in group]
                for group in keyed([[100, -20], [30, -5, 10], [9, -5],
                                    *lists(rng, types[3])[:100]])]

    def expect(group):
        sizes = [max(sign * (amount or 0), 0) for amount in column(group)]
        return [[sign * Fraction(part) for part in oracle.round_share_capped(10, sizes, 2, sizes)]]

    assert expect([(sign * 100,), (sign * -20,)]) == [[sign * 10, 0]]
    assert expect([(sign * 30,), (sign * -5,), (sign * 10,)]) == [[sign * 7.5, 0, sign * 2.5]]
    assert only_floats(try_groups(db, recipe, [KEY, KEY, NUMBERS, NUMBERS], groups, expect))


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
    def expect(bill, people):
        coins = to_whole(Fraction(bill) * 20, AWAY)
        each, spare = divmod(abs(coins), people)
        coin = Fraction(1 if coins > 0 else -1, 20)
        return Fraction(coins, 20), [(each + (n < spare)) * coin for n in range(people)]

    refused = try_rows(db, recipe, [NUMBERS, ["smallint", *NUMBERS]],
                       lambda bill, _: itertools.product(amounts(rng, bill), [1, 3, 7]), expect)
    assert only_floats(pair for pair in refused if pair[1][1] in ("smallint", "integer"))
    for people, sqlstate in [(None, "22004"), (0, "22023")]:
        assert on_rows(db, lines_of(recipe)["each"], ["numeric", "integer"],
                       [(1, people)]) == sqlstate


@tries("Instalments")
def test_instalments(db, rng, recipe):
    def expect(total, months):
        if months == 0:
            raise oracle.Refused("22012")
        others = at_places(Fraction(total) / months, 2, "trunc")
        return Fraction(total) - (months - 1) * others, others

    assert only_floats(try_rows(
        db, recipe, [NUMBERS] * 2,
        lambda total, _: itertools.product(amounts(rng, total), [None, 0, 1, 7, 12]), expect))


@pytest.mark.parametrize("step", [1, -1], ids=["first", "last"])
def test_who_gets_the_spare_cents(db, rng, step):
    call, backward = (span(RECIPES["Instalments"], start) for start in ("round_share(", "month "))
    query = f"""SELECT {call if step == 1 else replaced(call, "month", backward)} AS payment
                FROM (VALUES (1)) AS purchases (purchase, month, total)"""
    assert only_floats(try_groups(
        db, query, [KEY, KEY, NUMBERS],
        lambda *types: keyed([total] * 7 for total in amounts(rng, types[2])),
        lambda group: [around_nulls(lambda totals: oracle.round_allocate(totals[0], [1] * 7, 2),
                                    column(group))[::step]]))


def annuity(rate, months):
    """What a payment of 1 each month is worth at the start."""
    return sum((1 + Fraction(rate) / 1200)**-month for month in range(1, months + 1))


def schedule(loan, principal, rate, months):
    balance = Fraction(principal)
    regular = at_places(balance / annuity(rate, months), 2, AWAY)
    for month in range(1, months + 1):
        interest = at_places(balance * Fraction(rate) / 1200, 2, AWAY)
        owed = balance + interest
        payment = owed if month == months else min(regular, owed, key=abs)
        balance = owed - payment
        yield loan, month, interest, payment


def check_loans(db, recipe, types, terms):
    loans = [(loan, *given) for loan, given in enumerate(terms)]
    got = on_rows(db, recipe, ["integer", *types], loans[::-1])
    if set(types) & set(FLOATS):
        assert got in TYPE_ERRORS, types
    else:
        assert got == [row for loan in loans for row in schedule(*loan)], types


@tries("A loan with interest")
def test_loans(db, rng, recipe):
    """The first loan is paid off early, since its payment is rounded up to two cents."""
    for types in itertools.product([*NUMBERS, "numeric(12,2)"], [*NUMBERS, "numeric(6,3)"],
                                   ["smallint", *NUMBERS]):
        principals = [0, 1, -1206, 2**31 - 1, 999 if types[0] in WHOLE else "250000.99"]
        rates = [0, 1, 30, -1] + ["4.5", "3.875"] * (types[1] not in WHOLE)
        terms = [(size, rng.choice(rates), rng.choice([1, 2, 12, 36])) for size in principals]
        check_loans(db, recipe, types, [(1, 0, 60), *terms])
    check_loans(db, recipe, ["numeric"] * 3, [(400000, "6.875", 360), (1000, 30, 480)])


@tries("A loan with interest")
def test_a_regular_payment_that_is_a_tie(db, recipe):
    """A power with its usual decimals would miss some of these."""
    terms = []
    for rate, months in itertools.product(["4.5", "4.125", "7.99"], range(1, 13)):
        worth = annuity(rate, months)
        terms.append((oracle.show(worth * worth.denominator * CENT / 2, 3), rate, months))
    assert sum(Fraction(principal) / annuity(*rest) / CENT % 1 == Fraction(1, 2)
               for principal, *rest in terms) > 20
    check_loans(db, recipe, ["numeric", "numeric", "integer"], terms)


@tries("A loan with interest")
def test_depreciation(db, recipe):
    """It pays the nearest cent, where the recipe for instalments cuts."""
    payments = column(on_rows(db, recipe, [*["numeric"] * 3, "integer"], [(1, 86300, 0, 120)]))
    assert payments[:-1] == [Decimal("719.17")] * 119 and sum(payments) == 86300
    assert column(on_rows(db, text_of("Instalments"), ["numeric"] * 2, [(86300, 120)])) == [
        Decimal("719.16")]


@tries("A loan with interest")
def test_some_known_loans(db, recipe):
    def lines(*terms):
        got = on_rows(db, recipe, ["integer", "numeric(12,2)", "numeric", "integer"], [(1, *terms)])
        return got if isinstance(got, str) else [(str(due), str(paid)) for *_, due, paid in got]

    assert column(lines(100000, "4.5", 60)) == ["1864.30"] * 59 + ["1864.43"]
    assert lines(1206, 1, 12)[0][0] == "1.01"
    assert lines(100, 0, 3) == [("0.00", "33.33"), ("0.00", "33.33"), ("0.00", "33.34")]
    assert column(lines("100.10", 0, 4)) == ["25.03"] * 3 + ["25.01"]
    assert column(lines("-100.10", 0, 4)) == ["-25.03"] * 3 + ["-25.01"]
    assert column(lines(10, 0, 360)) == ["0.03"] * 333 + ["0.01"] + ["0.00"] * 26
    assert lines(None, 1, 2) == lines(100, None, 2) == [("None", "None")] * 2
    assert lines(100, 1, 0) == lines(100, 0, 0) == "22012"
