-- complain if script is sourced in psql, rather than via ALTER EXTENSION
\echo Use "ALTER EXTENSION rounding UPDATE TO '1.1'" to load this file. \quit

-- This script too runs as a superuser in a schema that someone else may
-- control, so it holds no SQL bodies, and no default but a constant.

-- The mode in the planner

CREATE FUNCTION rounding_mode_support(internal)
RETURNS internal
AS 'MODULE_PATHNAME', 'rounding_mode_support'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION rounding_mode_support(internal)
IS 'planner support for the functions that take a rounding mode';

ALTER FUNCTION round(numeric, integer, text)
SUPPORT rounding_mode_support;
ALTER FUNCTION round_to_multiple(numeric, numeric, text)
SUPPORT rounding_mode_support;
ALTER FUNCTION round_significant(numeric, integer, text)
SUPPORT rounding_mode_support;
ALTER FUNCTION round_div(numeric, numeric, integer, text)
SUPPORT rounding_mode_support;
ALTER FUNCTION round_float(double precision, integer, text, boolean)
SUPPORT rounding_mode_support;
ALTER FUNCTION round_float(real, integer, text, boolean)
SUPPORT rounding_mode_support;

-- Open sessions have cached index expressions in the form that they had without
-- that support.  These would match no query, and ON CONFLICT would fail.
CREATE FUNCTION rounding_forget_expressions()
RETURNS void
AS 'MODULE_PATHNAME', 'rounding_forget_expressions'
LANGUAGE C;
SELECT rounding_forget_expressions();
DROP FUNCTION rounding_forget_expressions();
