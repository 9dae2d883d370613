"""The context of a warning: the names and statements of its callers."""

import psycopg
import pytest

from support.database import INSTALL, connect, force_workers, listen, value_of

DOUBTFUL = "round_calendar(now(), 'day', 'floor', '+05:30')"


@pytest.mark.parametrize("client, name", [("LATIN1", "ksi?gi"), ("LATIN2", "księgi"),
                                          ("UTF8", "księgi")])
@pytest.mark.parametrize("in_a_worker", [False, True])
@pytest.mark.parametrize("zone", ["+05:30", "GMT0BST"])
def test_the_name_and_the_statement_of_a_zones_caller(db, client, name, in_a_worker, zone):
    statement = f"SELECT round_calendar(now(), 'day', 'floor', '{zone}') AS księgi"
    db.execute(f"""
        CREATE SCHEMA księgi;
        CREATE FUNCTION księgi.today() RETURNS timestamptz PARALLEL SAFE LANGUAGE plpgsql
        AS $$ DECLARE day timestamptz; BEGIN EXECUTE $q${statement}$q$ INTO day; RETURN day; END $$;
        CREATE VIEW today AS SELECT księgi.today(); SET NAMES '{client}'""")
    force_workers(db, in_a_worker)
    heard = listen(db, ["context"])
    assert value_of(db, "SELECT today <= now() FROM today")
    assert {*heard} == {"\n".join([
        f'SQL statement "{statement}"', 'PL/pgSQL function "księgi".today() line 1 at EXECUTE',
        *["parallel worker"] * in_a_worker]).replace("księgi", name)}


def test_a_percent_sign_in_a_callers_statement(db, client):
    statement = f"SELECT {DOUBTFUL}, '%s %d %% %m'"
    db.execute(f"SET NAMES '{client}'")
    heard = listen(db, ["context"])
    db.execute(f"DO $$ BEGIN EXECUTE $q${statement}$q$; END $$")
    assert {*heard} == {
        f'SQL statement "{statement}"\nPL/pgSQL function inline_code_block line 1 at EXECUTE'}


@pytest.mark.parametrize("encoding, client", [("UTF8", "UTF8"), ("UTF8", "SQL_ASCII"),
                                              ("LATIN1", "LATIN1")])
def test_a_client_that_needs_no_conversion_gets_the_position(make_database, encoding, client):
    """The parser checks the domain as it reads the literal."""
    query = "SELECT '{2020-01-01}'::d[]"
    with connect(make_database(encoding), client_encoding=client) as db:
        db.execute(f"""{INSTALL}; CREATE DOMAIN d AS timestamptz
                                  CHECK (round_time(VALUE, '1h', 'floor', '+05:30') <= VALUE)""")
        heard = listen(db, ["statement_position"])
        db.execute(query)
    assert {*heard} == {str(query.index("'") + 1)}


def test_a_warning_that_only_the_log_gets(db, client):
    db.execute(f"SET NAMES '{client}'; SET client_min_messages = error")
    heard = listen(db, ["context"])
    statement = f"SELECT {DOUBTFUL} AS {db.info.dbname}"
    db.execute(f"DO $$ BEGIN EXECUTE $q${statement}$q$; END $$")
    assert heard == []
    assert f'CONTEXT:  SQL statement "{statement}"'.encode() in value_of(
        db, "SELECT pg_read_binary_file('server.log')")


def test_a_warning_without_a_caller_has_no_context(db, client):
    db.execute(f"SET NAMES '{client}'")
    heard = listen(db, ["context"])
    db.execute(f"SELECT {DOUBTFUL}")
    assert {*heard} == {None}


def test_what_follows_a_warning_has_its_own_context(db, client):
    """The calls are simple expressions, around which nothing else would put the context back."""
    db.execute(f"SET NAMES '{client}'")
    heard = listen(db, ["context"])
    db.execute("""DO $$ DECLARE day timestamptz; BEGIN
                      day = round_calendar(clock_timestamp(), 'day', 'floor', '+05:30');
                      RAISE WARNING 'later';
                  END $$""")
    assert heard == ["PL/pgSQL function inline_code_block line 2 at assignment",
                     "PL/pgSQL function inline_code_block line 3 at RAISE"]


def test_the_context_that_a_leader_adds_is_not_fitted(db):
    """No code of ours runs as the leader passes a warning on. The reference has this limit."""
    db.execute("""
        CREATE SCHEMA księgi; CREATE TABLE shops AS SELECT '+05:30' AS zone;
        CREATE FUNCTION księgi.days() RETURNS SETOF timestamptz LANGUAGE plpgsql
        AS $$ BEGIN RETURN QUERY SELECT round_calendar(now(), 'day', 'floor', zone) FROM shops;
              END $$;
        CREATE VIEW days AS SELECT księgi.days(); SET NAMES 'LATIN1'""")
    assert db.execute("TABLE days").rowcount == 1
    force_workers(db)
    with pytest.raises(psycopg.errors.UntranslatableCharacter):
        db.execute("DISCARD PLANS; TABLE days")
