"""Each test meets a hint, writes what it says, and checks the result."""

import re
from pathlib import Path

import psycopg
import pytest

import oracle
from conftest import ROOT, value_of

TRIGGER = """CREATE OR REPLACE TRIGGER cents BEFORE INSERT ON {}
             FOR EACH ROW EXECUTE FUNCTION {}"""
RULE = "round_columns(2, half_even, amount)"
NOONS = ["date '2024-08-15'", "timestamp '2024-08-15 12:20'", "timestamptz '2024-08-15 12:20Z'"]


@pytest.fixture(autouse=True)
def settings(db):
    db.execute("SET TimeZone = 'UTC'")


@pytest.fixture(params=["America/New_York", "Australia/Sydney"])
def zone(db, request):
    """In UTC, a date that has become a timestamptz shows no fault."""
    db.execute(f"SET TimeZone = '{request.param}'")
    return request.param


def hint_for(db, command, opening):
    with pytest.raises(psycopg.Error) as refusal:
        db.execute(command)
    assert refusal.value.diag.message_hint.startswith(opening)
    return refusal.value.diag.message_hint


def calls_in(hint):
    return re.findall(r"\w+\([^)]+\)", hint)


def shown(db, expression, **names):
    given = ", ".join(f"{value} AS {name}" for name, value in names.items())
    return value_of(db, f"SELECT ({expression})::text FROM (SELECT {given}) AS given")


def written(db, table):
    return value_of(db, f"INSERT INTO {table} (amount) VALUES (2.345) RETURNING amount::text")


def test_every_hint_is_tried_here():
    sources = "".join(path.read_text() for path in (ROOT / "src").rglob("*.c"))
    openings = re.findall(r'errhint\(\s*"([\w ,]+)', sources)
    assert len(openings) == sources.count("errhint(") > 0
    tests = Path(__file__).read_text()
    assert [words for words in openings if f'"{words[:16].strip()}' not in tests] == []


def test_the_list_of_modes(db):
    hint = hint_for(db, "SELECT round(2.5, 0, 'nearest')", "Valid modes are ")
    modes = hint.removeprefix("Valid modes are ").rstrip(".").split(", ")
    assert modes == oracle.MODES
    assert [shown(db, f"round(2.50, 1, '{mode}')") for mode in modes] == ["2.5"] * len(modes)


@pytest.mark.parametrize("name, results", [
    ("half_up", ["{3,-3,2}", "{3,-2,2}"]), ("half_down", ["{2,-2,2}", "{2,-3,2}"]),
    ("up", ["{3,-3,3}", "{3,-2,3}"]), ("down", ["{2,-2,2}", "{2,-3,2}"]),
    ("away_from_zero", ["{3,-3,2}", "{3,-3,3}"]),
    *((name, ["{2,-2,2}", "{2,-2,2}"]) for name in ("to_zero", "toward_zero", "towards_zero"))])
def test_an_ambiguous_mode(db, name, results):
    hint = hint_for(db, f"SELECT round(2.5, 0, '{name}')", "Use ")
    assert [shown(db, "ARRAY[round(2.5, 0, m), round(-2.5, 0, m), round(2.1, 0, m)]", m=f"'{mode}'")
            for mode in re.findall(r'"(\w+)"', hint)] == results


@pytest.mark.parametrize("name", ["stochastic", "random", "proportional", "alternating"])
def test_a_rule_that_is_a_function(db, name):
    call, = calls_in(hint_for(db, f"SELECT round(2.5, 0, '{name}')", "That rule is no mode"))
    assert {shown(db, call, value=2.345, places=2) for _ in range(64)} == {"2.34", "2.35"}


@pytest.mark.parametrize("value", NOONS)
@pytest.mark.parametrize("call", ["round_calendar(value, 'day', {})",
                                  "round_time(value, '1 day', {})"])
@pytest.mark.parametrize("mistake", ["'Europe/Berlin'", "'Europe/Berlin', 'floor'"])
def test_a_zone_in_the_place_of_the_mode(db, value, call, mistake):
    hint = hint_for(db, f"SELECT {call.format(mistake).replace('value', value)}",
                    "A time zone comes fourth")
    rest = re.search(r"\(\.\.\., (.*?)\)", hint)[1]
    assert shown(db, call.format(rest), value=value) == "2024-08-14 22:00:00+00"


@pytest.mark.parametrize("value, hour", [*zip(NOONS, ["00", "12", "12"])])
def test_an_unknown_unit(db, value, hour):
    hint = hint_for(db, f"SELECT round_calendar({value}, 'hour')", "Valid units are ")
    *units, _ = re.findall(r"'.*?'", hint)
    assert [shown(db, f"round_calendar({value}, {unit}, 'floor')")[5:10] for unit in units] == [
        "08-15", "08-12", "08-01", "07-01", "01-01", "07-01"]
    call, = calls_in(hint)
    assert shown(db, call, value=value).startswith(f"2024-08-15 {hour}:00:00")


@pytest.mark.parametrize("value", NOONS)
def test_a_count_that_needs_an_origin(db, value):
    hint = hint_for(db, f"SELECT round_calendar({value}, '2 weeks')", "A length must divide")
    assert [shown(db, f"round_calendar({value}, {unit}, 'ceiling')")[:10]
            for unit in re.findall(r"'\d months'", hint)] == ["2024-09-01", "2025-01-01"]
    call, = calls_in(hint)
    # That is 616 fortnights after the origin.
    assert shown(db, call, value=value).startswith("2024-08-12 00:00:00")


@pytest.mark.parametrize("value", NOONS)
def test_a_step_that_is_not_on_the_clock(db, value):
    hint = hint_for(db, f"SELECT round_time({value}, '6 months')", "For months, quarters")
    call, = calls_in(hint)
    assert shown(db, call, value=value)[:10] == "2024-07-01"
    hint = hint_for(db, f"SELECT round_time({value}, '2 days')", "For weeks, write")
    week, binned = calls_in(hint)
    # Thursday's noon is the middle of a week.
    assert shown(db, week, value=value)[:10] == ("2024-08-12" if "date" in value else "2024-08-19")
    assert shown(db, binned, value=value, step="interval '2 days'")[:13] == "2024-08-14 00"


def test_a_time_of_day_with_such_a_step(db):
    hint = hint_for(db, "SELECT round_time(time '01:00', '7 min')", "To count such steps")
    call, = calls_in(hint)
    assert shown(db, call, value="time '01:00'", step="interval '7 min'") == "01:03:00"


@pytest.fixture
def warnings(db):
    heard = []
    db.add_notice_handler(lambda notice: heard.append((notice.message_primary,
                                                       notice.message_hint)))
    return heard


def offsets_of(db, zone):
    """In seconds east, in January and in July. A call warns once."""
    return value_of(db, """
        SELECT array_agg(extract(epoch FROM first - round_calendar(first + '336 h', 'month',
                                                                   'floor', %s))::integer)
        FROM unnest('{2024-01-01 00:00Z, 2024-07-01 00:00Z}'::timestamptz[]) AS first""", [zone])


def test_a_zone_that_is_refused(db, zone, warnings):
    hint, = {hint_for(db, f"SELECT round_time(now(), '1 h', 'floor', '{bad}')", "Write only a name")
             for bad in ("Berlin", "+0530")}
    assert offsets_of(db, re.search(r'"(.*?)" for 05:30 east', hint)[1]) == [19800] * 2
    for quarters in range(-96, 97):
        assert offsets_of(db, f"{quarters / 4:+}") == [quarters * 900] * 2

    names = [name for name, in db.execute(f"SELECT name FROM {re.search('pg_[a-z_]+', hint)[0]}")]
    assert len(names) > 300
    for name in names:
        offsets = offsets_of(db, name.lower())
        db.execute("SELECT set_config('TimeZone', %s, false)", [name])
        assert offsets == value_of(db, """
            SELECT array_agg(extract(timezone FROM first)::integer)
            FROM unnest('{2024-01-01, 2024-07-01}'::timestamptz[]) AS first""")
    assert warnings == []


def test_a_misleading_offset(db, zone, warnings):
    """What is said holds all year, and each spelling that is offered draws no warning."""
    def seconds(hours, minutes, side):
        return (int(hours) * 60 + int(minutes)) * (-60 if side == "west" else 60)

    for name in ["GMT-3", "Asia/Tokyo +09:00", "Etc/GMT+05:30", "UTC+2h2", *(
            sign + size for sign in "+-" for size in [
                "25.01", "24.001", "167.999", "0100", "0030", "99", "130.5", "08:00", "05:30",
                "00:01", "24:00", "24:01", "167:59", "167:59:60"])]:
        offsets = offsets_of(db, name)
        message, hint = warnings.pop()
        said = seconds(*re.search(r"read as (\d+):(\d\d)\S* (\w+)", message).groups())
        assert [int(offset / 60) * 60 for offset in offsets] == [said] * 2
        offers = re.findall(r'"(.*?)" for (\d+):(\d\d) (\w+)', hint)
        assert hint.startswith("Write ") and len(offers) == 2
        for spelling, *offset in offers:
            assert offsets_of(db, spelling) == [seconds(*offset)] * 2
        assert warnings == []


@pytest.mark.parametrize("name", ["+1 ", "-0)", "(UTC+01:00)", "Asia/Kolkata (GMT+05:30)", "UTC+2h",
                                  "GMT-10AEDT,M10.1.0,M4.1.0", "Europe/London +00:00"])
def test_an_offset_with_other_text(db, warnings, name):
    winter, summer = offsets_of(db, name)
    (message, hint), = warnings
    assert message.endswith("UTC" if winter == summer == 0 else "with a summer time")
    assert winter != summer or winter == 0
    assert hint.startswith("Write only a name")


def test_a_total_with_too_many_digits(db):
    for total, places, parts in [("1.005", 2, "{0.51,0.50}"), ("1050", -2, "{600,500}")]:
        call, = calls_in(hint_for(db, f"SELECT round_allocate({total}, '{{1,1}}', {places})",
                                  "Round it first, as in"))
        assert shown(db, f"round_allocate({call}, '{{1,1}}', places)", total=total,
                     places=places) == parts


def test_weights_that_sum_to_zero(db):
    hint = hint_for(db, "SELECT round_allocate(1, '{0,0}', 2)", "Only a total of zero")
    weight = re.search(r"a weight of (\d+)", hint)[1]
    assert shown(db, "round_allocate(0, '{0,0}', 2)") == "{0.00,0.00}"
    assert shown(db, f"round_allocate(1, ARRAY[{weight}, {weight}], 2)") == "{0.50,0.50}"


@pytest.mark.parametrize("total, rows, awards", [
    ("10", "(1, 4), (2, 5)", ["4.00", "5.00"]),
    ("-10::bigint", "(0, 9), (1, 4.009), (2, 5)", ["0.00", "-4.00", "-5.00"]),
    ("10.50", "(0, 4), (0, NULL)", ["0.00", "0.00"]),
], ids=["integers", "negative", "no weight"])
def test_caps_that_cannot_hold_the_total(db, total, rows, awards):
    call = ("SELECT (round_share_capped({}, votes, 2, cap) OVER (ORDER BY votes))::text "
            f"FROM (VALUES {rows}) AS projects (votes, cap)")
    with pytest.raises(psycopg.Error) as refusal:
        db.execute(call.format(total))
    that_much = refusal.value.diag.message_primary.split()[-1]
    assert [award for award, in db.execute(call.format(that_much))] == awards

    title = hint_for(db, call.format(total), "Split only that much").split('"')[1]
    recipe = re.search(rf"# {title}\n.*?```sql\n(.*?)```",
                       (ROOT / "docs/recipes.md").read_text(encoding="utf-8"), re.DOTALL)[1]
    for total, rows, awards in [(total, rows, awards), ("7", "(1, 2), (2, NULL)", ["2.00", "5.00"]),
                                ("NULL::integer", "(1, 2)", ["None"])]:
        ours = f"(SELECT 1, {total}, * FROM (VALUES {rows}) AS pairs)"
        query = re.sub(r"\(VALUES .*\)", ours, recipe)
        assert [str(row[-1]) for row in db.execute(query)] == awards


def test_too_few_arguments_for_the_trigger(db):
    db.execute(f"CREATE TABLE t (amount numeric); {TRIGGER.format('t', 'round_columns(2)')}")
    call, = calls_in(hint_for(db, "INSERT INTO t VALUES (1)", "Give places, a mode"))
    db.execute(TRIGGER.format("t", call))
    assert written(db, "t") == "2.34"


def test_a_renamed_column(db):
    db.execute(f"""CREATE TABLE t (net numeric);
                   {TRIGGER.format('t', RULE.replace('amount', 'net'))};
                   ALTER TABLE t RENAME net TO amount""")
    hint = hint_for(db, "INSERT INTO t VALUES (1)", "If the column was renamed")
    db.execute(f"""{re.search("CREATE[ A-Z]+", hint)[0]} cents BEFORE INSERT ON t
                   FOR EACH ROW EXECUTE FUNCTION {RULE}""")
    assert written(db, "t") == "2.34"


def test_a_generated_column(db):
    db.execute(f"""CREATE TABLE t (raw numeric,
                                   amount numeric GENERATED ALWAYS AS (raw / 2) STORED);
                   {TRIGGER.format('t', RULE)}""")
    hint_for(db, "INSERT INTO t VALUES (1)", "Round in its generation expression")
    db.execute("""DROP TRIGGER cents ON t; ALTER TABLE t DROP amount,
                  ADD amount numeric GENERATED ALWAYS AS (round_half_even(raw / 2, 2)) STORED""")
    assert value_of(db, "INSERT INTO t VALUES (4.69) RETURNING amount::text") == "2.34"


@pytest.mark.parametrize("table", [
    "CREATE TABLE t (amount numeric(10,2))",
    "CREATE TEMP TABLE t (amount numeric(10,2))",
    """CREATE SCHEMA "a b";
       CREATE TABLE "a b"."Root" (n integer, amount numeric(10,2)) PARTITION BY LIST (n);
       CREATE TABLE t PARTITION OF "a b"."Root" DEFAULT""",
], ids=["plain", "temporary", "partition"])
def test_a_declared_scale(db, table):
    db.execute(f"{table}; {TRIGGER.format('t', RULE)}")
    hint = hint_for(db, "INSERT INTO t (amount) VALUES (1)", "Remove the scale with ")
    db.execute(hint.removeprefix("Remove the scale with ").rstrip("."))
    assert written(db, "t") == "2.34"


def test_an_inherited_scale(db):
    db.execute(f"""CREATE TABLE parent (amount numeric(10,2)); CREATE TABLE t () INHERITS (parent);
                   {TRIGGER.format('t', RULE)}""")
    hint_for(db, "INSERT INTO t VALUES (1)", "Change the type to plain numeric")
    db.execute("ALTER TABLE parent ALTER amount TYPE numeric")
    assert written(db, "t") == "2.34"


def test_the_scale_of_a_domain(db):
    db.execute(f"""CREATE DOMAIN cents AS numeric(10,2) CHECK (VALUE > 0);
                   CREATE TABLE t (amount cents); {TRIGGER.format('t', RULE)}""")
    hint_for(db, "INSERT INTO t VALUES (1)", "The scale comes from domain cents.")
    db.execute("""CREATE DOMAIN price AS numeric CHECK (VALUE > 0);
                  ALTER TABLE t ALTER amount TYPE price""")
    assert written(db, "t") == "2.34"
    with pytest.raises(psycopg.errors.CheckViolation):
        db.execute("INSERT INTO t VALUES (0.004)")
