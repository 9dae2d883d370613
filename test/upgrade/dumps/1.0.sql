-- pg_dump --no-owner of a database made with rounding 1.0 (commit 9d0c3c4), less
-- its comments and psql commands.  It stores calls of every 1.0 function, and
-- "pinned" holds what "results" showed there.  Never regenerate it.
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
    half_even_2 numeric GENERATED ALWAYS AS (public.round_half_even(amount, 2)) STORED,
    half_odd_2 numeric GENERATED ALWAYS AS (public.round_half_odd(amount, 2)) STORED,
    half_away_from_zero_2 numeric GENERATED ALWAYS AS (public.round_half_away_from_zero(amount, 2)) STORED,
    half_toward_zero_2 numeric GENERATED ALWAYS AS (public.round_half_toward_zero(amount, 2)) STORED,
    half_ceiling_2 numeric GENERATED ALWAYS AS (public.round_half_ceiling(amount, 2)) STORED,
    half_floor_2 numeric GENERATED ALWAYS AS (public.round_half_floor(amount, 2)) STORED,
    ceiling_2 numeric GENERATED ALWAYS AS (public.round_ceiling(amount, 2)) STORED,
    floor_2 numeric GENERATED ALWAYS AS (public.round_floor(amount, 2)) STORED,
    trunc_2 numeric GENERATED ALWAYS AS (public.round_trunc(amount, 2)) STORED,
    expand_2 numeric GENERATED ALWAYS AS (public.round_expand(amount, 2)) STORED,
    bankers numeric GENERATED ALWAYS AS (public.round(amount, 2, 'bankers'::text)) STORED,
    stochastic numeric GENERATED ALWAYS AS (public.round_half_stochastic(amount, 2, (id)::bigint)) STORED,
    proportional numeric GENERATED ALWAYS AS (public.round_proportional(amount, 2, (id)::bigint)) STORED,
    multiple numeric GENERATED ALWAYS AS (public.round_to_multiple(amount, 0.05)) STORED,
    significant numeric GENERATED ALWAYS AS (public.round_significant(value => amount, digits => 3, mode => 'ROUND_HALF_EVEN'::text)) STORED,
    quotient numeric GENERATED ALWAYS AS (public.round_div(amount, (7)::numeric, 18, 'ceil'::text)) STORED,
    as_double double precision GENERATED ALWAYS AS (public.round_float((amount)::double precision, 2, 'half_even'::text)) STORED,
    as_real real GENERATED ALWAYS AS (public.round_float((amount)::real, 2, exact => true)) STORED,
    parts numeric[] GENERATED ALWAYS AS (public.round_allocate((id)::numeric, ARRAY[amount, (1)::numeric, (2)::numeric], 2)) STORED
);
CREATE SEQUENCE public.turns
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE VIEW public.report AS
 SELECT sales.id,
    public.round_half_even(sales.amount, 2) AS half_even_2,
    public.round_half_odd(sales.amount, 2) AS half_odd_2,
    public.round_half_away_from_zero(sales.amount, 2) AS half_away_from_zero_2,
    public.round_half_toward_zero(sales.amount, 2) AS half_toward_zero_2,
    public.round_half_ceiling(sales.amount, 2) AS half_ceiling_2,
    public.round_half_floor(sales.amount, 2) AS half_floor_2,
    public.round_ceiling(sales.amount, 2) AS ceiling_2,
    public.round_floor(sales.amount, 2) AS floor_2,
    public.round_trunc(sales.amount, 2) AS trunc_2,
    public.round_expand(sales.amount, 2) AS expand_2,
    public.round(sales.amount, 2, 'bankers'::text) AS bankers,
    public.round_half_stochastic(sales.amount, 2, (sales.id)::bigint) AS stochastic,
    public.round_proportional(sales.amount, 2, (sales.id)::bigint) AS proportional,
    public.round_to_multiple(sales.amount, 0.05) AS multiple,
    public.round_significant(value => sales.amount, digits => 3, mode => 'ROUND_HALF_EVEN'::text) AS significant,
    public.round_div(sales.amount, (7)::numeric, 18, 'ceil'::text) AS quotient,
    public.round_float((sales.amount)::double precision, 2, 'half_even'::text) AS as_double,
    public.round_float((sales.amount)::real, 2, exact => true) AS as_real,
    public.round_allocate((sales.id)::numeric, ARRAY[sales.amount, (1)::numeric, (2)::numeric], 2) AS parts,
    public.round_half_stochastic((sales.amount + 0.0001), 2) AS coin,
    public.round_proportional(sales.amount, 4) AS chance,
    public.round_half_alternating((sales.amount + 0.0001), 2) AS turn,
    public.round_half_alternating((sales.amount + 0.0001), 2, 'public.turns'::regclass) AS counted,
    public.round_share((100)::numeric, (sales.id)::numeric, 2) OVER (ORDER BY sales.id) AS share,
    public.round_preserving_sum(sales.amount, 2, 'half_even'::text) OVER (ORDER BY sales.id) AS preserved
   FROM public.sales;
CREATE VIEW public.results AS
 SELECT (sales.*)::text AS result
   FROM public.sales
UNION ALL
 SELECT (report.*)::text AS result
   FROM public.report;
COPY public.pinned (result) FROM stdin;
(1,2.345,2.34,2.35,2.35,2.34,2.35,2.34,2.35,2.34,2.34,2.35,2.34,2.34,2.34,2.35,2.34,0.335000000000000000,2.34,2.35,"{0.44,0.19,0.37}")
(2,-2.355,-2.36,-2.35,-2.36,-2.35,-2.35,-2.36,-2.35,-2.36,-2.35,-2.36,-2.36,-2.35,-2.35,-2.35,-2.36,-0.336428571428571428,-2.36,-2.36,"{-7.30,3.10,6.20}")
(3,0,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0,0.000000000000000000,0,0,"{0.00,1.00,2.00}")
(4,1.025,1.02,1.03,1.03,1.02,1.03,1.02,1.03,1.02,1.02,1.03,1.02,1.03,1.03,1.05,1.02,0.146428571428571429,1.02,1.02,"{1.02,0.99,1.99}")
(5,999.995,1000.00,999.99,1000.00,999.99,1000.00,999.99,1000.00,999.99,999.99,1000.00,1000.00,1000.00,1000.00,1000.00,1000,142.856428571428571429,1000,999.99,"{4.99,0.00,0.01}")
(6,-0.004,0.00,0.00,0.00,0.00,0.00,0.00,0.00,-0.01,0.00,-0.01,0.00,0.00,0.00,0.00,-0.00400,-0.000571428571428571,0,0,"{-0.01,2.00,4.01}")
(7,0.125,0.12,0.13,0.13,0.12,0.13,0.12,0.13,0.12,0.12,0.13,0.12,0.13,0.13,0.15,0.125,0.017857142857142858,0.12,0.13,"{0.28,2.24,4.48}")
(8,1234567890123456789012345678.905,1234567890123456789012345678.90,1234567890123456789012345678.91,1234567890123456789012345678.91,1234567890123456789012345678.90,1234567890123456789012345678.91,1234567890123456789012345678.90,1234567890123456789012345678.91,1234567890123456789012345678.90,1234567890123456789012345678.90,1234567890123456789012345678.91,1234567890123456789012345678.90,1234567890123456789012345678.90,1234567890123456789012345678.90,1234567890123456789012345678.90,1230000000000000000000000000,176366841446208112716049382.700714285714285715,1.2345678901234569e+27,1.2345679e+27,"{8.00,0.00,0.00}")
(1,2.34,2.35,2.35,2.34,2.35,2.34,2.35,2.34,2.34,2.35,2.34,2.34,2.34,2.35,2.34,0.335000000000000000,2.34,2.35,"{0.44,0.19,0.37}",2.35,2.3450,2.35,2.35,2.78,2.35)
(2,-2.36,-2.35,-2.36,-2.35,-2.35,-2.36,-2.35,-2.36,-2.35,-2.36,-2.36,-2.35,-2.35,-2.35,-2.36,-0.336428571428571428,-2.36,-2.36,"{-7.30,3.10,6.20}",-2.35,-2.3550,-2.35,-2.35,5.56,-2.35)
(3,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0.00,0,0.000000000000000000,0,0,"{0.00,1.00,2.00}",0.00,0.0000,0.00,0.00,8.33,0.00)
(4,1.02,1.03,1.03,1.02,1.03,1.02,1.03,1.02,1.02,1.03,1.02,1.03,1.03,1.05,1.02,0.146428571428571429,1.02,1.02,"{1.02,0.99,1.99}",1.03,1.0250,1.03,1.03,11.11,1.03)
(5,1000.00,999.99,1000.00,999.99,1000.00,999.99,1000.00,999.99,999.99,1000.00,1000.00,1000.00,1000.00,1000.00,1000,142.856428571428571429,1000,999.99,"{4.99,0.00,0.01}",1000.00,999.9950,1000.00,1000.00,13.89,999.99)
(6,0.00,0.00,0.00,0.00,0.00,0.00,0.00,-0.01,0.00,-0.01,0.00,0.00,0.00,0.00,-0.00400,-0.000571428571428571,0,0,"{-0.01,2.00,4.01}",0.00,-0.0040,0.00,0.00,16.67,0.00)
(7,0.12,0.13,0.13,0.12,0.13,0.12,0.13,0.12,0.12,0.13,0.12,0.13,0.13,0.15,0.125,0.017857142857142858,0.12,0.13,"{0.28,2.24,4.48}",0.13,0.1250,0.13,0.13,19.44,0.12)
(8,1234567890123456789012345678.90,1234567890123456789012345678.91,1234567890123456789012345678.91,1234567890123456789012345678.90,1234567890123456789012345678.91,1234567890123456789012345678.90,1234567890123456789012345678.91,1234567890123456789012345678.90,1234567890123456789012345678.90,1234567890123456789012345678.91,1234567890123456789012345678.90,1234567890123456789012345678.90,1234567890123456789012345678.90,1234567890123456789012345678.90,1230000000000000000000000000,176366841446208112716049382.700714285714285715,1.2345678901234569e+27,1.2345679e+27,"{8.00,0.00,0.00}",1234567890123456789012345678.91,1234567890123456789012345678.9050,1234567890123456789012345678.91,1234567890123456789012345678.91,22.22,1234567890123456789012345678.90)
\.
COPY public.sales (id, amount) FROM stdin;
1	2.345
2	-2.355
3	0
4	1.025
5	999.995
6	-0.004
7	0.125
8	1234567890123456789012345678.905
\.
SELECT pg_catalog.setval('public.turns', 1, false);
CREATE UNIQUE INDEX sales_bankers ON public.sales USING btree (public.round(amount, 3, 'bankers'::text));
CREATE INDEX sales_calls ON public.sales USING btree (public.round_half_even(amount, 2), public.round_half_odd(amount, 2), public.round_half_away_from_zero(amount, 2), public.round_half_toward_zero(amount, 2), public.round_half_ceiling(amount, 2), public.round_half_floor(amount, 2), public.round_ceiling(amount, 2), public.round_floor(amount, 2), public.round_trunc(amount, 2), public.round_expand(amount, 2), public.round(amount, 2, 'bankers'::text), public.round_half_stochastic(amount, 2, (id)::bigint), public.round_proportional(amount, 2, (id)::bigint), public.round_to_multiple(amount, 0.05), public.round_significant(value => amount, digits => 3, mode => 'ROUND_HALF_EVEN'::text), public.round_div(amount, (7)::numeric, 18, 'ceil'::text), public.round_float((amount)::double precision, 2, 'half_even'::text), public.round_float((amount)::real, 2, exact => true), public.round_allocate((id)::numeric, ARRAY[amount, (1)::numeric, (2)::numeric], 2));
