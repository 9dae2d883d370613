"""The manual's check for damaged privileges in pg_catalog, and that installing does no damage."""

import pytest

from statements import GRANTING, REVOKING, SCHEMA_WIDE
from support.database import INSTALL, value_of
from support.manual import security_check

GRANT_BACK = "GRANT EXECUTE ON ALL FUNCTIONS IN SCHEMA %I TO PUBLIC"
READS_FILES = "has_function_privilege('{role}', 'pg_read_file(text)', 'EXECUTE')"
READS_HASHES = "has_table_privilege('{role}', 'pg_authid', 'SELECT')"

# What was run on a schema, and a condition that shows the harm if that was pg_catalog.
DAMAGE = {
    "granted": (GRANTING, READS_FILES),
    "revoked too": (f"{GRANTING}; {REVOKING}", READS_FILES),
    "revoked": (REVOKING, "NOT has_function_privilege('{role}', 'abs(integer)', 'EXECUTE')"),
    "granted back": (f"{REVOKING}; {GRANT_BACK}", READS_FILES),
    "tables": ("GRANT SELECT ON ALL TABLES IN SCHEMA %I TO {role}", READS_HASHES),
    "tables back": ("REVOKE ALL ON ALL TABLES IN SCHEMA %I FROM PUBLIC; "
                    "GRANT SELECT ON ALL TABLES IN SCHEMA %I TO PUBLIC", READS_HASHES),
    "schema": ("GRANT ALL ON SCHEMA %I TO {role}",
               "has_schema_privilege('{role}', 'pg_catalog', 'CREATE')"),
    "defaults": ("ALTER DEFAULT PRIVILEGES IN SCHEMA %I GRANT EXECUTE ON FUNCTIONS TO {role}",
                 "'pg_catalog'::regnamespace IN (SELECT defaclnamespace FROM pg_default_acl)")}


@pytest.fixture
def changed(role, bare):
    """Runs commands, on pg_catalog, and gives the roles and privileges that differ since."""
    def after(commands):
        bare.execute(commands.format(role=role).replace("%I", "pg_catalog"))
        return {row[:2] for row in sound ^ set(bare.execute(security_check()))}

    sound = set(bare.execute(security_check()))
    return after


@pytest.mark.parametrize("name", DAMAGE)
def test_the_check_shows_each_damage_and_installing_does_none(role, bare, changed, name):
    commands, harm = DAMAGE[name]
    is_harmed = f"SELECT {harm.format(role=role)}"
    trigger = SCHEMA_WIDE.format(commands.format(role=role).replace("%I", "%1$I"))
    assert changed(f"{trigger}; {INSTALL}") == set() and not value_of(bare, is_harmed)
    assert {privilege for _, privilege in changed(commands)} - {"USAGE"}
    assert value_of(bare, is_harmed)


def test_the_check_shows_a_lost_grant_on_a_column(role, bare, changed):
    """A revoke on the tables takes those too, and granting each table again leaves them lost."""
    tables = value_of(bare, """
        SELECT string_agg(relname, ', ') FROM pg_class, aclexplode(relacl)
        WHERE relnamespace = 'pg_catalog'::regnamespace AND grantee = 0""")
    columns = value_of(bare, """SELECT string_agg(attname, ', ') FROM pg_attribute
                                WHERE attrelid = 'pg_subscription'::regclass
                                  AND attacl IS NOT NULL""")
    assert changed(f"""REVOKE SELECT ON ALL TABLES IN SCHEMA %I FROM PUBLIC;
                       GRANT SELECT ON {tables} TO PUBLIC""") == {("-", "SELECT")}
    assert changed(f"GRANT SELECT ({columns}) ON pg_subscription TO PUBLIC") == set()


def test_the_check_clears_what_did_no_harm(role, changed):
    """A revoke that takes nothing away still turns a default into a list of privileges."""
    assert changed("""REVOKE EXECUTE ON ALL FUNCTIONS IN SCHEMA %I FROM {role};
                      REVOKE ALL ON ALL TABLES IN SCHEMA %I FROM {role};
                      REVOKE CREATE ON SCHEMA %I FROM PUBLIC;
                      GRANT USAGE ON SCHEMA %I TO PUBLIC""") == set()
    assert changed("GRANT USAGE ON SCHEMA %I TO {role}") == {(role, "USAGE")}
