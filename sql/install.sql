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

-- The oracle of the bulk tests, which print their mismatches and a count: a
-- quotient as a whole number, by the manual's rules and the server's arithmetic.
CREATE FUNCTION by_the_book(dividend numeric, divisor numeric, mode text) RETURNS numeric
LANGUAGE plpgsql AS $$
DECLARE
    kept numeric := div(dividend, divisor);
    twice_the_rest numeric := 2 * abs(dividend - kept * divisor);
    away numeric := sign(dividend) * sign(divisor);
BEGIN
    RETURN kept + away * CASE
        WHEN twice_the_rest = 0 THEN false
        WHEN mode LIKE 'half%' AND twice_the_rest <> abs(divisor) THEN twice_the_rest > abs(divisor)
        WHEN mode = 'half_even' THEN kept % 2 <> 0
        WHEN mode = 'half_odd' THEN kept % 2 = 0
        WHEN mode = '05up' THEN kept % 5 = 0
        WHEN mode LIKE '%ceiling' THEN away > 0
        WHEN mode LIKE '%floor' THEN away < 0
        WHEN mode IN ('half_away_from_zero', 'expand') THEN true
        WHEN mode IN ('half_toward_zero', 'trunc') THEN false
    END::integer;
END $$;

-- They try every mode that the extension has, as the hint for a bad one lists them.
CREATE TABLE modes (names text[]);
DO $$
DECLARE
    hint text;
BEGIN
    PERFORM round(0, 0, 'none');
EXCEPTION WHEN invalid_parameter_value THEN
    GET STACKED DIAGNOSTICS hint = PG_EXCEPTION_HINT;
    INSERT INTO modes VALUES (array_remove(
        string_to_array(substring(hint FROM 'Valid modes are (.*)[.]'), ', '), 'unnecessary'));
END $$;

-- The oracle gives NULL for a mode that it lacks.  There must be none.
SELECT count(*), string_agg(mode, ', ') FILTER (WHERE by_the_book(5, 2, mode) IS NULL) AS lacking
FROM modes, unnest(names) AS mode;

-- Their inputs, after setseed().  Digits come in runs, for the sake of carries.
CREATE FUNCTION ten_to(power integer) RETURNS numeric RETURN ('1e' || power::text)::numeric;
CREATE FUNCTION any_of(low integer, high integer) RETURNS integer
RETURN low + floor(random() * (high - low + 1));
CREATE FUNCTION any_sign() RETURNS integer RETURN any_of(0, 1) * 2 - 1;
CREATE FUNCTION any_mode() RETURNS text
RETURN (SELECT names[any_of(1, cardinality(names))] FROM modes);
CREATE FUNCTION any_run() RETURNS text
RETURN CASE any_of(1, 3) WHEN 1 THEN '0' WHEN 2 THEN '9' ELSE any_of(0, 9999999)::text END;
CREATE FUNCTION any_whole(digits integer) RETURNS numeric LANGUAGE plpgsql AS $$
BEGIN
    RETURN left((ARRAY[1, 9, any_of(1, 9)])[any_of(1, 3)] ||
                left(repeat(any_run(), digits), any_of(0, digits)) || repeat(any_run(), digits),
                digits);
END $$;
