"""The script's check for namesakes, for each of our names. sql/namesakes.sql has the rest."""

import itertools

import pytest

from support.database import connect, namesakes


def shapes(most):
    """Argument lists of each length and number of defaults, with the counts that they take."""
    for count in range(most + 1):
        for required in range(count + 1):
            arguments = ["point[]"] * required + ["point[] DEFAULT NULL"] * (count - required)
            yield ", ".join(arguments), set(range(required, count + 1))
            if arguments:
                yield (", ".join([*arguments[:-1], f"VARIADIC {arguments[-1]}"]),
                       set(range(required, 10)))


def test_each_name_and_count(db):
    """An error names only ten, so they are tried ten at a time."""
    ours = {}
    for name, most, defaults in db.execute("""SELECT proname, pronargs, pronargdefaults
                                              FROM pg_proc WHERE probin = '$libdir/rounding'"""):
        ours.setdefault(name, set()).update(range(most - defaults, most + 1))
    db.execute("DROP EXTENSION rounding")
    assert len(ours) > 20
    for (arguments, counts), start in itertools.product(shapes(5), range(0, len(ours), 10)):
        names = sorted(ours)[start:start + 10]
        with db.transaction(force_rollback=True):
            db.execute("CREATE SCHEMA mine")
            for name in names:
                db.execute(f"CREATE FUNCTION mine.{name}({arguments}) RETURNS integer RETURN 1")
            assert [yours.partition("(")[0] for yours in namesakes(db)] == [
                f"mine.{name}" for name in names if ours[name] & counts], arguments


@pytest.mark.parametrize("kind", ["FUNCTION", "PROCEDURE"])
def test_outputs_count_only_in_a_call_of_a_procedure(bare, kind):
    for (name, ours), outputs, (inputs, counts) in itertools.product(
            [("round", {3}), ("round_div", {2, 3, 4})], [1, 2, 4], shapes(2)):
        arguments = ", ".join(["OUT date"] * outputs + [inputs] * bool(inputs))
        if kind == "PROCEDURE":
            counts = counts | {count + outputs for count in counts}
        with bare.transaction(force_rollback=True):
            bare.execute(f"CREATE {kind} {name}({arguments}) LANGUAGE plpgsql AS 'BEGIN END'")
            assert len(namesakes(bare)) == bool(ours & counts), (name, arguments)


def test_another_sessions_temporary_function_is_none(bare):
    with connect(bare.info.dbname) as other:
        other.execute("CREATE FUNCTION pg_temp.round_floor(date) RETURNS integer RETURN 1")
        assert namesakes(bare) == []
