-- Near-ties, carries out of a type's precision, zeros, and far places.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_half_even(4.025, 2)|4.02
round_half_even('4.025', 2)|4.02
round_half_even(10.500000000)|10
round_half_even(1.9851, 2)|1.99
round_half_even(2.50000000000000000000000000000001)|3
round_half_even(61.23::numeric(4,2), -2)|100
round_half_even(9007199254740993::bigint)|9007199254740993
round_half_even(999.9::numeric(4,1))|1000
round_half_even(99999999.99995, 4)|100000000.0000
round_half_even(-0.1)|0
round_half_odd(0.5)|1
round_half_even(5000, -4)|0
round_half_even(15000, -4)|20000
round_ceiling(0.00001, 2)|0.01
round_ceiling(-0.00001, 2)|0.00
round_expand(-1e-100, -5)|-100000
round_ceiling(0, -5)|0
round_half_even(value => 2.345, places => 2)|2.34
pg_typeof(round(5, 2))|numeric
\.
SELECT run_cases();

-- The edges of the type.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_half_even(NULL, 2)|NULL
round_half_even('NaN', 2)|NaN
round_floor('-Infinity', 2)|-Infinity
scale(round_half_even(1.5, 2147483647))|16383
round_half_even(1.5, -2147483647 - 1)|0
round_floor(1, -1000000)|0
round_ceiling(1, -1000000)|error 22003
round_half_even(5e131071, -131072)|0
round_half_away_from_zero(5e131071, -131072)|error 22003
round_half_odd(5e-16383, 16382) = 1e-16382|true
\.
SELECT run_cases();

-- Each named function is its mode, on values that tell all ten apart.
INSERT INTO cases
SELECT format('round_%s(%s)', mode, value), round(value, 0, mode)
FROM unnest('{half_even,half_odd,half_away_from_zero,half_toward_zero,
              half_ceiling,half_floor,ceiling,floor,trunc,expand}'::text[]) AS mode,
     unnest('{2.5,-2.5,3.5,2.1,-2.9}'::numeric[]) AS value;
SELECT run_cases();

-- Existing queries keep their meaning, and integers never pass through a float.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
pg_typeof(round(5))|double precision
round(2.5)|3
round('2.345', 2)|2.35
round(2.5::float8, 0)|error 42883
round_half_even(2.5::float8)|error 42883
round(9007199254740993, 0, 'floor')|9007199254740993
\.
SELECT run_cases();
