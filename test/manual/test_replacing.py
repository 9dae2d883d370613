"""The manual's steps for replacing a user's function with ours."""

import re

import pytest
from psycopg import errors

from support.database import checked_indexes, connect, copy_by_dump, plan, value_of
from support.manual import examples, replaced, section

YOURS, COMPARE, SWITCH = examples(section("Replacing yours with ours"))
OLD, OURS = "old_half_even(amount, 2)", "round_half_even(amount, 2)"

# Functions that call the old one. The server lets each of them into an index.
CALL = "public.old_half_even($1, 2) * 100"
WRAPPERS = {
    "plpgsql": f"IMMUTABLE LANGUAGE plpgsql AS 'BEGIN RETURN {CALL}; END'",
    "sql without a label": f"LANGUAGE sql AS 'SELECT {CALL}'",
    "parsed": f"IMMUTABLE RETURN {CALL}",
    "security definer": f"""IMMUTABLE SECURITY DEFINER LANGUAGE plpgsql AS $$ BEGIN
                                ASSERT current_user <> 'postgres', 'run as a superuser';
                                RETURN {CALL};
                            END $$"""}


def cents(db):
    return value_of(db, "SELECT array_agg(cents::text ORDER BY cents) FROM sales_in_cents")


@pytest.mark.parametrize("body, changes", [
    ("round(value, places)", 2), ("trunc(value, places)", 0), ("NULL::numeric", 2)])
def test_the_count_of_rows_that_change(db, body, changes):
    db.execute(re.sub(r"(?s)CASE .* END", body, YOURS))
    assert value_of(db, COMPARE) == changes


@pytest.mark.parametrize("use, named", [
    (f"ALTER TABLE sales ADD CONSTRAINT c CHECK ({OLD} <> 0)", "constraint c on table sales"),
    (f"CREATE MATERIALIZED VIEW m AS SELECT {OLD} FROM sales", "materialized view m"),
    (f"CREATE TABLE bands (amount numeric) PARTITION BY LIST ({OLD})", "table bands")])
def test_a_use_that_is_missed_undoes_it_all(db, use, named):
    db.execute(YOURS + use)
    with pytest.raises(errors.DependentObjectsStillExist, match=named):
        db.execute(SWITCH)
    db.execute("COMMIT")
    assert cents(db) == ["-2.35", "2.34"]


@pytest.fixture(params=WRAPPERS)
def wrapper(request, role, db):
    """Adds an index on a wrapper, which only its ordinary owner may call. Gives its definition."""
    db.execute(f"""{YOURS}
        CREATE FUNCTION to_cents(numeric) RETURNS numeric {WRAPPERS[request.param]};
        ALTER FUNCTION to_cents OWNER TO {role}; REVOKE EXECUTE ON FUNCTION to_cents FROM PUBLIC;
        CREATE INDEX by_wrapper ON sales (to_cents(amount))""")
    return value_of(db, "SELECT pg_get_functiondef('to_cents'::regproc)")


def found(db, function):
    """How many rows a scan finds with our result for the negative tie, and how many the index."""
    condition = f"{function}(amount) = -234"
    query = f"SELECT count(*) FROM sales WHERE {condition}"
    by_scan = value_of(db, f"SELECT count(*) FILTER (WHERE {condition}) FROM sales")
    db.execute("SET enable_seqscan = off")
    assert "by_wrapper" in plan(db, query)
    return by_scan, value_of(db, query)


def with_ours(definition):
    return re.sub(r"(public\.)?old_half_even", "public.round_half_even", definition)


def test_a_wrapper_that_is_missed_fails_loudly(role, db, wrapper):
    with pytest.raises((errors.UndefinedFunction, errors.DependentObjectsStillExist),
                       match="old_half_even"):
        db.execute(f"{SWITCH} INSERT INTO sales VALUES (1)")


def test_a_wrapper_is_replaced_by_a_copy(role, db, wrapper, make_database):
    with db.transaction():
        db.execute(replaced(with_ours(wrapper), "to_cents", "new_cents"))
        if "SECURITY DEFINER" in wrapper:
            with pytest.raises(errors.AssertFailure, match="superuser"), db.transaction():
                db.execute("SELECT new_cents(1)")
        db.execute(f"""ALTER FUNCTION new_cents OWNER TO {role};
                       REVOKE EXECUTE ON FUNCTION new_cents FROM PUBLIC""")

    # The same steps, for the wrapper.
    assert value_of(db, replaced(replaced(COMPARE, OLD, "to_cents(amount)"),
                                 OURS, "new_cents(amount)")) == 1
    db.execute("""DROP INDEX by_wrapper; CREATE INDEX by_wrapper ON sales (new_cents(amount));
                  DROP FUNCTION to_cents(numeric)""")
    db.execute(SWITCH)

    target = make_database()
    assert copy_by_dump(db, target) == ""
    with connect(target) as restored:
        for session in (db, restored):
            assert found(session, "new_cents") == (1, 1) and checked_indexes(session, "sales") == 2


@pytest.fixture(params=[OLD, "in_cents(amount)"], ids=["direct", "wrapper"])
def key(request, db):
    """That of a partitioned table, whose trigger adds each row's cost to a balance."""
    db.execute(YOURS)
    if request.param != OLD:
        db.execute("""CREATE FUNCTION in_cents(numeric) RETURNS numeric IMMUTABLE LANGUAGE plpgsql
                      AS 'BEGIN RETURN public.old_half_even($1, 2); END'""")
    db.execute(f"""
        CREATE TABLE calls (amount numeric, cost integer) PARTITION BY LIST ({request.param});
        CREATE TABLE ties PARTITION OF calls FOR VALUES IN (-2.35);
        CREATE TABLE others PARTITION OF calls DEFAULT;
        CREATE INDEX ON calls ({request.param});
        CREATE TABLE account AS SELECT 0 AS balance;
        CREATE FUNCTION charge() RETURNS trigger LANGUAGE plpgsql
        AS 'BEGIN UPDATE account SET balance = balance + NEW.cost; RETURN NULL; END';
        CREATE TRIGGER charge AFTER INSERT ON calls FOR EACH ROW EXECUTE FUNCTION charge();
        INSERT INTO calls VALUES (-2.345, 10), (1, 20)""")
    return request.param


def test_a_partition_key_stays_on_the_old_function(db, key, make_database):
    db.execute(re.sub("DROP FUNCTION.*", "", SWITCH))
    assert cents(db) == ["-2.34", "2.34"]

    target = make_database()
    assert copy_by_dump(db, target) == ""
    with connect(db.info.dbname) as later, connect(target) as restored:
        for session in (later, restored):
            assert value_of(session, "TABLE account") == 30
            assert value_of(session, """INSERT INTO calls VALUES (-2.345, 5)
                                        RETURNING tableoid::regclass::text""") == "ties"
            assert value_of(session, "TABLE account") == 35
            session.execute("SET enable_seqscan = off")
            query = f"SELECT sum(cost) FROM calls WHERE {key} = -2.35"
            assert value_of(session, query) == 15
            assert "others" not in plan(session, query) and "Index Cond" in plan(session, query)
            assert "others" in plan(session, replaced(query, key, OURS))


def test_dropping_what_a_partition_key_needs_fails_loudly(db, key):
    with pytest.raises(errors.DependentObjectsStillExist if key == OLD
                       else errors.UndefinedFunction, match="old_half_even"):
        db.execute(f"{SWITCH} INSERT INTO calls VALUES (1, 1)")


def test_a_trigger_function_may_be_edited_and_its_old_values_stay(db):
    trigger = """CREATE OR REPLACE FUNCTION fill() RETURNS trigger LANGUAGE plpgsql
                  AS 'BEGIN NEW.r = old_half_even(NEW.amount, 2); RETURN NEW; END'"""
    db.execute(f"""{YOURS} ALTER TABLE sales ADD r numeric; {trigger};
                   CREATE TRIGGER fill BEFORE INSERT ON sales FOR EACH ROW EXECUTE FUNCTION fill();
                   INSERT INTO sales VALUES (-1.005)""")
    db.execute(f"{with_ours(trigger)}; {SWITCH} INSERT INTO sales VALUES (-1.005)")
    assert value_of(db, "SELECT string_agg(r::text, ' ' ORDER BY r) FROM sales") == "-1.01 -1.00"
    with pytest.raises(errors.CheckViolation):
        db.execute(f"ALTER TABLE sales ADD CHECK (r = {OURS})")
