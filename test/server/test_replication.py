"""What the manual says of logical replication. A shard is the publisher."""

import time

import pytest

from support.database import connect, value_of

PAY = "CREATE TABLE pay (id integer, amount numeric); ALTER TABLE pay REPLICA IDENTITY FULL"


@pytest.fixture
def publisher(db, shards):
    (port, socket), name = shards[0], db.info.dbname
    with connect("postgres", host=socket, port=port) as admin:
        admin.execute(f"CREATE DATABASE {name}")
    with connect(name, host=socket, port=port) as connection:
        connection.execute(f"""CREATE EXTENSION rounding; {PAY};
                               CREATE PUBLICATION pay FOR TABLE pay""")
        db.execute(PAY)
        db.execute(f"""CREATE SUBSCRIPTION {name}
                       CONNECTION 'host={socket} port={port} dbname={name}'
                       PUBLICATION pay WITH (copy_data = false)""")
        yield connection
        db.execute(f"DROP SUBSCRIPTION {name}")


def give_rule(db, mode, firing=""):
    db.execute(f"""CREATE TRIGGER cents BEFORE INSERT OR UPDATE ON pay
                   FOR EACH ROW EXECUTE FUNCTION round_columns(2, {mode}, amount);
                   ALTER TABLE pay ENABLE {firing} TRIGGER cents""")


def wait_for(db, query):
    for _ in range(3000):
        if value_of(db, query):
            return
        time.sleep(0.02)
    pytest.fail(f"never true: {query}")


@pytest.mark.parametrize("side, firing, rows", [
    ("publisher", "", "{2.34}"), ("subscriber", "", "{2.345}"),
    ("subscriber", "REPLICA", "{0.12,0.14}")])
def test_only_a_rule_on_the_publisher_is_safe(db, publisher, side, firing, rows):
    give_rule(publisher if side == "publisher" else db, "half_even", firing)
    publisher.execute("""INSERT INTO pay VALUES (1, 0.125), (2, 0.135);
                         UPDATE pay SET amount = 2.345 WHERE id = 1;
                         DELETE FROM pay WHERE id = 2;
                         INSERT INTO pay VALUES (3, NULL)""")
    wait_for(db, "SELECT count(*) FROM pay WHERE id = 3")
    assert value_of(db, "SELECT array_agg(amount ORDER BY id)::text FROM pay WHERE id < 3") == rows


def test_a_refusal_stalls_the_subscription(db, publisher):
    give_rule(db, "unnecessary", "ALWAYS")
    publisher.execute("INSERT INTO pay VALUES (1, 0.125)")
    publisher.execute("INSERT INTO pay VALUES (2, 1)")
    wait_for(db, "SELECT sum(apply_error_count) FROM pg_stat_subscription_stats")
    assert value_of(db, "SELECT count(*) FROM pay") == 0
