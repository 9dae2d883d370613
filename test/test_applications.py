"""The manual's code for Django and SQLAlchemy, on two invoices whose lines are interleaved."""

import ast
import re
from decimal import Decimal

import pytest
import sqlalchemy

import oracle
from manual import sections

LINES = [(1, 1, 100), (2, 2, 3), (3, 1, 100), (4, 2, 5), (5, 1, 100), (6, 2, 1)]
FEES = ["3.34", "3.33", "3.33", "5.56", "3.33", "1.11"]


@pytest.fixture
def lines(db):
    db.execute("CREATE TABLE lines (id integer, invoice integer, quantity integer)")
    db.cursor().executemany("INSERT INTO lines VALUES (%s, %s, %s)", LINES)
    return db.info.dbname


def last_expression(section, **names):
    """Runs the section's last block of Python, and returns the value that it ends on."""
    code = ast.parse(re.findall(r"```python\n(.*?)```", sections("applications.md")[section],
                                re.DOTALL)[-1])
    last = ast.Expression(code.body.pop().value)
    exec(compile(code, section, "exec"), names)
    return eval(compile(last, section, "eval"), names)


def expected(mode):
    return [(Decimal(oracle.round_div(quantity, 12, 2, mode)), Decimal(fee))
            for (*_, quantity), fee in zip(LINES, FEES)]


@pytest.mark.filterwarnings("ignore::DeprecationWarning:django")
def test_django(lines):
    # Here the mark covers what Debian's Django says of newer Pythons as it is imported.
    import django
    from django.conf import settings
    from django.db import connection, models

    settings.configure(
        DATABASES={"default": {"ENGINE": "django.db.backends.postgresql", "NAME": lines}})
    django.setup()

    class Line(models.Model):
        id = models.IntegerField(primary_key=True)
        invoice = models.IntegerField()
        quantity = models.IntegerField()

        class Meta:
            app_label = "shop"
            db_table = "lines"

    got = [(line.monthly, line.fee) for line in last_expression("Django", Line=Line).order_by("id")]
    connection.close()
    assert got == expected("half_away_from_zero")


def test_sqlalchemy(lines):
    engine = sqlalchemy.create_engine(f"postgresql+psycopg2:///{lines}",
                                      poolclass=sqlalchemy.pool.NullPool)
    with engine.connect() as session:
        table = sqlalchemy.Table("lines", sqlalchemy.MetaData(), autoload_with=session)
        got = session.execute(last_expression("SQLAlchemy", lines=table).order_by(table.c.id)).all()
    assert list(map(tuple, got)) == expected("half_even")
