-- The turn lasts across statements, and only a tie takes one.  The first is drawn at random.
SELECT round_half_alternating(0.5) AS first \gset
SELECT round_half_alternating(0.4), round_half_alternating(0.6),
       round_half_alternating(1), round_half_alternating('NaN'),
       round_half_alternating(NULL);
SELECT round_half_alternating(0.5) = 1 - :first AS second_goes_the_other_way;
SELECT round_half_alternating(-0.5) = :first - 1 AS third_goes_as_the_first;

-- That draw uses up no number of random().
\connect
SELECT FROM setseed(0.5);
SELECT random() AS next_number \gset
SELECT FROM setseed(0.5), round_half_alternating(0.5);
SELECT random() = :next_number AS is_still_next;

-- A counter outlives the connection, and each has its own turn.
CREATE SEQUENCE net_turns;
CREATE SEQUENCE tax_turns START -2 MINVALUE -2;
SELECT round_half_alternating(0.5, 0, 'net_turns') AS down;
\connect
SELECT round_half_alternating(0.5) AS first \gset
SELECT value, round_half_alternating(value, 1, 'net_turns') AS net,
       round_half_alternating(value, 1, 'tax_turns') AS tax
FROM unnest('{4.15,4.17,4.15,-4.15}'::numeric[]) AS value;
SELECT currval('net_turns'), currval('tax_turns');
SELECT round_half_alternating(0.5) = 1 - :first AS own_turn_is_untouched;

-- A bad counter is refused even where there is no tie, in any row.
SELECT round_half_alternating(1, 0, counter)
FROM unnest('{net_turns,pg_class}'::regclass[]) AS counter;
SELECT round_half_alternating(1, 0, 0::regclass);

-- It takes USAGE or UPDATE, as nextval() does.
CREATE ROLE regress_rounding_clerk;
GRANT SELECT ON net_turns TO regress_rounding_clerk;
SET ROLE regress_rounding_clerk;
SELECT round_half_alternating(0.5, 0, 'net_turns');
SELECT round_half_alternating(0.4, 0, 'net_turns');
RESET ROLE;
GRANT USAGE ON net_turns TO regress_rounding_clerk;
GRANT UPDATE ON tax_turns TO regress_rounding_clerk;
SET ROLE regress_rounding_clerk;
SELECT round_half_alternating(0.5, 0, 'net_turns') AS fifth_goes_down,
       round_half_alternating(0.5, 0, 'tax_turns') AS one_goes_down;
RESET ROLE;

BEGIN READ ONLY;
SELECT round_half_alternating(0.5, 0, 'net_turns');
ROLLBACK;

-- A temporary sequence does take turns there.
CREATE TEMP SEQUENCE own_turns;
BEGIN READ ONLY;
SELECT round_half_alternating(0.5, 0, 'own_turns') AS first_goes_down;
ROLLBACK;

-- A tie, and only a tie, overwrites lastval(); RETURNING is safe.
CREATE TEMP TABLE pay (id integer GENERATED ALWAYS AS IDENTITY (START 100), amount numeric);
INSERT INTO pay (amount) VALUES (round_half_alternating(2.344, 2, 'own_turns'));
SELECT lastval() AS the_id;
INSERT INTO pay (amount) VALUES (round_half_alternating(2.345, 2, 'own_turns')) RETURNING id;
SELECT lastval() AS the_turn;

-- A call site checks again when the role changes, even where there is no tie.
DO $$
DECLARE
    value numeric;
    counter regclass := 'own_turns';
BEGIN
    FOREACH value IN ARRAY '{0.1,0.2}'::numeric[] LOOP
        RAISE NOTICE '% gives %', value, round_half_alternating(value, 0, counter);
        SET ROLE regress_rounding_clerk;
    END LOOP;
    RESET ROLE;
EXCEPTION WHEN insufficient_privilege THEN
    RAISE NOTICE '% is refused', value;
END $$;

-- A call site that has passed the check may miss a REVOKE until the next tie.
GRANT USAGE ON own_turns TO regress_rounding_clerk;
DO $$
DECLARE
    value numeric;
    counter regclass := 'own_turns';
BEGIN
    FOREACH value IN ARRAY '{0.1,0.2,0.5}'::numeric[] LOOP
        SET ROLE regress_rounding_clerk;
        RAISE NOTICE '% gives %', value, round_half_alternating(value, 0, counter);
        RESET ROLE;
        REVOKE USAGE ON own_turns FROM regress_rounding_clerk;
    END LOOP;
EXCEPTION WHEN insufficient_privilege THEN
    RAISE NOTICE '% is refused', value;
END $$;

DROP SEQUENCE net_turns, tax_turns, own_turns;
DROP ROLE regress_rounding_clerk;
