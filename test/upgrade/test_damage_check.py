"""The manual's check for a database that 1.4.0 or 1.4.1 let an event trigger damage."""

import pytest

from releases import new_database
from statements import GRANTING, REVOKING, SCHEMA_WIDE
from support.database import INSTALL, connect, value_of
from support.manual import security_check

GRANT_BACK = "GRANT EXECUTE ON ALL FUNCTIONS IN SCHEMA pg_catalog TO PUBLIC"
READS_FILES = "has_function_privilege('app', 'pg_read_file(text)', 'EXECUTE')"
READS_HASHES = "has_table_privilege('app', 'pg_authid', 'SELECT')"

# A trigger's command, what the user ran afterwards, and a condition that shows the harm.
DAMAGE = {
    "granted": (GRANTING.format(role="app"), "", READS_FILES),
    "revoked_too": (GRANTING.format(role="app"), REVOKING.replace("%I", "pg_catalog"), READS_FILES),
    "revoked": (REVOKING, "", "NOT has_function_privilege('app', 'abs(integer)', 'EXECUTE')"),
    "granted_back": (REVOKING, GRANT_BACK, READS_FILES),
    "tables": ("GRANT SELECT ON ALL TABLES IN SCHEMA %I TO app", "", READS_HASHES),
    "tables_back": ("REVOKE ALL ON ALL TABLES IN SCHEMA %I FROM PUBLIC",
                    "GRANT SELECT ON ALL TABLES IN SCHEMA pg_catalog TO PUBLIC", READS_HASHES),
    "schema": ("GRANT ALL ON SCHEMA %I TO app", "",
               "has_schema_privilege('app', 'pg_catalog', 'CREATE')"),
    "defaults": ("ALTER DEFAULT PRIVILEGES IN SCHEMA %I GRANT EXECUTE ON FUNCTIONS TO app", "",
                 "'pg_catalog'::regnamespace IN (SELECT defaclnamespace FROM pg_default_acl)")}

# The extension goes into that schema.
SHOP = """CREATE SCHEMA shop; SET search_path = shop; CREATE TABLE sales AS SELECT 2.349 AS amount;
          CREATE FUNCTION secret() RETURNS integer RETURN 1"""

damaging_releases = pytest.mark.parametrize("release", ["1.4.0", "1.4.1"])


@pytest.fixture
def server(site):
    primary = site.start("primary")
    with connect("postgres", **primary) as admin:
        admin.execute("CREATE ROLE app")
    return primary


@pytest.fixture
def pristine(server):
    with new_database(server, "pristine") as db:
        yield db


def differences(db, pristine):
    """The roles and privileges of the rows in which the manual's query differs."""
    ours, sound = (set(session.execute(security_check())) for session in (db, pristine))
    return {row[:2] for row in ours ^ sound}


def is_harmed(db, name):
    return value_of(db, f"SELECT {DAMAGE[name][2]}")


@damaging_releases
def test_the_check_shows_each_damage_even_without_the_extension(server, pristine):
    for name, (command, afterwards, _) in DAMAGE.items():
        with new_database(server, name) as db:
            db.execute(f"{SCHEMA_WIDE.format(command)}; {INSTALL}; {afterwards}")
            shown = differences(db, pristine)
            assert {privilege for _, privilege in shown} - {"USAGE"}, name
            db.execute("DROP EXTENSION rounding")
            assert is_harmed(db, name) and not is_harmed(pristine, name), name
            assert differences(db, pristine) == shown, name


@damaging_releases
def test_the_check_shows_a_lost_grant_on_a_column(server, pristine):
    """A revoke on the tables takes those too, and granting each table again leaves them lost."""
    reads_names = "SELECT has_column_privilege('app', 'pg_subscription', 'subname', 'SELECT')"
    tables = value_of(pristine, """
        SELECT string_agg(relname, ', ') FROM pg_class, aclexplode(relacl)
        WHERE relnamespace = 'pg_catalog'::regnamespace AND grantee = 0""")
    columns = value_of(pristine, """SELECT string_agg(attname, ', ') FROM pg_attribute
                                    WHERE attrelid = 'pg_subscription'::regclass
                                      AND attacl IS NOT NULL""")
    with new_database(server, "mended") as db:
        db.execute(f"""{SCHEMA_WIDE.format("REVOKE SELECT ON ALL TABLES IN SCHEMA %I FROM PUBLIC")};
                       {INSTALL}; GRANT SELECT ON {tables} TO PUBLIC""")
        assert not value_of(db, reads_names) and differences(db, pristine) == {("-", "SELECT")}
        db.execute(f"GRANT SELECT ({columns}) ON pg_subscription TO PUBLIC")
        assert value_of(db, reads_names) and differences(db, pristine) == set()


@damaging_releases
def test_the_check_clears_a_trigger_that_did_no_harm(server, pristine):
    """A revoke that takes nothing away still turns a default into a list of privileges."""
    for number, (command, shown) in enumerate({
            "REVOKE EXECUTE ON ALL FUNCTIONS IN SCHEMA %I FROM app": set(),
            "REVOKE ALL ON ALL TABLES IN SCHEMA %I FROM app": set(),
            "REVOKE CREATE ON SCHEMA %I FROM PUBLIC": set(),
            "GRANT USAGE ON SCHEMA %I TO PUBLIC": set(),
            "GRANT USAGE ON SCHEMA %I TO app": {("app", "USAGE")}}.items()):
        with new_database(server, f"harmless_{number}") as db:
            db.execute(f"{SHOP}; {SCHEMA_WIDE.format(command)}; {INSTALL}")
            assert differences(db, pristine) == shown, command


@pytest.mark.parametrize("release", ["1.4.2"])
def test_the_first_safe_release_takes_no_damage(server, pristine):
    for name, (command, _, _) in DAMAGE.items():
        with new_database(server, name) as db:
            db.execute(f"{SCHEMA_WIDE.format(command)}; {INSTALL}")
            assert differences(db, pristine) == set() and not is_harmed(db, name), name
