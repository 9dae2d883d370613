-- The trigger reads the row that is about to be written, and keeps its other columns.
\pset format unaligned
\pset tuples_only on
\pset null -
CREATE TEMP TABLE lines (id integer PRIMARY KEY, nothing integer, gone text, note text, net numeric);
INSERT INTO lines SELECT id, NULL, 'gone', 'old', 1.005 FROM generate_series(1, 4) AS id;
ALTER TABLE lines DROP gone, ADD fee numeric DEFAULT 0.125, ADD last text DEFAULT 'last';
CREATE TRIGGER b_cents BEFORE INSERT OR UPDATE ON lines
FOR EACH ROW EXECUTE FUNCTION round_columns(2, half_even, fee, net);

-- The old rows do not store the last two columns.
UPDATE lines SET net = 2.345 WHERE id = 1 RETURNING *;
UPDATE lines SET fee = fee + 0.01 WHERE id = 2 RETURNING *;

-- Only one of these needs a change, and it comes first or last.
INSERT INTO lines (id, net, fee) VALUES (5, 1.00, 0.135), (6, 0.135, 1.00), (7, 1.00, 1.00), (8, 1.0, NULL)
RETURNING *;
DELETE FROM lines WHERE id > 4;

-- An earlier trigger replaces the row: with a longer one, or with the old one.
CREATE FUNCTION pg_temp.replace() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF NEW.note = 'undo' THEN
        RETURN OLD;
    END IF;
    NEW.note = NEW.note || ' and more';
    NEW.net = NEW.net / 2;
    RETURN NEW;
END $$;
CREATE TRIGGER a_replace BEFORE INSERT OR UPDATE ON lines FOR EACH ROW EXECUTE FUNCTION pg_temp.replace();
INSERT INTO lines (id, note, net) VALUES (5, 'insert', 0.25);
COPY lines (id, note, net) FROM STDIN (DELIMITER '|');
6|copy|0.27
7|copy|0.29
\.
UPDATE lines SET note = 'undo', net = 9.999 WHERE id = 3;
UPDATE lines SET note = 'update', net = 0.31 WHERE id = 1;
INSERT INTO lines (id, note, net) VALUES (2, 'conflict', 0.67)
ON CONFLICT (id) DO UPDATE SET note = excluded.note, net = excluded.net - 0.01;
MERGE INTO lines USING (VALUES (4, 0.35), (8, 0.37)) AS incoming (id, net) ON lines.id = incoming.id
WHEN MATCHED THEN UPDATE SET note = 'merge', net = incoming.net
WHEN NOT MATCHED THEN INSERT (id, note, net) VALUES (incoming.id, 'merge', incoming.net);
TABLE lines ORDER BY id;

-- A domain is checked even if rounding changes nothing.  The server trusts a value of that domain.
CREATE DOMAIN pg_temp.price AS numeric;
CREATE TEMP TABLE prices AS SELECT 0.00::pg_temp.price AS price;
ALTER DOMAIN pg_temp.price ADD CONSTRAINT positive CHECK (VALUE > 0) NOT VALID;
CREATE TRIGGER cents BEFORE INSERT ON prices FOR EACH ROW EXECUTE FUNCTION round_columns(2, floor, price);
\set VERBOSITY sqlstate
INSERT INTO prices TABLE prices;

-- A thousand amounts, each of which must land in its own column.
DO $$
DECLARE
    names text[] := ARRAY(SELECT 'x' || n FROM generate_series(1, 1000) AS n);
BEGIN
    EXECUTE format('CREATE TEMP TABLE wide (%s numeric);
                    CREATE TRIGGER cents BEFORE INSERT ON wide
                    FOR EACH ROW EXECUTE FUNCTION round_columns(0, half_even, %s);
                    INSERT INTO wide VALUES (%s.5)',
                   array_to_string(names, ' numeric, '), array_to_string(names, ', '),
                   replace(array_to_string(names, '.5, '), 'x', ''));
END $$;
SELECT count(*) FROM wide, json_each_text(to_json(wide)), CAST(substr(key, 2) AS integer) AS n
WHERE value = (n + n % 2)::text;
