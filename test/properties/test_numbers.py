"""The functions on numbers against exact fractions. Set ROUNDING_SEED for other inputs."""

import decimal
import struct
from fractions import Fraction

import pytest

import generators as gen
from common import NAMED_MODES
from support import oracle
from support.checking import check, server_answers
from support.oracle import MODES, TEN

CASES = 12000
SPLITS = 2500


def values_at_places(rng, count):
    return [(gen.value_for(rng, at), at) for at in (gen.places(rng) for _ in range(count))]


def test_oracle_agrees_with_decimal(rng):
    context = decimal.Context(prec=2000)
    rules = {
        "half_even": decimal.ROUND_HALF_EVEN, "half_away_from_zero": decimal.ROUND_HALF_UP,
        "half_toward_zero": decimal.ROUND_HALF_DOWN, "ceiling": decimal.ROUND_CEILING,
        "floor": decimal.ROUND_FLOOR, "trunc": decimal.ROUND_DOWN,
        "expand": decimal.ROUND_UP, "05up": decimal.ROUND_05UP,
    }
    for value, places in values_at_places(rng, 1000):
        for mode, rule in rules.items():
            expected = decimal.Decimal(value).quantize(
                decimal.Decimal(f"1e{-places}"), rule, context)
            assert oracle.at_places(value, places, mode) == expected


def test_round(db, rng):
    cases = [(*case, rng.choice(MODES)) for case in values_at_places(rng, 2 * CASES)]
    check(db, "round($1, $2, $3)", ["numeric", "integer", "text"], cases, oracle.round_places)


@pytest.mark.parametrize("mode", NAMED_MODES)
def test_named(db, rng, mode):
    check(db, f"round_{mode}($1, $2)", ["numeric", "integer"], values_at_places(rng, 2000),
          lambda value, places: oracle.round_places(value, places, mode))


@pytest.mark.parametrize("name", ["round_half_stochastic", "round_proportional"])
def test_keyed(db, rng, name):
    cases = []
    for value, places in values_at_places(rng, 4000):
        key = rng.randrange(-2**63, 2**63)
        if rng.random() < 0.3:
            hair = TEN**-rng.randint(1, 60)
            near_draw = (oracle.draw(key) // hair + rng.randint(0, 1)) * hair
            value = gen.text(rng, gen.sign(rng) * (gen.whole(rng) + near_draw) / TEN**places)
        cases.append((value, places, key))
    check(db, f"{name}($1, $2, $3)", ["numeric", "integer", "bigint"], cases,
          getattr(oracle, name))


@pytest.mark.parametrize("counter", ["", ", 'turns'"])
def test_alternating(db, rng, counter):
    modes = ["half_floor", "half_ceiling"]

    def take_turns(value, places):
        result = oracle.round_places(value, places, modes[0])
        if result != oracle.round_places(value, places, modes[1]):
            modes.reverse()
        return result

    db.execute("CREATE SEQUENCE turns")
    if not counter and db.execute("SELECT round_half_alternating(0.5)").fetchone() == (0,):
        modes.reverse()
    check(db, f"round_half_alternating($1, $2{counter})", ["numeric", "integer"],
          values_at_places(rng, 2000), take_turns)


def test_significant(db, rng):
    cases = []
    for value, places in values_at_places(rng, CASES):
        digits = max(decimal.Decimal(value).adjusted() + 1 + places, 1)
        cases.append((value, digits, rng.choice(MODES)))
    check(db, "round_significant($1, $2, $3)", ["numeric", "integer", "text"], cases,
          oracle.round_significant)


def check_div(db, cases):
    check(db, "round_div($1, $2, $3, $4)", ["numeric", "numeric", "integer", "text"], cases,
          oracle.round_div)


def check_multiples(db, divisions):
    check(db, "round_to_multiple($1, $2, $3)", ["numeric", "numeric", "text"],
          [(value, step, mode) for value, step, *_, mode in divisions], oracle.round_to_multiple)


def test_div(db, rng):
    cases = []
    for quotient, places in values_at_places(rng, CASES):
        divisor = gen.sign(rng) * gen.positive(rng)
        dividend = Fraction(quotient) * rng.choice([divisor, divisor, 1])
        cases.append((gen.text(rng, dividend), gen.text(rng, divisor), places, rng.choice(MODES)))
    check_div(db, cases)


def hard_divisions(rng, count):
    """With the point in several places, which decides how groups pair up as limbs."""
    for _ in range(count):
        dividend, divisor = gen.hard_division(rng)
        places, point = rng.choice([0, 0, -1, 3, 4, -5, 2, 18]), rng.choice([0, 4, 8, -4, 40, 1])
        yield (gen.text(rng, gen.sign(rng) * dividend / TEN**(point + places)),
               gen.text(rng, divisor / TEN**point), places)


def test_the_rare_steps_of_long_division(db, rng):
    cases = [(*case, rng.choice(MODES)) for case in hard_divisions(rng, CASES)]
    check_div(db, cases)
    check_multiples(db, cases)


def test_the_rare_steps_in_a_split(db, rng):
    """Which part gets the spare unit depends on the remainders."""
    cases = []
    for _ in range(SPLITS):
        weight, whole = gen.hard_division(rng)
        half = rng.choice([0, whole // 2])
        cases.append(("1", [f"{n}e40" for n in (weight, half, whole - weight - half)], 0))
    check(db, "round_allocate($1, $2, $3)", ["numeric", "numeric[]", "integer"], cases,
          oracle.round_allocate)


def test_long_operands(db, rng):
    """On both sides of what the working space on the stack holds."""
    cases = []
    for _ in range(300):
        divisor = max(gen.from_limbs(rng, rng.randint(1, 140)), 1)
        quotient = gen.from_limbs(rng, rng.randint(1, 140))
        remainder = rng.choice([0, 1, divisor // 2, divisor - 1])
        places = rng.choice([0, 2, -3, 900])
        dividend = gen.sign(rng) * (quotient * divisor + remainder) / TEN**places
        cases.append((oracle.show(dividend, places), str(divisor), places, rng.choice(MODES)))
    check_div(db, cases)
    check_multiples(db, cases)


def runs_divided(rng, divisor, quotient):
    """The remainders make the quotient whole, a tie, or as near to either as it can be."""
    for remainder in (-1, 0, 1, divisor // 2, divisor // 2 + 1, divisor // 3):
        yield str(quotient * divisor + remainder), str(divisor), 0, rng.choice(MODES)


def test_runs_of_nines_and_zeros(db, rng):
    """Of up to 100 digits, and on both sides of the 512 limbs at which the columns carry."""
    lengths = [(rng.randint(1, 100), rng.randint(1, 100)) for _ in range(1000)]
    lengths += [(8 * rng.choice([512, 513, 514, 515, 516, 1030]) + rng.choice([-7, 0]),
                 8 * rng.choice([511, 512, 513, 514, 1030])) for _ in range(30)]
    cases = [case for sizes in lengths
             for case in runs_divided(rng, *(gen.long_run(rng, digits) for digits in sizes))]
    check_div(db, cases)
    check_multiples(db, cases)


@pytest.mark.parametrize("lead", ["1", "99999999"])
@pytest.mark.parametrize("whole, decimals", [(65536, 0), (57344, 16376), (131064, 16376)])
def test_the_longest_operands(db, lead, whole, decimals):
    """Nines make the largest columns. The answers need no oracle, which would take minutes."""
    divisor = f"{lead}{'9' * (whole - 8)}.{'9' * decimals}"
    quotient = "9" * (131072 - whole)
    assert db.execute("""
        SELECT round_div(q * d, d, 0, 'unnecessary') = q,
               round_div(q * d - hair, d, 0, 'floor') = q - 1,
               round_div(q * d + hair, d, 0, 'ceiling') = q + 1,
               round_div(q * d - d * 0.5, d, 0, 'half_even') = q - 1,
               round_div(q * d - d * 0.5 + hair, d, 0, 'half_floor') = q,
               round_div(q * d - d * 0.375, d, 2, 'half_odd') = q - 0.37,
               round_div(q * d - d * 0.377, d, 16383, 'unnecessary') = q - 0.377,
               round_div(q * d - d * 0.3771, d, 2, 'ceiling') = q - 0.37,
               round_to_multiple(q * d - hair, d, 'floor') = q * d - d
        FROM (VALUES (%s::numeric, %s::numeric, 1e-16383)) AS operands (q, d, hair)""",
                      [quotient, divisor]).fetchone() == (True,) * 9


def test_to_multiple(db, rng):
    cases = []
    for _ in range(CASES):
        step = gen.positive(rng)
        value = gen.near_boundary(rng) * rng.choice([step, step, 1])
        cases.append((gen.text(rng, value), gen.text(rng, step), rng.choice(MODES)))
    check_multiples(db, cases)


def float_cases(rng, is_real, count):
    cases = []
    for _ in range(count):
        places = rng.choice([rng.randint(0, 4), rng.randint(-20, 24), rng.randint(-310, 330)])
        case = rng.choice([(gen.any_float(rng, places, is_real), places)] * 5
                          + [gen.beside_short_midpoint(rng, is_real)])
        cases.append((*case, rng.choice(MODES)))
    return cases


@pytest.mark.parametrize("kind", ["float8", "float4"])
def test_float(db, rng, kind):
    is_real = kind == "float4"
    cases = [(*case, rng.random() < 0.3) for case in float_cases(rng, is_real, 2 * CASES)]
    cases += [(2.0**exponent, places, mode, False) for exponent in range(-60, 128)
              for places in (range(20) if exponent < 20 else range(-exponent // 3, 3))
              for mode in ("floor", "ceiling", "half_even")]
    # The longest expansion, whose last digit must be there.
    longest, decimals = (2.0**-126 - 2.0**-149, 149) if is_real else (2.0**-1022 - 5e-324, 1074)
    cases += [(longest, places, "unnecessary", True) for places in (decimals - 1, decimals)]

    def expect(*case):
        return struct.pack(">d", oracle.round_float(*case, is_real)).hex()

    check(db, "encode(float8send(round_float($1, $2, $3, $4)), 'hex')",
          [kind, "integer", "text", "boolean"], cases, expect)


@pytest.mark.parametrize("kind", ["float8", "float4"])
def test_rounding_a_float_twice_is_rounding_it_once(db, rng, kind):
    """Mode "unnecessary" passes only a value that no mode would move."""
    cases = [case for case in float_cases(rng, kind == "float4", CASES)
             if case[2] != "unnecessary"]
    answers = server_answers(
        db, "round_float(round_float($1, $2, $3), $2, 'unnecessary') = round_float($1, $2, $3)",
        [kind, "integer", "text"], cases)
    assert [case for case, answer in zip(cases, answers)
            if answer not in ("true", "error 22003")] == []
    assert answers.count("true") > len(cases) * 0.8


@pytest.mark.parametrize("kind", ["float8", "float4"])
def test_float_to_numeric(db, rng, kind):
    is_real = kind == "float4"
    values = [value for value, *_ in float_cases(rng, is_real, CASES)]
    values += [2.0**exponent for exponent in (range(-149, 128) if is_real else range(-1074, 1024))]
    check(db, "float_to_numeric($1, $2)", [kind, "boolean"],
          [(value, rng.random() < 0.3) for value in values],
          lambda *case: oracle.float_to_numeric(*case, is_real))


@pytest.mark.parametrize("kind", ["float8", "float4"])
def test_round_float_is_float_to_numeric_then_round_then_the_cast(db, rng, kind):
    cases = [(*case, rng.random() < 0.3) for case in float_cases(rng, kind == "float4", CASES)]
    direct, composed = (
        server_answers(db, call, [kind, "integer", "text", "boolean"], cases) for call in (
            "round_float($1, $2, $3, $4)", f"round(float_to_numeric($1, $4), $2, $3)::{kind}"))
    assert [case for case, a, b in zip(cases, direct, composed) if a != b] == []
    assert sum(not answer.startswith("error") for answer in direct) > len(cases) * 0.8


def over_rows(window_call, array):
    return f"""SELECT array_agg(part ORDER BY n)
               FROM (SELECT n, {window_call} OVER (ORDER BY n) AS part
                     FROM unnest({array}) WITH ORDINALITY AS r (v, n)) AS parts"""


def parts_of(answer):
    return [Fraction(part) for part in answer.strip("{}").split(",")]


def assert_within_a_unit(parts, shares, places):
    assert len(parts) == len(shares)
    assert all(abs(part - share) < TEN**-places for part, share in zip(parts, shares))


@pytest.mark.parametrize("call", ["round_allocate($1, $2, $3)",
                                  over_rows("round_share($1, v, $3)", "$2")],
                         ids=["allocate", "share"])
def test_split_total(db, rng, call):
    cases = []
    for _ in range(SPLITS):
        places, weights = gen.places(rng), gen.weights(rng)
        total = gen.whole(rng) / TEN**(places + (rng.random() < 0.02))
        cases += [(gen.text(rng, sign * total), weights, places) for sign in (1, -1)]
    answers = check(db, call, ["numeric", "numeric[]", "integer"], cases, oracle.round_allocate)

    for (total, weights, places), invoice, refund in zip(cases[::2], answers[::2], answers[1::2]):
        if not invoice.startswith("error"):
            parts = parts_of(invoice)
            assert sum(parts) == Fraction(total)
            assert_within_a_unit(parts, oracle.exact_shares(total, weights), places)
            assert parts_of(refund) == [-part for part in parts]


CAPPED = """SELECT array_agg(part ORDER BY n)
            FROM (SELECT n, round_share_capped($1, w, $3, c) OVER (ORDER BY n) AS part
                  FROM unnest($2, $4) WITH ORDINALITY AS r (w, c, n)) AS parts"""
CAPPED_TYPES = ["numeric", "numeric[]", "integer", "numeric[]"]


def test_capped(db, rng):
    """Caps crowd around the shares, and totals around what the caps can hold."""
    cases = []
    for _ in range(SPLITS):
        places, weights = gen.places(rng), [w.lstrip("-") for w in gen.weights(rng)]
        units = gen.whole(rng)
        level = Fraction(units) / (sum(map(Fraction, weights)) or 1)
        caps = [rng.choice([
            max(level * Fraction(weight) * rng.choice([1, 1, 2]) // 1 + rng.randint(-1, 1), 0),
            rng.randint(0, 3 * units // len(weights)) + Fraction(rng.randint(0, 9), 10)])
            for weight in weights]
        held = sum(cap // 1 for cap, weight in zip(caps, weights) if Fraction(weight))
        units = rng.choice([units, units, max(held + rng.randint(-2, 1), 0), rng.randint(0, held)])
        uncapped = rng.choice([0, 0, 0.2])
        caps = [None if rng.random() < uncapped else gen.text(rng, cap / TEN**places)
                for cap in caps]
        cases += [(gen.text(rng, sign * units / TEN**places), weights, places, caps)
                  for sign in (1, -1)]
    answers = check(db, CAPPED, CAPPED_TYPES, cases, oracle.round_share_capped)

    unbound = 0
    for (total, weights, places, caps), invoice, refund in zip(cases[::2], answers[::2],
                                                               answers[1::2]):
        if not invoice.startswith("error"):
            parts = parts_of(invoice)
            assert sum(parts) == Fraction(total)
            assert all(0 <= part <= Fraction(cap or total) for part, cap in zip(parts, caps))
            assert parts_of(refund) == [-part for part in parts]
            if all(cap is None or share <= oracle.at_places(cap, places, "floor")
                   for share, cap in zip(oracle.exact_shares(total, weights), caps)):
                assert parts == list(map(Fraction, oracle.round_allocate(total, weights, places)))
                unbound += 1
    assert SPLITS / 20 < unbound < SPLITS / 2


@pytest.mark.parametrize("zeros", [0, 40])
def test_ratios_too_close_for_a_float(db, rng, zeros):
    size = 10**(16 + zeros)
    cases = []
    for _ in range(300):
        weights = [size + rng.randint(0, 9) for _ in range(rng.randint(2, 9))]
        caps = [size // 10 + rng.randint(0, 3) for _ in weights]
        cases.append((str(sum(caps) - rng.randint(0, 9)), list(map(str, weights)), 0,
                      list(map(str, caps))))
    check(db, CAPPED, CAPPED_TYPES, cases, oracle.round_share_capped)


@pytest.mark.parametrize("links", [5, 60, 1000])
def test_a_chain_of_caps(db, rng, links):
    """Capping the rows before row k raises the level to k + 1, which overflows only that one."""
    rows = [(2**(links - k), k * 2**(links - k)) for k in range(1, links + 1)] + [(1, None)]
    rng.shuffle(rows)
    case = (str(2 * 2**links), [str(weight) for weight, _ in rows], 0,
            [cap and str(cap) for _, cap in rows])
    check(db, CAPPED, CAPPED_TYPES, [case], lambda *_: [str(cap or links + 2) for _, cap in rows])


def test_preserving_sum(db, rng):
    cases = []
    for _ in range(SPLITS):
        places, mode = gen.places(rng), rng.choice(MODES)
        values = rng.choice([gen.weights(rng),
                             [gen.value_for(rng, places) for _ in range(rng.randint(1, 8))]])
        cases += [([gen.text(rng, sign * Fraction(value)) for value in values], places, mode)
                  for sign in (1, -1)]
    answers = check(db, over_rows("round_preserving_sum(v, $2, $3)", "$1"),
                    ["numeric[]", "integer", "text"], cases, oracle.round_preserving_sum)

    for (values, places, mode), invoice, refund in zip(cases[::2], answers[::2], answers[1::2]):
        if not invoice.startswith("error"):
            parts, shares = parts_of(invoice), [Fraction(value) for value in values]
            assert sum(parts) == oracle.at_places(sum(shares), places, mode)
            assert_within_a_unit(parts, shares, places)
            if sum(shares) != 0 and not mode.endswith(("ceiling", "floor")):
                assert parts_of(refund) == [-part for part in parts]


def test_div_preserving_sum(db, rng):
    """The last dividend mostly makes the sum whole, a tie or a hair from one, as no row is."""
    cases, ties = [], 0
    for _ in range(2 * SPLITS):
        places = gen.places(rng)
        divisor = gen.sign(rng) * rng.choice([gen.positive(rng), Fraction(rng.randint(1, 130))])
        dividends = [Fraction(value) for value in gen.weights(rng)]
        if rng.random() < 0.5:
            dividends = [gen.sign(rng) * gen.whole(rng, 3) / TEN**places for _ in dividends]
        if rng.random() < 0.8:
            dividends.append(gen.near_boundary(rng) * divisor / TEN**places - sum(dividends))
        ties += sum(dividends) / divisor * TEN**places % 1 == Fraction(1, 2)
        cases.append(([gen.text(rng, dividend) for dividend in dividends], places,
                      rng.choice(MODES), gen.text(rng, divisor)))
    answers = check(db, over_rows("round_div_preserving_sum(v, $4, $2, $3)", "$1"),
                    ["numeric[]", "integer", "text", "numeric"], cases, oracle.round_preserving_sum)

    assert ties > len(cases) / 10
    for (dividends, places, mode, divisor), answer in zip(cases, answers):
        if not answer.startswith("error"):
            shares = [Fraction(dividend) / Fraction(divisor) for dividend in dividends]
            assert sum(parts_of(answer)) == oracle.at_places(sum(shares), places, mode)
            assert_within_a_unit(parts_of(answer), shares, places)


def test_cumulative(db, rng):
    """The running sums, not the values, are made to crowd around ties."""
    cases = []
    for _ in range(SPLITS):
        places = gen.places(rng)
        divisor = rng.choice([Fraction(1), gen.sign(rng) * gen.positive(rng)])
        sums = [Fraction(gen.value_for(rng, places)) * rng.choice([divisor, divisor, 1])
                for _ in range(rng.randint(1, 8))]
        values = [gen.text(rng, now - before) for before, now in zip([0, *sums], sums)]
        cases.append((values, places, rng.choice(MODES), gen.text(rng, divisor)))
    check(db, over_rows("round_cumulative(v, $2, $3, $4)", "$1"),
          ["numeric[]", "integer", "text", "numeric"], cases, oracle.round_cumulative)


def test_columns(db, rng):
    db.execute("CREATE TABLE stored (value numeric)")
    for mode in NAMED_MODES + ["05up"]:
        places = gen.places(rng)
        db.execute(f"""CREATE OR REPLACE TRIGGER rule BEFORE INSERT ON stored FOR EACH ROW
                       EXECUTE FUNCTION round_columns('{places}', '{mode}', value)""")
        values = [gen.value_for(rng, places) for _ in range(300)]
        stored = db.execute("INSERT INTO stored SELECT unnest(%s::numeric[]) RETURNING value::text",
                            [values])
        assert stored.fetchall() == [(oracle.round_places(v, places, mode),) for v in values]


@pytest.mark.parametrize("order", ["random", "rising", "falling", "organ pipe", "equal"])
def test_long_split(db, rng, order):
    """Enough rows to take the selection through several levels."""
    count = 5000
    weights = {
        "random": [rng.randrange(10**6) for _ in range(count)],
        "rising": range(count),
        "falling": range(count, 0, -1),
        "organ pipe": [min(n, count - n) for n in range(count)],
        "equal": [1] * count,
    }[order]
    cases = [(str(total), [f"{weight}{zeros}" for weight in weights], 0)
             for total in (1, 777, count - 1) for zeros in ("", "0" * 40)]
    check(db, "round_allocate($1, $2, $3)", ["numeric", "numeric[]", "integer"], cases,
          oracle.round_allocate)
