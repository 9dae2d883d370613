"""The manual's table of other systems, against what those systems printed and their rules."""

import math
import re
from decimal import ROUND_DOWN, ROUND_HALF_EVEN, ROUND_HALF_UP, ROUND_UP, Decimal
from fractions import Fraction

import pytest

from recipes import AWAY, KEY, NUMBERS, amounts, only_floats, try_rows
from support import oracle
from support.database import value_of
from support.manual import on_rows, replaced, section, table_rows

# A value and its places. The divisor was 0.4, and the step 0.05. In every row of the table, they
# must tell its mode from each of the others.
INPUTS = [("0.125", 2), ("2.675", 2), ("1.005", 2), ("1.015", 2), ("0.29", 2), ("-2.675", 2),
          ("-0.125", 2), ("-2.5", 0), ("0.375", 2), ("2.5", 0), ("0.31", 2), ("0.121", 2),
          ("0.129", 2)]

# What more than one system printed for them, from a decimal or from a float.
DECIMAL_EVEN = "0.12 2.68 1 1.02 0.29 -2.68 -0.12 -2 0.38 2 0.31 0.12 0.13"
DECIMAL_AWAY = "0.13 2.68 1.01 1.02 0.29 -2.68 -0.13 -3 0.38 3 0.31 0.12 0.13"
DECIMAL_CUT = "0.12 2.67 1 1.01 0.29 -2.67 -0.12 -2 0.37 2 0.31 0.12 0.12"
SCALED_EVEN = "0.12 2.68 1 1.01 0.29 -2.68 -0.12 -2 0.38 2 0.31 0.12 0.13"
SCALED_CUT = "0.12 2.67 1 1.01 0.28 -2.67 -0.12 -2 0.37 2 0.31 0.12 0.12"
BINARY_AWAY = "0.13 2.67 1 1.01 0.29 -2.67 -0.13 -3 0.38 3 0.31 0.12 0.13"


def digits(rule):
    return lambda x, p, b: Decimal(x).quantize(Decimal(1).scaleb(-p), rule)


def shortest(rule):
    return lambda x, p, b: float(digits(rule)(repr(float(x)), p, b))


def binary(rule):
    return lambda x, p, b: float(digits(rule)(float(x), p, b))


def scaled(rule):
    return lambda x, p, b: binary(rule)(float(x) * 10**p, 0, b) / 10**p


def half_up(value):
    return math.floor(Fraction(value) + Fraction(1, 2))


def quotient(x, p, b):
    return round(Fraction(x) / Fraction(b), p)


def in_steps(whole):
    return lambda x, p, b: whole(Fraction(x) / abs(Fraction(b))) * abs(Fraction(b))


# By the start of their rows: the rule, and what the version that the manual names printed for
# INPUTS, if it was run. LibreOffice stands for Excel.
SYSTEMS = {
    ".NET decimal Math.Round": (digits(ROUND_HALF_EVEN), DECIMAL_EVEN),
    ".NET double Math.Round": (scaled(ROUND_HALF_EVEN), SCALED_EVEN),
    "BigQuery NUMERIC ROUND": (digits(ROUND_HALF_EVEN), None),
    "Excel up to 13 digits ROUND(": (digits(ROUND_HALF_UP), DECIMAL_AWAY),
    "Excel up to 15 digits ROUNDUP": (
        digits(ROUND_UP), "0.13 2.68 1.01 1.02 0.29 -2.68 -0.13 -3 0.38 3 0.31 0.13 0.13"),
    "Excel up to 15 digits ROUNDDOWN": (digits(ROUND_DOWN), DECIMAL_CUT),
    "Excel up to 15 digits CEILING": (
        in_steps(math.ceil), "0.15 2.7 1.05 1.05 0.3 -2.65 -0.1 -2.5 0.4 2.5 0.35 0.15 0.15"),
    "Excel up to 15 digits FLOOR": (
        in_steps(math.floor), "0.1 2.65 1 1 0.25 -2.7 -0.15 -2.5 0.35 2.5 0.3 0.1 0.1"),
    "Java BigDecimal x.setScale": (digits(ROUND_HALF_UP), DECIMAL_AWAY),
    "Java BigDecimal a.divide": (
        quotient, "0.31 6.69 2.51 2.54 0.72 -6.69 -0.31 -6 0.94 6 0.78 0.3 0.32"),
    "Java double Math.round": (lambda x, p, b: half_up(float(x)), "0 3 1 1 0 -3 0 -2 0 3 0 0 0"),
    "Java double new BigDecimal": (binary(ROUND_HALF_UP), BINARY_AWAY),
    "JavaScript Number Math.round": (
        lambda x, p, b: half_up(float(x) * 10**p) / 10**p,
        "0.13 2.68 1 1.01 0.29 -2.67 -0.12 -2 0.38 3 0.31 0.12 0.13"),
    "JavaScript Number f.toFixed": (binary(ROUND_HALF_UP), BINARY_AWAY),
    "JavaScript Number Intl": (shortest(ROUND_HALF_UP), DECIMAL_AWAY),
    "MySQL DECIMAL ROUND": (digits(ROUND_HALF_UP), DECIMAL_AWAY),
    "MySQL DOUBLE ROUND": (scaled(ROUND_HALF_EVEN), SCALED_EVEN),
    "NumPy, pandas float64 np.round": (scaled(ROUND_HALF_EVEN), SCALED_EVEN),
    "Python Decimal round": (lambda x, p, b: round(Decimal(x), p), DECIMAL_EVEN),
    "Python Decimal quantize": (digits(ROUND_HALF_UP), DECIMAL_AWAY),
    "Python float round": (lambda x, p, b: round(float(x), p),
                           "0.12 2.67 1 1.01 0.29 -2.67 -0.12 -2 0.38 2 0.31 0.12 0.13"),
    "Snowflake NUMBER ROUND": (digits(ROUND_HALF_EVEN), None),
    "SQL Server decimal ROUND(x, p)": (digits(ROUND_HALF_UP), None),
    "SQL Server decimal ROUND(x, p, 1)": (digits(ROUND_DOWN), None),
}
TABLE = {f"{system} {kind} {theirs}": theirs if ours == "the same call" else ours
         for system, kind, theirs, ours in table_rows(section("Matching another system"), "system")}


def our_call(start):
    call, = (ours for row, ours in TABLE.items() if row.startswith(start))
    return call


def with_mode(call, mode):
    """The mode may be an argument, a part of the function's name, or the default."""
    for pattern, new in [(r"'\w+'", f"'{mode}'"), (r"(?=exact =>)", f"'{mode}', "),
                         (r"round_\w+\(x, p\)", f"round(x, p, '{mode}')")]:
        if re.search(pattern, call):
            return re.sub(pattern, new, call)
    pytest.fail(f"no mode in {call}")


def check_call(db, rng, call, rule, printed):
    """A call with "f" is for a double precision. The others may refuse a float."""
    def query_of(expression):
        return f"""SELECT {expression} AS ours FROM (VALUES (1)) AS given (x, p, b),
                          LATERAL (SELECT x, x) AS names (f, a)"""

    is_float = re.search(r"\bf\b", call)
    kind, number = ("float8", float) if is_float else ("numeric", Decimal)
    rows = [(x, p, "0.4" if "round_div" in call else "0.05") for x, p in INPUTS]
    theirs = [(rule(*row),) for row in rows]
    assert not printed or theirs == [(number(text),) for text in printed.split()]

    def matches(expression):
        return on_rows(db, query_of(expression), [kind, "integer", "numeric"], rows) == theirs

    assert matches(call)
    assert len([mode for mode in oracle.MODES if matches(with_mode(call, mode))]) == 1

    places = [0, 2, 2, 3] + [-1] * ("10^p" not in call)
    refused = try_rows(
        db, query_of(call), [["float8"] if is_float else NUMBERS, KEY, ["numeric"]],
        lambda kind, *_: [(x, rng.choice(places), rng.choice(["0.05", "-0.05", "2", "-2"]))
                          for x in amounts(rng, kind)], lambda *row: [rule(*row)])
    assert not refused if is_float else only_floats(refused)


def test_every_row_is_tried():
    assert len(TABLE) == len(SYSTEMS)


@pytest.mark.parametrize("start", SYSTEMS)
def test_a_row(db, rng, start):
    check_call(db, rng, our_call(start), *SYSTEMS[start])


@pytest.mark.parametrize("start, mode, rule, printed", [
    (".NET decimal", AWAY, digits(ROUND_HALF_UP), DECIMAL_AWAY),
    (".NET decimal", "trunc", digits(ROUND_DOWN), DECIMAL_CUT),
    (".NET double", AWAY, scaled(ROUND_HALF_UP),
     "0.13 2.68 1 1.01 0.29 -2.68 -0.13 -3 0.38 3 0.31 0.12 0.13"),
    (".NET double", "trunc", scaled(ROUND_DOWN), SCALED_CUT),
    ("MySQL DOUBLE", "trunc", scaled(ROUND_DOWN), SCALED_CUT),
])
def test_a_row_with_another_mode(db, rng, start, mode, rule, printed):
    """For .NET's AwayFromZero and ToZero, and for MySQL's TRUNCATE."""
    check_call(db, rng, replaced(our_call(start), "half_even", mode), rule, printed)


def test_truncating_a_decimal(db, rng):
    check_call(db, rng, "round_trunc(x, p)", digits(ROUND_DOWN), DECIMAL_CUT)


def test_where_a_spreadsheet_differs(db):
    """LibreOffice 7.4 printed 6 and 3.3."""
    assert value_of(db, "SELECT round_to_multiple(6.05, 0.1)::text") == "6.1"
    assert db.execute("""SELECT round_expand(f::numeric, 1)::text,
                                round_expand(float_to_numeric(f), 1)::text,
                                round_expand(float_to_numeric(1.1::float8) * 3, 1)::text
                         FROM CAST(1.1::float8 * 3 AS float8) AS f""").fetchone() == (
        "3.3", "3.4", "3.3")


def test_the_warning_about_splits(db):
    """Giving the spare cent to the first part would make that 0.34."""
    assert value_of(db, "SELECT round_allocate(1.00, '{2,3,1}', 2)::text") == "{0.33,0.50,0.17}"
