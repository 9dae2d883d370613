-- We read and write numeric's stored form ourselves, so compare bytes with the
-- server's.  record_image_eq() sees what "=" would not: the header form, the
-- scale, and stray zero groups.
CREATE FUNCTION same_bytes(a numeric, b numeric) RETURNS boolean
LANGUAGE sql RETURN record_image_eq(ROW(a), ROW(b));
SELECT same_bytes(1.0, 1.0) AS same, same_bytes(1.0, 1.00) AS different;

-- The short form ends at scale 63 and at weights -64 and 63 (1e-256, 1e255);
-- a one-byte varlena header ends near 250 digits.
CREATE TABLE packed AS
SELECT (sign || digits || 'e' || exponent)::numeric AS value
FROM unnest(ARRAY['', '-']) AS sign,
     unnest(ARRAY['0', '1', '5', '49', '9995', '99999999', '100000005', '123456789',
                  repeat('9', 244), repeat('45', 126)]) AS digits,
     (SELECT around + near AS exponent
      FROM unnest('{-258,-63,0,252}'::int[]) AS around,
           generate_series(-5, 5) AS near) AS exponents
UNION ALL VALUES ('NaN'::numeric), ('Infinity'), ('-Infinity');

-- Long values: repeated digits compress, and hashed ones go out of line.
CREATE TABLE compressed AS
SELECT (sign || repeat('9995', 3000) || '.' || repeat('9995', 100))::numeric AS value
FROM unnest(ARRAY['', '-']) AS sign;
CREATE TABLE out_of_line (value numeric);
ALTER TABLE out_of_line ALTER value SET STORAGE EXTERNAL;
INSERT INTO out_of_line
SELECT (string_agg(translate(md5(n::text), 'abcdef', '059059'), '') || 'e-400')::numeric
FROM generate_series(1, 400) AS n;

SELECT (SELECT min(pg_column_size(value)) = 3 FROM packed) AS is_packed,
       (SELECT bool_and(pg_column_compression(value) IS NOT NULL)
        FROM compressed) AS is_compressed,
       (SELECT pg_relation_size(reltoastrelid) > 0
        FROM pg_class WHERE relname = 'out_of_line') AS is_out_of_line;

-- "value + 0" is the same number with a four-byte header.  Division and
-- multiples write their results by other routes.
SELECT count(*) AS cases,
       count(*) FILTER (WHERE NOT (
           same_bytes(round_half_away_from_zero(value, places), round(value, places)) AND
           same_bytes(round_half_away_from_zero(value + 0, places), round(value, places)) AND
           same_bytes(round_trunc(value, places), trunc(value, places)) AND
           same_bytes(round_div(value, 1, places), round(value, places)) AND
           same_bytes(round_to_multiple(value, ('1e' || -places)::numeric),
                      round(value, places)))) AS mismatches
FROM (TABLE packed UNION ALL TABLE compressed UNION ALL TABLE out_of_line) AS stored,
     (SELECT around + near AS places
      FROM unnest('{-256,0,63,256}'::int[]) AS around,
           generate_series(-5, 5) AS near) AS all_places;

-- The remaining functions read compressed and out-of-line arguments too.
SELECT bool_and(significant = round_significant(plain, 20)) AS significant,
       bool_and(keyed = round_proportional(plain, 2, 7)) AS keyed,
       bool_and(allocated = plain) AS allocated,
       bool_and(shared = plain) AS shared,
       bool_and(preserved = round(plain, 2)) AS preserved,
       bool_and(cumulated = 1) AS cumulated,
       bool_and(divided = 1) AS divided
FROM (SELECT value + 0 AS plain,
             round_significant(value, 20) AS significant,
             round_proportional(value, 2, 7) AS keyed,
             (round_allocate(value, ARRAY[value], 400))[1] AS allocated,
             round_share(value, value, 400) OVER alone AS shared,
             round_preserving_sum(value, 2) OVER alone AS preserved,
             round_cumulative(value, 2, divisor => value) OVER alone AS cumulated,
             round_div_preserving_sum(value, value, 2) OVER alone AS divided
      FROM (TABLE compressed UNION ALL TABLE out_of_line) AS stored
      WINDOW alone AS (PARTITION BY value)) AS results;

DROP TABLE packed, compressed, out_of_line;
DROP FUNCTION same_bytes;
