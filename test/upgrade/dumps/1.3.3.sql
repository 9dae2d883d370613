-- pg_dump --no-owner of a database made with rounding 1.3.3 (commit 83e668a), less
-- its comments and psql commands.  It stores spellings of a mode that 1.3's first
-- library lacked, and zones that it did not warn of.  "pinned" holds what "results"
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
    cents numeric GENERATED ALWAYS AS (public.round(amount, 2, 'BankersRound'::text)) STORED,
    cash numeric GENERATED ALWAYS AS (public.round_to_multiple(amount, 0.05, 'towards_even'::text)) STORED,
    day timestamp with time zone GENERATED ALWAYS AS (public.round_calendar(at, 'day'::text, 'floor'::text, '<+0100>-0100'::text)) STORED
);
CREATE VIEW public.report AS
 SELECT sales.id,
    public.round_preserving_sum(sales.amount, 2, 'toward_even'::text) OVER (PARTITION BY sales.invoice ORDER BY sales.id) AS cents
   FROM public.sales;
CREATE VIEW public.results AS
 SELECT (sales.*)::text AS result
   FROM public.sales
UNION ALL
 SELECT (report.*)::text AS result
   FROM public.report;
COPY public.pinned (result) FROM stdin;
(1,2.345,"2024-07-01 18:35:00+00",1,2.34,2.35,"2024-06-30 20:00:00+00")
(2,2.355,"2024-07-01 20:00:00+00",1,2.36,2.35,"2024-07-01 20:00:00+00")
(3,1.025,"2024-01-15 19:59:00+00",1,1.02,1.00,"2024-01-14 20:00:00+00")
(4,-2.345,"2024-10-30 23:30:00+00",2,-2.34,-2.35,"2024-10-30 20:00:00+00")
(5,-1.075,"2023-12-31 12:00:00+00",2,-1.08,-1.10,"2023-12-30 20:00:00+00")
(6,0.005,"2025-02-01 00:30:00+00",3,0.00,0.00,"2025-01-31 20:00:00+00")
(7,,,3,,,)
(8,10,"2025-08-15 05:00:00+00",3,10.00,10.00,"2025-08-14 20:00:00+00")
(1,2.35)
(2,2.35)
(3,1.02)
(4,-2.35)
(5,-1.07)
(6,0.00)
(7,)
(8,10.00)
\.
COPY public.sales (id, amount, at, invoice) FROM stdin;
1	2.345	2024-07-01 18:35:00+00	1
2	2.355	2024-07-01 20:00:00+00	1
3	1.025	2024-01-15 19:59:00+00	1
4	-2.345	2024-10-30 23:30:00+00	2
5	-1.075	2023-12-31 12:00:00+00	2
6	0.005	2025-02-01 00:30:00+00	3
7	\N	\N	3
8	10	2025-08-15 05:00:00+00	3
\.
CREATE INDEX sales_cents ON public.sales USING btree (public.round(amount, 2, 'toward_even'::text));
CREATE INDEX sales_days ON public.sales USING btree (public.round_calendar(at, 'day'::text, 'floor'::text, '+5.30'::text));
