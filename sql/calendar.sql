SET DateStyle = ISO;
SET TimeZone = 'UTC';

-- Dates, timestamps, and midnights that come twice or never.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_calendar(date '2017-06-24', 'month')|2017-07-01
round_calendar(date '2017-06-15', 'month')|2017-06-01
round_calendar(date '2017-06-16', 'month')|2017-07-01
round_calendar(date '2017-06-16', 'month', 'half_floor')|2017-06-01
round_calendar(date '2017-07-16', 'Months')|2017-07-01
round_calendar(date '2017-07-01', 'quarter', 'ceiling')|2017-07-01
round_calendar(date '2017-07-02', 'quarter', 'ceiling')|2017-10-01
round_calendar(date '2024-01-18', 'week')|2024-01-15
round_calendar(date '2024-01-19', 'week')|2024-01-22
round_calendar(date '1969-05-05', 'year', 'trunc')|1969-01-01
round_calendar(date '0001-12-20 BC', 'year')|0001-01-01
round_calendar(date '5874897-03-01', 'year')|5874897-01-01
round_calendar(date '5874897-09-01', 'year')|error 22008
round_calendar(date 'infinity', 'year')|infinity
round_calendar(date '-infinity', 'year', 'unnecessary')|-infinity
round_calendar(date '2024-01-19', 'month', 'unnecessary')|error 22000
round_calendar(date '2024-01-19', 'hour')|error 22023
round_calendar(timestamp '2013-02-01 12:00', 'day', 'half_even')|2013-02-02 00:00:00
round_calendar(timestamp '2013-02-02 12:00', 'day', 'half_even')|2013-02-02 00:00:00
round_calendar(timestamp '2024-02-01 00:00:00.000001', 'month', 'ceiling')|2024-03-01 00:00:00
pg_typeof(round_calendar('2024-01-19', 'month'))|timestamp with time zone
round_calendar(timestamptz '2025-10-26 15:00Z', 'day', 'floor', 'Atlantic/Azores') = '2025-10-26 00:00Z'|true
round_calendar(timestamptz '2025-10-26 00:30Z', 'day', 'ceiling', 'Atlantic/Azores') = '2025-10-27 00:00-01'|true
round_calendar(timestamptz '2018-11-04 09:00-02', 'day', 'floor', 'America/Sao_Paulo') = '2018-11-04 01:00-02'|true
round_calendar(timestamptz '2011-12-29 23:00-10', 'day', 'ceiling', 'Pacific/Apia') = '2011-12-31 00:00+14'|true
\.
SELECT run_cases();

-- The count of units since 1970 decides ties, modulo 10 and so without a sign.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_calendar(timestamp '1970-01-01 12:00', 'day', 'half_even')|1970-01-01 00:00:00
round_calendar(timestamp '1969-12-31 12:00', 'day', 'half_even')|1970-01-01 00:00:00
round_calendar(timestamp '1970-01-01 12:00', 'week', 'half_even')|1969-12-29 00:00:00
round_calendar(timestamp '1970-01-08 12:00', 'week', 'half_even')|1970-01-12 00:00:00
round_calendar(date '1970-04-16', 'month', 'half_even')|1970-05-01
round_calendar(date '1970-02-15', 'quarter', 'half_odd')|1970-04-01
round_calendar(date '2024-07-02', 'year', 'half_even')|2024-01-01
round_calendar(date '1960-07-02', 'year', 'half_toward_zero')|1960-01-01
round_calendar(date '1965-01-02', 'year', '05up')|1966-01-01
round_calendar(date '1964-12-31', 'year', '05up')|1964-01-01
\.
SELECT run_cases();

-- A unit with a count.  The first half of 2024 is the 108th since 1970.
SET IntervalStyle = postgres;
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_calendar(date '2020-10-30', '6 months', 'floor')|2020-07-01
round_calendar(date '2020-10-30', '6 months')|2021-01-01
round_calendar(date '2020-10-30', (interval '6 months')::text)|2021-01-01
round_calendar(date '2020-10-30', (interval '1 month')::text, 'floor')|2020-10-01
round_calendar(date '2020-11-30', ' 3MONS ', 'floor')|2020-10-01
round_calendar(date '2020-06-30', '2 quarters', 'ceiling')|2020-07-01
round_calendar(date '2021-04-30', '2 months', 'floor')|2021-03-01
round_calendar(date '2021-06-30', '3 months', 'floor')|2021-04-01
round_calendar(timestamp '2021-05-01', '4 months', 'unnecessary')|2021-05-01 00:00:00
round_calendar(date '2021-04-30', '12 months', 'ceiling')|2022-01-01
round_calendar(date '2021-04-30', '4 quarters', 'ceiling')|2022-01-01
round_calendar(date '2021-04-30', '1 year')|2021-01-01
round_calendar(date '2017-06-24', '1 month')|2017-07-01
round_calendar(date '2017-06-24', ' 1Week ', 'floor')|2017-06-19
round_calendar(date '2017-06-24', 'day ')|2017-06-24
round_calendar(date '2017-06-24', E'\\t006\\r\\nMONTH\\f')|2017-07-01
round_calendar(timestamp '2017-06-24 13:00', '1 day')|2017-06-25 00:00:00
round_calendar(date '2024-04-01', '6 months', 'half_even')|2024-01-01
round_calendar(date '2024-10-01', '6 months', 'half_even')|2025-01-01
round_calendar(timestamptz '2024-06-30 22:30Z', '6 months', 'floor', 'Europe/Berlin')|2024-06-30 22:00:00+00
\.
INSERT INTO cases
SELECT format('round_calendar(date ''2024-10-01'', %L)', unit), 'error 22023'
FROM unnest(ARRAY['5 months', '13 months', '24 months', '3 quarters', '2 years', '2 weeks', '7 days',
                  '0 months', '0 days', '-6 months', '+6 months', '1.5 months', '4294967302 months',
                  '6', ' ', '1 2 months', 'months 6', '6 month s', '1: months', '/ month', '1 hour',
                  'mon', ' mons', '5 mons', '1 mo', '1 mont', '1 monss', '1 year 6 mons',
                  'semester', 'half-year', 'dry', 'weak', 'yeah', E'\bday', E'day\x0E']) AS unit;
SELECT run_cases();

-- The ends of the types, and arguments, which are checked even for infinity.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_calendar(date '4714-11-24 BC', 'week', 'unnecessary')|4714-11-24 BC
round_calendar(date '4714-11-24 BC', 'month')|4714-12-01 BC
round_calendar(date '4714-11-24 BC', 'month', 'floor')|error 22008
round_calendar(date '5874897-12-31', 'day', 'ceiling')|5874897-12-31
round_calendar(date '5874897-12-31', 'week', 'ceiling')|error 22008
round_calendar(timestamp '294276-12-31 23:59:59.999999', 'year', 'floor')|294276-01-01 00:00:00
round_calendar(timestamp '294276-12-31 12:00', 'day')|error 22008
round_calendar(timestamptz '294276-12-31 23:00Z', 'year', 'floor', 'Asia/Tokyo')|294276-12-31 15:00:00+00
round_calendar(timestamptz '294276-12-31 23:00Z', 'year', 'ceiling', 'Asia/Tokyo')|error 22008
round_calendar(timestamptz '4714-11-24 00:00Z BC', 'day', 'ceiling', 'America/New_York')|4714-11-24 04:56:02+00 BC
round_calendar(timestamptz '4714-11-24 00:00Z BC', 'day', 'floor', 'America/New_York')|error 22008
round_calendar(timestamptz '2024-01-31 12:00Z', 'DAYS', 'floor', 'Z')|2024-01-31 00:00:00+00
round_calendar(timestamp '-infinity', 'year', 'unnecessary')|-infinity
round_calendar(timestamptz 'infinity', 'year', 'floor', 'Asia/Tokyo')|infinity
round_calendar(timestamptz 'infinity', 'year', 'floor', 'Tokyo')|error 22023
round_calendar(timestamp 'infinity', 'decade')|error 22023
round_calendar(date 'infinity', 'day', 'up')|error 22023
round_calendar(date '2024-01-19', '')|error 22023
round_calendar(date '2024-01-19', 's')|error 22023
round_calendar(date '2024-01-19', 'dayss')|error 22023
round_calendar(date '2024-01-19', 'mon')|error 22023
round_calendar(date '2024-01-19', 'floor', 'month')|error 22023
round_calendar(date '2024-01-19', NULL)|NULL
\.
SELECT run_cases();

-- Where midnight repeats, round_time makes two groups of one date.
SELECT count(DISTINCT round_time(at, '1 day', 'floor', 'America/Havana')) AS by_time,
       count(DISTINCT round_calendar(at, 'day', 'floor', 'America/Havana')) AS by_calendar
FROM generate_series(timestamptz '2024-11-03 00:00-04', '2024-11-03 23:00-05', '30 min') AS at;

-- The unit may change from row to row.
SELECT unit, round_calendar(timestamptz '2024-08-15 12:00Z', unit, 'floor', '<-02>+02')
FROM unnest('{day,Week,months,QUARTER,yearS}'::text[]) AS unit;

-- An index serves any spelling of its unit and mode, but needs its zone named.
CREATE TEMP TABLE events (at timestamptz, day date);
CREATE INDEX ON events (round_calendar(at, 'Months', 'truncate', 'Europe/Berlin'));
CREATE INDEX ON events (round_calendar(day, 'week', 'bankers'));
CREATE INDEX ON events (round_calendar(day, '2 quarters', 'floor'));
SET enable_seqscan = off;
SET enable_bitmapscan = off;
EXPLAIN (COSTS OFF) SELECT FROM events
WHERE round_calendar(at, 'month', zone => 'Europe/Berlin', mode => 'ROUND_TRUNC') = now();
EXPLAIN (COSTS OFF) SELECT FROM events WHERE round_calendar(day, 'weeks', 'halfEven') = '2024-01-01';
EXPLAIN (COSTS OFF) SELECT FROM events WHERE round_calendar(day, '6month', 'floor') = '2024-01-01';
\set VERBOSITY sqlstate
CREATE INDEX ON events (round_calendar(at, 'month'));
\set VERBOSITY default

-- An error names the argument, and the function to use instead.
SELECT round_calendar(date '2024-01-19', 'hour');
SELECT round_calendar(date '2024-01-19', '5 months');
SELECT round_calendar(date '2024-01-19', 'Months', 'unnecessary');
SELECT round_calendar(timestamp '294276-12-31', 'year');
SELECT round_time(date '2017-06-24', '1 month');
SELECT round_time(date '2017-06-24', '1 week');

-- Only a timestamptz is told where a zone goes, and only if the word looks like one.
SELECT round_calendar(now(), 'day', 'Europe/Berlin');
SELECT round_time(current_date::timestamptz, '1 day', '-08', 'floor');
SELECT round_calendar(now(), 'day', 'nearest');
SELECT round_calendar(now(), 'day', '5up');
SELECT round_calendar(current_date, 'day', 'UTC');
SELECT round_time(current_date, '1 day', 'UTC');
SELECT round_time(localtimestamp, '1 day', 'UTC');
