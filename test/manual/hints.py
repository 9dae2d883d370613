"""Meeting a hint, and following it to the manual."""

import re
from datetime import date

import psycopg
import pytest

from support.database import value_of
from support.manual import section

TRIGGER = """CREATE OR REPLACE TRIGGER cents BEFORE INSERT ON {}
             FOR EACH ROW EXECUTE FUNCTION {}"""
RULE = "round_columns(2, half_even, amount)"
PARTITIONS = """CREATE TABLE root (n integer, {}) PARTITION BY LIST (n);
                CREATE TABLE middle PARTITION OF root DEFAULT PARTITION BY LIST (n);
                CREATE TABLE t PARTITION OF middle DEFAULT"""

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
