"""round_time against whole numbers and Python's zoneinfo. All times are in microseconds."""

import bisect
from datetime import datetime, timedelta, timezone
from fractions import Fraction
from zoneinfo import ZoneInfo

import pytest

import generators as gen
import oracle
from checking import check
from conftest import value_of
from oracle import MODES

SECOND = 10**6
MINUTE = 60 * SECOND
DAY = 1440 * MINUTE
TICK = timedelta(microseconds=1)
EPOCH = datetime(2000, 1, 1)
UTC_EPOCH = EPOCH.replace(tzinfo=timezone.utc)

# A zone, and a day within two of a change.
CHANGES = [
    ("America/New_York", "2024-03-10"), ("America/New_York", "2024-11-03"),
    ("America/New_York", "1883-11-18"),  # back by 3:58, from local mean time
    ("America/New_York", "9000-03-09"),  # beyond the server's table
    ("Europe/Berlin", "2021-03-28"), ("Europe/Berlin", "2021-10-31"),
    ("Australia/Lord_Howe", "2023-10-01"), ("Australia/Lord_Howe", "2024-04-07"),  # half an hour
    ("America/Havana", "2024-03-10"), ("America/Havana", "2024-11-03"),  # no midnight, and two
    ("America/Sao_Paulo", "2018-02-18"),  # back from a midnight that is never shown
    ("America/St_Johns", "2006-04-02"), ("America/St_Johns", "2006-10-29"),  # at 00:01
    ("Pacific/Apia", "2011-12-30"),  # a day is missing
    ("America/Juneau", "1867-10-19"),  # a day is repeated
    ("Pacific/Kwajalein", "1969-10-01"),  # back by 23 hours
    ("Africa/Monrovia", "1972-01-07"),  # forward by 44:30
    ("Asia/Kathmandu", "1986-01-01"), ("Antarctica/Troll", "2024-10-27"),
]


def stamp(value):
    """SQL for a timestamp. Adding an interval's time is exact over the whole type."""
    return f"(timestamp '2000-01-01' + {span(value)})"


def span(value):
    return f"({value} || ' us')::interval"


def ticks(value):
    """SQL for a timestamp's or a time's stored number."""
    return f"('x' || encode({value}, 'hex'))::bit(64)::bigint"


def choose(value, earlier, later, steps, mode):
    """The mode decides as for a positive number whose whole part is the steps."""
    if value == earlier:
        return value
    number = steps + Fraction(value - earlier, later - earlier)
    return earlier if oracle.to_whole(number, mode) == steps else later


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
    ("timestamp_send", stamp("$1"), -2451545 * DAY, 106751983 * DAY - 1),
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


def reading(instant, zone):
    """What the clock shows."""
    return ((UTC_EPOCH + instant * TICK).astimezone(zone).replace(tzinfo=None) - EPOCH) // TICK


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
    zone, middle = ZoneInfo(name), (datetime.fromisoformat(day) - EPOCH) // TICK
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
    """The last zone keeps its daylight time for twenty minutes a year."""
    zones = [*CHANGES, ("AAA0BBB,J100/1:50,J100/3:10", "2023-04-10")]
    modes = MODES[:-1]
    assert db.execute("""
        SELECT count(*), count(*) FILTER (WHERE NOT (
            round_time(value, step, 'floor', zone) <= ALL (ARRAY[value, result]) AND
            round_time(value, step, 'ceiling', zone) >= ALL (ARRAY[value, result]) AND
            round_time(result, step, 'unnecessary', zone) = result AND
            coalesce(result >= previous, true)))
        FROM (SELECT *, lag(result) OVER (PARTITION BY zone, day, mode ORDER BY value) AS previous
              FROM unnest(%s::text[], %s::date[]) AS changes (zone, day),
                   unnest(%s::text[]) AS mode, CAST(%s AS interval) AS step,
                   generate_series(-300, 299) AS n,
                   LATERAL (SELECT day::timestamp AT TIME ZONE 'UTC'
                                   + n * interval '449.5 s' AS value) AS instants,
                   round_time(value, step, mode, zone) AS result) AS results""",
                      [[zone for zone, _ in zones], [day for _, day in zones], modes, step]
                      ).fetchone() == (len(zones) * len(modes) * 600, 0)


def test_every_zone_agrees_with_the_server_on_the_hour(db):
    """At noon in July no clock changes, in any year of the type."""
    assert value_of(db, """
        SELECT count(*) > 2000 AND bool_and(
            round_time(value, '1 hour', 'floor', name) AT TIME ZONE 'UTC'
            = date_trunc('hour', value, name) AT TIME ZONE 'UTC')
        FROM pg_timezone_names, unnest('{-4000,1500,2010,2037,2500,290000}'::int[]) AS year,
             LATERAL (SELECT make_timestamptz(year, 7, 14, 12, 34, 56, name) AS value) AS noons
        WHERE name LIKE '%/%'""")
