-- Data and rivals for speed.py, which sets bench.rows.
CREATE EXTENSION rounding;
CREATE FUNCTION identity(numeric, integer) RETURNS numeric
AS '$libdir/identity', 'bench_identity' LANGUAGE C IMMUTABLE STRICT PARALLEL SAFE;

-- Half-even as people write it today: correct the built-in at a tie.
CREATE FUNCTION plpgsql_half_even(value numeric, places integer) RETURNS numeric
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $$
DECLARE
    unit numeric := 0.1 ^ places;
    result numeric := round(value, places);
BEGIN
    IF abs(result - value) * 2 = unit AND mod(result, 2 * unit) <> 0 THEN
        RETURN trunc(value, places);
    END IF;
    RETURN result;
END $$;

-- Not STRICT, so that the planner inlines it and folds the powers.
CREATE FUNCTION sql_half_even(value numeric, places integer) RETURNS numeric
LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE WHEN mod(abs(value), 2 * 0.1 ^ places) = 0.5 * 0.1 ^ places
            THEN trunc(value, places) ELSE round(value, places) END;

CREATE SEQUENCE turns;
SELECT setseed(0.5);

CREATE TEMP VIEW series AS
SELECT generate_series(1, current_setting('bench.rows')::integer) AS n;

-- Uniform over nearly all of each type's range.
CREATE UNLOGGED TABLE amounts (x numeric(12,4), y numeric(12,6), f float8);
INSERT INTO amounts
SELECT x, y, x
FROM (SELECT ((random() - 0.5) * 1.99e8)::numeric(12,4) AS x,
             ((random() - 0.5) * 1.99e6)::numeric(12,6) AS y FROM series) AS drawn
WHERE y <> 0;

-- Every length as likely as the next, which no branch predictor can learn.
CREATE UNLOGGED TABLE mixed_sizes (x numeric(12,4), y numeric(12,6));
INSERT INTO mixed_sizes
SELECT (random() - 0.5) * 10 ^ (random() * 8), (random() - 0.5) * 10 ^ (random() * 6)
FROM series;

CREATE UNLOGGED TABLE ties (x numeric(12,4));
INSERT INTO ties SELECT trunc(x, 2) + sign(x) * 0.005 FROM amounts;

-- Invoices of ten lines.  A cap is 11% to 21% of the total, and the fund is three
-- fifths of all the caps.
CREATE UNLOGGED TABLE lines (id integer, invoice integer, total numeric(12,2),
                             weight numeric(12,4), cap numeric(12,2));
INSERT INTO lines
SELECT n, invoice, total, 1 + random() * 1e5, total * (0.11 + random() / 10) + 0.01
FROM series, LATERAL (SELECT (n - 1) / 10 AS invoice) AS invoices,
     LATERAL (SELECT invoice % 99991 * 1.01 AS total) AS totals;
DO $$ BEGIN
    EXECUTE (SELECT 'CREATE FUNCTION fund() RETURNS numeric RETURN ' || trunc(sum(cap) * 0.6, 2)
             FROM lines);
END $$;

CREATE UNLOGGED TABLE moded (x numeric(12,4), m text);
INSERT INTO moded
SELECT x, ('{half_even,half_away_from_zero,floor}'::text[])[1 + floor(random() * 3)] FROM amounts;

CREATE UNLOGGED TABLE ledger (id integer PRIMARY KEY, x numeric(12,4));
INSERT INTO ledger SELECT row_number() OVER (), x FROM amounts;

-- Ordinary tables, since writing is what is measured.
CREATE TABLE by_scale (id integer, x numeric(12,2));
CREATE TABLE by_trigger (id integer, x numeric);
CREATE TRIGGER cents BEFORE INSERT OR UPDATE ON by_trigger
FOR EACH ROW EXECUTE FUNCTION round_columns(2, half_even, x);

-- The least that a trigger of one's own can do: it calls the built-in round.
CREATE TABLE by_plpgsql (id integer, x numeric);
CREATE FUNCTION round_x() RETURNS trigger LANGUAGE plpgsql
AS 'BEGIN NEW.x := round(NEW.x, 2); RETURN NEW; END';
CREATE TRIGGER cents BEFORE INSERT OR UPDATE ON by_plpgsql
FOR EACH ROW EXECUTE FUNCTION round_x();

-- Wide tables: 100 columns whose last ten are amounts, after a NULL and some text,
-- and 300 amounts.  Each has a table of rows to insert, and one for each trigger.
CREATE PROCEDURE make_wide(name text, others integer, amounts integer, one_in integer)
LANGUAGE plpgsql AS $$
DECLARE
    columns text[] := ARRAY(SELECT 'x' || n FROM generate_series(1, amounts) AS n);
BEGIN
    EXECUTE format('CREATE UNLOGGED TABLE %I AS SELECT %s FROM series WHERE n %% %s = 0', name,
        array_to_string(
            ARRAY(SELECT CASE WHEN n = 1 THEN 'NULL::integer' WHEN n % 3 = 2 THEN 'n::text'
                              ELSE 'n' END || ' AS other' || n FROM generate_series(1, others) AS n) ||
            ARRAY(SELECT 'round(random()::numeric * 1e5, 4) AS ' || unnest(columns)), ', '),
        one_in);
    EXECUTE format($wide$
        CREATE TABLE %1$s_by_trigger (LIKE %1$s);
        CREATE TRIGGER cents BEFORE INSERT OR UPDATE ON %1$s_by_trigger
        FOR EACH ROW EXECUTE FUNCTION round_columns(2, half_even, %2$s);
        CREATE TABLE %1$s_by_plpgsql (LIKE %1$s);
        CREATE FUNCTION round_%1$s() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN %3$s RETURN NEW; END';
        CREATE TRIGGER cents BEFORE INSERT OR UPDATE ON %1$s_by_plpgsql
        FOR EACH ROW EXECUTE FUNCTION round_%1$s()$wide$,
        name, array_to_string(columns, ', '),
        (SELECT string_agg(format('NEW.%1$s := round(NEW.%1$s, 2);', x), ' ') FROM unnest(columns) AS x));
END $$;
CALL make_wide('wide_100', 90, 10, 10);
CALL make_wide('wide_300', 0, 300, 100);

-- A file for COPY, in the server's own folder.
DO $$ BEGIN
    EXECUTE format('COPY ledger TO %L', current_setting('data_directory') || '/ledger.copy');
END $$;

-- Ten years, in no order.
CREATE UNLOGGED TABLE events (t timestamp, tz timestamptz);
INSERT INTO events
SELECT t, t AT TIME ZONE 'UTC'
FROM (SELECT timestamp '2015-01-01' + random() * interval '3652 days' AS t FROM series) AS drawn;

-- A zone for each customer: one of the regions, one of twelve, or whole hours east.
CREATE FUNCTION any_of(zones text[]) RETURNS text VOLATILE
RETURN zones[1 + floor(random() * cardinality(zones))];
CREATE UNLOGGED TABLE all_regions AS
SELECT tz, any_of(ARRAY(SELECT name FROM pg_timezone_names
                        WHERE name ~ '^(Africa|America|Asia|Australia|Europe|Pacific)/[^/]*$')) AS zone
FROM events;
CREATE UNLOGGED TABLE twelve_regions AS
SELECT tz, any_of('{America/New_York,America/Chicago,America/Los_Angeles,America/Sao_Paulo,
                    Europe/London,Europe/Berlin,Europe/Madrid,Africa/Lagos,Asia/Kolkata,
                    Asia/Shanghai,Asia/Tokyo,Australia/Sydney}') AS zone
FROM events;
CREATE UNLOGGED TABLE whole_hours AS
SELECT tz, to_char(floor(random() * 24) - 11, 'FMS00') AS zone FROM events;

CREATE UNLOGGED TABLE periods (t timestamp, u text);
INSERT INTO periods
SELECT t, ('{day,week,month,quarter,year}'::text[])[1 + floor(random() * 5)] FROM events;

CREATE UNLOGGED TABLE dust (f float8);
INSERT INTO dust SELECT (random() + 0.5) * 1e-16 FROM series;

CREATE FUNCTION whole_number(digits integer) RETURNS numeric VOLATILE
RETURN (SELECT left(string_agg((1000000000 + floor(random() * 9e9))::bigint::text, ''), digits)
        FROM generate_series(1, digits, 10))::numeric;

-- Of 23 and 21 digits, in baskets of ten.
CREATE UNLOGGED TABLE rates (basket integer, a numeric(38,18), b numeric(38,18));
INSERT INTO rates
SELECT n / 20, whole_number(23) * 1e-18, whole_number(21) * 1e-18 FROM series WHERE n % 2 = 0;

CREATE UNLOGGED TABLE tokens (u numeric, v numeric, w numeric);
INSERT INTO tokens
SELECT whole_number(22 + n / 2 % 4), whole_number(22 + n / 8 % 4), whole_number(22 + n / 32 % 4)
FROM series WHERE n % 2 = 0;

CREATE UNLOGGED TABLE pairs_78 (a numeric, b numeric);
CREATE UNLOGGED TABLE pairs_200 (a numeric, b numeric);
CREATE UNLOGGED TABLE pairs_1000 (a numeric, b numeric);
CREATE UNLOGGED TABLE exact_pairs (a numeric, b numeric);
INSERT INTO pairs_78 SELECT whole_number(78), whole_number(40) FROM series WHERE n % 2 = 0;
INSERT INTO pairs_200 SELECT whole_number(200), whole_number(100) FROM series WHERE n % 5 = 0;
INSERT INTO pairs_1000 SELECT whole_number(1000), whole_number(500) FROM series WHERE n % 50 = 0;
INSERT INTO exact_pairs SELECT b * whole_number(500), b FROM pairs_1000;

-- Half of the digits are decimals, as far as numeric allows.
CREATE FUNCTION long_number(digits integer) RETURNS numeric VOLATILE
RETURN (whole_number(digits) || 'e-' || least(digits / 2, 16383))::numeric;
CREATE UNLOGGED TABLE digits_40 (x numeric);
CREATE UNLOGGED TABLE digits_1000 (x numeric);
CREATE UNLOGGED TABLE digits_100000 (x numeric);
INSERT INTO digits_40 SELECT long_number(40) FROM series WHERE n % 2 = 0;
INSERT INTO digits_1000 SELECT long_number(1000) FROM series WHERE n % 10 = 0;
INSERT INTO digits_100000 SELECT long_number(100000) FROM series WHERE n % 2000 = 1;
