"""The manual's code for Django and SQLAlchemy, on two invoices whose lines are interleaved."""

import ast
import re
from decimal import Decimal

import pytest
import sqlalchemy

from support import oracle
from support.database import connect
from support.manual import section

# The id, invoice, shipping, amount and months. The first invoice's lines are equal, so their order
# decides who gets the spare cent. Two quotients of the second are ties.
LINES = [(1, 1, 10, 100, 12), (2, 2, 5, 3, 8), (3, 1, 10, 100, 12), (4, 2, 5, 5, 8),
         (5, 1, 10, 100, 12), (6, 2, 5, 1, 3)]
FEES = ["3.34", "1.67", "3.33", "2.78", "3.33", "0.55"]


def store_lines(db):
    """Last first, so that a window without an order meets them wrongly."""
    db.execute("""CREATE TABLE lines (id integer, invoice integer, shipping integer,
                                      amount integer, months integer)""")
    db.cursor().executemany("INSERT INTO lines VALUES (%s, %s, %s, %s, %s)", LINES[::-1])


def blocks(heading):
    return re.findall(r"```python\n(.*?)```", section(heading), re.DOTALL)


def last_expression(block, **names):
    """Runs a block of Python, and returns the value that it ends on."""
    code = ast.parse(block)
    last = ast.Expression(code.body.pop().value)
    exec(compile(code, "manual", "exec"), names)
    return eval(compile(last, "manual", "eval"), names)


def expected(mode):
    return [(Decimal(oracle.round_div(amount, months, 2, mode)), Decimal(fee))
            for (*_, amount, months), fee in zip(LINES, FEES)]


@pytest.mark.filterwarnings("ignore::DeprecationWarning:django")
def test_django(make_database):
    """The manual's migration is what installs the extension."""
    # Here the mark covers what Debian's Django says of newer Pythons as it is imported.
    import django
    from django.conf import settings
    from django.db import connection, models
    from django.db.migrations.state import ProjectState

    database = make_database()
    with connect(database) as db:
        store_lines(db)
    settings.configure(
        DATABASES={"default": {"ENGINE": "django.db.backends.postgresql", "NAME": database}})
    django.setup()

    class Line(models.Model):
        id = models.IntegerField(primary_key=True)
        invoice = models.IntegerField()
        shipping = models.IntegerField()
        amount = models.IntegerField()
        months = models.IntegerField()

        class Meta:
            app_label = "shop"
            db_table = "lines"

    migration, query = blocks("Django")
    with connection.schema_editor() as editor:
        last_expression(migration + 'Migration("first", "shop")').apply(ProjectState(), editor)
    got = [(line.monthly, line.fee) for line in last_expression(query, Line=Line).order_by("id")]
    connection.close()
    assert got == expected("half_away_from_zero")


def test_sqlalchemy(db):
    store_lines(db)
    query, = blocks("SQLAlchemy")
    engine = sqlalchemy.create_engine(f"postgresql+psycopg2:///{db.info.dbname}",
                                      poolclass=sqlalchemy.pool.NullPool)
    with engine.connect() as session:
        table = sqlalchemy.Table("lines", sqlalchemy.MetaData(), autoload_with=session)
        got = session.execute(last_expression(query, lines=table).order_by(table.c.id)).all()
    assert list(map(tuple, got)) == expected("half_even")
