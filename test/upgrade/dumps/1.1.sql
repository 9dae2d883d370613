-- pg_dump --no-owner of a database made with rounding 1.1 (commit 66d8af7), less
-- its comments and psql commands.  It stores every function that 1.1 added, and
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
    worked interval,
    billed interval GENERATED ALWAYS AS (public.round_time(worked, '00:06:00'::interval, 'ceil'::text)) STORED,
    punch time without time zone GENERATED ALWAYS AS (public.round_time(((at AT TIME ZONE 'UTC'::text))::time without time zone, '00:15:00'::interval, 'bankers'::text)) STORED,
    slot timestamp without time zone GENERATED ALWAYS AS (public.round_time((at AT TIME ZONE 'UTC'::text), '00:05:00'::interval)) STORED,
    havana timestamp with time zone GENERATED ALWAYS AS (public.round_time(at, '1 day'::interval, 'floor'::text, 'America/Havana'::text)) STORED,
    east timestamp with time zone GENERATED ALWAYS AS (public.round_time(value => at, step => '1 day'::interval, mode => 'RoundingMode.FLOOR'::text, zone => '+05'::text)) STORED,
    west timestamp with time zone GENERATED ALWAYS AS (public.round_time(at, '1 day'::interval, 'floor'::text, '+05:30'::text)) STORED,
    quotient numeric GENERATED ALWAYS AS (public.round_div(amount, 1234567890.123456789, 30, 'Banker''s Rounding'::text)) STORED,
    billions real GENERATED ALWAYS AS (public.round_float((((id)::numeric * '3000000000'::numeric))::real, '-9'::integer, 'floor'::text)) STORED
);
CREATE VIEW public.report AS
 SELECT sales.id,
    public.round_time(sales.at, '01:00:00'::interval, 'half_even'::text) AS hour,
    public.round_cumulative(sales.amount, 2) OVER (ORDER BY sales.id) AS carried,
    public.round_cumulative(sales.amount, 2, 'floor'::text, divisor => (7)::numeric) OVER (ORDER BY sales.id) AS seventh
   FROM public.sales;
CREATE VIEW public.results AS
 SELECT (sales.*)::text AS result
   FROM public.sales
UNION ALL
 SELECT (report.*)::text AS result
   FROM public.report;
COPY public.pinned (result) FROM stdin;
(1,2.346,"2024-11-03 04:30:00+00",02:53:00,02:54:00,04:30:00,"2024-11-03 04:30:00","2024-11-03 04:00:00+00","2024-11-02 19:00:00+00","2024-11-02 05:30:00+00",0.000000001900260017102340155650,3e+09)
(2,2.344,"2024-11-03 05:30:00+00","1 day 23:55:00","2 days",05:30:00,"2024-11-03 05:30:00","2024-11-03 05:00:00+00","2024-11-02 19:00:00+00","2024-11-03 05:30:00+00",0.000000001898640017087760155518,6e+09)
(3,-2.356,"2024-03-10 05:07:30+00",-00:07:00,-00:06:00,05:00:00,"2024-03-10 05:10:00","2024-03-10 05:00:00+00","2024-03-09 19:00:00+00","2024-03-09 05:30:00+00",-0.000000001908360017175240156314,8.999999e+09)
(4,0.000,"1999-12-31 23:57:30+00",00:00:00,00:00:00,24:00:00,"2000-01-01 00:00:00","1999-12-31 05:00:00+00","1999-12-31 19:00:00+00","1999-12-31 05:30:00+00",0.000000000000000000000000000000,1.2e+10)
(5,1000.000,"1969-07-20 20:22:30+00",00:06:00,00:06:00,20:30:00,"1969-07-20 20:25:00","1969-07-20 04:00:00+00","1969-07-20 19:00:00+00","1969-07-20 05:30:00+00",0.000000810000007290000066347101,1.5000001e+10)
(6,-0.004,"2024-02-29 12:00:00+00",00:00:00.000001,00:06:00,12:00:00,"2024-02-29 12:00:00","2024-02-29 05:00:00+00","2024-02-28 19:00:00+00","2024-02-29 05:30:00+00",-0.000000000003240000029160000265,1.7999999e+10)
(7,0.125,"2025-06-01 18:59:59+00",100:01:00,100:06:00,19:00:00,"2025-06-01 19:00:00","2025-06-01 04:00:00+00","2025-05-31 19:00:00+00","2025-06-01 05:30:00+00",0.000000000101250000911250008293,2.1e+10)
(8,1234567890123456789012345678.905,"2025-06-01 19:00:00+00","7 days","7 days",19:00:00,"2025-06-01 19:00:00","2025-06-01 04:00:00+00","2025-06-01 19:00:00+00","2025-06-01 05:30:00+00",1000000000000000000.010000000003050000036550000332,2.4e+10)
(1,"2024-11-03 04:00:00+00",2.35,0.33)
(2,"2024-11-03 06:00:00+00",2.34,0.34)
(3,"2024-03-10 05:00:00+00",-2.36,-0.34)
(4,"2000-01-01 00:00:00+00",0.00,0.00)
(5,"1969-07-20 20:00:00+00",1000.00,142.86)
(6,"2024-02-29 12:00:00+00",0.00,0.00)
(7,"2025-06-01 19:00:00+00",0.13,0.01)
(8,"2025-06-01 19:00:00+00",1234567890123456789012345678.90,176366841446208112716049382.70)
\.
COPY public.sales (id, amount, at, worked) FROM stdin;
1	2.346	2024-11-03 04:30:00+00	02:53:00
2	2.344	2024-11-03 05:30:00+00	1 day 23:55:00
3	-2.356	2024-03-10 05:07:30+00	-00:07:00
4	0.000	1999-12-31 23:57:30+00	00:00:00
5	1000.000	1969-07-20 20:22:30+00	00:06:00
6	-0.004	2024-02-29 12:00:00+00	00:00:00.000001
7	0.125	2025-06-01 18:59:59+00	100:01:00
8	1234567890123456789012345678.905	2025-06-01 19:00:00+00	7 days
\.
CREATE UNIQUE INDEX sales_bankers ON public.sales USING btree (public.round(amount, 3, 'bankers'::text));
CREATE INDEX sales_calls ON public.sales USING btree (public.round_time(worked, '00:06:00'::interval, 'ceil'::text), public.round_time(((at AT TIME ZONE 'UTC'::text))::time without time zone, '00:15:00'::interval, 'bankers'::text), public.round_time((at AT TIME ZONE 'UTC'::text), '00:05:00'::interval), public.round_time(at, '1 day'::interval, 'floor'::text, 'America/Havana'::text), public.round_time(at, '1 day'::interval, 'floor'::text, '+05:30'::text));
CREATE TRIGGER cents BEFORE INSERT OR UPDATE ON public.sales FOR EACH ROW EXECUTE FUNCTION public.round_columns('3', 'half_even', 'amount');
