"""The manual's rules in exact fractions, sharing no method with the C code."""

import functools
import itertools
import math
import struct
from decimal import Decimal
from fractions import Fraction

from common import NAMED_MODES

MODES = NAMED_MODES + ["05up", "unnecessary"]
TEN = Fraction(10)


class Refused(Exception):
    """The call must fail with the SQLSTATE that is the argument."""


def to_whole(value, mode):
    low, high = math.floor(value), math.ceil(value)
    if low == high:
        return low
    if mode == "unnecessary":
        raise Refused("22000")
    if mode.startswith("half_") and value - low != high - value:
        return low if value - low < high - value else high
    inner, outer = sorted([low, high], key=abs)
    even, odd = sorted([low, high], key=lambda n: n % 2)
    return {
        "even": even, "odd": odd, "ceiling": high, "floor": low,
        "away_from_zero": outer, "expand": outer,
        "toward_zero": inner, "trunc": inner,
        "05up": outer if str(inner)[-1] in "05" else inner,
    }[mode.removeprefix("half_")]


def show(value, places):
    """The text of a numeric with max(places, 0) decimals."""
    scale = max(places, 0)
    units = value * TEN**scale
    assert units.denominator == 1
    digits = str(abs(units.numerator)).rjust(scale + 1, "0")
    text = f"{digits[:-scale]}.{digits[-scale:]}" if scale else digits
    return "-" + text if value < 0 else text


def at_places(value, places, mode):
    return to_whole(Fraction(value) * TEN**places, mode) / TEN**places


def round_places(value, places, mode):
    return show(at_places(value, places, mode), places)


def round_div(dividend, divisor, places, mode):
    if Fraction(divisor) == 0:
        raise Refused("22012")
    return round_places(Fraction(dividend) / Fraction(divisor), places, mode)


def round_to_multiple(value, step, mode):
    steps = to_whole(Fraction(value) / Fraction(step), mode)
    return show(steps * Fraction(step), -Decimal(step).as_tuple().exponent)


def round_significant(value, digits, mode):
    if Fraction(value) == 0:
        return "0"
    places = digits - 1 - Decimal(value).adjusted()
    result = at_places(value, places, mode)
    carried = abs(result) * TEN**places == 10**digits
    return show(result, places - carried)


def draw(key):
    """SplitMix64's first output, as the manual turns it into a fraction."""
    z = (key + 0x9E3779B97F4A7C15) % 2**64
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
    z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
    z ^= z >> 31
    return (z // 2**12 + Fraction(1, 2)) / 2**52


def round_proportional(value, places, key):
    dropped = abs(Fraction(value)) * TEN**places % 1
    return round_places(value, places, "expand" if draw(key) < dropped else "trunc")


def round_half_stochastic(value, places, key):
    mode = "half_away_from_zero" if draw(key) < 0.5 else "half_toward_zero"
    return round_places(value, places, mode)


def nearest_float(value, bits, max_exponent):
    """The nearest binary float of a format, with gradual underflow."""
    size = abs(value)
    exponent = size.numerator.bit_length() - size.denominator.bit_length()
    exponent += size >= Fraction(2)**exponent
    spacing = Fraction(2)**(max(exponent, 3 - max_exponent) - bits)
    result = round(value / spacing) * spacing
    if abs(result) >= 2**max_exponent:
        raise Refused("22003")
    return float(result)


@functools.cache
def shortest_decimal(value, is_real):
    """Of the decimals with the fewest digits that read back as a float, the nearest."""
    if not is_real:
        return Fraction(repr(value))
    for digits in range(1, 10):
        places = digits - 1 - Decimal(value).adjusted()
        for mode in ("half_even", "floor", "ceiling"):
            candidate = at_places(value, places, mode)
            if abs(candidate) < 2**128 - 2**103 and nearest_float(candidate, 24, 128) == value:
                return candidate


def round_float(value, places, mode, exact, is_real):
    result = at_places(value if exact else shortest_decimal(value, is_real), places, mode)
    return nearest_float(result, *((24, 128) if is_real else (53, 1024)))


def float_to_numeric(value, exact, is_real):
    number = Fraction(value) if exact or not value else shortest_decimal(value, is_real)
    return show(number, 1074).rstrip("0").rstrip(".")


def as_real(value):
    return struct.unpack("f", struct.pack("f", value))[0]


def largest_remainder(shares, total, places, mirrored):
    sign = -1 if mirrored else 1
    units = [sign * share * TEN**places for share in shares]
    parts = [math.floor(share) for share in units]
    ranked = sorted(range(len(units)), key=lambda row: -(units[row] % 1))
    for row in ranked[:int(sign * total * TEN**places) - sum(parts)]:
        parts[row] += 1
    return [show(sign * part / TEN**places, places) for part in parts]


def exact_shares(total, weights):
    whole = sum(map(Fraction, weights))
    return [Fraction(total) and Fraction(total) * Fraction(weight) / whole for weight in weights]


def round_allocate(total, weights, places):
    total = Fraction(total)
    if (total != 0 and sum(map(Fraction, weights)) == 0) or total * TEN**places % 1:
        raise Refused("22023")
    return largest_remainder(exact_shares(total, weights), total, places, total < 0)


def round_share_capped(total, weights, places, caps):
    """Caps the rows that overflow and shares the rest out again, until none does."""
    total, weights = Fraction(total), [Fraction(weight) for weight in weights]
    if total * TEN**places % 1 or min(*weights, *(Fraction(cap or 0) for cap in caps)) < 0:
        raise Refused("22023")
    caps = [cap and at_places(cap, places, "floor") for cap in caps]
    full = {}
    while True:
        left = abs(total) - sum(full.values())
        open_weight = sum(weight for row, weight in enumerate(weights) if row not in full)
        if left and not open_weight:
            raise Refused("22023")
        shares = [full.get(row, left and left * weight / open_weight)
                  for row, weight in enumerate(weights)]
        over = {row: cap for row, cap in enumerate(caps) if cap is not None and shares[row] > cap}
        if not over:
            sign = -1 if total < 0 else 1
            return largest_remainder([sign * share for share in shares], total, places, total < 0)
        full |= over


def round_preserving_sum(values, places, mode, divisor=1):
    if Fraction(divisor) == 0:
        raise Refused("22012")
    shares = [Fraction(value) / Fraction(divisor) for value in values]
    total = at_places(sum(shares), places, mode)
    leader = sum(shares) or next(filter(None, shares), 0)
    return largest_remainder(shares, total, places, leader < 0)


def round_cumulative(values, places, mode, divisor):
    due = [at_places(total / Fraction(divisor), places, mode)
           for total in itertools.accumulate(map(Fraction, values))]
    return [show(now - before, places) for before, now in zip([0, *due], due)]
