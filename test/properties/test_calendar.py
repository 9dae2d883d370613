"""round_calendar against Python's datetime and zoneinfo. Days count from 2000-01-01."""

import bisect
import functools
import re
import struct
from datetime import date, timedelta

import pytest

from support import oracle
from support.checking import check, server_answers
from support.clocks import (CHANGES, DAY, EPOCH, FIRST_TIMESTAMP, LAST_TIMESTAMP, MINUTE, SECOND,
                            TICK, check_laws, choose, reading, stamp, ticks, zone_file, zone_rules)
from support.oracle import MODES

MONTHS = {"month": 1, "2 months": 2, "quarter": 3, "4 months": 4, "6 months": 6, "year": 12}
DAYS = {"day": 1, "week": 7}
UNITS = [*DAYS, *MONTHS]
LAST_DATE = 2145031948
# The Gregorian calendar repeats after 400 years, which have so many days.
CYCLE = 146097


def days(day):
    return (day - EPOCH.date()).days


@functools.cache
def first_day(unit, number):
    """Of the unit that comes so many after the one that holds 1970-01-01."""
    if unit in DAYS:
        origin = date(1970, 1, 1)
        return days(origin - timedelta(origin.weekday() % DAYS[unit])) + number * DAYS[unit]
    cycles, months = divmod(number * MONTHS[unit], 4800)
    return days(date(1970 + months // 12, months % 12 + 1, 1)) + cycles * CYCLE


def number_of(unit, day):
    average = DAYS.get(unit) or MONTHS[unit] * CYCLE / 4800
    number = int((day - first_day(unit, 0)) / average) + 2
    while first_day(unit, number) > day:
        number -= 1
    return number


def round_steadily(value, unit, mode):
    number = number_of(unit, value // DAY)
    return choose(value, first_day(unit, number) * DAY, first_day(unit, number + 1) * DAY,
                  number % 10, mode)


@pytest.mark.parametrize("kind", ["date", "timestamp", "timestamptz"])
def test_a_steady_clock(db, rng, kind):
    """Over the whole type, but mostly at its ends, around 1 BC and around 1970."""
    grain, last = (DAY, LAST_DATE * DAY) if kind == "date" else (1, LAST_TIMESTAMP)

    def expect(value, unit, mode):
        result = round_steadily(value * grain, unit, mode)
        if not FIRST_TIMESTAMP <= result <= last:
            raise oracle.Refused("22008")
        return str(result // grain)

    cases = []
    for _ in range(8000):
        unit = rng.choice(UNITS)
        around = rng.choice([FIRST_TIMESTAMP, last, days(date.min) * DAY, -10957 * DAY,
                             rng.randint(FIRST_TIMESTAMP, last), rng.randint(-2**55, 2**55)])
        number = number_of(unit, around // DAY) + rng.choice([0, rng.randint(-12, 12)])
        earlier, later = (first_day(unit, number + n) * DAY for n in (0, 1))
        value = rng.choice([earlier, (earlier + later) // 2, rng.randint(earlier, later)])
        value = max(min(value + rng.choice([0, 0, grain, -grain]), last), FIRST_TIMESTAMP)
        cases.append((value // grain, unit, rng.choice(MODES)))

    call = {
        "date": "round_calendar(date '2000-01-01' + $1::integer, $2, $3) - '2000-01-01'",
        "timestamp": ticks(f"timestamp_send(round_calendar({stamp('$1')}, $2, $3))"),
        "timestamptz": ticks(
            f"timestamptz_send(round_calendar({stamp('$1')} AT TIME ZONE 'UTC', $2, $3, 'Z'))"),
    }[kind]
    check(db, call, ["bigint", "text", "text"], cases, expect)


def test_every_count_of_every_word(db, rng):
    def expect(day, written):
        count, word = re.fullmatch(r"\s*(\d*)\s*(\w+?)s?\s*", written.lower()).groups()
        word = "month" if count and word == "mon" else word
        count = int(count or 1)
        by_length = {months: unit for unit, months in MONTHS.items()}
        unit = word if count == 1 else by_length.get(count * MONTHS.get(word, 0))
        if unit not in UNITS:
            raise oracle.Refused("22023")
        return str(round_steadily(day * DAY, unit, "half_even") // DAY)

    def space():
        return rng.choice(["", " ", "  ", "\t\n"])

    cases = [(rng.randint(-20000, 20000),
              f"{space()}{count}{space()}{rng.choice([word, word.upper()])}{plural}{space()}")
             for word in ("day", "week", "mon", "month", "quarter", "year")
             for count in ["", *range(130), "012", 2**32 + 6, 2**64 + 1]
             for plural in ("", "s", "S") for _ in range(4)]
    check(db, "round_calendar(date '2000-01-01' + $1, $2, 'half_even') - '2000-01-01'",
          ["integer", "text"], cases, expect)


def listed_changes(data):
    """The instants in the second, 64-bit, part of a zone's file (RFC 8536)."""
    header = data.index(b"TZif", 4)
    count, = struct.unpack_from(">I", data, header + 32)
    return [second * SECOND - 10957 * DAY
            for second in struct.unpack_from(f">{count}q", data, header + 44) if second > -2**35]


class Zone:
    """Goes from a midnight to its instants, where the C code walks through the spans."""

    def __init__(self, db, name):
        self.rules = zone_rules(db, name)
        self.beginning = functools.cache(self.find_beginning)

    def find_beginning(self, day):
        midnight = day * DAY
        local = (EPOCH + midnight * TICK).replace(tzinfo=self.rules)
        early, late = sorted(midnight - local.replace(fold=fold).utcoffset() // TICK
                             for fold in (0, 1))
        if reading(early, self.rules) == midnight:
            return early
        return early + bisect.bisect_left(range(early, late), midnight,
                                          key=lambda instant: reading(instant, self.rules))

    def neighbours(self, value, unit):
        number = number_of(unit, value // DAY + 2)
        while self.beginning(first_day(unit, number)) > value:
            number -= 1
        return [self.beginning(first_day(unit, number + n)) for n in (0, 1)]

    def round(self, value, unit, mode):
        earlier, later = self.neighbours(value, unit)
        shown = number_of(unit, reading(earlier, self.rules) // DAY)
        return str(choose(value, earlier, later, shown % 10, mode))

    def values_near(self, rng, change, unit):
        earlier, later = self.neighbours(change + rng.choice([0, -1]), unit)
        return [change, earlier, later, (earlier + later) // 2,
                change + rng.randint(-90, 90) * MINUTE, change + rng.randint(-DAY, DAY)]


def check_in_zones(db, cases, zone_argument=", $4"):
    zones = functools.cache(lambda name: Zone(db, name))
    rounded = f"round_calendar({stamp('$1')} AT TIME ZONE 'UTC', $2, $3{zone_argument})"
    check(db, ticks(f"timestamptz_send({rounded})"), ["bigint", "text", "text", "text"], cases,
          lambda value, unit, mode, name: zones(name).round(value, unit, mode))


def test_each_unit_at_every_change_of_every_zone(db, rng):
    names = {zone_file(db, name): name for name, in db.execute(
        "SELECT name FROM pg_timezone_names WHERE name ~ '/' AND name !~ '^(posix|right)/'")}
    zones = {name: Zone(db, name) for name in names.values()}
    changes = [(change, name) for data, name in names.items() for change in listed_changes(data)]

    # Some builds' files contradict themselves at their last change, as America/Ojinaga's
    # does on Windows. There Python and the server tell different times to begin with.
    local = f"{stamp('$1')} AT TIME ZONE 'UTC' AT TIME ZONE $2"
    shown = server_answers(db, ticks(f"timestamp_send({local})"), ["bigint", "text"],
                           [(change + MINUTE, name) for change, name in changes])
    agreed = [(change, name) for (change, name), answer in zip(changes, shown)
              if int(answer) == reading(change + MINUTE, zones[name].rules)]
    assert len(agreed) >= len(changes) - 2

    cases = [(rng.choice(zones[name].values_near(rng, change, unit)) + rng.randint(-1, 1), unit,
              rng.choice(MODES), name) for change, name in agreed for unit in UNITS]
    assert len(names) > 300 and len(cases) > 50000
    check_in_zones(db, cases)


@pytest.mark.parametrize("name, day", CHANGES + [
    ("America/Havana", "2015-11-01"),  # a month that begins twice
    ("America/Goose_Bay", "2009-11-01"),  # back into the month before
    ("Pacific/Kiritimati", "1995-01-01"),  # a year's last day is missing
    ("Africa/Bissau", "1975-01-01"),  # a year with no midnight to begin at
])
def test_all_around_an_odd_change(db, rng, name, day):
    zone, middle = Zone(db, name), days(date.fromisoformat(day)) * DAY
    cases = [(value + hair, unit, mode, name) for unit in UNITS
             for value in {near for start in range(middle - 2 * DAY, middle + 2 * DAY, 30 * MINUTE)
                           for near in zone.values_near(rng, start, unit)[:4]}
             for hair, mode in [(-1, "floor"), (0, "ceiling"), (0, "half_even"),
                                (1, rng.choice(MODES))]]
    db.execute(f"SET TimeZone = '{name}'")
    check_in_zones(db, cases, "")


@pytest.mark.parametrize("unit, spacing", [
    *((unit, "449.5 s") for unit in UNITS), ("week", "1 hour"), ("month", "6 hours"),
    ("quarter", "12 hours"), ("6 months", "18 hours"), ("year", "36 hours")])
def test_the_laws(db, unit, spacing):
    check_laws(db, "round_calendar", unit, spacing)
