SET DateStyle = ISO;
SET TimeZone = 'UTC';
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never

-- When the day of this noon began.  Each call is a call site of its own.
CREATE FUNCTION pg_temp.began(zone text) RETURNS timestamptz LANGUAGE plpgsql AS $$
DECLARE
    result timestamptz;
BEGIN
    EXECUTE 'SELECT round_time($1, $2, $3, $4)' INTO result
    USING timestamptz '2024-07-01 12:00Z', interval '1 day', 'floor', zone;
    RETURN result;
END $$;

-- The same.  If the zone is refused, a restore shows the error as a warning, and how it reads the zone.
CREATE FUNCTION pg_temp.restoring(zone text) RETURNS timestamptz
SET check_function_bodies = off RETURN pg_temp.began(zone);
CREATE FUNCTION pg_temp.midnight(zone text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    RETURN pg_temp.began(zone);
EXCEPTION WHEN invalid_parameter_value THEN
    RETURN 'refused|' || pg_temp.restoring(zone);
END $$;

-- These mean what they seem to.
SELECT zone, pg_temp.midnight(zone)
FROM unnest('{Z,z,-08,+5.5,24,+00:00,-0000,UTC+0,GMT0,Etc/GMT+3,EST5EDT,
              <+0530>-05:30,<-03>3,"UTC +00:00"}'::text[]) AS zone;
SELECT count(pg_temp.midnight(zone))
FROM unnest(ARRAY['etc/gmt-14', 'UTC', ':Asia/Tokyo', '0', '-24', 'Z-0', 'ut+00:00:00',
                  'gmt -0000', 'Z 0', 'cst6cdt', 'MST7MDT', 'PST8PDT', '<UTC>+1',
                  'CET-1CEST,M3.5.0,M10.5.0/3', 'GMT-10AEDT,M10.1.0,M4.1.0',
                  'AAA3BBB+1:30,J60,J300', '<-04>4<-03>3,J60,J300', '<+24>-24', '<-24>24:00:00',
                  '<+2359>-23:59', 'AAA24BBB,J60/1,J300', 'AAA-23BBB-24,J60/1,J300',
                  'IST-2IDT,M3.4.4/26,M10.5.0']) AS zone;

-- These are read with the opposite sign, or as a hundred hours.
SELECT zone, pg_temp.midnight(zone)
FROM unnest('{-08:00,-08:00:00,+05:30,UTC+5,gmt-3,"UTC +1",+0100,-0030,UTC+0100}'::text[]) AS zone;

-- Letters do not tell who means an offset as POSIX does, and who as ISO 8601 does.
SELECT zone, pg_temp.midnight(zone)
FROM unnest('{EST-5,CET+1,IST+5:30,ist-5:30,CET+0100,JST-9}'::text[]) AS zone;

-- A place before an offset counts for nothing.
SELECT zone, pg_temp.midnight(zone)
FROM unnest(ARRAY['Asia/Tokyo +09:00', 'Etc/GMT+05:30', 'Etc/GMT+13', 'JST +9', 'Z+1', 'UT-0:30',
                  'Europe/London+00:00']) AS zone;

-- A hint offers no offset that was not written.
SELECT zone, pg_temp.midnight(zone)
FROM unnest('{UTC+5.5,25,25.01,+167:59:60}'::text[]) AS zone;

-- Nor does it offer one whose sign was not written.
SELECT zone, pg_temp.midnight(zone) FROM unnest('{EST5,05:30}'::text[]) AS zone;

-- No form is plain with more than 24 hours.  A name in brackets gets no ISO reading.
SELECT zone, pg_temp.midnight(zone)
FROM unnest(ARRAY['<+0100>-0100', '<CET>-0100', 'CET-0100CEST,M3.5.0,M10.5.0/3']) AS zone;
\set VERBOSITY terse
SELECT zone, pg_temp.midnight(zone)
FROM unnest(ARRAY['<-25>25', '<+2401>-24:01', '<-2410>+24:10', '<-01>0100<+00>,J60,J300',
                  'GMT0BST-0100,M3.5.0/1,M10.5.0', 'AAA<B100>,J60,J300']) AS zone;
\set VERBOSITY default

-- The limit is on what is written.  This summer time is 25 hours east, but only implied.
SELECT pg_temp.midnight('AAA-24BBB,J60,J300');

-- Hours that are no whole number of quarters may be meant as hours and minutes.
SELECT zone, pg_temp.midnight(zone) FROM unnest('{5.75,-3.50,+5.30,5.45,-3.30}'::text[]) AS zone;

-- What follows an offset is taken for a summer time, so no one offset holds all year.
SELECT pg_temp.midnight('(UTC+01:00) Paris');
\set VERBOSITY terse
SELECT zone, pg_temp.midnight(zone)
FROM unnest(ARRAY['+00:00 ', '(UTC+00:00)', '(GMT+00:00) Casablanca', '00:00Z',
                  'Asia/Kolkata (GMT+05:30)', 'UTC+2h', 'EST5 EDT',
                  'EST5EDT.', 'EST5:00:00:00', 'UTC0:00:00:', '<-05>5:00:00:',
                  '-1CEST,M3.5.0,M10.5.0', 'CET-1 CEST,M3.5.0,M10.5.0']) AS zone;

-- Without rules, a summer time begins on 10 March, as in the United States.  London's has not.
SET check_function_bodies = off;
SELECT zone, round_calendar(timestamptz '2024-03-20 23:30Z', 'day', 'floor', zone)
FROM unnest(ARRAY['GMT0BST', 'GMT0BST,M3.5.0/1,M10.5.0', 'Europe/London']) AS zone;
RESET check_function_bodies;
SELECT zone, pg_temp.midnight(zone)
FROM unnest('{AEST-10AEDT,UTC0<+01>,<-04>4<-03>,EST5EDT4,EST6EDT}'::text[]) AS zone;

-- Nor is the beginning of a plain name plain.
SELECT zone, pg_temp.midnight(zone) FROM unnest('{EST5ED,GM0}'::text[]) AS zone;

-- A name is told from its beginning, from one that begins with it, and
-- from one that differs in the last character.
SELECT zone, round_time(timestamptz '2024-07-01 12:00Z', '1 day', 'floor', zone)
FROM unnest('{Etc/GMT+10,Etc/GMT+1,Etc/GMT+10,Etc/GMT+11}'::text[]) AS zone;

-- In PL/pgSQL, one call site gets a variable's every value.
CREATE FUNCTION pg_temp.day(zone text) RETURNS timestamptz LANGUAGE plpgsql
AS $$ BEGIN RETURN round_calendar('2024-07-01 12:00Z', 'day', 'floor', zone); END $$;
SELECT pg_temp.day('Asia/Tokyo'), pg_temp.day('UTC');

-- No offset is so large, even to a restore.
SELECT pg_temp.midnight('+0530');

-- These are the largest that it takes.
SET check_function_bodies = off;
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_calendar(timestamptz '2024-01-31 12:00Z', 'month', 'floor', '<+167>-167')|2024-01-25 01:00:00+00
round_calendar(timestamptz '2024-02-01 12:00Z', 'month', 'ceiling', '<-167>+167')|2024-02-07 23:00:00+00
round_time(timestamptz '294276-12-31 23:30Z', '1 day', 'floor', '167')|294276-12-31 01:00:00+00
\.
SELECT run_cases();
RESET check_function_bodies;
\set VERBOSITY default

-- The server's table of a zone ends in 2369 or 2769, but the calendar repeats every
-- 400 years, and so must the results.  These zones change twice at the turn of the
-- year: the first some days apart, the second one second apart.
SELECT round_calendar(timestamptz '2769-12-31 14:00Z', 'day', 'ceiling', 'AAA-12BBB-11,M12.5.0/0,0/0');
SELECT count(*), count(*) FILTER (WHERE
           round_calendar(value + later, 'day', mode, zone) <> round_calendar(value, 'day', mode, zone) + later OR
           round_time(value + later, '1 day', mode, zone) <> round_time(value, '1 day', mode, zone) + later)
FROM unnest(ARRAY['AAA-12BBB-11,M12.5.0/0,0/0', 'AAA0BBB,J365/23:59:59,0/1']) AS zone,
     generate_series(timestamptz '1969-12-26', '1970-01-03', '3 hours') AS value,
     unnest('{400 years,800 years,1200 years}'::interval[]) AS later,
     unnest('{floor,ceiling}'::text[]) AS mode;
