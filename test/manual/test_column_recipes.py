"""The recipes for a column that rounds, and for giving that rule to a column in use."""

from decimal import Decimal

import psycopg
import pytest

from recipes import RECIPES, amounts, tries
from support.checkout import run
from support.database import connect, copy_by_dump, value_of
from support.manual import replaced, span
from support.oracle import at_places

pytestmark = pytest.mark.usefixtures("zone")
REMOVING = "Removing a column's scale"


def stored(db, table, column, value, shown=None):
    """What a write gives, or its SQLSTATE. An INSERT and an UPDATE must agree."""
    def outcome(write):
        try:
            with db.transaction(force_rollback=True):
                db.execute(f"DELETE FROM {table}; INSERT INTO {table} ({column}) VALUES (777)")
                return value_of(db, f"{write} RETURNING {shown or column}", [value])
        except psycopg.Error as error:
            return error.sqlstate

    inserted = outcome(f"INSERT INTO {table} ({column}) VALUES (%s::numeric)")
    assert outcome(f"UPDATE {table} SET {column} = %s::numeric") == inserted
    return inserted


def small_amounts(rng):
    return [value for value in amounts(rng, "numeric") if abs(value or 0) < 10**8]


def in_cents(value):
    return value and at_places(value, 2, "half_even")


@tries("A column that rounds, and one that refuses")
def test_columns(db, rng, recipe):
    db.execute(recipe[:recipe.index("INSERT INTO")])
    for value in amounts(rng, "numeric"):
        assert stored(db, "payments", "bankers", value) == in_cents(value)
        assert stored(db, "payments", "strict", value) == (
            value if value == in_cents(value) else "22000")


@tries("A column that rounds, and one that refuses", 1)
def test_a_generated_column(db, rng, recipe):
    db.execute(recipe)
    for value in small_amounts(rng):
        assert stored(db, "quotes", "raw", value, "price") == in_cents(value)


@tries(REMOVING)
def test_removing_a_scale(db, rng, recipe):
    """The column takes and refuses what numeric(10,2) does, also through the view."""
    before, change = recipe.split("\n\n")
    db.execute(f"{before}; INSERT INTO orders VALUES (NULL), ('NaN'), (-99999999.99), (100.5)")
    db.execute(change)
    assert value_of(db, "SELECT array_agg(total)::text FROM large_orders") == "{NaN,100.50}"
    for table in ("orders", "large_orders"):
        for value in [*small_amounts(rng), "99999999.994", "-99999999.994"]:
            assert stored(db, table, "total", value) == in_cents(value)
        for value in ("99999999.995", "-1e8", "1e30", "Infinity"):
            assert stored(db, table, "total", value) == "23514"


def wrapped(expression):
    """As the recipe's first step says."""
    return replaced(span(RECIPES[REMOVING], "public.round_half_even("), "...", expression)


def add_trigger(db, name, statement):
    db.execute(f"""CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql
                   AS 'BEGIN {statement}; RETURN NEW; END';
                   CREATE OR REPLACE TRIGGER {name} BEFORE INSERT OR UPDATE ON orders
                   FOR EACH ROW EXECUTE FUNCTION {name}()""")


@tries(REMOVING)
def test_rounding_in_the_statement_instead(db, rng, recipe):
    """Nine tenths of 10.05 is a tie."""
    totals = [Decimal("10.05"), Decimal("-10.05"), *(value and round(Decimal(value), 2)
                                                     for value in small_amounts(rng))]
    db.execute(recipe.split("\n\n")[0] + "ALTER TABLE orders ADD id serial")
    db.cursor().executemany("INSERT INTO orders VALUES (%s)", zip(totals))
    db.execute(f"UPDATE orders {span(RECIPES[REMOVING], 'SET ')}")
    assert value_of(db, "SELECT array_agg(total ORDER BY id) FROM orders") == [
        in_cents(total and total * Decimal("0.9")) for total in totals]


@tries(REMOVING)
def test_another_trigger_cannot_store_a_fraction_of_a_cent(db, recipe):
    before, change = recipe.split("\n\n")
    db.execute(before)
    add_trigger(db, "discount", "NEW.total := NEW.total / 2")
    db.execute(change)
    with connect(db.info.dbname) as later:
        with pytest.raises(psycopg.errors.CheckViolation, match="total_is_in_cents"):
            later.execute("INSERT INTO orders VALUES (10.05)")
        assert value_of(later, "INSERT INTO orders VALUES (10.04) RETURNING total = 5.02")
        with pytest.raises(psycopg.errors.CheckViolation, match="total_is_in_cents"):
            later.execute("UPDATE orders SET total = 10.05")


@tries(REMOVING)
def test_a_trigger_whose_assignment_is_wrapped(db, recipe):
    """Also in a session that has compiled it for the old type."""
    before, change = recipe.split("\n\n")
    db.execute(before)
    add_trigger(db, "discount", "NEW.total := NEW.total / 2")
    assert stored(db, "orders", "total", "10.05") == Decimal("5.03")
    with connect(db.info.dbname) as admin:
        add_trigger(admin, "discount", f"NEW.total := {wrapped('NEW.total / 2')}")
        assert stored(db, "orders", "total", "10.05") == Decimal("5.02")
        admin.execute(change)
    with connect(db.info.dbname) as later:
        for session in (db, later):
            assert [stored(session, "orders", "total", value) for value in ("10.05", "-10.15", None)
                    ] == [Decimal("5.02"), Decimal("-5.08"), None]


@tries(REMOVING)
def test_a_wrapped_assignment_restores(db, recipe, make_database):
    """Behind a CHECK, and for a restore of data alone, in a trigger."""
    db.execute(f"""{recipe}
        CREATE FUNCTION half(total numeric) RETURNS numeric IMMUTABLE LANGUAGE plpgsql
        AS 'BEGIN total := {wrapped("total / 2")}; RETURN total; END';
        ALTER TABLE orders ADD CHECK (half(total) > 0); INSERT INTO orders VALUES (10.05)""")
    add_trigger(db, "discount", f"NEW.total := {wrapped('NEW.total')}")
    target = make_database()
    assert copy_by_dump(db, target) == ""
    run("psql", "-X", "-v", "ON_ERROR_STOP=1", target,
        input=run("pg_dump", "--data-only", db.info.dsn))
    with connect(target) as restored:
        assert value_of(restored, "SELECT sum(total) FROM orders") == Decimal("20.10")


@tries(REMOVING)
def test_repeating_the_recipe_does_not_remove_the_first_rule(db, recipe):
    db.execute(f"{recipe} ALTER TABLE orders ADD fee numeric")
    trigger = recipe[recipe.rindex("CREATE "):].partition(";")[0]
    with pytest.raises(psycopg.errors.DuplicateObject):
        db.execute(replaced(trigger, "total", "fee"))
    db.execute(f"DROP TRIGGER a_cents ON orders; {replaced(trigger, 'total', 'total, fee')}")
    assert [stored(db, "orders", column, "2.345") for column in ("total", "fee")] == [
        Decimal("2.34")] * 2


@tries(REMOVING)
def test_another_trigger_reads_rounded_values(db, recipe):
    """The recipe's column is the net, and a second one gets the rule too."""
    before, change = recipe.split("\n\n")
    insert = "INSERT INTO orders VALUES (1.004, 1.004) RETURNING gross::text"
    db.execute(f"{before} ALTER TABLE orders ADD fee numeric(10,2), ADD gross numeric(10,2)")
    add_trigger(db, "add_up", "NEW.gross := NEW.total + NEW.fee")
    assert value_of(db, insert) == "2.00"
    db.execute(replaced(replaced(change, "TYPE numeric,", "TYPE numeric, ALTER fee TYPE numeric,"),
                        "half_even, total", "half_even, total, fee"))
    with connect(db.info.dbname) as later:
        assert value_of(later, insert) == "2.00"


@pytest.mark.parametrize("variable, part", [("part orders.total%TYPE", "part"),
                                            ("first orders%ROWTYPE", "first.total")],
                         ids=["type", "rowtype"])
@pytest.mark.parametrize("wrap, last", [(wrapped, "33.34"), (str, "33.33")],
                         ids=["wrapped", "missed"])
@tries(REMOVING)
def test_instalments_through_a_variable(db, recipe, variable, part, wrap, last):
    before, change = recipe.split("\n\n")
    db.execute(f"""{before}
        CREATE PROCEDURE split() LANGUAGE plpgsql AS $$ DECLARE {variable}; BEGIN
            {part} := {wrap("100 / 3.0")};
            INSERT INTO orders VALUES ({part}), ({part}), (100 - 2 * {part});
        END $$""")
    db.execute(change)
    with connect(db.info.dbname) as later:
        later.execute("CALL split()")
    assert value_of(db, "SELECT array_agg(total::text ORDER BY total) FROM orders") == [
        "33.33", "33.33", last]
