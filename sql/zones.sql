SET DateStyle = ISO;
SET TimeZone = 'UTC';
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never

-- When the day of this noon began.  Each call is a call site of its own.
CREATE FUNCTION pg_temp.midnight(zone text) RETURNS timestamptz LANGUAGE plpgsql AS $$
DECLARE
    result timestamptz;
BEGIN
    EXECUTE 'SELECT round_time($1, $2, $3, $4)' INTO result
    USING timestamptz '2024-07-01 12:00Z', interval '1 day', 'floor', zone;
    RETURN result;
END $$;

-- These mean what they seem to, and draw no warning.
SELECT zone, pg_temp.midnight(zone)
FROM unnest('{Z,z,-08,+5.5,24,+00:00,-0000,UTC+0,GMT0,Etc/GMT+3,EST5EDT,JST-9,
              <+0530>-05:30,<-03>3,GMT0BST,UTC0<+01>}'::text[]) AS zone;
SELECT count(pg_temp.midnight(zone))
FROM unnest(ARRAY['etc/gmt-14', 'UTC', ':Asia/Tokyo', '0', '-24', 'Z-0', 'ut+00:00:00', 'ist-5:30',
                  'U+1', 'UTCA+1', '<UTC>+1', 'AAA-1:00:00BBB', 'AAA3BBB+1:30',
                  'CET-1CEST,M3.5.0,M10.5.0/3', '<-04>4<-03>3,J60,J300']) AS zone;

-- These keep the server's reading, with a warning.
SELECT zone, pg_temp.midnight(zone)
FROM unnest('{-08:00,+05:30,05:30,UTC+5,gmt-3,"UTC +1",+0100,-0030,UTC+0100,25}'::text[]) AS zone;

-- A place before an offset counts for nothing, and UTC before one is never POSIX's.
SELECT zone, pg_temp.midnight(zone)
FROM unnest(ARRAY['Asia/Tokyo +09:00', 'Etc/GMT+05:30', 'Etc/GMT+13', 'JST +9', 'Z+1', 'UT-0:30',
                  'Europe/London+00:00']) AS zone;

-- Offsets that no POSIX form can spell, and the spellings that such hints give.
SELECT zone, pg_temp.midnight(zone)
FROM unnest('{25.01,+167:59:60,<+2500>-25:00,<-16759>+167:59,<-0030>+00:30}'::text[]) AS zone;

-- What follows an offset is taken for a summer time, so no one offset holds all year.
SELECT pg_temp.midnight('(UTC+01:00) Paris');
\set VERBOSITY terse
SELECT zone, pg_temp.midnight(zone)
FROM unnest(ARRAY['+00:00 ', '(UTC+00:00)', '(GMT+00:00) Casablanca', '00:00Z',
                  'Asia/Kolkata (GMT+05:30)', 'UTC+2h', 'EST5 EDT',
                  'EST5EDT.', 'EST5:00:00:00', 'GMT-10AEDT,M10.1.0,M4.1.0']) AS zone;

-- A call site warns once, however many rows and zones it sees.
\set VERBOSITY sqlstate
SELECT count(round_time(now(), '1 day', 'floor', zone)), count(round_time(now(), '1 h', 'floor', zone))
FROM unnest('{UTC,+05:00,+05:00,+06:00,UTC,+0100}'::text[]) AS zone;

-- But each partition has a call site of its own.
CREATE TEMP TABLE visits (site integer, at timestamptz) PARTITION BY LIST (site);
CREATE TEMP TABLE visits_1 PARTITION OF visits FOR VALUES IN (1);
CREATE TEMP TABLE visits_2 PARTITION OF visits FOR VALUES IN (2);
INSERT INTO visits SELECT n % 2 + 1, now() FROM generate_series(1, 6) AS n;
SELECT count(*) FROM visits WHERE round_time(at, '1 day', 'floor', '+05:00') <= at;

-- No offset is so large.
SELECT pg_temp.midnight('+0530');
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
