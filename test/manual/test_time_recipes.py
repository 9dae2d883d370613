"""The recipes for times, in every type of date or time, and in zones with summer time."""

import calendar
import itertools
from datetime import date, datetime, time, timedelta, timezone
from fractions import Fraction

import pytest

from recipes import AWAY, MOMENTS, TEXT, text_of, tries, try_rows
from support.checking import check
from support.clocks import MINUTE, TICK, anniversary, months_rounded, zone_rules
from support.manual import on_rows, replaced
from support.oracle import MODES, at_places, to_whole

# A fortnight's, a month's, a year's and a decade's ends, and the days that clocks change.
DAYS = sorted({day + timedelta(shift) for shift in (-1, 0, 1) for day in [
    *(date(2024, month, number) for month in range(1, 13) for number in (1, 16)),
    date(2024, 3, 10), date(2024, 4, 7), date(2024, 10, 6), date(2024, 11, 3), date(2024, 10, 27),
    date(2023, 3, 1), date(2025, 1, 1), date(2020, 1, 1), date(1990, 1, 1), date(1969, 7, 7)]})
CLOCK_TIMES = [time(0), time(0, 3, 30), time(1, 10), time(4), time(5, 59, 59), time(6),
               time(12, 7, 30), time(23, 59, 59, 999999)]


class Clock:
    """A zone. A value stands for what its clock shows, whichever type the value has."""

    def __init__(self, db, zone):
        self.rules = zone_rules(db, zone)

    def instant(self, value):
        """In UTC, where Python subtracts elapsed time. The server takes the later of two."""
        if getattr(value, "tzinfo", None):
            return value
        return max(self.local(value).replace(tzinfo=self.rules, fold=fold).astimezone(timezone.utc)
                   for fold in (0, 1))

    def local(self, value):
        if not isinstance(value, datetime):
            return datetime.combine(value, time(0))
        return value.astimezone(self.rules).replace(tzinfo=None) if value.tzinfo else value

    def as_type(self, kind, instant):
        return {"date": self.local(instant).date(), "timestamp": self.local(instant),
                "timestamptz": instant}[kind]

    def instants(self):
        return [datetime.combine(day, clock, self.rules).astimezone(timezone.utc)
                for day in DAYS for clock in CLOCK_TIMES]

    def rows(self, kind):
        return [[None], *([self.as_type(kind, instant)] for instant in self.instants())]


@pytest.fixture
def clock(db, zone):
    return Clock(db, zone)


def to_steps(length, minutes, mode):
    return to_whole(Fraction(length // TICK, minutes * MINUTE), mode) * timedelta(minutes=minutes)


def names(refused, *types):
    return {name for name, theirs in refused if theirs == types}


@tries("Five minutes' grace")
def test_grace(db, zone, recipe):
    def expect(punch):
        quarters, late = divmod(punch.hour * 3600 + punch.minute * 60 + punch.second, 900)
        return [time(*divmod((quarters + (late > 300)) % 96 * 15, 60))]

    punches = [None, *itertools.starmap(time, itertools.product([0, 9, 23], range(60), [0, 1]))]
    assert try_rows(db, recipe, [["time", *MOMENTS]], lambda _: zip(punches), expect) == {
        ("counted", (kind,)) for kind in MOMENTS}
    assert on_rows(db, recipe, ["interval"], [["25:06"]]) == [(timedelta(hours=25, minutes=15),)]


@tries("A timesheet")
def test_a_timesheet(db, rng, clock, recipe):
    def shifts(came, went):
        yield clock.as_type(came, clock.instants()[0]), None
        for start in clock.instants():
            length = timedelta(minutes=rng.choice([0, 0.3, 6, 484, 487.5, 1500, -60]))
            yield clock.as_type(came, start), clock.as_type(went, start + length)

    def expect(came, went):
        start, finish = clock.instant(came), clock.instant(went)
        if finish < start:
            return None, None, None
        midnight = start.replace(hour=0, minute=0, second=0, microsecond=0)
        return (to_steps(finish - midnight, 15, AWAY) - to_steps(start - midnight, 15, AWAY),
                to_steps(finish - start, 6, "ceiling"),
                at_places(Fraction((finish - start) // TICK, 60 * MINUTE), 2, AWAY))

    refused = try_rows(db, recipe, [["time", *MOMENTS]] * 2, shifts, expect)
    assert all("time" in types for _, types in refused)


@pytest.mark.parametrize("kind, hours", [("timestamp", 9), ("timestamptz", 8)])
@tries("A timesheet")
def test_a_shift_that_ends_in_the_hour_that_repeats(db, recipe, kind, hours):
    """A timestamp drops the offset."""
    db.execute("SET TimeZone = 'America/New_York'")
    assert on_rows(db, recipe, [kind] * 2, [("2024-11-02 17:00-04", "2024-11-03 01:00-04")]) == [
        (timedelta(hours=hours), timedelta(hours=hours), hours)]


@tries("The last day of a month, and the start of the next period")
def test_month_ends(db, clock, recipe):
    def expect(day):
        return (day.replace(day=calendar.monthrange(day.year, day.month)[1]),
                date(day.year, 7, 1) if day.month < 7 else date(day.year + 1, 1, 1))

    assert not names(try_rows(db, recipe, [MOMENTS], clock.rows, expect), "date")


@tries("Periods that begin elsewhere")
def test_other_weeks_and_years(db, clock, recipe):
    def expect(value):
        day = clock.local(value).date()
        return day - timedelta(day.isoweekday() % 7), date(day.year - (day.month < 4), 4, 1)

    assert not names(try_rows(db, recipe, [MOMENTS], clock.rows, expect), "date")


@tries("Periods that begin elsewhere", 1)
def test_shifts(db, clock, recipe):
    """Without the example's SET, so in the zone of the test."""
    def expect(value):
        at = clock.local(value)
        return [datetime.combine(at.date() - timedelta(at.hour < 6), time(6))]

    assert not try_rows(db, recipe.split(";")[1], [MOMENTS], clock.rows, expect)


@tries("An age in months or years")
def test_an_age(db, rng, zone, recipe):
    db.execute(recipe)
    births = [date(2024, month, 1) - timedelta(back) for month in range(1, 13) for back in range(5)]
    delays = [timedelta(days) for days in (0, 1, 14, 15, 27, 28, 29, 30)]
    cases = [(born, anniversary(born, months) + rng.choice(delays), rng.choice([1, 12]),
              rng.choice(MODES)) for born in births for months in range(-14, 50)]
    cases += [(None, DAYS[0], 1, "floor"), (DAYS[0], None, 1, "floor")]
    check(db, "rounded_age($1, $2, $3, $4)", ["date", "date", "integer", "text"], cases,
          lambda *case: None if None in case else str(months_rounded(*case)))

    refused = try_rows(
        db, recipe.split(";")[1], [MOMENTS] * 2, lambda *_: [case[:2] for case in cases],
        lambda *days: [months_rounded(*days, 1, "floor"),
                       months_rounded(*days, 12, "half_ceiling")])
    assert not names(refused, "date", "date")


def try_origins(db, rng, clock, recipe, expect):
    """In any mode. An origin in the other season is nearer, or further, than its clock shows."""
    def events(origin, value, _):
        origins = [clock.instant(origin) for origin in (
            date(1990, 1, 1), date(2024, 7, 1), datetime(2024, 1, 31, 9, 30))]
        return [(clock.as_type(origin, rng.choice(origins)), *row, rng.choice(MODES[:-1]))
                for row in clock.rows(value)]

    query = replaced(replaced(recipe, "'floor'", "mode"), ");", ", mode)")
    return try_rows(db, query, [MOMENTS, MOMENTS, TEXT], events, lambda origin, value, mode: [
        expect(clock.local(origin), clock.local(value), mode)])


@tries("Any step from an origin")
def test_a_step_of_days(db, rng, clock, recipe):
    def expect(origin, day, mode):
        return origin.date() + timedelta(14 * to_whole(Fraction((day - origin).days, 14), mode))

    assert not names(try_origins(db, rng, clock, recipe, expect), "date", "date", "text")


@tries("Any step from an origin", 1)
def test_a_step_of_months(db, rng, clock, recipe):
    def expect(origin, day, mode):
        return anniversary(origin, 120 * months_rounded(origin.date(), day.date(), 120, mode))

    db.execute(text_of("An age in months or years"))
    assert not names(try_origins(db, rng, clock, recipe, expect), "date", "date", "text")


@tries("Any step from an origin", 2)
def test_a_step_on_the_clock(db, rng, clock, recipe):
    assert not try_origins(db, rng, clock, recipe,
                           lambda origin, at, mode: origin + to_steps(at - origin, 7, mode))


@pytest.mark.parametrize("kind", ["timestamp", "timestamptz"])
@tries("Any step from an origin", 2)
def test_a_step_from_summer_into_winter(db, recipe, kind):
    db.execute("SET TimeZone = 'America/New_York'")
    assert on_rows(db, recipe, ["timestamptz", kind], [("2024-07-01", "2024-12-15 12:20")]) == [
        (datetime(2024, 12, 15, 12, 20),)]


@tries("Matching another system")
def test_times_in_other_systems(db, clock, recipe):
    def expect(value):
        t = clock.local(value)
        epoch, hour = datetime(1970, 1, 1), t.replace(minute=0, second=0, microsecond=0)
        return (anniversary(t.date().replace(day=1), t.day >= 16),
                epoch + to_steps(t - epoch, 480, "half_even"),
                hour + to_steps(t - hour, 20, "half_even"))

    def rows(kind):
        ties = (clock.instant(datetime.combine(day, tie))
                for day in DAYS for tie in (time(12), time(20), time(2, 30)))
        return clock.rows(kind) + [[clock.as_type(kind, tie)] for tie in ties]

    assert not try_rows(db, recipe, [MOMENTS], rows, expect)
