-- complain if script is sourced in psql, rather than via ALTER EXTENSION
\echo Use "ALTER EXTENSION rounding UPDATE TO '1.4'" to load this file. \quit

-- This script too runs as a superuser in a schema that someone else may
-- control, so it holds no SQL bodies, and no default but a constant.

-- This changes nothing, but loads the library.  LOAD would not find it under
-- extension_control_path.
CREATE OR REPLACE FUNCTION rounding_mode_support(internal)
RETURNS internal
AS 'MODULE_PATHNAME', 'rounding_mode_support'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;

-- The first two commands fail if this session holds an older library.
SHOW rounding.script_step;
SET LOCAL rounding.script_step = none, none;
SET LOCAL rounding.script_step = warn_of_namesakes;
