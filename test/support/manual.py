"""Reading the manual, and running its examples on other rows.

A test reads its headings, examples, calls and tables, but never its sentences.
"""

import re

import psycopg

from support.checkout import ROOT

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]
EXAMPLE = re.compile(r"^```sql\n(.*?)^```\n(?:```text\n(.*?)^```\n)?", re.MULTILINE | re.DOTALL)
SAMPLE = re.compile(r"\(VALUES (?:[^()]|\([^()]*\))*\)")


def read(page):
    return page.read_text(encoding="utf-8")


def sections(page):
    """The text under each of a page's headings."""
    _, *pieces = re.split(r"^#+ (.*)\n", read(page), flags=re.MULTILINE)
    return dict(zip(pieces[::2], pieces[1::2]))


def section(heading):
    """The text under a heading that only one page has."""
    text, = (found[heading] for page in PAGES if heading in (found := sections(page)))
    return text


def examples(text):
    return [query for query, _ in EXAMPLE.findall(text)]


def spans(text):
    """What stands in backquotes within the sentences and tables, wherever its line is broken."""
    prose = re.sub(r"(?ms)^```.*?^```", "", text)
    return [" ".join(span.split()) for span in re.findall("`([^`]*)`", prose)]


def span(text, start):
    """The one of those that starts so."""
    found, = {each for each in spans(text) if each.startswith(start)}
    return found


def security_check():
    query, = examples(section("Security fixes"))
    return query


def table_rows(text, first_heading):
    """The cells of the table whose header starts so, without the rule beneath it."""
    table = re.search(rf"^\|? +{first_heading} +\|.*\n.*\n((?:.*\|.*\n)+)", text, re.MULTILINE)
    return [[cell.strip(" `") for cell in line.strip("|").split("|")]
            for line in table[1].splitlines()]


def replaced(text, old, new):
    assert old in text
    return text.replace(old, new)


def on_rows(db, query, types, rows):
    """What a query gives with these rows for its sample, or the SQLSTATE of its error."""
    def literal(value, kind):
        return ("NULL" if value is None else f"'{value}'") + f"::{kind}"

    values = ", ".join(f"({', '.join(map(literal, row, types))})" for row in rows)
    query, count = SAMPLE.subn(f"(VALUES {values})", query)
    assert count == 1
    try:
        return db.execute(query).fetchall()
    except psycopg.Error as error:
        return error.sqlstate
