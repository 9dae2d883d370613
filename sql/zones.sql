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
              <+0530>-05:30,<-03>3}'::text[]) AS zone;

-- These keep the server's reading, with a warning.
SELECT zone, pg_temp.midnight(zone)
FROM unnest('{-08:00,+05:30,05:30,UTC+5,gmt-3,"UTC +1",+0100,-0030,UTC+0100,25}'::text[]) AS zone;

-- The spellings that those hints give.
SELECT zone, pg_temp.midnight(zone)
FROM unnest('{+01,+08,<-0530>+05:30,<+10000>-100:00,<-0030>+00:30}'::text[]) AS zone;

-- A call site warns once, however many rows and zones it sees.
\set VERBOSITY sqlstate
SELECT count(round_time(now(), '1 day', 'floor', zone)), count(round_time(now(), '1 h', 'floor', zone))
FROM unnest('{UTC,+05:00,+05:00,+06:00,UTC,+0100}'::text[]) AS zone;

-- No offset is so large.
SELECT pg_temp.midnight('+0530');
