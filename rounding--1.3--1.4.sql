-- complain if script is sourced in psql, rather than via ALTER EXTENSION
\echo Use "ALTER EXTENSION rounding UPDATE TO '1.4'" to load this file. \quit

-- This script too runs as a superuser in a schema that someone else may
-- control, so it holds no SQL bodies, and no default but a constant.

-- Warn of namesakes.  In the target schema, a user's function could have this
-- one's name, and make its creation fail or its call ambiguous.  So it spends
-- its short life in pg_catalog.
CREATE FUNCTION pg_catalog.rounding_warn_of_namesakes()
RETURNS void
AS 'MODULE_PATHNAME', 'rounding_warn_of_namesakes'
LANGUAGE C;
SELECT pg_catalog.rounding_warn_of_namesakes();
DROP FUNCTION pg_catalog.rounding_warn_of_namesakes();
