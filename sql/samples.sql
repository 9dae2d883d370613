-- The sample table.  Two hundred draws show both sides of a tie.
SELECT setseed(0);
SELECT value,
       round_half_ceiling(value, 1) AS half_ceiling,
       round_half_floor(value, 1) AS half_floor,
       round_half_toward_zero(value, 1) AS half_toward_zero,
       round_half_away_from_zero(value, 1) AS half_away_from_zero,
       round_half_even(value, 1) AS half_even,
       ARRAY(SELECT DISTINCT round_half_stochastic(value, 1)
             FROM generate_series(1, 200) ORDER BY 1) AS half_stochastic
FROM unnest('{4.15,4.15001,4.25,-4.15,-4.25,-4.25001}'::numeric[]) AS value;

-- Calls that people port from SQL Server and MySQL.
CREATE TEMP SEQUENCE sample_turns;
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_half_toward_zero(4.15000001, 1)|4.2
round_half_toward_zero(-3.5)|-3
round_half_away_from_zero(-3.5)|-4
round_ceiling(3.1)|4
round_ceiling(-3.1)|-3
round_floor(3.1)|3
round_floor(-3.1)|-4
round_floor(19456.4567, 0)|19456
round_floor(22.22222222, 2)|22.22
round_floor(100.9999999, -2)|100
round_floor(-100.9999999, 2)|-101.00
round_floor(-999.123456789, -2)|-1000
round_half_even(10.15, 1)|10.2
round_half_even(10.25, 1)|10.2
round_half_even(19456.45, 0)|19456
round_half_even(19456.45, -3)|19000
round_half_even(22.22222222, 2)|22.22
round_half_even(-100.9999999, 2)|-101.00
round_half_even(-999.123456789, -2)|-1000
round_half_stochastic(-999.123456789, -2)|-1000
SELECT array_agg(DISTINCT round_half_stochastic(19456.45, 1)) FROM generate_series(1, 200)|{19456.4,19456.5}
SELECT array_agg(round_half_alternating(v, 1, 'sample_turns')) FROM unnest('{4.15,4.15,4.17,-4.15,-4.15}'::numeric[]) v|{4.1,4.2,4.2,-4.2,-4.1}
\.
SELECT run_cases();

-- None of these is a tie, so the tie rule must not matter.
COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
round_half_even(19456.4567, 0)|19456
round_half_even(100.9999999, -2)|100
round_half_stochastic(19456.4567, 0)|19456
round_half_stochastic(22.22222222, 2)|22.22
round_half_stochastic(100.9999999, -2)|100
round_half_stochastic(-100.9999999, 2)|-101.00
\.
SELECT run_cases();
