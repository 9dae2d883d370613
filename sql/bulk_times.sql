-- Times and the calendar, against by_the_book() and the server's own clock.
\pset format unaligned
\pset tuples_only on
SET TimeZone = 'UTC';
SELECT setseed(0.4);

-- The mode decides between two marks as for a number whose whole part is the steps.
CREATE FUNCTION pg_temp.chosen(value timestamptz, earlier timestamptz, later timestamptz,
                               steps numeric, mode text) RETURNS timestamptz
RETURN CASE by_the_book(steps * extract(epoch FROM later - earlier) + extract(epoch FROM value - earlier),
                        extract(epoch FROM later - earlier), mode)
       WHEN steps THEN earlier ELSE later END;

-- Each unit, at its beginning, middle and end: in any year, and where a century
-- ends.  Counts are moved by whole tens, to be positive.
CREATE TEMP TABLE instants AS
SELECT unit, any_mode() AS mode, earlier, later, 3e6 + number AS steps,
       earlier + make_interval(secs => extract(epoch FROM later - earlier) * part) + hair AS value
FROM (SELECT *, floor((year + random()) * per_year)::integer AS number
      FROM (VALUES ('day', '1 day'::interval, 365.2425), ('week', '7 days', 52.1775), ('month', '1 mon', 12),
                   ('2 months', '2 mons', 6), ('quarter', '3 mons', 4), ('4 months', '4 mons', 3),
                   ('6 months', '6 mons', 2), ('year', '1 year', 1)) AS units (unit, length, per_year),
           (SELECT (ARRAY[any_of(-6000, 6000), any_of(-3, 3) * 100 + any_of(29, 31)])[any_of(1, 2)]
            FROM generate_series(1, 250)) AS years (year) OFFSET 0) AS drawn,
     LATERAL (SELECT date_trunc(CASE unit WHEN 'week' THEN unit ELSE 'day' END, timestamptz 'epoch')
                     + number * length AS earlier) AS first,
     LATERAL (SELECT earlier + length AS later) AS next,
     (VALUES (0, interval '0'), (0, '1 us'), (0.5, '0'), (1, '-1 us')) AS parts (part, hair);
SELECT count(*) FROM instants;
SELECT 'a steady clock', * FROM instants, pg_temp.chosen(value, earlier, later, steps, mode) AS due
WHERE round_calendar(value, unit, mode) <> due OR round_calendar(value::timestamp, unit, mode) <> due OR
      round_calendar(value::date, unit, mode) <> pg_temp.chosen(value::date, earlier, later, steps, mode)
LIMIT 3;

-- Clocks that change on 10 and 12 April: by an hour, at midnight and across it, by
-- half an hour, for half an hour, and by a day.  Look at every half hour for marks.
CREATE TEMP TABLE ticks AS
SELECT zone, at, extract(epoch FROM at AT TIME ZONE zone) AS shown,
       extract(epoch FROM (at - interval '1 us') AT TIME ZONE zone) AS before
FROM unnest(ARRAY['AAA5BBB,J100,J102', 'AAA5BBB,J100/0,J102/1', 'AAA3:30BBB,J100/0:30,J102/0:30',
                  'AAA-10:30BBB-11,J100,J102', 'AAA0BBB,J100/2,J100/3:30',
                  'AAA10BBB-14,J100/0,J102/12']) AS zone,
     generate_series(timestamptz '1999-04-08', '1999-04-15', '30 min') AS at;
CREATE TEMP TABLE neighbours AS
SELECT *, max(at) FILTER (WHERE is_mark) OVER (clock ORDER BY at) AS earlier,
       min(at) FILTER (WHERE is_mark) OVER (clock ORDER BY at DESC
                                            ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS later
FROM (SELECT zone, at, step, shown % step = 0 OR div(shown, step) > div(before, step) AS is_mark
      FROM ticks, unnest('{3600,5400,28800,86400}'::integer[]) AS step
      UNION ALL
      SELECT zone, at, NULL, div(shown, 86400) > max(div(before, 86400)) OVER (PARTITION BY zone ORDER BY at)
      FROM ticks) AS marks
WINDOW clock AS (PARTITION BY zone, step);

-- Without a step it is the calendar's day.
SELECT count(*), count(*) FILTER (WHERE
           pg_temp.chosen(value, earlier, later,
                          coalesce(div(shown % 86400, step), div(shown, 86400)), mode) <>
           coalesce(round_time(value, step * interval '1 s', mode, zone),
                    round_calendar(value, 'day', mode, zone)))
FROM (SELECT *, at + hair AS value, any_mode() AS mode,
             extract(epoch FROM earlier AT TIME ZONE zone) AS shown
      FROM neighbours, unnest('{0,00:29:59.999999}'::interval[]) AS hair
      WHERE at BETWEEN '1999-04-09 12:00' AND '1999-04-13 12:00' OFFSET 0) AS trials;

-- Intervals, up to lengths that are too long for 64 bits of microseconds.
CREATE FUNCTION pg_temp.lasting(us numeric) RETURNS interval
RETURN make_interval(days => div(us, 864e8)::integer, secs => us % 864e8 * 1e-6);
SELECT count(*), count(*) FILTER (WHERE
           round_time(pg_temp.lasting(value), pg_temp.lasting(step), mode) <>
           pg_temp.lasting(by_the_book(value, step, mode) * step))
FROM (SELECT step, any_mode() AS mode,
             any_sign() * (div((div(any_whole(any_of(13, 20)), step) + 1) * step * 2 + step * any_of(0, 1), 2)
                           + any_of(-1, 1)) AS value
      FROM (SELECT any_whole(any_of(1, 19)) FROM generate_series(1, 1000)) AS steps (step) OFFSET 0) AS trials;
