"""Seeded inputs that crowd around ties, carries and the integer paths' limits."""

import math
import struct
from fractions import Fraction

from support.oracle import TEN, as_real, show


def length(rng):
    """A count of digits, on both sides of 15 and 34, where integers give out."""
    return rng.choice([rng.randint(1, 6), rng.randint(1, 18), rng.randint(1, 40)])


def whole(rng, digits=None):
    alphabet = rng.choice(["0123456789", "0123456789", "9", "09", "0001", "459"])
    return int("".join(rng.choices(alphabet, k=digits or length(rng))))


def sign(rng):
    return rng.choice([1, -1])


def places(rng):
    return rng.choice([rng.randint(-5, 9)] * 6 + [rng.randint(-40, 70), rng.randint(-270, 270)])


def text(rng, value):
    """A terminating fraction as numeric input, perhaps with trailing zeros."""
    scale = 0
    while 10**scale % value.denominator:
        scale += 1
    return show(value, scale + rng.choice([0, 0, 1, 5]))


def near_boundary(rng):
    """A number of units that is whole, a tie, a hair from either, or anything."""
    hair = TEN**-length(rng)
    half = Fraction(1, 2)
    dropped = rng.choice([0, half, half, half + hair, half - hair, hair, 1 - hair,
                          whole(rng) * hair % 1])
    return sign(rng) * (rng.choice([0, whole(rng), whole(rng), whole(rng)]) + dropped)


def value_for(rng, at):
    return text(rng, near_boundary(rng) / TEN**rng.choice([at] * 5 + [places(rng)]))


def positive(rng):
    return max(whole(rng), 1) / TEN**places(rng)


LIMB = 10**8


def from_limbs(rng, count):
    """A number of the limbs that lead long division to guess wrong."""
    limbs = [0, 1, LIMB // 2, LIMB - 1] * 3 + [LIMB // 2 - 1, LIMB - 2, rng.randrange(LIMB)]
    return sum(rng.choice(limbs) * LIMB**n for n in range(count))


def hard_division(rng):
    """A whole dividend and divisor, whose quotient is whole, a tie, or next to whole."""
    divisor = max(from_limbs(rng, rng.choice([1, 2, 3, 3, 4, rng.randint(1, 12)])), 1)
    quotient = from_limbs(rng, rng.randint(1, 5))
    return quotient * divisor + rng.choice([-1, 0, divisor // 2, divisor - 1]), divisor


def long_run(rng, digits):
    """So many digits, nearly all the same. A divisor that begins with 1 is the hardest."""
    lead, run = rng.choice([("1", "9"), ("1", "0"), ("9", "9"), ("9", "9"), ("5", "0"), ("4", "9")])
    end = str(whole(rng, min(digits, 9)))[:rng.randint(0, digits - 1)]
    return int(lead + run * (digits - 1 - len(end)) + end)


def any_float(rng, at, is_real):
    """A finite float, often within a few steps of a whole or half unit."""
    code, integer = ("f", "I") if is_real else ("d", "Q")
    size = struct.calcsize(code)
    kind = rng.randrange(8)
    if kind == 0:
        bits = rng.getrandbits(8 * size - 1)
    else:
        if kind == 1:
            center = 2.0**rng.randint(-110, 60)
        else:
            halves = whole(rng, rng.randint(1, 9 if is_real else 18))
            center = float(min(halves / TEN**at / 2, 10**38))
        bits = struct.unpack(integer, struct.pack(code, center))[0]
        bits = max(bits + rng.choice([0, 0, 0, 1, -1, 2, -2, rng.randint(-999, 999)]), 0)
    value = struct.unpack(code, struct.pack(integer, bits))[0]
    if not math.isfinite(value):
        value = 1.0
    return sign(rng) * (as_real(value) if is_real else value)


def beside_short_midpoint(rng, is_real):
    """A float, and places at which its midpoint with a neighbour is whole or a tie."""
    bits = 24 if is_real else 53
    zeros = rng.randint(1, 10 if is_real else 23)
    # A midpoint is an odd number of one more bit, times a power of two.
    odd = (rng.randint(2**bits // 5**zeros, 2**(bits + 1) // 5**zeros) | 1) * 5**zeros
    power = 2**rng.choice([zeros, zeros - 1, zeros + rng.randint(1, 20)])
    value = float((odd + sign(rng)) * power)
    return sign(rng) * (as_real(value) if is_real else value), -zeros + rng.randint(-1, 1)


def weights(rng):
    """Weights with repeats, zeros and negatives, of like or unlike sizes."""
    count = rng.choice([1, 2, 3, 5, 6, 11, rng.randint(1, 80)])
    digits, scale = length(rng), rng.choice([0, 2, 4, places(rng)])
    pool = [whole(rng, digits) / TEN**scale * rng.choice([1, 1, 1, 1, -1, 0])
            for _ in range(rng.choice([2, count]))]
    if rng.random() < 0.1:
        pool.append(positive(rng))
    flip = sign(rng)
    return [text(rng, flip * rng.choice(pool)) for _ in range(count)]
