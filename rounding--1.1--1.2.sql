-- complain if script is sourced in psql, rather than via ALTER EXTENSION
\echo Use "ALTER EXTENSION rounding UPDATE TO '1.2'" to load this file. \quit

-- This script too runs as a superuser in a schema that someone else may
-- control, so it holds no SQL bodies, and no default but a constant.
