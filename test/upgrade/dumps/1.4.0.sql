-- pg_dump --no-owner of a database made with rounding 1.4.0 (commit c3292b4), less
-- its comments and psql commands.  It stores a namesake from another schema beside
-- our function.  "pinned" holds what "results" showed there in zone UTC.  Never
-- regenerate it.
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
CREATE SCHEMA shop;
CREATE EXTENSION IF NOT EXISTS rounding WITH SCHEMA public;
COMMENT ON EXTENSION rounding IS 'exact rounding of numeric by every rule, and parts that add up';
CREATE FUNCTION shop.round_half_even(value anyelement, places integer) RETURNS numeric
    LANGUAGE sql IMMUTABLE
    AS $$SELECT trunc(value, places)$$;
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
    ours numeric GENERATED ALWAYS AS (public.round_half_even(amount, 2)) STORED,
    theirs numeric GENERATED ALWAYS AS (shop.round_half_even(amount, 2)) STORED,
    slot timestamp with time zone GENERATED ALWAYS AS (public.round_time(at, '00:15:00'::interval, 'half_ceiling'::text, 'UTC'::text)) STORED
);
CREATE VIEW public.report AS
 SELECT sales.id,
    public.round_div(sales.amount, 1.2, 2) AS net,
    public.round_cumulative(sales.amount, 2) OVER (PARTITION BY sales.invoice ORDER BY sales.id) AS cents
   FROM public.sales;
CREATE VIEW public.results AS
 SELECT (sales.*)::text AS result
   FROM public.sales
UNION ALL
 SELECT (report.*)::text AS result
   FROM public.report;
COPY public.pinned (result) FROM stdin;
(1,2.345,"2024-07-01 10:08:00+00",1,2.34,2.34,"2024-07-01 10:15:00+00")
(2,2.355,"2024-07-01 10:07:30+00",1,2.36,2.35,"2024-07-01 10:15:00+00")
(3,1.025,"2024-01-15 19:59:00+00",1,1.02,1.02,"2024-01-15 20:00:00+00")
(4,-2.345,"2024-10-30 23:55:00+00",2,-2.34,-2.34,"2024-10-31 00:00:00+00")
(5,-1.075,"2023-12-31 12:00:00+00",2,-1.08,-1.07,"2023-12-31 12:00:00+00")
(6,100.05,"2025-02-01 00:07:00+00",3,100.05,100.05,"2025-02-01 00:00:00+00")
(7,,,3,,,)
(8,10,"2025-08-15 05:22:00+00",3,10.00,10.00,"2025-08-15 05:15:00+00")
(1,1.95,2.35)
(2,1.96,2.35)
(3,0.85,1.03)
(4,-1.95,-2.35)
(5,-0.90,-1.07)
(6,83.38,100.05)
(7,,)
(8,8.33,10.00)
\.
COPY public.sales (id, amount, at, invoice) FROM stdin;
1	2.345	2024-07-01 10:08:00+00	1
2	2.355	2024-07-01 10:07:30+00	1
3	1.025	2024-01-15 19:59:00+00	1
4	-2.345	2024-10-30 23:55:00+00	2
5	-1.075	2023-12-31 12:00:00+00	2
6	100.05	2025-02-01 00:07:00+00	3
7	\N	\N	3
8	10	2025-08-15 05:22:00+00	3
\.
CREATE INDEX sales_net ON public.sales USING btree (public.round_div(amount, 1.2, 2));
CREATE INDEX sales_ours ON public.sales USING btree (public.round_half_even(amount, 2));
