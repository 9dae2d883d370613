"""Each test meets a hint, does what it says, and checks the result."""

import itertools
import re
from datetime import date, datetime, timedelta
from fractions import Fraction
from pathlib import Path

import psycopg
import pytest

from support import oracle
from support.checkout import ROOT
from support.clocks import anniversary, months_rounded
from support.database import NAMESAKE, listen, needs, value_of
from support.manual import SAMPLE, examples, on_rows, replaced, section, span, spans, table_rows

TRIGGER = """CREATE OR REPLACE TRIGGER cents BEFORE INSERT ON {}
             FOR EACH ROW EXECUTE FUNCTION {}"""
RULE = "round_columns(2, half_even, amount)"

# Both seasons, and the first days of a week, a fortnight, a month, a year and a decade.
DAYS = [date(2024, 1, 1), date(2024, 1, 18), date(2024, 7, 1), date(2024, 8, 1), date(2024, 8, 12),
        date(2024, 8, 25), date(2020, 1, 1)]
date_types = pytest.mark.parametrize("kind", ["date", "timestamp", "timestamptz"])


def hint_for(db, command, opening):
    with pytest.raises(psycopg.Error) as refusal:
        db.execute(command)
    assert refusal.value.diag.message_hint.startswith(opening)
    return refusal.value.diag.message_hint


def section_in(hint):
    return section(re.search(r'[Ss]ee "(.*?)" in the manual', hint)[1])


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
    ("up", ["{3,-3,3}", "{3,-2,3}", "{3,-2,2}"]), ("down", ["{2,-2,2}", "{2,-3,2}", "{2,-3,2}"]),
    ("away_from_zero", ["{3,-3,2}", "{3,-3,3}"]),
    *((name, ["{2,-2,2}", "{2,-2,2}"]) for name in ("to_zero", "toward_zero", "towards_zero"))])
def test_an_ambiguous_mode(db, name, results):
    hint = hint_for(db, f"SELECT round(2.5, 0, '{name}')", "Use ")
    assert [shown(db, "ARRAY[round(2.5, 0, m), round(-2.5, 0, m), round(2.1, 0, m)]", m=f"'{mode}'")
            for mode in re.findall(r'"(\w+)"', hint)] == results


def test_the_manual_and_the_hints_agree_on_refused_names(db):
    """A reading is compared by its mode and the first word for its systems."""
    def offered(name):
        hint = hint_for(db, f"SELECT round(4.11, 1, '{name}')", "Use ")
        return re.findall(r'"(\w+)"[^"]* as in (?:Apache )?([\w.]*\w)', hint)

    for names, *cells in table_rows(section("Modes"), "refused"):
        readings = re.findall(r"(?:Apache )?([\w.]+)[^:`]*: `(\w+)", "; ".join(cells))
        for name in re.findall(r"\w+", names):
            assert offered(name) == [(mode, system) for system, mode in readings]

    assert [offered(name)[-1] for name in ("up", "down")] == [
        ("half_ceiling", "common"), ("half_floor", "common")]
    assert [mode for mode, _ in offered("up")[:-1]] == ["expand", "ceiling"]


def test_each_name_from_sql_server_and_mysql_leads_to_its_rule(db):
    """As a mode it works, or its hint offers the rule or names the section that has it."""
    def results(call):
        return value_of(db, f"SELECT array_agg({call}) FROM generate_series(-4.3, 4.3, 0.01) AS x")

    rows = table_rows(section("The usual SQL Server and MySQL functions"), "yours")
    assert len(rows) == 6
    for theirs, ours in rows:
        names = re.findall(r"\w+", theirs.partition("(")[0])
        for name, function in zip(names, itertools.cycle(re.findall(r"round\w+", ours))):
            try:
                assert results(f"round(x, 1, '{name}')") == results(f"{function}(x, 1)")
            except psycopg.errors.InvalidParameterValue as refusal:
                hint = refusal.diag.message_hint
                assert (f'"{function.removeprefix("round_")}" as in common T-SQL' in hint
                        or "manual" in hint and f"{function}(value" in section_in(hint)), name


@pytest.mark.parametrize("name, function", [
    ("stochastic", "round_half_stochastic"), ("random", "round_half_stochastic"),
    ("proportional", "round_proportional"), ("alternating", "round_half_alternating")])
def test_a_rule_that_is_a_function(db, name, function):
    db.execute(f"""CREATE TABLE t (amount numeric);
                   {TRIGGER.format('t', RULE.replace('half_even', name))}""")
    hint, = {hint_for(db, command, "That rule is not a mode") for command in [
        f"SELECT round(2.5, 0, '{name}')", f"SELECT round_to_multiple(2.5, 0.05, '{name}')",
        f"SELECT round_time(now(), '1 h', '{name}')", "INSERT INTO t VALUES (1)"]}
    assert f"{function}(value numeric, places" in section_in(hint)
    assert {shown(db, f"{function}(2.345, 2)") for _ in range(64)} == {"2.34", "2.35"}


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
    """A date or a timestamp that was given the zone could change its day."""
    zones = ["'America/New_York'", "'America/New_York', 'floor'"] * (kind != "timestamptz")
    for mistake in ["'nearest'", "'05upp'", "'2'", "'n/a'", "''", *zones]:
        for value in (f"{kind} '2024-08-01'", "value"):
            hint_for(db, f"SELECT {call.format(value, mistake)} "
                         f"FROM unnest('{{2024-08-01}}'::{kind}[]) AS value", "Valid modes are ")


def floored(db, kind, day, function, target):
    return value_of(db, f"SELECT {function}({kind} '{day}', {target}, 'floor')::timestamp")


def midnight(day):
    return datetime(day.year, day.month, day.day)


@date_types
def test_the_units_of_the_calendar(db, zone, kind):
    hint = hint_for(db, f"SELECT round_calendar({kind} '2024-08-01', 'hour')", "Valid units are ")
    for step in ("1 week", "1 month", "1 year"):
        assert "round_calendar()" in hint_for(
            db, f"SELECT round_time({kind} '2024-08-01', '{step}')", "For weeks, months, quarters")
    assert "round_time()" in hint
    for day in DAYS:
        firsts = [day, day - timedelta(day.weekday()), *(
            date(day.year, day.month - (day.month - 1) % months, 1) for months in (1, 3, 12, 6))]
        assert [floored(db, kind, day, "round_calendar", unit)
                for unit in re.findall("'.*?'", hint)] == list(map(midnight, firsts))
        assert floored(db, kind, day, "round_time", "'1 hour'") == midnight(day)


@date_types
@pytest.mark.parametrize("function, opening", [("round_calendar", "Valid units are "),
                                               ("round_time", "For weeks, months, quarters")])
def test_a_step_that_needs_an_origin(db, zone, kind, function, opening):
    text, = {section_in(hint_for(db, f"SELECT {function}({kind} '2024-08-01', '{step}')", opening))
             for step in ("2 weeks", "10 years", "5 months", "7 min")}
    db.execute(examples(section("An age in months or years"))[0])
    of_days, of_months, on_the_clock = examples(text)
    origin = date(1990, 1, 1)
    for day, mode in itertools.product(DAYS, ["floor", "ceiling", "half_even"]):
        fortnight = origin + timedelta(
            14 * oracle.to_whole(Fraction((day - origin).days, 14), mode))
        cases = [(of_days, "date", fortnight),
                 (replaced(on_the_clock, "'7 min'", "'2 weeks'"), kind, midnight(fortnight))]
        cases += [(replaced(of_months, "120", str(months)), "date",
                   anniversary(origin, months * months_rounded(origin, day, months, mode)))
                  for months in (120, 5)]
        for query, its_kind, right in cases:
            assert on_rows(db, replaced(query, "floor", mode), ["date", its_kind],
                           [(origin, day)]) == [(right,)]


def test_a_time_of_day_with_such_a_step(db, zone):
    hint = hint_for(db, "SELECT round_time(time '01:00', '7 min', 'floor')", "To count such steps")
    cast = re.search(r"cast the value to (\w+)", hint)[1]
    assert [shown(db, f"round_time(time '{value}'::{cast}, '7 min', 'floor')")
            for value in ("00:00", "01:00", "24:00")] == ["00:00:00", "00:56:00", "23:55:00"]


@pytest.fixture
def warnings(db):
    return listen(db)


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
    assert "+5.5" in spans(section_in(hint))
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


def seconds(hours, minutes, side):
    return (int(hours) * 60 + int(minutes)) * (-60 if side == "west" else 60)


def hint_about(db, warnings, name):
    """What the message says of the offset must hold all year."""
    offsets = offsets_of(db, name)
    message, hint = warnings.pop()
    said = seconds(*re.search(r"read as (\d+):(\d\d)\S* (\w+)", message).groups())
    assert [int(offset / 60) * 60 for offset in offsets] == [said] * 2
    return hint


@pytest.mark.parametrize("letters", ["", "GMT", "EST", "ist ", "Asia/Tokyo ", "Etc/GMT"])
def test_a_misleading_offset(db, zone, warnings, letters):
    """The offset that was written comes first, and no spelling that is offered draws a warning."""
    sizes = {"08:00": 480, "5:30": 330, "05:45": 345, "00:01": 1, "24:00": 1440, "0100": 60,
             "0030": 30, "0159": 119, "08:00:00": 480, "5:30:00": 330, "24:00:00": 1440}
    sizes |= {"03": 180, "15": 900, "0005": 5} if letters else {}
    for (size, minutes), (sign, side) in itertools.product(sizes.items(), [("+", 60), ("-", -60)]):
        hint = hint_about(db, warnings, letters + sign + size)
        offers = re.findall(r'"(.*?)" for (\d+):(\d\d) (\w+)', hint)
        assert hint.startswith("Write ")
        assert [seconds(*offset) for _, *offset in offers] == (
            [minutes * side] if re.fullmatch(r"\d{4}", size) else [minutes * side, -minutes * side])
        for spelling, *offset in offers:
            assert offsets_of(db, spelling) == [seconds(*offset)] * 2
        assert warnings == []


@pytest.mark.parametrize("name", [
    "UTC+5.5", "GMT+3.3", "UTC+2h2", "UTC+5:3", "UTC+5:030", "UTC+5:29:60", "UTC+130", "UTC+005",
    "UTC+00100", "UTC+0100:30", "UTC+0100:00", "-08:00:0", "-08:00:000", "UTC+25",
    "25", "+0060", "1e2", "<+0100>-0100", "<CET>-0100", "<-0030>+0030", "<+2401>-24:01", *(
        sign + size for sign in "+-" for size in [
            "25.01", "24.001", "167.999", "99", "130.5", "24:01", "167:59", "167:59:60"])])
def test_no_offset_is_guessed(db, zone, warnings, name):
    assert hint_about(db, warnings, name).startswith("Write only a name")


@pytest.mark.parametrize("sign", ["", "\N{MINUS SIGN}", "\N{EN DASH}", "\N{FULLWIDTH PLUS SIGN}"])
def test_no_side_is_guessed(db, warnings, sign):
    for name in ["EST{}5", "UTC{}0100", "UTC {}8", "{}0100", "{}08:00", "{}05:30:00"]:
        assert hint_about(db, warnings, name.format(sign)).startswith("Write only a name")


@pytest.mark.parametrize("sign", ["", "+", "-"])
def test_hours_that_may_be_meant_as_hours_and_minutes(db, warnings, sign):
    """The last three are less than a second from a quarter of an hour."""
    for hours in [*(f"{whole}.{rest:02}" for whole in (0, 3, 5, 23) for rest in range(100)),
                  "5.2501", "24.0001", "0.0001"]:
        offsets_of(db, sign + hours)
        assert [hint.startswith("Write only a name") for _, hint in warnings] == (
            [True] if Fraction(hours) * 4 % 1 else []), hours
        warnings.clear()


@pytest.mark.parametrize("name", ["+1 ", "-0)", "(UTC+01:00)", "Asia/Kolkata (GMT+05:30)", "UTC+2h",
                                  "GMT0BST", "AEST-10AEDT", "UTC-3.5", "Europe/London +00:00",
                                  "CET+0", "U+0", "UTCA+0", "CET-0100CEST,M3.5.0,M10.5.0/3",
                                  "GMT0BST-0100,M3.5.0/1,M10.5.0"])
def test_an_offset_with_other_text(db, warnings, name):
    winter, summer = offsets_of(db, name)
    (message, hint), = warnings
    assert message.endswith("UTC" if winter == summer == 0 else "with a summer time")
    assert winter != summer or winter == 0
    assert hint.startswith("Write only a name")


@pytest.mark.parametrize("kind", ["text", "varchar(40)"])
def test_listing_the_doubtful_zones_of_a_column(db, warnings, kind):
    """It lists each zone that warns or is refused alone, and none that a hint leads to."""
    def is_doubtful(name):
        warnings.clear()
        try:
            offsets_of(db, name)
        except psycopg.errors.InvalidParameterValue:
            return True
        return bool(warnings)

    common = ["UTC", "Asia/Tokyo", "europe/berlin", "Etc/GMT+3", "Berlin", "PST", "", "Z", "Z+1",
              "UTC+5", "EST5", "UTC\N{MINUS SIGN}0100", "GMT0BST", "(UTC+00:00)", "<+0530>-05:30",
              "<-03>3", "<-04>4<-03>", "<-05>5:00:00:", "+00:00 ", "<+0100>-0100",
              "<+0530>-0530", "<+05>-5:99", "<+05>-5:60", "<+2359>-23:59", "<+2401>-24:01",
              "<-25>25", "CET-0100CEST,M3.5.0,M10.5.0/3", *(
                  sign + size for sign in ("", "+", "-") for size in [
                      "0", "8", "08", "23", "25", "108", "0100", "0530", "5.0", "5.05", "5.25",
                      "5.30", "5.45", "5.50", "5.55", "5.75", "24.5", "5:5", "00:00", "00:30",
                      "08:00", "08:00:00"])]
    query, = examples(section("Time zones"))
    listed = on_rows(db, query, [kind], zip([None, *common * 2]))
    assert sorted(listed) == sorted(zip(filter(is_doubtful, common)))
    assert ("+5.30",) in listed and ("+5.50",) not in listed


def test_a_namesake(db, warnings):
    """The section's query lists it. test_migrating.py tries the cures."""
    db.execute(f"DROP EXTENSION rounding; {NAMESAKE}; CREATE EXTENSION rounding")
    (message, hint), = warnings
    assert hint.startswith("Before the next backup")
    listed, = db.execute(*examples(section_in(hint)))
    assert listed == ("round_half_even(numeric)",) and message.endswith(f" public.{listed[0]}")


def test_a_total_with_too_many_digits(db):
    for total, places, parts in [("1.005", 2, "{0.51,0.50}"), ("1050", -2, "{600,500}")]:
        call = f"round_allocate(total, '{{1,1}}', {places})"
        hint_for(db, f"SELECT {call.replace('total', total)}", "Round the total first")
        assert shown(db, call, total=f"round({total}, {places})") == parts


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
    recipe, = examples(section_in(hint_for(db, call.format(total), "To split only what fits")))
    query = SAMPLE.sub(f"""(SELECT 1, votes, {total}, votes, cap
                            FROM (VALUES {rows}) AS given (votes, cap))""", recipe)
    assert [str(award) for _, award in db.execute(query)] == awards


@pytest.mark.parametrize("call, apart, together", [
    ("round_div_preserving_sum({}, {}, 0, 'half_even')", [8329, 10453, 13125],
     [8329, 10454, 13125]),
    ("round_cumulative({}, 0, 'half_even', {})", [8329, 10453, 13125], [8329, 10453, 13126]),
], ids=["preserving", "cumulative"])
def test_divisors_that_differ(db, call, apart, together):
    """The first invoice comes to exactly 31907.5, and its lines of 30 days to 18782.5."""
    rows = [(1, 1, 249875, 1, 30), (1, 2, 313600, 1, 30), (1, 3, 367500, 1, 28), (2, 4, 20, 1, 31)]
    query = f"""SELECT {call.format("fee * days", "month")}
                           OVER (PARTITION BY invoice ORDER BY line)
                FROM (VALUES {str(rows)[1:-1]}) AS lines (invoice, line, fee, days, month)"""
    hint = hint_for(db, query, "If each divisor needs a total")
    aggregate, recipe, _ = examples(section_in(hint))[0].split(";")
    db.execute(aggregate)
    recipe, count = re.subn(r"round_div_preserving_sum\((.*), (common), 2\)",
                            lambda found: call.format(*found.groups()), recipe)
    assert count == 1
    for cure, parts in [(replaced(query, "BY invoice", "BY invoice, month"), apart),
                        (recipe, together)]:
        assert on_rows(db, f"{cure} ORDER BY line", ["integer"] * 5, rows) == [*zip([*parts, 1])]


def test_too_few_arguments_for_the_trigger(db):
    db.execute(f"""CREATE TABLE t (amount numeric, tax numeric);
                   {TRIGGER.format('t', 'round_columns(2)')}""")
    text = section_in(hint_for(db, "INSERT INTO t VALUES (1)", "Give places, a mode"))
    db.execute(TRIGGER.format("t", replaced(span(text, "round_columns("), "net", "amount")))
    assert written(db, "t") == "2.34"


PARTITIONS = """CREATE TABLE root (n integer, {}) PARTITION BY LIST (n);
                CREATE TABLE middle PARTITION OF root DEFAULT PARTITION BY LIST (n);
                CREATE TABLE t PARTITION OF middle DEFAULT"""


@pytest.mark.parametrize("created_on", ["t", "middle", "root"])
def test_a_renamed_column(db, created_on):
    db.execute(f"""{PARTITIONS.format("net numeric")};
                   {TRIGGER.format(created_on, RULE.replace('amount', 'net'))};
                   ALTER TABLE root RENAME net TO amount""")
    hint = hint_for(db, "INSERT INTO t VALUES (1)", "If the column was renamed")
    assert "on the table where it was created" in hint
    assert "CREATE OR REPLACE TRIGGER" in spans(section_in(hint))
    db.execute(TRIGGER.format(created_on, RULE))
    assert written(db, "root") == "2.34"


@pytest.mark.parametrize("kind", ["STORED", "VIRTUAL"])
def test_a_generated_column(db, kind):
    if kind == "VIRTUAL":
        needs(db, 18)
    db.execute(f"""CREATE TABLE t (raw numeric,
                                   amount numeric GENERATED ALWAYS AS (raw * 0.5) {kind});
                   {TRIGGER.format('t', RULE)}""")
    hint = hint_for(db, "INSERT INTO t VALUES (1)", "Take the column out of the trigger")
    db.execute(f"""DROP TRIGGER cents ON t; ALTER TABLE t DROP amount,
                   ADD amount numeric GENERATED ALWAYS AS (round_half_even(raw * 0.5, 2))
                   {re.search("[A-Z]{2,}", hint)[0]}""")
    assert value_of(db, "INSERT INTO t VALUES (4.69) RETURNING amount::text") == "2.34"


def cure_for_a_scale(db, table):
    """The ALTER TABLE of the recipe that the hint names."""
    hint = hint_for(db, "INSERT INTO t (amount) VALUES (1)", "The column needs a numeric")
    alter = re.search("(?s)ALTER TABLE.*?;", *examples(section_in(hint)))[0]
    return replaced(replaced(alter, "orders", table), "total", "amount")


def assert_rounds_and_is_bounded(db):
    assert written(db, "t") == "2.34"
    with pytest.raises(psycopg.errors.CheckViolation):
        db.execute("INSERT INTO t (amount) VALUES (1e30)")


@pytest.mark.parametrize("tables, topmost", [
    ("CREATE TABLE t ({})", "t"), (PARTITIONS, "root"),
    ("CREATE TABLE parent ({}); CREATE TABLE t () INHERITS (parent)", "parent"),
], ids=["plain", "partition", "child"])
def test_a_declared_scale(db, tables, topmost):
    db.execute(f"{tables.format('amount numeric(10,2)')}; {TRIGGER.format('t', RULE)}")
    db.execute(cure_for_a_scale(db, topmost))
    assert_rounds_and_is_bounded(db)


@pytest.mark.parametrize("create, drop", [
    ("CREATE VIEW user_of_it AS TABLE t", "DROP VIEW user_of_it"),
    ("CREATE POLICY user_of_it ON t USING (amount > 0)", "DROP POLICY user_of_it ON t"),
    ("ALTER TABLE t ADD user_of_it numeric GENERATED ALWAYS AS (-amount) STORED",
     "ALTER TABLE t DROP user_of_it"),
    (f"""CREATE TRIGGER user_of_it BEFORE UPDATE OF amount ON t
         FOR EACH ROW EXECUTE FUNCTION {RULE}""", "DROP TRIGGER user_of_it ON t"),
], ids=["view", "policy", "generated", "trigger"])
def test_a_scale_of_a_column_that_is_in_use(db, create, drop):
    db.execute(f"CREATE TABLE t (amount numeric(10,2)); {TRIGGER.format('t', RULE)}; {create}")
    cure = cure_for_a_scale(db, "t")
    with pytest.raises(psycopg.Error, match="user_of_it"):
        db.execute(cure)
    db.execute(f"{drop}; {cure} {create}")
    assert_rounds_and_is_bounded(db)


@pytest.mark.parametrize("key", ["amount", "abs(amount)"])
def test_the_scale_of_a_partition_key_stays(db, key):
    db.execute(f"""CREATE TABLE root (amount numeric(10,2)) PARTITION BY RANGE ({key});
                   CREATE TABLE t PARTITION OF root DEFAULT; {TRIGGER.format('root', RULE)}""")
    with pytest.raises(psycopg.errors.InvalidTableDefinition, match="partition key"):
        db.execute(cure_for_a_scale(db, "root"))
    hint_for(db, "INSERT INTO root VALUES (1)", "The column needs a numeric")
    db.execute("DROP TRIGGER cents ON root")
    assert written(db, "root") == "2.35"


def test_the_scale_of_a_domain(db):
    db.execute(f"""CREATE DOMAIN cents AS numeric(10,2) CHECK (VALUE > 0);
                   CREATE TABLE t (amount cents); {TRIGGER.format('t', RULE)}""")
    cure = replaced(cure_for_a_scale(db, "t"), "TYPE numeric", "TYPE price")
    db.execute(f"CREATE DOMAIN price AS numeric CHECK (VALUE > 0); {cure}")
    assert_rounds_and_is_bounded(db)
    with pytest.raises(psycopg.errors.CheckViolation):
        db.execute("INSERT INTO t VALUES (0.004)")
