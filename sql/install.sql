CREATE EXTENSION rounding;

-- An expression's result as text, "NULL", or "error SQLSTATE".
CREATE FUNCTION answer(expression text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE
    result text;
BEGIN
    EXECUTE format('SELECT (%s)::text', expression) INTO result;
    RETURN coalesce(result, 'NULL');
EXCEPTION WHEN OTHERS THEN
    RETURN 'error ' || SQLSTATE;
END $$;

-- The other files put expressions and their right answers in "cases".
-- run_cases() prints the mismatches and a count, and empties the table.
CREATE TABLE cases (expression text, expected text, n serial);
CREATE FUNCTION run_cases() RETURNS SETOF text LANGUAGE plpgsql AS $$
BEGIN
    RETURN QUERY
        WITH ran AS MATERIALIZED (
            SELECT *, answer(expression) AS got
            FROM (SELECT * FROM cases ORDER BY n) AS ordered)
        SELECT format('%s: expected %s, got %s', expression, expected, left(got, 80))
        FROM ran WHERE got IS DISTINCT FROM expected;
    RETURN QUERY SELECT count(*) || ' cases' FROM cases;
    DELETE FROM cases;
END $$;

-- It does report a wrong answer and an unexpected error.
INSERT INTO cases VALUES ('1 + 1', '2'), ('1 + 1', '3'), ('1 / 0', '0');
SELECT run_cases();
