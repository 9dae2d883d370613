"""What the tests of times and of the calendar share. All times are in microseconds."""

import calendar
import io
import re
from datetime import date, datetime, timedelta, timezone
from fractions import Fraction
from zoneinfo import ZoneInfo

from support import oracle
from support.oracle import MODES

SECOND = 10**6
MINUTE = 60 * SECOND
DAY = 1440 * MINUTE
TICK = timedelta(microseconds=1)
EPOCH = datetime(2000, 1, 1)
UTC_EPOCH = EPOCH.replace(tzinfo=timezone.utc)
FIRST_TIMESTAMP, LAST_TIMESTAMP = -2451545 * DAY, 106751983 * DAY - 1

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


def anniversary(origin, months):
    year, month = divmod(origin.year * 12 + origin.month - 1 + months, 12)
    return date(year, month + 1, min(origin.day, calendar.monthrange(year, month + 1)[1]))


def months_rounded(origin, day, months, mode):
    """The steps of so many months from one date to another."""
    steps = (day - origin).days // (30 * months) + 9
    while anniversary(origin, steps * months) > day:
        steps -= 1
    earlier, later = (anniversary(origin, n * months) for n in (steps, steps + 1))
    return oracle.to_whole(steps + Fraction((day - earlier).days, (later - earlier).days), mode)


def zone_file(db, name):
    """As the server reads it. Its files may be its own, or of another system than ours."""
    built = dict(db.execute("TABLE pg_config"))
    chosen = re.search("--with-system-tzdata=([^']+)", built["CONFIGURE"])
    # Meson records no options.
    usual = [f"{built['SHAREDIR']}/timezone", "/usr/share/zoneinfo"]
    for folder in [chosen[1]] if chosen else usual:
        data, = db.execute("SELECT pg_read_binary_file(%s, 0, 1000000, true)",
                           [f"{folder}/{name}"]).fetchone()
        if data:
            return data
    raise FileNotFoundError(name)


def zone_rules(db, name):
    return ZoneInfo.from_file(io.BytesIO(zone_file(db, name)))


def reading(instant, zone):
    """What the clock shows."""
    return ((UTC_EPOCH + instant * TICK).astimezone(zone).replace(tzinfo=None) - EPOCH) // TICK


def check_laws(db, function, target, spacing):
    """Around each change. The last zone keeps its daylight time for twenty minutes a year.

    A result is one of the two neighbours, a fixed point, and in the order of the values.
    It is also a mark: by date_bin or date_trunc, the clock begins a step there, or has
    jumped into a new one.
    """
    zones = [*CHANGES, ("AAA0BBB,J100/1:50,J100/3:10", "2023-04-10")]
    modes = MODES[:-1]
    if function == "round_time":
        begun = f"date_bin('{target}', {{0}}, '2000-01-01')"
    elif target.endswith(" months"):
        begun = (f"(date_trunc('year', {{0}}) + interval '{target}' * "
                 f"div(extract(month FROM {{0}}) - 1, {target.split()[0]}))")
    else:
        begun = f"date_trunc('{target}', {{0}})"
    assert db.execute(f"""
        SELECT count(*), count(*) FILTER (WHERE NOT (
            value BETWEEN low AND high AND result IN (low, high) AND
            {function}(result, '{target}', 'unnecessary', zone) = result AND
            coalesce(result >= previous, true) AND
            ({begun.format("shown")} = shown OR {begun.format("shown")} > before)))
        FROM (SELECT *, lag(result) OVER (PARTITION BY zone, day, mode ORDER BY value) AS previous,
                     {function}(value, '{target}', 'floor', zone) AS low,
                     {function}(value, '{target}', 'ceiling', zone) AS high,
                     result AT TIME ZONE zone AS shown,
                     (result - interval '1 us') AT TIME ZONE zone AS before
              FROM unnest(%s::text[], %s::date[]) AS changes (zone, day),
                   unnest(%s::text[]) AS mode, generate_series(-300, 299) AS n,
                   LATERAL (SELECT day::timestamp AT TIME ZONE 'UTC'
                                   + n * interval '{spacing}' AS value) AS instants,
                   {function}(value, '{target}', mode, zone) AS result) AS results""",
                      [[zone for zone, _ in zones], [day for _, day in zones], modes]
                      ).fetchone() == (len(zones) * len(modes) * 600, 0)
