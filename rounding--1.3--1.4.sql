-- complain if script is sourced in psql, rather than via ALTER EXTENSION
\echo Use "ALTER EXTENSION rounding UPDATE TO '1.4'" to load this file. \quit

-- Version 1.4 has the same objects as 1.3.
