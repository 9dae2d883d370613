-- Every function at both ends of integer.
INSERT INTO cases
SELECT format(wrapper, format(call, places)), expected
FROM (SELECT 'round_' || mode || '(1.5, %s)'
      FROM unnest('{half_even,half_odd,half_away_from_zero,half_toward_zero,
                    half_ceiling,half_floor,floor,trunc,half_stochastic,
                    proportional,half_alternating}'::text[]) AS mode
      UNION ALL VALUES
          ('round_ceiling(-1.5, %s) * -1'), ('round(1.5, %s, ''floor'')'),
          ('round_half_stochastic(1.5, %s, 1)'), ('round_proportional(1.5, %s, 1)'),
          ('round_half_alternating(1.5, %s, ''cases_n_seq'')'), ('round_div(3, 2, %s)'),
          ('round_preserving_sum(1.5, %s) OVER ()'), ('round_cumulative(1.5, %s) OVER ()'),
          ('round_div_preserving_sum(3, 2, %s) OVER ()'),
          ('round_cumulative(3, %s, divisor => 2) OVER ()')) AS calls (call),
     (VALUES (2147483647, 'scale(%s)', '16383'), (2147483647, '%s = 1.5', 'true'),
             (-2147483648, '%s', '0')) AS ends (places, wrapper, expected);
SELECT run_cases();

COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
scale(round_expand(1.5, 2147483647))|16383
round_expand(1.5, -2147483648)|error 22003
round_expand(0, -2147483648)|0
round(1, -2147483648, '05up')|error 22003
round(1, -2147483648, 'unnecessary')|error 22000
scale(round_significant(1e-100, 2147483647))|16383
round_significant(1, -2147483648)|error 22023
round_div(2, 3, 2147483647) = ('0.' \|\| repeat('6', 16382) \|\| '7')::numeric|true
round_div(1, 3, -2147483648, 'ceiling')|error 22003
round_div(0, 3, -2147483648, 'ceiling')|0
round_float(0.1::float8, 2147483647, 'unnecessary', true)|0.1
round_float(0.1::real, 2147483647)|0.1
round_float(1e308::float8, -2147483648)|0
round_float(1::real, -2147483648, 'ceiling')|error 22003
round_float(1::float8, -131071, 'ceiling')|error 22003
round_allocate(1, '{1,2}', 2147483647) = ARRAY[round_div(1, 3, 16383), round_div(2, 3, 16383)]|true
round_allocate(0, '{1,2}', -2147483648)|{0,0}
round_allocate(1, '{1,2}', -2147483648)|error 22023
scale(round_share(1, 1, 2147483647) OVER ())|16383
round_share(0, 1, -2147483648) OVER ()|0
SELECT array_agg(p) FROM (SELECT round_preserving_sum(v, -2147483648) OVER () p FROM unnest('{5,-1}'::numeric[]) v) s|{0,0}
round_preserving_sum(1, -2147483648, 'ceiling') OVER ()|error 22003
round_div_preserving_sum(1, 3, -2147483648, 'ceiling') OVER ()|error 22003
round_div_preserving_sum(-1, 1e-16383, -2147483648, 'ceiling') OVER ()|0
\.
SELECT run_cases();

-- The longest numeric, all nines; the longest whole one; and the least.
CREATE FUNCTION longest() RETURNS numeric
RETURN (repeat('9', 131072) || '.' || repeat('9', 16383))::numeric;
CREATE FUNCTION whole() RETURNS numeric RETURN repeat('9', 131072)::numeric;
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_floor(longest()) = whole()|true
round_half_even(longest(), 16383) = longest()|true
round_half_even(longest(), 16382)|error 22003
round_half_even(longest() - 1, 16382) = whole()|true
round_trunc(-longest(), -131071) = -9e131071|true
round_half_even(longest(), -131073)|0
round_ceiling(1e-16383, -131071) = 1e131071|true
round_half_stochastic(longest())|error 22003
round_half_alternating(longest() - 1) = whole()|true
round_proportional(longest() - 1, 0, 1) = whole()|true
round_proportional(1e-16383, 0, 1)|0
round_proportional(5e-16383, 16382, 3) = 1e-16382|true
round_proportional(2e-16383, 16382, 3) = 1e-16382|true
round_proportional(1e-16383, 16382, 3) = 0|true
round_significant(longest(), 2147483647) = longest()|true
round_significant(longest(), 1, 'floor') = 9e131071|true
round_significant(longest(), 1)|error 22003
round_significant(95e-16383, 1) = 1e-16381|true
round_div(longest(), longest())|1
round_div(whole(), 9) = repeat('1', 131072)::numeric|true
round_div(whole(), repeat('9', 65536)::numeric) = 1e65536 + 1|true
round_div(1e-16383, longest(), 0, 'ceiling')|1
round_div(1e-16383, 2, 16383, 'half_odd') = 1e-16383|true
round_div(1, 1e-16383) = 1e16383|true
round_div(longest(), 0.1)|error 22003
round_to_multiple(longest(), 3, 'floor') = whole()|true
round_to_multiple(1, longest(), 'ceiling') = longest()|true
round_to_multiple(1, 3e-16383) = 1 - 1e-16383|true
round_to_multiple(longest(), 2)|error 22003
round_allocate(whole(), '{1,1,1}', 0) = array_fill(repeat('3', 131072)::numeric, '{3}')|true
round_allocate(1, ARRAY[1e-16383, 1e131071], 0)|{0,1}
round_share(1, longest(), 0) OVER ()|1
round_preserving_sum(longest(), 0, 'floor') OVER () = whole()|true
round_preserving_sum(longest(), 0) OVER ()|error 22003
round_div_preserving_sum(longest(), -longest(), 0) OVER ()|-1
round_div_preserving_sum(whole(), 9, 0) OVER () = repeat('1', 131072)::numeric|true
round_div_preserving_sum(1e-16383, longest(), 16383, 'ceiling') OVER () = 1e-16383|true
round_div_preserving_sum(1, longest(), -5, 'ceiling') OVER ()|100000
round_div_preserving_sum(1, 1e-16383, 16383) OVER () = 1e16383|true
round_div_preserving_sum(longest(), 0.1, 0) OVER ()|error 22003
SELECT max(r) FROM (SELECT round_div_preserving_sum(s * whole(), 0.1, 0) OVER () r FROM unnest('{1,-1}'::integer[]) s) s|error 22003
round_cumulative(longest(), 0, 'floor') OVER () = whole()|true
round_cumulative(longest(), 0) OVER ()|error 22003
round_cumulative(longest(), 16383, divisor => longest()) OVER () = 1|true
\.
SELECT run_cases();

-- A quotient or a multiple fails only if it does not fit itself.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_div(1e131071, 1e131070, 16383) = 10|true
round_div(1e131070, 1, 2) = 1e131070|true
round_div(longest(), 1, 16383) = longest()|true
round_div(longest(), 1, 16382)|error 22003
round_div(longest(), -longest(), 16383, 'unnecessary') = -1|true
round_div(1e131071, 0.1)|error 22003
round_div(1e131071, 0.1001, -131068, 'floor') = 9990e131068|true
round_div(longest(), 1e-16383, 16383)|error 22003
round_div(longest(), 1e-16383, -147454, 'floor')|error 22003
round_div(longest(), 1e-16383, -147455, 'floor')|0
round_div(longest(), 1e-16383, -147455)|error 22003
round_div(longest(), 1e-16383, -2147483648)|0
round_div(1e-16383, longest(), 16383, 'expand') = 1e-16383|true
round_to_multiple(1e131071, 0.01) = 1e131071|true
round_to_multiple(longest(), 1e-16383) = longest()|true
round_to_multiple(-longest(), 2e-16383, 'trunc') = 1e-16383 - longest()|true
round_to_multiple(-longest(), 2e-16383, 'expand')|error 22003
round_to_multiple(1e-16383, longest(), 'floor') = 0|true
\.
SELECT run_cases();

-- The limits in the manual: sums, and a split's steps on the way, must fit too.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_allocate(1e70000, '{1e70000}', 0)|error 22003
round_allocate(1, ARRAY[whole(), whole()], 0)|error 22003
round_preserving_sum(1e131070, 2) OVER ()|error 22003
round_div_preserving_sum(1e131070, 1e131070, 2) OVER ()|error 22003
SELECT max(r) FROM (SELECT round_cumulative(whole(), 0, divisor => 9) OVER () r FROM generate_series(1, 2)) s|error 22003
\.
SELECT run_cases();

-- Many parts with long numbers are refused before they take the memory.
SELECT cardinality(round_allocate(1, array_fill(1, '{100000}'), 1098));
SELECT cardinality(round_allocate(1, array_fill(1, '{100000}'), 1099));
SELECT round_preserving_sum(CASE n WHEN 7 THEN longest() ELSE 1 END, 0) OVER ()
FROM generate_series(1, 1000) AS n;

-- The limit for 10000 rows is 10100 digits.  A divisor adds all of its digits but one.
INSERT INTO cases
SELECT format('SELECT count(r) FROM (SELECT %s OVER () r FROM generate_series(1, 10000)) s', call), expected
FROM (VALUES ('round_preserving_sum(0, 10098)', '10000'),
             ('round_preserving_sum(0, 10099)', 'error 54000'),
             ('round_div_preserving_sum(0, 1, 10098)', '10000'),
             ('round_div_preserving_sum(0, 1e10098, 0)', '10000'),
             ('round_div_preserving_sum(0, 1e10099, 0)', 'error 54000'),
             ('round_div_preserving_sum(0, 1e-10096, 2)', '10000'),
             ('round_div_preserving_sum(0, 1e-10096, 3)', 'error 54000')) AS calls (call, expected);
SELECT run_cases();

-- So are too many parts.  An array of NULLs takes a bit for each.
SELECT round_allocate(1, array_fill(NULL::numeric, '{100000001}'), 0);

-- Padding does not spoil a mode, and an error shows only the start of a step.
SELECT round(2.5, 0, repeat('_', 10000000) || 'floor');
SELECT round(longest(), 0, 'unnecessary');
SELECT round_to_multiple(1, -longest());
SELECT round_allocate(longest(), '{1}', 0);

DROP FUNCTION longest, whole;
