"""A warning that quotes the user's text stays a warning, whatever the client's encoding."""

import os
import re
import subprocess

import psycopg
import pytest

from support.database import force_workers, listen, value_of

NAMESAKE = "CREATE FUNCTION {}.round_floor(date) RETURNS integer RETURN 1"
ENCODINGS = """SELECT name::text FROM generate_series(0, 99) AS id, pg_encoding_to_char(id) AS name
               WHERE name <> ''"""
# Those that are valid in an encoding are its sample: all of it, if each character is one byte.
CHARACTERS = [*(bytes([byte]) for byte in range(128, 256)),
              *map(bytes.fromhex, ["a1a1", "a4a2", "b0a1", "fefe", "81e9", "8bc1", "92b0a1"]),
              *(letter.encode() for letter in "éę€яαאبก語한😀")]


def converted(db, character, source, target):
    """As the server would send it, or None if it cannot."""
    try:
        return value_of(db, "SELECT convert(%s, %s, %s)", [character, source, target])
    except psycopg.DataError:
        return None


def psql(database, client, command):
    """Python has no codec for some encodings, so this takes and gives bytes."""
    done = subprocess.run(["psql", "-Xq", "-v", "ON_ERROR_STOP=1", database], input=command,
                          env={**os.environ, "PGCLIENTENCODING": client}, capture_output=True)
    assert done.returncode == 0, (client, done.stderr)
    return done.stderr


def add_namesakes(database, encoding, schemas):
    psql(database, encoding, b"".join(
        b'CREATE SCHEMA "%s"; %s;' % (schema, NAMESAKE.format('"%s"').encode() % schema)
        for schema in schemas))


def schemas_in_the_warning(database, client):
    warning = psql(database, client, b"BEGIN; CREATE EXTENSION rounding; ROLLBACK")
    return re.findall(rb'(?:with|,) "(.*?)"\.round_floor', warning)


def test_every_pair_with_a_conversion(db, make_database):
    sources = db.execute("""
        SELECT pg_encoding_to_char(conforencoding), array_agg(pg_encoding_to_char(contoencoding))
        FROM pg_conversion WHERE conforencoding < pg_char_to_encoding('SJIS') GROUP BY 1
        """).fetchall()
    assert len(sources) > 30
    for encoding, clients in sources:
        sample = [character for character in CHARACTERS
                  if converted(db, character, encoding, encoding) and value_of(
                      db, "SELECT length(%s::bytea, %s) = 1", [character, encoding])]
        assert sample, encoding
        # The digit gives the order. The spaces keep two characters from combining.
        names = [[b"%d" % number, *sample[number::8]] for number in range(8)]
        database = make_database(encoding)
        add_namesakes(database, encoding, map(b" ".join, names))
        for client in [*clients, encoding, "SQL_ASCII"]:
            assert schemas_in_the_warning(database, client) == [
                b" ".join(converted(db, character, encoding, client) or b"?" for character in name)
                for name in names], (encoding, client)


def test_a_database_that_holds_any_bytes(db, make_database):
    database = make_database("SQL_ASCII")
    name = "ę ".encode() + b"\xff \x81"
    add_namesakes(database, "SQL_ASCII", [name])
    shown = {client: schemas_in_the_warning(database, client) for client, in db.execute(ENCODINGS)}
    assert len(shown) > 40 and all(shown.values())
    assert shown["SQL_ASCII"] == shown["LATIN1"] == [name]
    assert shown["UTF8"] == ["ę ? ?".encode()]


@pytest.mark.parametrize("client, schema", [("LATIN1", "ksi?gi"), ("LATIN2", "księgi"),
                                            ("UTF8", "księgi")])
@pytest.mark.parametrize("command", ["CREATE EXTENSION rounding", "SELECT install()"])
def test_a_schema_a_type_and_a_caller(bare, client, schema, command):
    bare.execute(f"""
        CREATE SCHEMA księgi; CREATE DOMAIN księgi.café AS date; {NAMESAKE.format('księgi')};
        CREATE FUNCTION round_trunc(księgi.café) RETURNS integer RETURN 1;
        CREATE FUNCTION install() RETURNS void LANGUAGE plpgsql
        AS 'BEGIN CREATE EXTENSION rounding /* księgi */; END';
        SET client_encoding = {client}""")
    heard = listen(bare)
    bare.execute(command)
    assert [message for message, _ in heard] == [
        f'extension "rounding" shares function names with "{schema}".round_floor(date), '
        f'public.round_trunc("{schema}"."café")']
    assert value_of(bare, "SELECT round_floor(2.5)") == 2


@pytest.mark.parametrize("client, name", [("LATIN1", "ksi?gi"), ("LATIN2", "księgi")])
@pytest.mark.parametrize("in_a_worker", [False, True])
@pytest.mark.parametrize("rest, day, reading", [
    ("-5", "2024-06-30 19:00Z", "05:00 east of Greenwich"),
    ("-5summer", "2024-06-30 18:00Z", "an offset with a summer time")])
def test_a_stored_zone(db, client, name, in_a_worker, rest, day, reading):
    db.execute(f"CREATE TABLE shops AS SELECT 'księgi{rest}' AS zone; SET NAMES '{client}'")
    force_workers(db, in_a_worker)
    heard = listen(db)
    assert value_of(db, f"""SELECT round_calendar(timestamptz '2024-07-01 12:00Z', 'day', 'floor',
                                                  zone) = '{day}' FROM shops""")
    assert [message for message, _ in heard] == [f'zone "{name}{rest}" is read as {reading}']
