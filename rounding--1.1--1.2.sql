-- complain if script is sourced in psql, rather than via ALTER EXTENSION
\echo Use "ALTER EXTENSION rounding UPDATE TO '1.2'" to load this file. \quit

-- This script too runs as a superuser in a schema that someone else may
-- control, so it holds no SQL bodies, and no default but a constant.

-- The calendar

CREATE FUNCTION round_calendar(
    value date,
    unit text,
    mode text DEFAULT 'half_away_from_zero')
RETURNS date
AS 'MODULE_PATHNAME', 'rounding_calendar_date'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT rounding_mode_support;
COMMENT ON FUNCTION round_calendar(date, text, text)
IS 'round to the beginning of a calendar unit';

CREATE FUNCTION round_calendar(
    value timestamp,
    unit text,
    mode text DEFAULT 'half_away_from_zero')
RETURNS timestamp
AS 'MODULE_PATHNAME', 'rounding_calendar_timestamp'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT rounding_mode_support;
COMMENT ON FUNCTION round_calendar(timestamp, text, text)
IS 'round to the beginning of a calendar unit';

CREATE FUNCTION round_calendar(
    value timestamptz,
    unit text,
    mode text DEFAULT 'half_away_from_zero')
RETURNS timestamptz
AS 'MODULE_PATHNAME', 'rounding_calendar_timestamptz'
LANGUAGE C STABLE STRICT PARALLEL SAFE SUPPORT rounding_mode_support;
COMMENT ON FUNCTION round_calendar(timestamptz, text, text)
IS 'round to the beginning of a calendar unit in the session''s time zone';

CREATE FUNCTION round_calendar(value timestamptz, unit text, mode text, zone text)
RETURNS timestamptz
AS 'MODULE_PATHNAME', 'rounding_calendar_timestamptz_zone'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE SUPPORT rounding_mode_support;
COMMENT ON FUNCTION round_calendar(timestamptz, text, text, text)
IS 'round to the beginning of a calendar unit in the named time zone';

-- A float's decimal

CREATE FUNCTION float_to_numeric(value double precision, exact boolean DEFAULT false)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_float8_to_numeric'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION float_to_numeric(double precision, boolean)
IS 'the shortest decimal that reads back as the float, or its binary value if exact';

CREATE FUNCTION float_to_numeric(value real, exact boolean DEFAULT false)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_float4_to_numeric'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION float_to_numeric(real, boolean)
IS 'the shortest decimal that reads back as the float, or its binary value if exact';

-- A split with caps.  It is not STRICT, since a null cap is no cap.

CREATE FUNCTION round_share_capped(
    total numeric,
    weight numeric,
    places integer,
    cap numeric)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_share_capped'
LANGUAGE C WINDOW IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION round_share_capped(numeric, numeric, integer, numeric)
IS 'this row''s part of a total split in proportion to weight, with no part above its cap';
