-- Users' views and dumps depend on every name, default and C symbol here.
\pset format unaligned
\pset tuples_only on
CREATE TEMP VIEW functions AS
SELECT p.*
FROM pg_proc AS p
JOIN pg_depend AS d ON (d.classid, d.objid) = ('pg_proc'::regclass, p.oid)
JOIN pg_extension AS e ON (d.refclassid, d.refobjid) = ('pg_extension'::regclass, e.oid)
WHERE e.extname = 'rounding';

SELECT format('%s(%s) %s: %s', proname, pg_get_function_arguments(oid),
              prorettype::regtype, prosrc)
FROM functions ORDER BY prosrc COLLATE "C";

-- All that are not plain, IMMUTABLE and PARALLEL SAFE.
SELECT oid::regprocedure, prokind, provolatile, proparallel
FROM functions WHERE (prokind, provolatile, proparallel) <> ('f', 'i', 's')
ORDER BY prosrc COLLATE "C";

-- Only a scalar function that takes a mode has planner support.  Each does, but the four that refuse.
SELECT prosupport, count(*), bool_and(prokind = 'f' AND 'mode' = ANY (proargnames))
FROM functions WHERE prosupport <> 0 OR prokind = 'f' AND 'mode' = ANY (proargnames)
GROUP BY 1 ORDER BY 2;

-- All are in C and commented, and all but the trigger and the split with caps are strict.
SELECT count(*), bool_and(proisstrict = (proname NOT IN ('round_columns', 'round_share_capped'))),
       bool_and(prolang = (SELECT oid FROM pg_language WHERE lanname = 'c')),
       count(obj_description(oid, 'pg_proc'))
FROM functions;
