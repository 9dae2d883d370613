SET DateStyle = ISO;
SET IntervalStyle = postgres;
SET TimeZone = 'UTC';

-- Durations, the clock, and changes of the clock.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_time(interval '2:53', '15 min')|03:00:00
round_time(interval '2:52', '15 min')|02:45:00
round_time(interval '61 min', '6 min', 'ceiling')|01:06:00
round_time(interval '-7 min -30 s', '15 min')|-00:15:00
round_time(interval '53:20', '7 min', 'floor')|53:19:00
round_time(interval '1 day 23:55', '15 min')|2 days
round_time(interval '1 mon', '1 day')|error 22023
round_time(interval '1 h', '0')|error 22023
round_time(time '09:07:30', '15 min', 'half_even')|09:00:00
round_time(time '09:22:30', '15 min', 'half_even')|09:30:00
round_time(time '23:53', '15 min')|24:00:00
round_time(timestamp '2018-05-17 22:45:30', '5 min', 'ceiling')|2018-05-17 22:50:00
round_time(timestamp '2018-05-17 22:45:00', '5 min', 'ceiling')|2018-05-17 22:45:00
round_time(timestamp '1969-12-31 23:59:59', '1 hour', 'trunc')|1969-12-31 23:00:00
round_time(timestamp '2024-02-28 12:00', '1 day')|2024-02-29 00:00:00
round_time(timestamp '2024-02-28 12:00', '7 min')|error 22023
round_time(timestamp 'infinity', '1 hour')|infinity
round_time(timestamp '294276-12-31 23:59', '1 day')|error 22008
round_time(timestamp '2024-02-28 12:01', '1 hour', 'unnecessary')|error 22000
round_time(timestamptz '2018-05-17 22:45:30+05:30', '1 hour', 'ceiling', 'Asia/Kolkata') = '2018-05-17 23:00+05:30'|true
round_time(timestamptz '2018-03-11 01:59-06', '5 min', 'half_even', 'America/Chicago') = '2018-03-11 03:00-05'|true
round_time(timestamptz '2021-10-31 02:30+02', '1 hour', 'floor', 'Europe/Amsterdam') = '2021-10-31 02:00+02'|true
round_time(timestamptz '2021-10-31 02:30+01', '1 hour', 'floor', 'Europe/Amsterdam') = '2021-10-31 02:00+01'|true
round_time(timestamptz '2024-03-10 12:00-04', '1 day', 'floor', 'America/Havana') = '2024-03-10 01:00-04'|true
round_time(timestamptz '2024-03-10 12:15-04', '1 day', 'half_away_from_zero', 'America/New_York') = '2024-03-10 00:00-05'|true
round_time(timestamptz '2024-01-01 00:00Z', '1 hour', 'floor', 'Nowhere/City')|error 22023
\.
SELECT run_cases();

-- An interval's fields count together, and its result has days only if it has.
-- Days can make a length that is too long for 64 bits of microseconds.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_time(interval '47:55', '15 min')|48:00:00
round_time(interval '1 day 47:55', '15 min')|3 days
round_time(interval '1 day -1:05', '15 min')|23:00:00
round_time(interval '-1 day -1:05', '15 min', 'floor')|-1 days -01:15:00
round_time(interval '-1:05', '15 min', 'trunc')|-01:00:00
round_time(interval '10 days', '1 week')|7 days
round_time(interval '30 h', '1 day -1 h')|23:00:00
round_time(interval '1.5 s', '1 s', 'half_even')|00:00:02
round_time(interval '0', '1 s', 'expand')|00:00:00
round_time(interval '106751991 days 23:10', '1 h')|106751991 days 23:00:00
round_time(interval '-106751991 days -23:10', '1 h')|-106751991 days -23:00:00
round_time(interval '2147483647 days 23:10', '1 h')|2147483647 days 23:00:00
round_time(interval '2147483647 days 23:40', '1 h')|error 22008
round_time(interval '-2147483648 days -0:10', '1 h', 'floor')|-2147483648 days -01:00:00
round_time(interval '-2147483648 days -23:10', '1 h', 'floor')|error 22008
round_time(interval '1 day', '2147483647 days', 'ceiling')|2147483647 days
round_time(interval '1 h', '2147483647 days', 'ceiling')|error 22008
round_time(interval '1 h', '2147483647 days')|00:00:00
round_time(interval '9223372036854775807 us', '1 us')|2562047788:00:54.775807
round_time(interval '9223372036854775807 us', '2 us')|error 22008
round_time(interval '-9223372036854775807 us', '2 us')|-2562047788:00:54.775808
round_time(interval '-9223372036854775807 us', '1 s')|error 22008
round_time(interval '2147483647 days 1 s', '1 min', 'unnecessary')|error 22000
round_time(interval '1 h', '1 day -24 h')|error 22023
round_time(interval '1 h', '-2147483648 days')|error 22023
round_time(interval '1 h', '1 mon -1 day')|error 22023
round_time(interval '1 h', NULL)|NULL
\.
SELECT run_cases();

-- The ends of the clock types.  Bad arguments are errors even for infinity.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_time(time '24:00', '1 day', 'floor')|24:00:00
round_time(time '00:00', '1 day', 'ceiling')|00:00:00
round_time(time '00:50:01', '10 min', '05up')|01:00:00
round_time(time '12:00', '-1 day 48 h')|24:00:00
round_time(time '12:00', '2 days')|error 22023
round_time(time '12:00', '2147483647 days')|error 22023
round_time(timestamp '2024-01-02 12:00', '1 day', 'half_even')|2024-01-02 00:00:00
round_time(timestamp '2024-01-01 23:59:59.9999999', '1 day', 'floor')|2024-01-02 00:00:00
round_time(timestamp '1999-12-31 23:30', '1 hour')|2000-01-01 00:00:00
round_time(timestamp '4714-11-24 00:00:01 BC', '1 day', 'floor')|4714-11-24 00:00:00 BC
round_time(timestamp '294276-12-31 23:59:59.999999', '1 day', 'floor')|294276-12-31 00:00:00
round_time(timestamp '-infinity', '1 hour', 'unnecessary')|-infinity
round_time(timestamp 'infinity', '7 min')|error 22023
round_time(timestamp 'infinity', '1 min', 'up')|error 22023
round_time(timestamptz 'infinity', '1 day', 'floor', 'Asia/Tokyo')|infinity
round_time(timestamptz 'infinity', '1 day', 'floor', 'Tokyo')|error 22023
round_time(timestamptz '4714-11-24 00:00Z BC', '1 day', 'floor', 'America/New_York')|error 22008
round_time(timestamptz '4714-11-24 00:00Z BC', '1 day', 'ceiling', 'America/New_York')|4714-11-24 04:56:02+00 BC
round_time(timestamptz '294276-12-31 23:00Z', '1 day', 'floor', 'America/New_York')|294276-12-31 05:00:00+00
round_time(timestamptz '294276-12-31 23:00Z', '1 day', 'ceiling', 'America/New_York')|error 22008
round_time(timestamptz '294276-07-01 12:00Z', '1 day', 'floor', 'America/New_York')|294276-07-01 04:00:00+00
round_time(timestamptz '2024-01-01 00:00Z', '1 day', 'floor', '')|error 22023
round_time(timestamptz '2024-01-01 00:00Z', '1 day', 'floor', '168')|error 22023
round_time(timestamptz '2024-01-01 00:00Z', '1 day', 'floor', 'INTERVAL ''1 hour''')|error 22023
round_time(timestamptz '2024-01-01 00:00Z', '1 day', 'floor', repeat('A', 1000000))|error 22023
\.
SELECT run_cases();

-- A step is told from the last one by each of its fields, and a bad one is not remembered.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
SELECT array_agg(round_time(time '13:00', s)) FROM unnest('{1 day,1 day -12 h,1 day}'::interval[]) s|{24:00:00,12:00:00,24:00:00}
SELECT array_agg(round_time(time '13:00', s)) FROM unnest('{1 day -12 h,-12 h}'::interval[]) s|error 22023
SELECT array_agg(round_time(time '13:00', s)) FROM unnest('{12 h,1 day 12 h}'::interval[]) s|error 22023
SELECT array_agg(round_time(time '13:00', s)) FROM unnest('{12 h,1 mon 12 h}'::interval[]) s|error 22023
round_time(time '13:00', '1 mon 12 h')|error 22023
\.
SELECT run_cases();

-- A zone means what it means to SET TimeZone, and may change from row to row.
SELECT zone, round_time(instant, '1 day', 'floor', zone) AS midnight
FROM unnest('{utc,Asia/Kolkata,Asia/Karachi,+3,<-03>+3,-5.5}'::text[]) AS zone,
     (VALUES (timestamptz '2024-06-01 12:00Z')) AS instants (instant);
SET TimeZone = '+3';
PREPARE midnight AS SELECT round_time(timestamptz '2024-06-01 12:00Z', '1 day', 'floor');
EXECUTE midnight;
SET TimeZone = 'Asia/Kolkata';
EXECUTE midnight;

-- So only the form that names its zone can be indexed.
CREATE TEMP TABLE events (at timestamptz);
CREATE INDEX ON events (round_time(at, '1 hour', 'truncate', 'Europe/Berlin'));
SET enable_seqscan = off;
SET enable_bitmapscan = off;
EXPLAIN (COSTS OFF) SELECT FROM events
WHERE round_time(value => at, step => '1 hour', mode => 'trunc', zone => 'Europe/Berlin') = now();
\set VERBOSITY sqlstate
CREATE INDEX ON events (round_time(at, '1 hour'));
\set VERBOSITY default

-- An error names the argument, but shows no amount.
SELECT round_time(interval '1 year', '1 day');
SELECT round_time(interval '1 h', '-5 min');
SELECT round_time(interval '1:01', '5 min', 'unnecessary');
SELECT round_time(time '12:00', '7 min');
SELECT round_time(time '12:00', '1 month');
SELECT round_time(time '12:01', '5 min', 'unnecessary');
SELECT round_time(timestamp '294276-12-31 23:59', '1 day');
SELECT round_time(timestamptz '2024-01-01 00:00Z', '1 hour', 'unnecessary');
SELECT round_time(now(), '1 hour', 'floor', 'Nowhere/City');
