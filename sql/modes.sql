-- What each mode means.
SELECT mode, round(2.5, 0, mode) AS "2.5", round(-2.5, 0, mode) AS "-2.5",
       round(3.5, 0, mode) AS "3.5", round(2.1, 0, mode) AS "2.1",
       round(-2.9, 0, mode) AS "-2.9", round(5.1, 0, mode) AS "5.1"
FROM unnest('{half_even,half_odd,half_away_from_zero,half_toward_zero,half_ceiling,
              half_floor,ceiling,floor,trunc,expand,05up}'::text[]) AS mode;

-- Other names for a mode.
INSERT INTO cases
SELECT format('round(%s, 0, %L)', value, alias), round(value, 0, mode)
FROM (VALUES ('half_even', '{bankers,banker,bankers_round,half_to_even,ties_to_even,to_even,
                             toward_even,towards_even,gaussian,unbiased,statisticians}'),
             ('half_odd', '{half_to_odd}'),
             ('half_away_from_zero', '{half_expand,commercial,ties_to_away}'),
             ('half_toward_zero', '{half_towards_zero,half_to_zero,half_trunc}'),
             ('half_ceiling', '{half_ceil}'),
             ('ceiling', '{ceil,toward_positive,positive_infinity,to_positive_infinity}'),
             ('floor', '{toward_negative,negative_infinity,to_negative_infinity}'),
             ('trunc', '{truncate}')) AS names (mode, aliases),
     unnest(aliases::text[]) AS alias,
     unnest('{2.5,-2.5,3.5,2.1,-2.9}'::numeric[]) AS value;
SELECT run_cases();

-- Spellings.  Only one leading "round" goes.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round(2.345, 2, 'ROUND_HALF_EVEN')|2.34
round(2.345, 2, 'halfEven'::varchar)|2.34
round(2.345, 2, ' Bankers ')|2.34
round(2.5, 0, 'half_up')|error 22023
round(2.5, 0, 'stochastic')|error 22023
round('NaN', 0, '')|error 22023
round(2.50, 1, 'unnecessary')|2.5
round(2.55, 1, 'unnecessary')|error 22000
round(5.1, 0, '05up')|6
SELECT array_agg(round(2.5, 0, m)) FROM unnest('{half_even,half_odd,floor,ceiling}'::text[]) m|{2,3,2,3}
SELECT array_agg(round(2.5, 0, m)) FROM unnest('{floor,""}'::text[]) m|error 22023
round(2.5, 0, 'half-even')|2
round(2.5, 0, 'Round Ceiling')|3
round(0.1, 0, 'ROUND_05UP')|1
round(2.5, 0, 'round')|error 22023
round(2.5, 0, 'round_round_floor')|error 22023
round(2.5, 0, 'floor_round')|error 22023
round(2.5, 0, 'half_eve')|error 22023
round(2.5, 0, 'half_evens')|error 22023
round(0, 0, 'nearest')|error 22023
round(2.5, 0, NULL)|NULL
round(NULL, 0, 'nearest')|NULL
round('Infinity', 0, 'unnecessary')|Infinity
round(1200, -2, 'unnecessary')|1200
round(1200, -3, 'unnecessary')|error 22000
\.
SELECT run_cases();

-- Names as applications store them.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round(2.345, 2, 'banker''s')|2.34
round(2.345, 2, 'Banker''s Rounding')|2.34
round(2.345, 2, 'BankersRound')|2.34
round(2.345, 2, 'Round Toward Even')|2.34
round(2.345, 2, 'Commercial Rounding')|2.35
round(2.345, 2, 'RoundingMode.HALF_EVEN')|2.34
round(2.345, 2, 'RoundingMode::HalfEven')|2.34
round(2.345, 2, 'decimal.ROUND_HALF_EVEN')|2.34
round(2.345, 2, 'MidpointRounding.ToEven')|2.34
round(2.345, 2, 'PHP_ROUND_HALF_EVEN')|2.34
round(2.345, 2, 'roundTiesToAway')|2.35
round(2.341, 2, 'php round to positive infinity rounding')|2.35
round(-2.341, 2, 'roundTowardNegative')|-2.35
round(2.345, 2, E'\\t\\x0B\\fhalf_even\\r\\n')|2.34
round(2.345, 2, concat(repeat('ceiling', 1000), '.floor'))|2.34
round(2.345, 2, 'php_half_even')|error 22023
round(2.345, 2, 'rounding')|error 22023
round(2.345, 2, 'rounding_floor')|error 22023
round(2.345, 2, 'floor rounding rounding')|error 22023
round(2.345, 2, 'php round to positive infinity rounding!')|error 22023
round(2.345, 2, 'half_even.')|error 22023
round(2.345, 2, 'half.even')|error 22023
\.
SELECT run_cases();

-- A call site notices a new name: of the same length, too long to remember,
-- or in a PL/pgSQL variable or a parameter.
SELECT array_agg(round(2.5, 0, mode)) AS "{2,2,3,2,3,2,2}"
FROM unnest(ARRAY['half_even', 'half_even', 'half_ceil', 'floor',
                  repeat(' ', 60) || 'ceil ', repeat(' ', 60) || 'floor', 'floor']) AS mode;
-- It tells a name from its beginning, in either order, and by its last character.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
SELECT array_agg(round(2.5, 0, m)) FROM unnest('{ceil,ceil.floor}'::text[]) m|{3,2}
SELECT array_agg(round(2.5, 0, m)) FROM unnest('{ceil.floor,ceil}'::text[]) m|{2,3}
SELECT array_agg(round(2.5, 0, m)) FROM unnest('{floor,floo_}'::text[]) m|error 22023
\.
SELECT run_cases();
-- Nor does it mix them up when there are more than it remembers.
SELECT count(*) FILTER (WHERE round(2.5, 0, lpad(mode, n % 23 + 5)) <> expected) AS wrong, count(*)
FROM (SELECT n * n / 7 AS n, ('{floor,ceil}'::text[])[n % 2 + 1] AS mode, n % 2 + 2 AS expected
      FROM generate_series(1, 500) AS n) AS names;
DO $$
DECLARE
    mode text;
BEGIN
    FOREACH mode IN ARRAY '{floor,ceiling,floor}'::text[] LOOP
        RAISE NOTICE '% gives %', mode, round(2.5, 0, mode);
    END LOOP;
END $$;
SET plan_cache_mode = force_generic_plan;
PREPARE by_mode (text) AS SELECT round(2.5, 0, $1);
EXECUTE by_mode('floor');
EXECUTE by_mode('ceiling');
SELECT round(2.5, 0, mode) FROM unnest('{floor,flour}'::text[]) AS mode;

-- Names that mean different things in different systems.
SELECT round(2.5, 0, 'ROUND_HALF_UP');
SELECT round(2.5, 0, 'RoundingMode.HALF_DOWN');
SELECT round(4.11, 1, 'RoundUp');
SELECT round(2.5, 0, 'down');
SELECT round(2.5, 0, 'AwayFromZero');
SELECT round(2.5, 0, 'to_zero');
SELECT round(2.5, 0, 'toward_zero');
SELECT round(2.5, 0, 'towards_zero');

-- Rules that have a function of their own.
SELECT round(2.5, 0, 'half_stochastic');
SELECT round(2.5, 0, 'ROUND_RANDOM');
SELECT round(2.5, 0, 'proportional');
SELECT round(2.5, 0, 'half_alternating');
SELECT round(2.5, 0, 'RoundAlternateProc');

-- A name that is too long for a mode is only invalid, and is shown cut short.
SELECT round(2.5, 0, 'proportional' || repeat('x', 1000000));

SELECT round(2.55, 1, 'unnecessary');
SELECT round_ceiling(1, -1000000);
