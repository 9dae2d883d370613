"""The manual's query lists a function exactly if the warning of namesakes counts it."""

import itertools
import re

import pytest

from support.database import INSTALL, UPDATE, listen
from support.manual import namesakes


def warned(db, heard):
    """How many namesakes an installation would count."""
    heard.clear()
    with db.transaction(force_rollback=True):
        db.execute(INSTALL)
    return sum(message.count("(") + sum(map(int, re.findall(r" and (\d+) more$", message)))
               for message, _ in heard)


def shapes(most):
    """Argument lists of each length, with each number of defaults, and variadic or not."""
    for count in range(most + 1):
        for required in range(count + 1):
            arguments = ["point[]"] * required + ["point[] DEFAULT NULL"] * (count - required)
            yield ", ".join(arguments)
            if arguments:
                yield ", ".join([*arguments[:-1], f"VARIADIC {arguments[-1]}"])


def test_the_query_and_the_warning_agree_for_each_name_and_count(db):
    """The names come from the catalog, so a new function fails this until the query has it."""
    names, most = db.execute("""SELECT array_agg(DISTINCT proname::text), max(pronargs)
                                FROM pg_proc WHERE probin = '$libdir/rounding'""").fetchone()
    db.execute("DROP EXTENSION rounding; CREATE SCHEMA mine")
    heard, found = listen(db), set()
    for arguments in shapes(most + 1):
        for name in names:
            db.execute(f"CREATE FUNCTION mine.{name}({arguments}) RETURNS integer RETURN 1")
        # Those that it lists are all counted, and without them nothing is.
        yours = namesakes(db)
        assert warned(db, heard) == len(yours), arguments
        for function in yours:
            db.execute(f"DROP FUNCTION {function}")
            found.add(re.match(r"mine\.(\w+)", function)[1])
        assert warned(db, heard) == 0, arguments
        db.execute("DROP SCHEMA mine CASCADE; CREATE SCHEMA mine")
    assert found == set(names)


@pytest.mark.parametrize("kind", ["FUNCTION", "PROCEDURE"])
def test_the_query_and_the_warning_agree_on_outputs(bare, kind):
    """A procedure's count in a CALL. These names take 3 arguments, and from 2 to 4."""
    heard, listed = listen(bare), {}
    for name, outputs, inputs in itertools.product(["round", "round_div"], [1, 2, 4], shapes(2)):
        arguments = ", ".join(["OUT date"] * outputs + [inputs] * bool(inputs))
        with bare.transaction(force_rollback=True):
            bare.execute(f"CREATE {kind} {name}({arguments}) LANGUAGE plpgsql AS 'BEGIN END'")
            listed[name, outputs, inputs] = len(namesakes(bare))
            assert warned(bare, heard) == listed[name, outputs, inputs], (name, arguments)
    assert listed["round_div", 1, "point[]"] == (kind == "PROCEDURE")
    assert listed["round", 4, "point[]"] == 0


@pytest.mark.parametrize("function, is_one", [
    ("round(double precision,integer)", False), ("round_half_up(numeric,integer)", False),
    ("round_floors(numeric)", False), ("my_round_floor(numeric)", False),
    ('"Round_floor"(numeric)', False), ("round(numeric,integer,integer)", True),
    ("pg_catalog.round_floor(date)", True)])
def test_some_known_functions(bare, function, is_one):
    bare.execute(f"CREATE FUNCTION {function} RETURNS integer RETURN 1")
    yours = [function.removeprefix("pg_catalog.")] * is_one
    assert namesakes(bare) == yours and warned(bare, listen(bare)) == len(yours)
    bare.execute(INSTALL)
    assert namesakes(bare) == yours


@pytest.mark.parametrize("body", [
    "RETURN 1; ALTER FUNCTION round_floor(real) DEPENDS ON EXTENSION rounding",
    "RETURN 1; ALTER EXTENSION plpgsql ADD FUNCTION round_floor(real)",
    "LANGUAGE C STRICT AS '$libdir/rounding', 'rounding_float4_to_numeric'"],
    ids=["depends on ours", "in another extension", "in our library"])
def test_only_members_are_ours(bare, body):
    heard = listen(bare)
    bare.execute(f"""{INSTALL} VERSION '1.3';
                     CREATE FUNCTION round_floor(real) RETURNS numeric {body}""")
    assert namesakes(bare) == ["round_floor(real)"]
    bare.execute(UPDATE)
    assert [message.split()[-1] for message, _ in heard] == ["public.round_floor(real)"]
