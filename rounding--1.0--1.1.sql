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

-- Carrying the error forward

CREATE FUNCTION round_cumulative(
    value numeric,
    places integer,
    mode text DEFAULT 'half_away_from_zero',
    divisor numeric DEFAULT 1)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_cumulative'
LANGUAGE C WINDOW IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_cumulative(numeric, integer, text, numeric)
IS 'what this row adds to the rounded running sum';

-- Times and durations

CREATE FUNCTION round_time(
    value interval,
    step interval,
    mode text DEFAULT 'half_away_from_zero')
RETURNS interval
AS 'MODULE_PATHNAME', 'rounding_interval'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT rounding_mode_support;
COMMENT ON FUNCTION round_time(interval, interval, text)
IS 'round a duration to a multiple of step';

CREATE FUNCTION round_time(
    value time,
    step interval,
    mode text DEFAULT 'half_away_from_zero')
RETURNS time
AS 'MODULE_PATHNAME', 'rounding_time'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT rounding_mode_support;
COMMENT ON FUNCTION round_time(time, interval, text)
IS 'round to whole steps since midnight';

CREATE FUNCTION round_time(
    value timestamp,
    step interval,
    mode text DEFAULT 'half_away_from_zero')
RETURNS timestamp
AS 'MODULE_PATHNAME', 'rounding_timestamp'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT rounding_mode_support;
COMMENT ON FUNCTION round_time(timestamp, interval, text)
IS 'round to whole steps since midnight';

CREATE FUNCTION round_time(
    value timestamptz,
    step interval,
    mode text DEFAULT 'half_away_from_zero')
RETURNS timestamptz
AS 'MODULE_PATHNAME', 'rounding_timestamptz'
LANGUAGE C STABLE STRICT PARALLEL SAFE SUPPORT rounding_mode_support;
COMMENT ON FUNCTION round_time(timestamptz, interval, text)
IS 'round to whole steps since midnight in the session''s time zone';

CREATE FUNCTION round_time(value timestamptz, step interval, mode text, zone text)
RETURNS timestamptz
AS 'MODULE_PATHNAME', 'rounding_timestamptz_zone'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT rounding_mode_support;
COMMENT ON FUNCTION round_time(timestamptz, interval, text, text)
IS 'round to whole steps since midnight in the named time zone';

-- A rule on a column

CREATE FUNCTION round_columns()
RETURNS trigger
AS 'MODULE_PATHNAME', 'rounding_columns'
LANGUAGE C;
COMMENT ON FUNCTION round_columns()
IS 'trigger that rounds what is written to columns: (places, mode, column, ...)';
