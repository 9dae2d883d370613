-- complain if script is sourced in psql, rather than via CREATE EXTENSION
\echo Use "CREATE EXTENSION rounding" to load this file. \quit

-- This extension is trusted, so the script runs as a superuser in a schema that
-- someone else may control.  It therefore holds no SQL bodies, and no default
-- but a constant.

-- To a number of places

CREATE FUNCTION round_half_even(value numeric, places integer DEFAULT 0)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_half_even'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_half_even(numeric, integer)
IS 'round to nearest, ties to the even digit (banker''s rounding)';

CREATE FUNCTION round_half_odd(value numeric, places integer DEFAULT 0)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_half_odd'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_half_odd(numeric, integer)
IS 'round to nearest, ties to the odd digit';

CREATE FUNCTION round_half_away_from_zero(
    value numeric,
    places integer DEFAULT 0)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_half_away_from_zero'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_half_away_from_zero(numeric, integer)
IS 'round to nearest, ties away from zero';

CREATE FUNCTION round_half_toward_zero(value numeric, places integer DEFAULT 0)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_half_toward_zero'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_half_toward_zero(numeric, integer)
IS 'round to nearest, ties toward zero';

CREATE FUNCTION round_half_ceiling(value numeric, places integer DEFAULT 0)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_half_ceiling'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_half_ceiling(numeric, integer)
IS 'round to nearest, ties toward +Infinity';

CREATE FUNCTION round_half_floor(value numeric, places integer DEFAULT 0)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_half_floor'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_half_floor(numeric, integer)
IS 'round to nearest, ties toward -Infinity';

CREATE FUNCTION round_ceiling(value numeric, places integer DEFAULT 0)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_ceiling'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_ceiling(numeric, integer)
IS 'round toward +Infinity';

CREATE FUNCTION round_floor(value numeric, places integer DEFAULT 0)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_floor'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_floor(numeric, integer)
IS 'round toward -Infinity';

CREATE FUNCTION round_trunc(value numeric, places integer DEFAULT 0)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_trunc'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_trunc(numeric, integer)
IS 'round toward zero';

CREATE FUNCTION round_expand(value numeric, places integer DEFAULT 0)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_expand'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_expand(numeric, integer)
IS 'round away from zero';

CREATE FUNCTION round(value numeric, places integer, mode text)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_round'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round(numeric, integer, text)
IS 'round by the named mode';

-- Ties by chance or by turns

CREATE FUNCTION round_half_stochastic(value numeric, places integer DEFAULT 0)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_half_stochastic'
LANGUAGE C VOLATILE STRICT PARALLEL RESTRICTED;
COMMENT ON FUNCTION round_half_stochastic(numeric, integer)
IS 'round to nearest, ties by a fair coin';

CREATE FUNCTION round_half_stochastic(value numeric, places integer, key bigint)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_half_stochastic_keyed'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_half_stochastic(numeric, integer, bigint)
IS 'round to nearest, ties by a fixed hash of the key';

CREATE FUNCTION round_proportional(value numeric, places integer DEFAULT 0)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_proportional'
LANGUAGE C VOLATILE STRICT PARALLEL RESTRICTED;
COMMENT ON FUNCTION round_proportional(numeric, integer)
IS 'round to either neighbour at random, so that the expected result is the value';

CREATE FUNCTION round_proportional(value numeric, places integer, key bigint)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_proportional_keyed'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_proportional(numeric, integer, bigint)
IS 'round to either neighbour, in proportion, by a fixed hash of the key';

CREATE FUNCTION round_half_alternating(value numeric, places integer DEFAULT 0)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_half_alternating'
LANGUAGE C VOLATILE STRICT PARALLEL RESTRICTED;
COMMENT ON FUNCTION round_half_alternating(numeric, integer)
IS 'round to nearest, ties down and up by turns within the connection';

CREATE FUNCTION round_half_alternating(
    value numeric,
    places integer,
    counter regclass)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_half_alternating_counter'
LANGUAGE C VOLATILE STRICT PARALLEL UNSAFE;
COMMENT ON FUNCTION round_half_alternating(numeric, integer, regclass)
IS 'round to nearest, ties down and up by turns taken from a sequence';

-- To other targets

CREATE FUNCTION round_to_multiple(
    value numeric,
    step numeric,
    mode text DEFAULT 'half_away_from_zero')
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_to_multiple'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_to_multiple(numeric, numeric, text)
IS 'round to a multiple of step';

CREATE FUNCTION round_significant(
    value numeric,
    digits integer,
    mode text DEFAULT 'half_away_from_zero')
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_significant'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_significant(numeric, integer, text)
IS 'round to a number of significant digits';

CREATE FUNCTION round_div(
    dividend numeric,
    divisor numeric,
    places integer DEFAULT 0,
    mode text DEFAULT 'half_away_from_zero')
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_div'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_div(numeric, numeric, integer, text)
IS 'the exact quotient, rounded once';

CREATE FUNCTION round_float(
    value double precision,
    places integer DEFAULT 0,
    mode text DEFAULT 'half_away_from_zero',
    exact boolean DEFAULT false)
RETURNS double precision
AS 'MODULE_PATHNAME', 'rounding_float8'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_float(double precision, integer, text, boolean)
IS 'round a float as it prints, or its binary value if exact';

CREATE FUNCTION round_float(
    value real,
    places integer DEFAULT 0,
    mode text DEFAULT 'half_away_from_zero',
    exact boolean DEFAULT false)
RETURNS real
AS 'MODULE_PATHNAME', 'rounding_float4'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_float(real, integer, text, boolean)
IS 'round a float as it prints, or its binary value if exact';

-- Parts that add up

CREATE FUNCTION round_allocate(total numeric, weights numeric[], places integer)
RETURNS numeric[]
AS 'MODULE_PATHNAME', 'rounding_allocate'
LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_allocate(numeric, numeric[], integer)
IS 'split a total in proportion to weights, into parts that add up to it';

CREATE FUNCTION round_share(total numeric, weight numeric, places integer)
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_share'
LANGUAGE C WINDOW IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_share(numeric, numeric, integer)
IS 'this row''s part of a total split over the partition in proportion to weight';

CREATE FUNCTION round_preserving_sum(
    value numeric,
    places integer,
    mode text DEFAULT 'half_away_from_zero')
RETURNS numeric
AS 'MODULE_PATHNAME', 'rounding_preserving_sum'
LANGUAGE C WINDOW IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION round_preserving_sum(numeric, integer, text)
IS 'round each row so that the partition adds up to its rounded sum';
