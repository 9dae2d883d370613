-- A doubtful zone, and a zone for a value that is no instant.  Only a restore gets past them.
SET DateStyle = ISO;
SET TimeZone = 'Australia/Sydney';
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never

SELECT round_calendar(timestamptz '2024-07-31 20:00Z', 'month', 'floor', '+05:30');
SELECT round_calendar(date '2024-08-01', 'month', 'floor', 'America/New_York');
SELECT round_time(date '2024-08-01', '1 day', 'floor', 'America/New_York');

-- In whichever row it comes, and however the call is written.
CREATE DOMAIN pg_temp.day AS date;
CREATE DOMAIN pg_temp.instant AS timestamptz;
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
SELECT count(round_time(now(), '1 h', 'floor', zone)) FROM unnest('{UTC,Asia/Tokyo,+0100}'::text[]) zone|error 22023
round_time(timestamptz 'infinity', '1 h', 'floor', '+05:30')|error 22023
round_calendar(timestamp '2024-08-01 02:00', 'day', 'floor', zone => 'UTC')|error 42804
round_time(value => timestamp '2024-08-01 02:00', step => '1 h', mode => 'floor', zone => 'UTC')|error 42804
round_calendar(unit => 'day', value => '2024-08-01'::pg_temp.day, mode => 'floor', zone => 'UTC'::varchar)|error 42804
round_calendar(NULL::date, 'day', 'floor', 'UTC')|NULL
round_calendar('2024-08-01 02:00Z', 'month', 'floor', 'America/New_York')|2024-07-01 14:00:00+10
round_time('2024-08-01 02:10Z', '1 h', 'floor', 'Asia/Kolkata'::varchar)|2024-08-01 11:30:00+10
round_time('2024-08-01 02:10Z'::pg_temp.instant, '1 h', 'floor', 'UTC')|2024-08-01 12:00:00+10
\.
SELECT run_cases();
PREPARE untyped AS SELECT round_calendar($1, $2, $3, $4), round_time($5, $6, $3, $4);
SELECT parameter_types FROM pg_prepared_statements;

-- A restore casts in the session's zone.  A call site gives each warning once, however many rows it sees.
\set VERBOSITY sqlstate
SET check_function_bodies = off;
SELECT round_calendar(date '2024-08-01', 'month', 'floor', zone),
       round_time(timestamp '2024-08-01 02:10', '1 day', 'floor', zone)
FROM unnest('{UTC,UTC,Pacific/Auckland}'::text[]) AS zone;
SELECT round_time(date '2024-08-01', '1 day', 'floor', zone)
FROM unnest('{UTC,+05:00,+05:00,+06:00,UTC}'::text[]) AS zone;
SELECT round_calendar(at, 'day', 'floor', 'UTC')
FROM unnest('{2024-08-01 09:59,2024-08-01 10:00}'::timestamp[]) AS at;

-- What a call site has let through, it refuses once the restore is over.
CREATE FUNCTION pg_temp.by_instant(zone text) RETURNS boolean LANGUAGE plpgsql
AS $$ BEGIN RETURN round_time(now(), '1 h', 'floor', zone) <= now(); END $$;
CREATE FUNCTION pg_temp.by_date(day date) RETURNS boolean LANGUAGE plpgsql
AS $$ BEGIN RETURN round_time(day, '1 h', 'floor', 'UTC') <= day; END $$;
BEGIN;
SELECT pg_temp.by_instant('+05:00'), pg_temp.by_date('2024-08-01');
SELECT pg_temp.by_instant('+05:00'), pg_temp.by_date('2024-08-01');
SET check_function_bodies = on;
SELECT answer($$pg_temp.by_instant('+05:00')$$), answer($$pg_temp.by_date('2024-08-01')$$);
COMMIT;
SELECT round_time(now(), '1 h', 'floor', '+05:00');
