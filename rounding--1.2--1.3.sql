-- complain if script is sourced in psql, rather than via ALTER EXTENSION
\echo Use "ALTER EXTENSION rounding UPDATE TO '1.3'" to load this file. \quit

-- This script too runs as a superuser in a schema that someone else may
-- control, so it holds no SQL bodies, and no default but a constant.

-- Quotients that add up

CREATE FUNCTION round_div_preserving_sum(
    dividend numeric,
    divisor numeric,
    places integer,
    mode text DEFAULT 'half_away_from_zero')
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_div_preserving_sum'
LANGUAGE C WINDOW IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_div_preserving_sum(numeric, numeric, integer, text)
IS 'round each row''s exact quotient so that the partition adds up to its rounded sum';
