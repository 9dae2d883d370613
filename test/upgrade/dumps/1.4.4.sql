-- pg_dump --no-owner of a database made with rounding 1.4.4 (commit 00dd138), less
-- its comments and psql commands.  It stores a doubtful zone in each kind of object,
-- and calls that give a zone to a date or a timestamp.  "pinned" holds what "results"
-- showed there in zone UTC.  Never regenerate it.
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE EXTENSION IF NOT EXISTS rounding WITH SCHEMA public;
COMMENT ON EXTENSION rounding IS 'exact rounding of numeric by every rule, and parts that add up';
CREATE FUNCTION public.local_day(clocked timestamp without time zone) RETURNS timestamp with time zone
    LANGUAGE plpgsql IMMUTABLE
    SET "TimeZone" TO 'Asia/Tokyo'
    AS $$BEGIN RETURN public.round_calendar(clocked, 'day', 'floor', 'UTC'); END$$;
CREATE FUNCTION public.month_of(day date) RETURNS timestamp with time zone
    LANGUAGE sql STABLE
    RETURN public.round_calendar((day)::timestamp with time zone, 'month'::text, 'floor'::text, 'America/New_York'::text);
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.sales (
    id integer,
    amount numeric,
    at timestamp with time zone,
    clocked timestamp without time zone,
    zone text,
    day timestamp with time zone GENERATED ALWAYS AS (public.round_calendar(at, 'day'::text, 'floor'::text, '+05:30'::text)) STORED,
    own_day timestamp with time zone GENERATED ALWAYS AS (public.round_calendar(at, 'day'::text, 'floor'::text, zone)) STORED,
    clocked_day timestamp with time zone GENERATED ALWAYS AS (public.local_day(clocked)) STORED,
    CONSTRAINT recent CHECK ((public.round_calendar(at, 'year'::text, 'floor'::text, '+05:30'::text) > '2020-01-01 00:00:00+00'::timestamp with time zone))
);
CREATE MATERIALIZED VIEW public.months AS
 SELECT sales.id,
    public.round_calendar(sales.at, 'month'::text, 'floor'::text, '+05:30'::text) AS month
   FROM public.sales
  WITH NO DATA;
CREATE TABLE public.pinned (
    result text
);
CREATE VIEW public.report AS
 SELECT sales.id,
    public.round_time(sales.at, '1 day'::interval, 'floor'::text, '+05:30'::text) AS day,
    public.round_calendar(((sales.clocked)::date)::timestamp with time zone, 'month'::text, 'floor'::text, 'America/New_York'::text) AS cast_month,
    public.round_time(value => (sales.clocked)::timestamp with time zone, step => '1 day'::interval, mode => 'floor'::text, zone => 'America/New_York'::text) AS cast_day,
    public.month_of((sales.clocked)::date) AS month_of
   FROM public.sales;
CREATE TABLE public.visits (
    id integer,
    at timestamp with time zone
)
PARTITION BY RANGE (public.round_calendar(at, 'month'::text, 'floor'::text, '+05:30'::text));
CREATE VIEW public.results AS
 SELECT (sales.*)::text AS result
   FROM public.sales
UNION ALL
 SELECT (report.*)::text AS result
   FROM public.report
UNION ALL
 SELECT (months.*)::text AS result
   FROM public.months
UNION ALL
 SELECT (ROW(visits.id, pg_class.relname))::text AS result
   FROM (public.visits
     JOIN pg_class ON ((pg_class.oid = visits.tableoid)));
CREATE TABLE public.visits_after (
    id integer,
    at timestamp with time zone
);
CREATE TABLE public.visits_before (
    id integer,
    at timestamp with time zone
);
ALTER TABLE ONLY public.visits ATTACH PARTITION public.visits_after DEFAULT;
ALTER TABLE ONLY public.visits ATTACH PARTITION public.visits_before FOR VALUES FROM (MINVALUE) TO ('2024-07-15 00:00:00+00');
COPY public.pinned (result) FROM stdin;
(1,12.525,"2024-07-31 20:00:00+00","2024-08-01 02:00:00",+05:30,"2024-07-31 05:30:00+00","2024-07-31 05:30:00+00","2024-07-31 00:00:00+00")
(2,-12.525,"2024-08-01 03:00:00+00","2024-08-01 09:00:00",-08:00,"2024-07-31 05:30:00+00","2024-07-31 16:00:00+00","2024-08-01 00:00:00+00")
(3,7,"2024-08-01 06:00:00+00","2024-01-15 23:30:00",Asia/Tokyo,"2024-08-01 05:30:00+00","2024-07-31 15:00:00+00","2024-01-15 00:00:00+00")
(4,,,,,,,)
(1,"2024-07-31 05:30:00+00","2024-07-01 04:00:00+00","2024-07-31 04:00:00+00","2024-07-01 04:00:00+00")
(2,"2024-07-31 05:30:00+00","2024-07-01 04:00:00+00","2024-08-01 04:00:00+00","2024-07-01 04:00:00+00")
(3,"2024-08-01 05:30:00+00","2024-01-01 05:00:00+00","2024-01-15 05:00:00+00","2024-01-01 05:00:00+00")
(4,,,,)
(1,"2024-07-01 05:30:00+00")
(2,"2024-07-01 05:30:00+00")
(3,"2024-08-01 05:30:00+00")
(4,)
(1,visits_before)
(2,visits_before)
(3,visits_after)
(4,visits_after)
\.
COPY public.sales (id, amount, at, clocked, zone) FROM stdin;
1	12.525	2024-07-31 20:00:00+00	2024-08-01 02:00:00	+05:30
2	-12.525	2024-08-01 03:00:00+00	2024-08-01 09:00:00	-08:00
3	7	2024-08-01 06:00:00+00	2024-01-15 23:30:00	Asia/Tokyo
4	\N	\N	\N	\N
\.
COPY public.visits_after (id, at) FROM stdin;
3	2024-08-01 06:00:00+00
4	\N
\.
COPY public.visits_before (id, at) FROM stdin;
1	2024-07-31 20:00:00+00
2	2024-08-01 03:00:00+00
\.
CREATE INDEX sales_days ON public.sales USING btree (clocked_day);
CREATE INDEX sales_months ON public.sales USING btree (public.round_calendar(at, 'month'::text, 'floor'::text, '+05:30'::text));
REFRESH MATERIALIZED VIEW public.months;
