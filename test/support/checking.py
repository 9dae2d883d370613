"""Running many cases on the server, and comparing them with an oracle."""

from support import oracle


def server_answers(db, call, types, cases):
    """The text of a call on each case, or its SQLSTATE; $1... are the arguments."""
    db.execute(f"""
        CREATE OR REPLACE FUNCTION attempt({", ".join(types)}) RETURNS text
        LANGUAGE plpgsql AS $$
        BEGIN
            RETURN ({call})::text;
        EXCEPTION WHEN data_exception THEN
            RETURN 'error ' || SQLSTATE;
        END $$""")
    names = [f"c{n}" for n in range(len(types))]
    columns = ", ".join(f"{name} {kind}" for name, kind in zip(names, types))
    # Going through a table gives the functions packed, unaligned arguments.
    db.execute(f"CREATE TEMP TABLE cases (n integer, pad boolean, {columns})")
    with db.cursor().copy("COPY cases FROM STDIN") as copy:
        for n, case in enumerate(cases):
            copy.write_row([n, n % 2 == 0 or None, *case])
    rows = db.execute(f"SELECT attempt({', '.join(names)}) FROM cases ORDER BY n").fetchall()
    db.execute("DROP TABLE cases")
    return [row[0] for row in rows]


def oracle_answer(function, case):
    try:
        result = function(*case)
    except oracle.Refused as refusal:
        return f"error {refusal}"
    return "{" + ",".join(result) + "}" if isinstance(result, list) else result


def check(db, call, types, cases, function):
    answers = server_answers(db, call, types, cases)
    assert len(answers) == len(cases) > 0
    wrong = [(case, got, expected) for case, got in zip(cases, answers)
             if got != (expected := oracle_answer(function, case))]
    assert not wrong, f"{len(wrong)} of {len(cases)} are wrong: {str(wrong[:5]):.2000}"
    return answers
