"""Each test meets a hint, does what it says, and checks the result."""

import itertools
import re
from datetime import date, datetime, timedelta
from fractions import Fraction
from pathlib import Path

import psycopg
import pytest

from hints import (DAYS, PARTITIONS, RULE, TRIGGER, date_types, hint_for, section_in, shown,
                   written)
from support import oracle
from support.checkout import ROOT
from support.clocks import anniversary, months_rounded
from support.database import INSTALL, NAMESAKE, needs, value_of
from support.manual import SAMPLE, examples, on_rows, replaced, section, span, spans, table_rows


def test_every_hint_is_tried():
    sources = "".join(path.read_text() for path in (ROOT / "src").rglob("*.c"))
    openings = re.findall(r'errhint\(\s*"([\w ,]+)', sources)
    assert len(openings) == sources.count("errhint(") > 0
    for script in ROOT.glob("rounding--*.sql"):
        openings += re.findall(r"HINT = '([\w ,]+)", script.read_text())
    tests = "".join(path.read_text() for path in Path(__file__).parent.glob("test_*.py"))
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


def test_a_namesake(bare):
    """The section leads on to the cures, which test_migrating.py tries."""
    bare.execute(NAMESAKE)
    assert section_in(hint_for(bare, INSTALL, "Rename yours, or keep")) == section(
        "Finding namesakes")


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
