-- Fairness, within five standard deviations, for either sign.
SELECT setseed(0.25);
SELECT value, chance,
       abs(avg(abs(half) - 2) - half_chance) < 0.008 AS half_stochastic_is_fair,
       abs(avg(abs(proportional) - 2) - chance) < 0.008 AS proportional_is_fair,
       array_agg(DISTINCT proportional) AS results
FROM (SELECT *, round_half_stochastic(value) AS half,
             round_proportional(value) AS proportional
      FROM (VALUES (2.5, 0.5, 0.5), (-2.5, 0.5, 0.5), (2.3, 0.3, 0), (-2.75, 0.75, 1),
                   (2.01, 0.01, 0), (2.00, 0, 0)) AS v (value, chance, half_chance),
           generate_series(1, 100000)) AS draws
GROUP BY value, chance, half_chance ORDER BY value;

-- The draws are random()'s own, and a value that is not in doubt takes none.
SELECT setseed(0.5);
SELECT array_agg((random() < 0.5)::int) AS halves,
       array_agg((random() < 0.3)::int) AS thirds
FROM generate_series(1, 100) \gset
SELECT setseed(0.5);
SELECT round_half_stochastic(0.4), round_proportional(1), round_proportional('NaN');
SELECT array_agg(round_half_stochastic(0.5)) = :'halves' AS halves_repeat,
       array_agg(round_proportional(0.3)) = :'thirds' AS thirds_repeat
FROM generate_series(1, 100);

-- Users store keyed results, so THESE MUST NEVER CHANGE.  They were worked out
-- from Java's new SplittableRandom(key).nextLong(), which is SplitMix64.
-- A fraction equal to the key's draw stays, and anything above it steps.
SELECT key, round_proportional(draw, 0, key) AS at_draw,
       round_proportional(draw + 1e-60, 0, key) AS above_draw,
       round_proportional(-draw - 1e-60, 0, key) AS mirrored,
       round_half_stochastic(0.5, 0, key) AS tie
FROM (VALUES
    (0, 0.88331080821364260646788579833810217678546905517578125),
    (1, 0.56656157517228089570693327914341352880001068115234375),
    (2, 0.59118973419807951952265057116164825856685638427734375),
    (3, 0.11345034205715454067586733799544163048267364501953125),
    (-1, 0.89394292028318445009205106543959118425846099853515625),
    (1000, 0.23484388257002131172868075736914761364459991455078125),
    (9223372036854775807, 0.16564699010451844340963134527555666863918304443359375),
    (-9223372036854775808, 0.28171924549921090186188621373730711638927459716796875)
) AS draws (key, draw);

-- Consecutive keys, even keys and multiples of 1000: near 50000 and 30000.
SELECT stride, sum(round_half_stochastic(0.5, 0, n * stride)) AS halves,
       sum(round_proportional(0.3, 0, n * stride)) AS three_tenths
FROM unnest('{1,2,1000}'::bigint[]) AS stride, generate_series(1, 100000) AS n
GROUP BY stride ORDER BY stride;

COPY cases (expression, expected) FROM STDIN (DELIMITER '|');
SELECT string_agg(round_half_stochastic(0.5, 0, key)::text, '') FROM generate_series(1, 60) key|001110100110010101011000000000001010000110000011101000101100
round_half_stochastic(value => 2.345, places => 2, key => 3)|2.35
round_half_stochastic(2.3449, 2, 3)|2.34
round_half_stochastic(2.5, 0, NULL)|NULL
round_half_stochastic('-Infinity', 0, 1)|-Infinity
round_proportional(2.3, 4, 3)|2.3000
round_proportional(1200, -4, 3)|10000
round_proportional(1100, -4, 3)|0
round_proportional(-0.1, 0, 0)|0
\.
SELECT run_cases();
