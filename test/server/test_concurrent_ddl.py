"""The trigger and the counter, while another connection changes what they use."""

from concurrent.futures import ThreadPoolExecutor

import psycopg
import pytest
from psycopg import errors

from support.database import connect, value_of, wait_until_blocked

RULE = """CREATE TRIGGER cents BEFORE INSERT OR UPDATE ON {}
          FOR EACH ROW EXECUTE FUNCTION round_columns(2, half_even, amount)"""


@pytest.fixture
def other(db):
    with connect(db.info.dbname) as connection:
        yield connection


def make_ledger(db, kind="numeric"):
    db.execute(f"""
        CREATE TABLE ledger (region integer, amount {kind}) PARTITION BY LIST (region);
        CREATE TABLE middle PARTITION OF ledger FOR VALUES IN (1) PARTITION BY LIST (region);
        CREATE TABLE leaf PARTITION OF middle FOR VALUES IN (1);
        {RULE.format("ledger")}""")


def write(db, table, region=1, amount="2.345"):
    """Prepared, so that a plan from before the change is used again."""
    return db.execute(f"""INSERT INTO {table} (region, amount) VALUES ({region}, {amount})
                          RETURNING amount::text""", prepare=True).fetchone()[0]


def leave_detach_pending(db, other, parent, partition):
    with other.transaction():
        other.execute(f"TABLE {parent}")
        with ThreadPoolExecutor(1) as pool:
            detach = pool.submit(
                db.execute, f"ALTER TABLE {parent} DETACH PARTITION {partition} CONCURRENTLY")
            wait_until_blocked(other, db)
            db.cancel()
            assert isinstance(detach.exception(), errors.QueryCanceled)
    assert value_of(db, "SELECT count(*) FROM pg_inherits WHERE inhdetachpending") == 1


def write_behind(change, db, other, *arguments):
    """Starts a write that must wait for a change, and ends it after the change commits."""
    with ThreadPoolExecutor(1) as pool:
        with other.transaction():
            other.execute(change)
            written = pool.submit(write, db, *arguments)
            wait_until_blocked(other, db)
        return written.result()


def test_the_rule_holds_until_a_detach_is_final(db, other):
    make_ledger(db)
    leave_detach_pending(db, other, "middle", "leaf")
    assert write(other, "leaf") == "2.34"
    db.execute("ALTER TABLE middle DETACH PARTITION leaf FINALIZE")
    assert write(other, "leaf") == "2.345"


def test_an_attached_partition_gets_the_rule(db, other):
    make_ledger(db)
    db.execute("CREATE TABLE late (amount numeric, region integer)")
    assert write(db, "late", 2) == "2.345"
    assert write(db, "ledger") == "2.34"
    attach = "ALTER TABLE ledger ATTACH PARTITION late FOR VALUES IN (2)"
    assert write_behind(attach, db, other, "late", 2) == "2.34"
    assert write(db, "ledger", 2) == "2.34"


@pytest.mark.parametrize("change, sqlstate", [
    ("ALTER TABLE ledger RENAME amount TO net; ALTER TABLE ledger ADD amount text", "42804"),
    ("ALTER TABLE ledger ALTER amount TYPE float8", "42804"),
    ("ALTER TABLE ledger ALTER amount TYPE numeric(10,2)", "55000"),
], ids=["rename", "another type", "a scale"])
def test_a_write_that_waited_sees_the_new_column(db, other, change, sqlstate):
    make_ledger(db)
    assert write(db, "leaf") == "2.34"
    with pytest.raises(psycopg.Error, match='column "amount" of table "leaf"') as refusal:
        write_behind(change, db, other, "leaf")
    assert refusal.value.sqlstate == sqlstate


def test_a_changed_domain(db, other):
    db.execute("CREATE DOMAIN price AS numeric")
    make_ledger(db, "price")
    assert write(db, "ledger", 1, "0.004") == "0.00"
    other.execute("""ALTER DOMAIN price ADD CONSTRAINT positive CHECK (VALUE > 0) NOT VALID;
                     ALTER DOMAIN price RENAME TO cost""")
    with pytest.raises(errors.CheckViolation, match="domain cost"):
        write(db, "ledger", 1, "0.004")
    other.execute("ALTER DOMAIN cost DROP CONSTRAINT positive")
    assert write(db, "ledger", 1, "0.004") == "0.00"


def test_a_domain_that_changes_between_two_rows(db, other):
    db.execute("CREATE DOMAIN price AS numeric CONSTRAINT positive CHECK (VALUE > 0)")
    make_ledger(db, "price")
    other.execute("SELECT pg_advisory_lock(2)")
    with ThreadPoolExecutor(1) as pool:
        written = pool.submit(db.execute, """
            INSERT INTO leaf SELECT 1, n + 0.345 FROM generate_series(1, 2) AS n
            WHERE pg_advisory_lock(n) IS NOT NULL RETURNING amount::text""")
        wait_until_blocked(other, db)
        other.execute("ALTER DOMAIN price DROP CONSTRAINT positive")
        other.execute("SELECT pg_advisory_unlock(2)")
        assert written.result().fetchall() == [("1.34",), ("2.34",)]


def test_a_counter_that_is_dropped(db, other):
    db.execute("CREATE SEQUENCE turns")
    counter = value_of(db, "SELECT 'turns'::regclass::oid")
    call = f"SELECT round_half_alternating(0.5, 0, {counter})"
    assert value_of(db, call) == 0
    other.execute("DROP SEQUENCE turns")
    with pytest.raises(errors.UndefinedTable, match="counter with OID"):
        db.execute(call)
