"""The manual says what the extension does."""

import re
import shutil
import subprocess
import sys

import pytest

from support import oracle
from support.checkout import ROOT, run
from support.database import INSTALL, connect, value_of
from support.manual import (DOCS, EXAMPLE, PAGES, examples, read, section, security_check, span,
                            table_rows)


def trimmed(text):
    return [line.rstrip() for line in text.rstrip().splitlines()]


@pytest.mark.parametrize("page", [page for page in PAGES if "```sql" in read(page)],
                         ids=lambda page: page.name)
def test_examples(db, make_database, page):
    """One that shows no output must give no rows. A section that installs gets a new database."""
    assert len(EXAMPLE.findall(read(page))) == read(page).count("```sql")
    for text in re.split(r"^(?=##+ )", read(page), flags=re.MULTILINE):
        database = make_database() if INSTALL in "".join(examples(text)) else db.info.dbname
        for query, shown in EXAMPLE.findall(text):
            # Its rows depend on the server's version. upgrade/test_damage_check.py runs it.
            if query == security_check():
                continue
            layout = "footer=off" if shown else "tuples_only=on"
            printed = subprocess.run(["psql", "-Xq", "-P", layout, database], input=query,
                                     encoding="utf-8", stdout=subprocess.PIPE,
                                     stderr=subprocess.STDOUT, check=True).stdout
            assert trimmed(printed) == trimmed(shown), query


def test_every_window_has_a_key():
    """Without one, a reader's customers would share a total."""
    manual = " ".join(word for page in PAGES for word in read(page).split())
    windows = re.findall(r"(?:OVER|WINDOW \w+ AS) \((.*?)\)", manual)
    assert windows
    assert [window for window in windows if not window.startswith(("PARTITION BY ", "..."))] == []


@pytest.mark.parametrize("kind", ["numeric", "integer"])
def test_the_call_with_a_key(db, kind):
    """Its id must be taken for the key, and not for places."""
    for page in ("choosing-a-mode.md", "reference.md"):
        call = span(read(DOCS / page), "round_half_stochastic(")
        assert db.execute(f"""
            SELECT ({call})::text FROM CAST(2.345 AS {kind}) AS amount, generate_series(1, 50) AS id
            """).fetchall() == [(oracle.round_half_stochastic(
                "2.345" if kind == "numeric" else 2, 2, key),) for key in range(1, 51)]


def test_what_keeps_each_account_straight(db):
    """Ten accounts accrue half a cent a day for 100 days. The figures are the worst errors."""
    db.execute("CREATE SEQUENCE turns")
    worst = [value_of(db, f"""
        SELECT max(abs(error))::text
        FROM (SELECT sum(booked - 0.005) AS error
              FROM (SELECT account, {call} AS booked
                    FROM (SELECT n / 10, n % 10 FROM generate_series(0, 999) AS n)
                         AS accruals (day, account)) AS rounded
              GROUP BY account) AS accounts""") for call in [
        "round_half_alternating(0.005, 2, 'turns')", "round_half_stochastic(0.005, 2, account)",
        "round_cumulative(0.005, 2) OVER (PARTITION BY account ORDER BY day)"]]
    assert worst == ["0.500", "0.500", "0.000"]


def test_the_table_of_modes(db):
    rows = table_rows(section("Modes"), "mode")
    assert len(rows) == 12
    for mode, _, *results, aliases in rows[:-1]:
        for name in [mode, *re.findall(r"\w+", aliases)]:
            assert results == value_of(db, """
                SELECT array_agg(round(value, 0, %s)::text)
                FROM unnest('{2.5,-2.5,3.5,2.1,-2.9}'::numeric[]) AS value""", [name])


def test_the_demo_prints_the_table_in_the_readme():
    printed = run(ROOT / "scripts/demo", "--psql", input="SELECT round_half_odd(1234.5);")
    assert printed.startswith("CREATE EXTENSION") and " 1235\n" in printed
    assert table_rows(printed, "value") == table_rows(read(ROOT / "README.md"), "value")


def test_the_bias_study_is_current(tmp_path):
    shutil.copy(DOCS / "choosing-a-mode.md", tmp_path)
    with connect("postgres") as db:
        db.execute("CREATE EXTENSION IF NOT EXISTS rounding")
    run(sys.executable, ROOT / "bench/bias.py", "--docs", tmp_path)
    for name in ("choosing-a-mode.md", "bias.svg"):
        assert read(tmp_path / name) == read(DOCS / name)


def test_links():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\((.*?)\)", read(page))]
    assert links
    for page, link in links:
        path, _, anchor = link.partition("#")
        headings = re.findall(r"^#+ (.*)", read(page.parent / path if path else page), re.MULTILINE)
        assert not anchor or anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
                                        for heading in headings]
