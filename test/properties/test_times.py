"""round_time against whole numbers and Python's zoneinfo. All times are in microseconds."""

import bisect
from datetime import datetime
from fractions import Fraction

import pytest

import generators as gen
from support import oracle
from support.checking import check
from support.clocks import (CHANGES, DAY, EPOCH, FIRST_TIMESTAMP, LAST_TIMESTAMP, MINUTE, TICK,
                            check_laws, choose, reading, span, stamp, ticks, zone_rules)
from support.database import value_of
from support.oracle import MODES


def round_on_steady_clock(value, step, mode):
    earlier = value // step * step
    return choose(value, earlier, earlier + step, earlier % DAY // step, mode)


def clock_step(rng):
    """A divisor of a day, which is 2^13 * 3^3 * 5^8 microseconds."""
    return 2**rng.randint(0, 13) * 3**rng.randint(0, 3) * 5**rng.choice([8, rng.randint(0, 8)])


def near_a_multiple(rng, value, step):
    return (value // step * step + rng.choice([0, step // 2, rng.randrange(step)])
            + rng.choice([0, 0, 1, -1]))


def test_intervals(db, rng):
    def fields(length):
        days = max(min(length // DAY + rng.choice([0, 1, -5]), 2**31 - 1), -2**31)
        days = rng.choice([days, 0]) if abs(length) < 2**63 else days
        return days, max(min(length - days * DAY, 2**63 - 1), 1 - 2**63)

    def expect(days, time, step_days, step_time, mode):
        step = step_days * DAY + step_time
        if step <= 0:
            raise oracle.Refused("22023")
        result = oracle.to_whole(Fraction(days * DAY + time, step), mode) * step
        whole_days = int(Fraction(result, DAY)) if days else 0
        rest = result - whole_days * DAY
        if not (-2**31 <= whole_days < 2**31 and -2**63 <= rest < 2**63):
            raise oracle.Refused("22008")
        return (rest.to_bytes(8, "big", signed=True)
                + whole_days.to_bytes(4, "big", signed=True) + bytes(4)).hex()

    def length():
        return rng.choice([rng.getrandbits(rng.randint(1, 68)), clock_step(rng),
                           rng.choice([2**63, 2**31 * DAY]) + rng.randint(-2 * DAY, 2 * DAY)])

    cases = []
    for _ in range(8000):
        step = max(length(), 1)
        value = gen.sign(rng) * near_a_multiple(rng, length(), step)
        cases.append((*fields(value), *fields(step), rng.choice(MODES)))
    check(db, f"""encode(interval_send(round_time(make_interval(days => $1) + {span('$2')},
                  make_interval(days => $3) + {span('$4')}, $5)), 'hex')""",
          ["integer", "bigint", "integer", "bigint", "text"], cases, expect)


@pytest.mark.parametrize("send, value, first, last", [
    ("time_send", "(($1 || ' us')::interval)::text::time", 0, DAY),
    ("timestamp_send", stamp("$1"), FIRST_TIMESTAMP, LAST_TIMESTAMP),
], ids=["time", "timestamp"])
def test_a_steady_clock(db, rng, send, value, first, last):
    def expect(*case):
        result = round_on_steady_clock(*case)
        if result > last:
            raise oracle.Refused("22008")
        return str(result)

    cases = []
    for _ in range(6000):
        step = clock_step(rng)
        around = rng.choice([first, last, 0, rng.randint(first, last)]) + rng.randint(-DAY, DAY)
        cases.append((max(min(near_a_multiple(rng, around, step), last), first), step,
                      rng.choice(MODES)))
    check(db, ticks(f"{send}(round_time({value}, {span('$2')}, $3))"),
          ["bigint", "bigint", "text"], cases, expect)


def all_marks(zone, step, start, end):
    """Goes from each reading to its instants, where the C code goes the other way."""
    marks = set()
    for shown in range(start, end, step):
        local = (EPOCH + shown * TICK).replace(tzinfo=zone)
        early, late = sorted(shown - local.replace(fold=fold).utcoffset() // TICK
                             for fold in (0, 1))
        if reading(early, zone) == shown:
            marks |= {early, late}
        else:
            marks.add(early + bisect.bisect_left(range(early, late), shown,
                                                 key=lambda instant: reading(instant, zone)))
    return sorted(marks)


@pytest.mark.parametrize("name, day", CHANGES)
def test_around_a_change(db, rng, name, day):
    zone, middle = zone_rules(db, name), (datetime.fromisoformat(day) - EPOCH) // TICK
    nearby = range(middle - 2 * DAY, middle + 2 * DAY)
    before = reading(nearby[0], zone) - nearby[0]
    change = nearby[bisect.bisect(nearby, False, key=lambda t: reading(t, zone) - t != before)]
    marks = {step: all_marks(zone, step, middle - 7 * DAY, middle + 7 * DAY) for step in (
        minutes * MINUTE for minutes in (15, 20, 45, 60, 90, 120, 180, 480, 720, 1440))}

    def expect(value, step, mode):
        after = bisect.bisect(marks[step], value)
        earlier, later = marks[step][after - 1:after + 1]
        return str(choose(value, earlier, later, reading(earlier, zone) % DAY // step, mode))

    cases = []
    for step, instants in marks.items():
        after = bisect.bisect(instants, change)
        near = instants[after - 3:after + 3]
        values = [change, *near, *((a + b) // 2 for a, b in zip(near, near[1:]))]
        values += [change + rng.randint(-DAY, DAY) for _ in range(5)]
        cases += [(value + hair, step, mode) for value in values for hair in (-1, 0, 1)
                  for mode in ("floor", "ceiling", "half_even", rng.choice(MODES))]

    db.execute(f"SET TimeZone = '{name}'")
    for zone_argument in ("", f", '{name}'"):
        rounded = f"round_time({stamp('$1')} AT TIME ZONE 'UTC', {span('$2')}, $3{zone_argument})"
        check(db, ticks(f"timestamptz_send({rounded})"), ["bigint", "bigint", "text"], cases,
              expect)
        db.execute("SET TimeZone = 'Asia/Tokyo'")


@pytest.mark.parametrize("step", ["1 s", "6 min", "1 hour", "1 day"])
def test_the_laws(db, step):
    check_laws(db, "round_time", step, "449.5 s")


def test_every_zone_agrees_with_the_server_on_the_hour(db):
    """At noon in July no clock changes, in any year of the type."""
    assert value_of(db, """
        SELECT count(*) > 2000 AND bool_and(
            round_time(value, '1 hour', 'floor', name) AT TIME ZONE 'UTC'
            = date_trunc('hour', value, name) AT TIME ZONE 'UTC')
        FROM pg_timezone_names, unnest('{-4000,1500,2010,2037,2500,290000}'::int[]) AS year,
             LATERAL (SELECT make_timestamptz(year, 7, 14, 12, 34, 56, name) AS value) AS noons
        WHERE name LIKE '%/%'""")


def test_the_laws_do_not_hold_for_a_function_that_rounds_nothing(db):
    db.execute("""DROP EXTENSION rounding;
                  CREATE FUNCTION round_time(timestamptz, interval, text, text)
                  RETURNS timestamptz RETURN $1""")
    with pytest.raises(AssertionError):
        check_laws(db, "round_time", "1 hour", "449.5 s")
