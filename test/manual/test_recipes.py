"""What the manual says of all recipes: how to use one, and what can spoil its result."""

import re
from decimal import Decimal

import pytest

import test_column_recipes  # noqa: F401  (these add their recipes to TRIED)
import test_ledger_recipes  # noqa: F401
import test_price_recipes  # noqa: F401
import test_time_recipes  # noqa: F401
import test_total_recipes  # noqa: F401
from recipes import AWAY, FLOATS, NUMBERS, RECIPES, TRIED, amounts, column, text_of, try_rows
from support import oracle
from support.database import value_of
from support.manual import DOCS, SAMPLE, examples, on_rows, read, replaced, section, span

RULES = RECIPES["Rules for every recipe"]


def test_every_recipe_is_tried():
    titles = re.findall(r"^### (.*)", read(DOCS / "recipes.md"), re.MULTILINE)
    assert TRIED == {(title, example) for title, text in RECIPES.items()
                     for example in range(max(len(examples(text)), title in titles))}


def test_putting_a_table_in_the_place_of_the_sample(db):
    db.execute("CREATE TABLE products AS SELECT 7 AS id, 12.20 AS price")
    query = SAMPLE.sub(span(RULES, "(SELECT "), text_of("Prices ending in .99"))
    assert list(map(str, db.execute(query).fetchone())) == ["12.20", "11.99", "12.99"]


def test_a_division_in_an_argument(db):
    recipe = text_of("Time entries that add up")
    divided = replaced(recipe, "(seconds, 900,", "(seconds / 60, 15,")
    assert [sum(column(db.execute(query), 0)) for query in (recipe, divided)] == [
        1, Decimal("1.25")]


def test_which_row_round_cumulative_moves(db):
    """Not the newest, and each row stays as it was when it was the newest."""
    def rounded(values):
        return column(on_rows(db, """
            SELECT round_cumulative(x, 2) OVER (ORDER BY id) FROM (VALUES (1)) AS rows (id, x)""",
                              ["integer", "numeric"], list(enumerate(values))))

    values = ["0.004", "0.004", 1, 1]
    assert [got != oracle.at_places(value, 2, AWAY)
            for value, got in zip(values, rounded(values))] == [False, True, False, False]
    assert [rounded(values[:count])[-1] for count in (1, 2, 3, 4)] == rounded(values)


@pytest.mark.parametrize("store", [
    "ALTER TABLE t ALTER price TYPE numeric(12,2) USING {}; CREATE VIEW stored AS TABLE t",
    "CREATE TABLE stored (price numeric(12,2)); INSERT INTO stored SELECT {} FROM t",
    """ALTER TABLE t ADD cents numeric(12,2) GENERATED ALWAYS AS ({}) STORED;
       CREATE VIEW stored AS SELECT cents FROM t""",
    """CREATE TABLE stored (price numeric);
       CREATE TRIGGER cents BEFORE INSERT ON stored
       FOR EACH ROW EXECUTE FUNCTION round_columns(2, half_even, price);
       INSERT INTO stored SELECT {} FROM t""",
], ids=["alter", "insert", "generated", "trigger"])
def test_storing_a_float(db, store):
    right, wrong = Decimal("12345.67"), Decimal("12345.70")
    cure = re.search("USING (.*);", text_of("Floats", 1))[1]
    for call, result in [(span(RULES, "round_float("), wrong), (cure, right)]:
        with db.transaction(force_rollback=True):
            db.execute(f"CREATE TABLE t AS SELECT {right}::real AS price; {store.format(call)}")
            assert value_of(db, "TABLE stored") == result


def test_a_filter(db):
    query = """SELECT id, round_preserving_sum(0.4, 0) OVER (ORDER BY id)
               FROM generate_series(1, 3) AS id"""
    outer = span(RULES, "SELECT ")
    assert column(db.execute(query)) == [1, 0, 0]
    assert column(db.execute(replaced(outer, "...", query))) == [0, 0]
    assert column(db.execute(f"{query} {outer[outer.index('WHERE'):]}")) == [1, 0]


def test_two_rates_on_one_invoice(db):
    recipe = text_of("VAT per line that matches the invoice total").rstrip(";\n") + " ORDER BY line"
    right, mixed = (on_rows(db, query, ["numeric"] * 4, [(1, 1, "10.02", 19), (1, 2, "10.05", 7)])
                    for query in (recipe, replaced(recipe, "BY invoice, rate", "BY invoice")))
    assert right == [(Decimal("1.90"),), (Decimal("0.70"),)] and mixed[0] == (Decimal("1.91"),)


@pytest.mark.parametrize("call", ["round_preserving_sum({}, 0)",
                                  "round_div_preserving_sum({}, 1, 0)"])
def test_rows_that_sum_to_zero(db, call):
    rows = f"SELECT {call} OVER (ORDER BY line) FROM (VALUES (1)) AS lines (line, amount)"
    assert [part for amount in ("amount", "-amount") for part, in on_rows(
        db, rows.format(amount), ["numeric"] * 2, enumerate(["0.5", "-0.5"]))] == [1, -1, -1, 1]


def test_a_share_is_scaled(db):
    assert column(db.execute("""SELECT round_share(1000, weight, -3) OVER ()
                                FROM (VALUES (100300), (-99700)) AS lines (weight)""")) == [
        167000, -166000]


def test_a_refund_in_other_proportions(db):
    """The same order and the same total are not enough."""
    assert db.execute("""SELECT round_allocate(0.03, '{1,1}', 2)::text,
                                round_allocate(-0.03, '{-7,-7}', 2)::text,
                                round_allocate(-0.03, '{-7,-8}', 2)::text""").fetchone() == (
        "{0.02,0.01}", "{-0.02,-0.01}", "{-0.01,-0.02}")


def five_digits():
    call = span(section("To other targets"), "round(x, least")
    return f"SELECT {call} AS shown FROM (VALUES (1)) AS numbers (x)"


def in_five_digits(x, mode):
    decimals = oracle.round_significant(x, 5, mode).partition(".")[2]
    return oracle.round_places(x, min(len(decimals), 5), mode)


def test_significant_digits_with_a_limit_on_places(db, rng):
    refused = try_rows(db, five_digits(), [NUMBERS], lambda kind: zip(amounts(rng, kind)),
                       lambda x: [Decimal(in_five_digits(x, AWAY))])
    assert {kind for _, (kind,) in refused} == set(FLOATS)


def test_five_digits_of_some_known_values(db):
    known = {"0.0946049": "0.09460", "123456": "123456", "123456.5": "123457", "1.23455": "1.2346",
             "9.999949": "9.9999", "9.99995": "10.000", "-0.000004": "0.00000", "NaN": "NaN"}
    assert list(map(str, column(on_rows(db, five_digits(), ["numeric"], zip(known))))) == [
        *known.values()]


@pytest.mark.parametrize("mode", oracle.MODES[:-1])
def test_five_digits_in_another_mode(db, mode):
    """Near a power of ten, the mode decides how many places there are."""
    query = replaced(five_digits(), "5))))", f"5, '{mode}'))), '{mode}')")
    values = [sign * Decimal(digits).scaleb(power) for sign in (1, -1) for power in range(-4, 6)
              for digits in ("9.99991", "9.99995", "9.99999", "1.00005", "9.9999")]
    assert list(map(str, column(on_rows(db, query, ["numeric"], zip(values))))) == [
        in_five_digits(value, mode) for value in values]


@pytest.mark.parametrize("call", ["round_preserving_sum({} * 1.0843, 2, mode)",
                                  "round_div_preserving_sum({}, 0.8, 2, mode)"])
def test_when_a_refund_cancels(db, rng, call):
    """In every mode without ceiling or floor in its name, and in all if the rows sum to zero."""
    def modes_that_fail(invoices):
        rows = [(invoice, line, amount) for invoice, lines in enumerate(invoices)
                for line, amount in enumerate(lines)]
        return {mode for mode, in on_rows(db, f"""
            SELECT DISTINCT mode
            FROM (SELECT mode, {call.format("amount")} OVER w + {call.format("-amount")} OVER w
                  FROM (VALUES (1)) AS lines (invoice, line, amount),
                       unnest(ARRAY{oracle.MODES[:-1]}) AS mode
                  WINDOW w AS (PARTITION BY mode, invoice ORDER BY line)) AS sums (mode, rest)
            WHERE rest <> 0""", ["integer", "integer", "numeric"], rows)}

    invoices = [rng.choices(list(map(Decimal, ["25", "-25", "0.01", "-0.02", "0.001"])), k=4)
                for _ in range(300)]
    assert modes_that_fail([[50], [Decimal("0.02")], *filter(sum, invoices)]) == {
        mode for mode in oracle.MODES if re.search("ceiling|floor", mode)}
    assert modes_that_fail([[*lines, -sum(lines)] for lines in invoices]) == set()
