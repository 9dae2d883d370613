"""The trigger, when a write must wait for another and then takes the newer row."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from support.database import connect, value_of, wait_until_blocked

CHANGE = "SET net = t.net + 0.005"


@pytest.mark.parametrize("write", [
    f"UPDATE t {CHANGE}", f"INSERT INTO t VALUES (1) ON CONFLICT (id) DO UPDATE {CHANGE}",
    f"MERGE INTO t USING (SELECT 1) AS given (id) ON t.id = given.id "
    f"WHEN MATCHED THEN UPDATE {CHANGE}"], ids=["update", "on conflict", "merge"])
def test_the_newer_row_is_rounded(db, write):
    """The other write gets past the rule, so its tax must be left as an unchanged value."""
    db.execute("""CREATE TABLE t (id integer PRIMARY KEY, note text, net numeric, tax numeric);
                  INSERT INTO t VALUES (1, NULL, 1.00, 1.00);
                  CREATE TRIGGER cents BEFORE INSERT OR UPDATE ON t
                  FOR EACH ROW EXECUTE FUNCTION round_columns(2, half_even, net, tax)""")
    with connect(db.info.dbname) as other, ThreadPoolExecutor(1) as pool:
        with other.transaction():
            other.execute("""SET LOCAL session_replication_role = replica;
                             UPDATE t SET note = 'newer', net = 2.01, tax = 0.125""")
            written = pool.submit(db.execute, write)
            wait_until_blocked(other, db)
        assert written.result().rowcount == 1
    assert value_of(db, "SELECT t::text FROM t") == "(1,newer,2.02,0.125)"
