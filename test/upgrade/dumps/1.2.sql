-- pg_dump --no-owner of a database made with rounding 1.2 (commit b2d31fc), less
-- its comments and psql commands.  It stores every function that 1.2 added, and
-- "pinned" holds what "results" showed there in zone UTC.  Never regenerate it.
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
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.pinned (
    result text
);
CREATE TABLE public.sales (
    id integer,
    amount numeric,
    at timestamp with time zone,
    f double precision,
    week date GENERATED ALWAYS AS (public.round_calendar(((at AT TIME ZONE 'UTC'::text))::date, 'Weeks'::text, 'floor'::text)) STORED,
    quarter timestamp without time zone GENERATED ALWAYS AS (public.round_calendar((at AT TIME ZONE 'UTC'::text), 'quarter'::text)) STORED,
    havana timestamp with time zone GENERATED ALWAYS AS (public.round_calendar(value => at, unit => 'DAY'::text, mode => 'bankers'::text, zone => 'America/Havana'::text)) STORED,
    summer timestamp with time zone GENERATED ALWAYS AS (public.round_calendar(at, 'month'::text, 'floor'::text, '(UTC+00:00)'::text)) STORED,
    seen numeric GENERATED ALWAYS AS (public.float_to_numeric(f)) STORED,
    bits numeric GENERATED ALWAYS AS (public.float_to_numeric((f)::real, exact => true)) STORED
);
CREATE VIEW public.report AS
 SELECT sales.id,
    public.round_calendar(sales.at, 'year'::text) AS year,
    public.round_share_capped((100)::numeric, (sales.id)::numeric, 2, sales.amount) OVER (ORDER BY sales.id) AS award
   FROM public.sales;
CREATE VIEW public.results AS
 SELECT (sales.*)::text AS result
   FROM public.sales
UNION ALL
 SELECT (report.*)::text AS result
   FROM public.report;
COPY public.pinned (result) FROM stdin;
(1,2.346,"2024-11-03 04:30:00+00",0.1,2024-10-28,"2024-10-01 00:00:00","2024-11-03 04:00:00+00","2024-10-31 23:00:00+00",0.1,0.100000001490116119384765625)
(2,2.344,"2024-11-03 16:30:00+00",0.5549999999999999,2024-10-28,"2024-10-01 00:00:00","2024-11-03 04:00:00+00","2024-10-31 23:00:00+00",0.5549999999999999,0.555000007152557373046875)
(3,40,"2024-03-10 05:07:30+00",-2.5,2024-03-04,"2024-04-01 00:00:00","2024-03-10 05:00:00+00","2024-03-01 00:00:00+00",-2.5,-2.5)
(4,0,"1999-12-31 23:57:30+00",0,1999-12-27,"2000-01-01 00:00:00","2000-01-01 05:00:00+00","1999-12-01 00:00:00+00",0,0)
(5,1000,"1969-07-20 20:22:30+00",9000000000,1969-07-14,"1969-07-01 00:00:00","1969-07-21 04:00:00+00","1969-06-30 23:00:00+00",9000000000,8999999488)
(6,,"2024-02-15 12:00:00+00",1234567.5,2024-02-12,"2024-04-01 00:00:00","2024-02-15 05:00:00+00","2024-02-01 00:00:00+00",1234567.5,1234567.5)
(7,0.125,"2025-06-30 23:30:00+00",9.999999999999999e+22,2025-06-30,"2025-07-01 00:00:00","2025-07-01 04:00:00+00","2025-06-30 23:00:00+00",100000000000000000000000,99999997781963083612160)
(8,17.5,"2025-08-15 23:59:59+00",NaN,2025-08-11,"2025-07-01 00:00:00","2025-08-16 04:00:00+00","2025-07-31 23:00:00+00",NaN,NaN)
(1,"2025-01-01 00:00:00+00",2.34)
(2,"2025-01-01 00:00:00+00",2.34)
(3,"2024-01-01 00:00:00+00",16.65)
(4,"2000-01-01 00:00:00+00",0.00)
(5,"1970-01-01 00:00:00+00",27.75)
(6,"2024-01-01 00:00:00+00",33.30)
(7,"2025-01-01 00:00:00+00",0.12)
(8,"2026-01-01 00:00:00+00",17.50)
\.
COPY public.sales (id, amount, at, f) FROM stdin;
1	2.346	2024-11-03 04:30:00+00	0.1
2	2.344	2024-11-03 16:30:00+00	0.5549999999999999
3	40	2024-03-10 05:07:30+00	-2.5
4	0	1999-12-31 23:57:30+00	0
5	1000	1969-07-20 20:22:30+00	9000000000
6	\N	2024-02-15 12:00:00+00	1234567.5
7	0.125	2025-06-30 23:30:00+00	9.999999999999999e+22
8	17.5	2025-08-15 23:59:59+00	NaN
\.
CREATE INDEX sales_calls ON public.sales USING btree (public.round_calendar(((at AT TIME ZONE 'UTC'::text))::date, 'Years'::text, 'ceil'::text), public.round_calendar((at AT TIME ZONE 'UTC'::text), 'month'::text), public.round_calendar(at, 'days'::text, 'floor'::text, 'America/Havana'::text));
CREATE UNIQUE INDEX sales_seen ON public.sales USING btree (public.float_to_numeric(f));
