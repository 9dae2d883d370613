-- The server's side of docs/applications.md.
SET DateStyle = ISO;
SET TimeZone = 'UTC';

-- The result of a statement whose parameters have these types, as a driver sends them.
CREATE FUNCTION pg_temp.sent(call text, types text, arguments text) RETURNS text
LANGUAGE plpgsql AS $$
DECLARE
    name text := 'statement_' || nextval('cases_n_seq');
    result text;
BEGIN
    EXECUTE format('PREPARE %s (%s) AS SELECT (%s)::text', name, types, call);
    EXECUTE format('EXECUTE %s (%s)', name, arguments) INTO result;
    RETURN result;
END $$;
CREATE TYPE pg_temp.rule AS ENUM ('half_even');
CREATE TEMP TABLE calls (call text, types text, arguments text, expected text);
COPY calls FROM STDIN (DELIMITER '|');
round_time($1, $2)|unknown, unknown|'2024-07-01 10:08Z', '15 min'|error 42725
round_time($1, $2::interval)|unknown, unknown|'2024-07-01 10:08Z', '15 min'|error 22007
round_time($1::timestamptz, $2)|unknown, unknown|'2024-07-01 10:08Z', '15 min'|2024-07-01 10:15:00+00
round_time($1::timestamptz, $2)|unknown, varchar|'2024-07-01 10:08Z', '15 min'|error 42883
round_time($1::timestamptz, $2::interval)|unknown, varchar|'2024-07-01 10:08Z', '15 min'|2024-07-01 10:15:00+00
round_time($1::timestamptz, $2)|unknown, unknown|'2024-07-01 10:08:08Z', '15'|2024-07-01 10:08:15+00
round_half_even($1, $2)|numeric, bigint|2.345, 2|error 42883
round_half_even($1, $2::integer)|numeric, bigint|2.345, 2|2.34
round(2.345, 2, $1)|pg_temp.rule|'half_even'|error 42883
round(2.345, 2, $1::text)|pg_temp.rule|'half_even'|2.34
round_floor($1, 2)|unknown|'19.989999999999998436805981327779591083526611328125'|19.98
round_floor($1, 2)|unknown|'19.99'|19.99
round_float($1::float8, 2, 'floor')|unknown|'19.99'|19.99
round_allocate($1, '{1,2}', 2)::text[]|unknown|'0.30'|{0.10,0.20}
round_time($1, '15 min')|time|'23:53'|24:00:00
round_time($1, '15 min') + interval '0'|time|'23:53'|00:00:00
round_div($1, 12, 2)|integer|100|8.33
round_div($1, 12, 2, 'half_even')|integer|200|16.67
round_share(10, $1, 2) OVER ()|integer|100|10.00
\.
INSERT INTO cases
SELECT format('pg_temp.sent(%L, %L, %L)', call, types, arguments), expected FROM calls;
SELECT run_cases();

-- The casts that the server makes by itself, as the reference warns.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_float(9007199254740993::bigint)|9.007199254740992e+15
round_float(0.12499999999999999999, 2)|0.13
pg_typeof(round_time(date '2024-07-01', '1 day'))|timestamp with time zone
round_time(now(), '1 day', zone => 'UTC')|error 42883
\.
SELECT run_cases();
