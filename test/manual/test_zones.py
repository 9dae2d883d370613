"""Time zones: what the hints and the reference tell a user to write."""

import itertools
import re
from datetime import datetime, time, timedelta, timezone
from fractions import Fraction
from zoneinfo import ZoneInfo

import psycopg
import pytest

from hints import DAYS, date_types, hint_for, section_in
from support.checking import server_answers
from support.database import value_of
from support.manual import examples, on_rows, section, spans

ZONES = section("Time zones")
LOCAL_DATE, FROM_ISO = examples(ZONES)


@pytest.mark.parametrize("call", ["round_calendar({}, 'day', {})", "round_time({}, '1 day', {})"])
def test_a_zone_in_the_place_of_the_mode(db, zone, call):
    """The results must be date_trunc's, and the mistaken call's in a session in that zone."""
    for value in (f"timestamptz '{day} {hour}:00Z'" for day in DAYS for hour in (0, 10, 22)):
        hint, = {hint_for(db, "SELECT " + call.format(value, mistake), "A time zone comes fourth")
                 for mistake in ("'Europe/Berlin'", "'Europe/Berlin', 'floor'", "'utc'", "'+02'")}
        down, nearest = (value_of(db, "SELECT " + call.format(value, f"'{mode}', 'Europe/Berlin'"))
                         for mode in re.findall('"(.*?)"', hint))
        assert down == value_of(db, f"SELECT date_trunc('day', {value}, 'Europe/Berlin')")
        with db.transaction():
            db.execute("SET LOCAL TimeZone = 'Europe/Berlin'")
            assert nearest == value_of(db, "SELECT " + call.replace(", {})", ")").format(value))


@date_types
@pytest.mark.parametrize("call", ["round_calendar({}, 'day', {})", "round_time({}, '1 day', {})"])
def test_no_other_mistake_is_taken_for_a_zone(db, zone, call, kind):
    """A date or a timestamp would only be refused if it were given the zone."""
    zones = ["'America/New_York'"] * (kind != "timestamptz")
    for mistake in ["'nearest'", "'05upp'", "'2'", "'n/a'", "''", *zones]:
        for value in (f"{kind} '2024-08-01'", "value"):
            hint_for(db, f"SELECT {call.format(value, mistake)} "
                         f"FROM unnest('{{2024-08-01}}'::{kind}[]) AS value", "Valid modes are ")


@pytest.mark.parametrize("kind", ["date", "timestamp"])
@pytest.mark.parametrize("call", ["round_calendar({}, 'day', 'floor'{})",
                                  "round_time({}, '1 day', 'floor'{})"])
def test_a_zone_for_a_value_that_is_no_instant(db, zone, call, kind):
    """Whatever the session's zone, for a value that holds UTC, another zone or local time."""
    def rounded(value, its_zone=""):
        return value_of(db, f"""SELECT {call.format(value, its_zone)}
                                FROM CAST('{given}' AS {kind}) AS value""")

    hint = hint_for(db, "SELECT " + call.format(f"{kind} '2024-08-01'", ", 'America/Chicago'"),
                    "Make it an instant")
    advice, utc = re.search("(value::.* ZONE) .*('UTC')", hint).groups()
    assert f"{advice} {utc}" in spans(section_in(hint))
    for day, hour in itertools.product(DAYS, [0, 2, 23] if kind == "timestamp" else [0]):
        given = datetime.combine(day, time(hour))
        for held in ("UTC", "Asia/Tokyo", "America/Chicago"):
            local = given.replace(tzinfo=ZoneInfo(held)).astimezone(ZoneInfo("America/Chicago"))
            assert rounded(f"{advice} '{held}'", ", 'America/Chicago'") == local.replace(hour=0)
        keeps_type = "keeps its type" in hint
        assert rounded("value" if keeps_type else "value::timestamp") == (
            day if keeps_type and kind == "date" else given.replace(hour=0))


def test_the_date_of_a_result(db, zone):
    query = LOCAL_DATE.partition(";")[2].replace("start::date AS wrong", "NULL")
    assert str(value_of(db, query)) == "2024-11-01"


def offsets_of(db, zone):
    """In seconds east, in January and in July."""
    return value_of(db, """
        SELECT array_agg(extract(epoch FROM first - round_calendar(first + '336 h', 'month',
                                                                   'floor', %s))::integer)
        FROM unnest('{2024-01-01 00:00Z, 2024-07-01 00:00Z}'::timestamptz[]) AS first""", [zone])


def assert_means(db, spelling, offset):
    """To us and to AT TIME ZONE alike."""
    assert offsets_of(db, spelling) == [offset] * 2
    assert value_of(db, "SELECT timestamptz '2024-07-01Z' AT TIME ZONE %s - '2024-07-01'",
                    [spelling]) == timedelta(seconds=offset)


def refusal_of(db, name):
    """The message and the hint, and the offsets that a restore takes."""
    with pytest.raises(psycopg.errors.InvalidParameterValue) as refusal:
        offsets_of(db, name)
    with db.transaction():
        db.execute("SET LOCAL check_function_bodies = off")
        offsets = offsets_of(db, name)
    return refusal.value.diag.message_primary, refusal.value.diag.message_hint, offsets


def test_a_zone_that_the_server_does_not_know(db, zone):
    hint, = {hint_for(db, f"SELECT round_time(now(), '1 h', 'floor', '{bad}')", "Write only a name")
             for bad in ("Berlin", "+0530")}
    region, offset, _ = re.findall('"(.*?)"', hint)
    assert_means(db, region, 19800)
    assert_means(db, offset, 19800)
    assert offset in spans(section_in(hint))

    names = [name for name, in db.execute(f"SELECT name FROM {re.search('pg_[a-z_]+', hint)[0]}")]
    assert len(names) > 300
    for name in names:
        offsets = offsets_of(db, name.lower())
        db.execute("SELECT set_config('TimeZone', %s, false)", [name])
        assert offsets == value_of(db, """
            SELECT array_agg(extract(timezone FROM first)::integer)
            FROM unnest('{2024-01-01, 2024-07-01}'::timestamptz[]) AS first""")


def seconds(hours, minutes, side):
    return (int(hours) * 60 + int(minutes)) * (-60 if side == "west" else 60)


def hint_about(db, name):
    """What the message says of the offset must hold all year."""
    message, hint, offsets = refusal_of(db, name)
    said = seconds(*re.search(r"read as (\d+):(\d\d)\S* (\w+)", message).groups())
    assert [int(offset / 60) * 60 for offset in offsets] == [said] * 2
    return hint


@pytest.mark.parametrize("letters", ["", "GMT", "EST", "ist ", "Asia/Tokyo ", "Etc/GMT"])
def test_a_misleading_offset(db, zone, letters):
    """The offset that was written comes first, and each spelling means what the hint says."""
    sizes = {"08:00": 480, "5:30": 330, "05:45": 345, "00:01": 1, "24:00": 1440, "0100": 60,
             "0030": 30, "0159": 119, "08:00:00": 480, "5:30:00": 330, "24:00:00": 1440}
    sizes |= {"03": 180, "15": 900, "0005": 5} if letters else {}
    for (size, minutes), (sign, side) in itertools.product(sizes.items(), [("+", 60), ("-", -60)]):
        hint = hint_about(db, letters + sign + size)
        offers = re.findall(r'"(.*?)" for (\d+):(\d\d) (\w+)', hint)
        assert hint.startswith("Write ")
        assert [seconds(*offset) for _, *offset in offers] == (
            [minutes * side] if re.fullmatch(r"\d{4}", size) else [minutes * side, -minutes * side])
        for spelling, *offset in offers:
            assert_means(db, spelling, seconds(*offset))


@pytest.mark.parametrize("name", [
    "UTC+5.5", "GMT+3.3", "UTC+2h2", "UTC+5:3", "UTC+5:030", "UTC+5:29:60", "UTC+130", "UTC+005",
    "UTC+00100", "UTC+0100:30", "UTC+0100:00", "-08:00:0", "-08:00:000", "UTC+25",
    "25", "+0060", "1e2", "<+0100>-0100", "<CET>-0100", "<-0030>+0030", "<+2401>-24:01", *(
        sign + size for sign in "+-" for size in [
            "25.01", "24.001", "167.999", "99", "130.5", "24:01", "167:59", "167:59:60"])])
def test_no_offset_is_guessed(db, zone, name):
    assert hint_about(db, name).startswith("Write only a name")


@pytest.mark.parametrize("sign", ["", "\N{MINUS SIGN}", "\N{EN DASH}", "\N{FULLWIDTH PLUS SIGN}"])
def test_no_side_is_guessed(db, sign):
    for name in ["EST{}5", "UTC{}0100", "UTC {}8", "{}0100", "{}08:00", "{}05:30:00"]:
        assert hint_about(db, name.format(sign)).startswith("Write only a name")


@pytest.mark.parametrize("sign", ["", "+", "-"])
def test_hours_that_may_be_meant_as_hours_and_minutes(db, sign):
    """The last three are less than a second from a quarter of an hour."""
    for hours in [*(f"{whole}.{rest:02}" for whole in (0, 3, 5, 23) for rest in range(100)),
                  "5.2501", "24.0001", "0.0001"]:
        if Fraction(hours) * 4 % 1:
            assert refusal_of(db, sign + hours)[1].startswith("Write only a name"), hours
        else:
            assert offsets_of(db, sign + hours) == [Fraction(sign + hours) * 3600] * 2


@pytest.mark.parametrize("name", ["+1 ", "-0)", "(UTC+01:00)", "Asia/Kolkata (GMT+05:30)", "UTC+2h",
                                  "GMT0BST", "AEST-10AEDT", "UTC-3.5", "Europe/London +00:00",
                                  "CET+0", "U+0", "UTCA+0", "CET-0100CEST,M3.5.0,M10.5.0/3",
                                  "GMT0BST-0100,M3.5.0/1,M10.5.0"])
def test_an_offset_with_other_text(db, name):
    message, hint, (winter, summer) = refusal_of(db, name)
    assert message.endswith("UTC" if winter == summer == 0 else "with a summer time")
    assert winter != summer or winter == 0
    assert hint.startswith("Write only a name")


def test_the_spellings_in_the_reference(db, zone):
    for spelling, offset in zip([span for span in spans(ZONES) if span.startswith("<")],
                                [19800, -28800], strict=True):
        assert_means(db, spelling, offset)


@pytest.mark.parametrize("kind", ["text", "varchar(40)", "character(40)"])
def test_a_column_of_iso_offsets(db, zone, kind):
    """As Python prints them. Whatever else is in the column stays, or is refused as before."""
    offsets = {}
    for minutes in range(-14 * 60, 14 * 60 + 1, 15):
        moment = datetime.now(timezone(timedelta(minutes=minutes)))
        for name in (f"{moment:%z}", moment.isoformat()[-6:]):
            offsets |= {prefix + name: minutes * 60 for prefix in ("", "UTC", "GMT")}
    for name, (spelling,) in zip(offsets, on_rows(db, FROM_ISO, [kind], zip(offsets)), strict=True):
        assert_means(db, spelling, offsets[name])
    others = [None, "", "Z", "Asia/Tokyo", "Etc/GMT+10", "<+0530>-05:30", "-08", "+5:30", "GMT0BST"]
    assert on_rows(db, FROM_ISO, [kind], zip(others)) == list(zip(others))


def test_zones_that_the_server_reads_otherwise(db):
    db.execute("SET TimeZone = 'UTC'")
    noon = "timestamptz '2024-07-01 12:00Z'"
    has_cet = value_of(db, "SELECT 'CET' IN (SELECT name FROM pg_timezone_names)")
    for name, theirs, ours in [("-08", 16, "8"), ("CET", 23, "22" if has_cet else "error 22023"),
                               ("PST", 8, "error 22023")]:
        assert value_of(db, f"SELECT extract(hour FROM date_trunc('day', {noon}, %s))",
                        [name]) == theirs
        assert server_answers(db, f"extract(hour FROM round_calendar({noon}, 'day', 'floor', $1))",
                              ["text"], [[name]]) == [ours]
