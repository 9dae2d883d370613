-- pg_dump --no-owner of a database made with rounding 1.3 (commit 8ec22d0), less
-- its comments and psql commands.  It stores the function that 1.3 added, and
-- zones for which later releases warn differently.  "pinned" holds what "results"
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
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.pinned (
    result text
);
CREATE TABLE public.sales (
    id integer,
    amount numeric,
    at timestamp with time zone,
    invoice integer,
    rate numeric,
    london timestamp with time zone GENERATED ALWAYS AS (public.round_calendar(at, 'day'::text, 'floor'::text, 'GMT0BST'::text)) STORED,
    india timestamp with time zone GENERATED ALWAYS AS (public.round_time(at, '06:00:00'::interval, 'ceiling'::text, 'IST-5:30'::text)) STORED,
    half timestamp with time zone GENERATED ALWAYS AS (public.round_calendar(at, '6 mons'::text, 'floor'::text, 'EST-5'::text)) STORED
);
CREATE VIEW public.report AS
 SELECT sales.id,
    public.round_div_preserving_sum((sales.amount * sales.rate), ((100)::numeric + sales.rate), 2) OVER w AS tax,
    public.round_div_preserving_sum(dividend => sales.amount, divisor => ('-15'::integer)::numeric, places => 0, mode => 'Ceil'::text) OVER w AS quarters
   FROM public.sales
  WINDOW w AS (PARTITION BY sales.invoice ORDER BY sales.id);
CREATE VIEW public.results AS
 SELECT (sales.*)::text AS result
   FROM public.sales
UNION ALL
 SELECT (report.*)::text AS result
   FROM public.report;
COPY public.pinned (result) FROM stdin;
(1,9.98,"2024-03-20 23:30:00+00",1,20,"2024-03-20 23:00:00+00","2024-03-21 00:30:00+00","2023-12-31 19:00:00+00")
(2,4.52,"2024-01-15 12:00:00+00",1,20,"2024-01-15 00:00:00+00","2024-01-15 12:30:00+00","2023-12-31 19:00:00+00")
(3,2.51,"2024-06-30 20:00:00+00",1,20,"2024-06-29 23:00:00+00","2024-07-01 00:30:00+00","2024-06-30 19:00:00+00")
(4,-9.98,"2024-10-30 23:30:00+00",2,20,"2024-10-30 23:00:00+00","2024-10-31 00:30:00+00","2024-06-30 19:00:00+00")
(5,-4.52,"2024-11-05 23:30:00+00",2,20,"2024-11-05 00:00:00+00","2024-11-06 00:30:00+00","2024-06-30 19:00:00+00")
(6,-2.51,"2023-12-31 18:59:00+00",2,20,"2023-12-31 00:00:00+00","2024-01-01 00:30:00+00","2023-06-30 19:00:00+00")
(7,,"2025-02-01 00:30:00+00",3,5.5,"2025-02-01 00:00:00+00","2025-02-01 00:30:00+00","2024-12-31 19:00:00+00")
(8,10,"2025-08-15 05:00:00+00",3,5.5,"2025-08-14 23:00:00+00","2025-08-15 06:30:00+00","2025-06-30 19:00:00+00")
(1,1.67,-1)
(2,0.75,0)
(3,0.42,0)
(4,-1.67,1)
(5,-0.75,1)
(6,-0.42,0)
(7,,)
(8,0.52,0)
\.
COPY public.sales (id, amount, at, invoice, rate) FROM stdin;
1	9.98	2024-03-20 23:30:00+00	1	20
2	4.52	2024-01-15 12:00:00+00	1	20
3	2.51	2024-06-30 20:00:00+00	1	20
4	-9.98	2024-10-30 23:30:00+00	2	20
5	-4.52	2024-11-05 23:30:00+00	2	20
6	-2.51	2023-12-31 18:59:00+00	2	20
7	\N	2025-02-01 00:30:00+00	3	5.5
8	10	2025-08-15 05:00:00+00	3	5.5
\.
CREATE INDEX sales_days ON public.sales USING btree (public.round_calendar(at, 'day'::text, 'floor'::text, 'AEST-10AEDT'::text));
CREATE UNIQUE INDEX sales_halves ON public.sales USING btree (public.round_calendar(at, '2 quarters'::text, 'floor'::text, 'UTC +00:00'::text), id);
