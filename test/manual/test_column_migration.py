"""A column with a declared scale: the trigger's hint, and the recipe that it names."""

import re

import psycopg
import pytest

from hints import PARTITIONS, RULE, TRIGGER, hint_for, section_in, written
from support.manual import examples, replaced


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
