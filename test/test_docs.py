"""The manual says what the extension does."""

import calendar
import re
import shutil
import subprocess
import sys
from datetime import date, timedelta
from fractions import Fraction

import pytest

import oracle
from checking import check
from conftest import ROOT, connect, run, value_of

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
EXAMPLE = re.compile(r"^```sql\n(.*?)^```\n(?:```text\n(.*?)^```\n)?", re.MULTILINE | re.DOTALL)


def read(page):
    return page.read_text(encoding="utf-8")


def trimmed(text):
    return [line.rstrip() for line in text.rstrip().splitlines()]


def table_rows(text, first_heading):
    """The cells of the table whose header starts so, without the rule beneath it."""
    table = re.search(rf"^\|? +{first_heading} +\|.*\n.*\n((?:.*\|.*\n)+)", text, re.MULTILINE)
    return [[cell.strip(" `") for cell in line.strip("|").split("|")]
            for line in table[1].splitlines()]


@pytest.mark.parametrize("page", [page for page in PAGES if "```sql" in read(page)],
                         ids=lambda page: page.name)
def test_examples(make_database, page):
    database = make_database()
    examples = EXAMPLE.findall(read(page))
    if not any("CREATE EXTENSION rounding" in query for query, _ in examples):
        with connect(database) as db:
            db.execute("CREATE EXTENSION rounding")
    assert len(examples) == read(page).count("```sql")
    for query, shown in examples:
        printed = subprocess.run(["psql", "-Xq", "-P", "footer=off", database], input=query,
                                 encoding="utf-8", stdout=subprocess.PIPE,
                                 stderr=subprocess.STDOUT, check=True).stdout
        assert trimmed(printed) == trimmed(shown), query


def test_the_recipe_for_an_age(db, rng):
    def anniversary(born, months):
        year, month = divmod(born.year * 12 + born.month - 1 + months, 12)
        return date(year, month + 1, min(born.day, calendar.monthrange(year, month + 1)[1]))

    def expect(born, day, months, mode):
        n = max(n for n in range(60) if anniversary(born, n * months) <= day)
        earlier, later = anniversary(born, n * months), anniversary(born, (n + 1) * months)
        age = n + Fraction((day - earlier).days, (later - earlier).days)
        return str(oracle.to_whole(age, mode))

    db.execute(next(query for query, _ in EXAMPLE.findall(read(ROOT / "docs/recipes.md"))
                    if "FUNCTION rounded_age" in query))
    births = [date(2024, month, 1) - timedelta(back) for month in range(1, 13) for back in range(5)]
    check(db, "rounded_age($1, $2, $3, $4)", ["date", "date", "integer", "text"],
          [(born, anniversary(born, months) + timedelta(rng.choice([0, 1, 14, 15, 27, 28, 29, 30])),
            rng.choice([1, 12]), rng.choice(oracle.MODES))
           for born in births for months in range(50)], expect)


def test_the_table_of_modes(db):
    rows = table_rows(read(ROOT / "docs/reference.md"), "mode")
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
    shutil.copy(ROOT / "docs/choosing-a-mode.md", tmp_path)
    with connect("postgres") as db:
        db.execute("CREATE EXTENSION IF NOT EXISTS rounding")
    run(sys.executable, ROOT / "bench/bias.py", "--docs", tmp_path)
    for name in ("choosing-a-mode.md", "bias.svg"):
        assert read(tmp_path / name) == read(ROOT / "docs" / name)


def test_links():
    links = [(page, link) for page in PAGES for link in re.findall(r"\]\((.*?)\)", read(page))]
    assert links
    for page, link in links:
        path, _, anchor = link.partition("#")
        headings = re.findall(r"^#+ (.*)", read(page.parent / path if path else page), re.MULTILINE)
        assert not anchor or anchor in [heading.lower().replace(" ", "-") for heading in headings]
