"""The manual's check and repair for a database that 1.4.0 or 1.4.1 let an event trigger damage."""

import re

import psycopg
import pytest

from conftest import (BUILT_IN_PRIVILEGES, GRANTING, INSTALL, REVOKING, SCHEMA_WIDE, connect, run,
                      value_of)
from manual import sections, security_check
from releases import new_database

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

# The user's own grants and revokes of step 4.
OWN_PRIVILEGES = """
    GRANT EXECUTE ON FUNCTION pg_ls_waldir TO backup; GRANT CREATE ON SCHEMA shop TO backup;
    REVOKE EXECUTE ON FUNCTION secret FROM PUBLIC; GRANT SELECT ON sales TO backup"""
HAS_OWN_PRIVILEGES = """
    SELECT has_function_privilege('backup', 'pg_ls_waldir()', 'EXECUTE'),
           has_schema_privilege('backup', 'shop', 'CREATE'),
           NOT has_function_privilege('backup', 'secret()', 'EXECUTE'),
           has_table_privilege('backup', 'sales', 'SELECT')"""
# The extension goes into that schema. pg_dump has rules of its own for "public".
SHOP = """
    CREATE SCHEMA shop; SET search_path = shop; ALTER DATABASE {0} SET search_path = shop;
    CREATE TABLE sales AS SELECT 2.349 AS amount;
    CREATE FUNCTION secret() RETURNS integer RETURN 1;
    ALTER DATABASE {0} SET TimeZone = 'Australia/Sydney';
    ALTER ROLE app IN DATABASE {0} SET work_mem = '7MB';
    REVOKE CONNECT ON DATABASE {0} FROM PUBLIC; GRANT CONNECT ON DATABASE {0} TO app"""

damaging_releases = pytest.mark.parametrize("release", ["1.4.0", "1.4.1"])


@pytest.fixture
def server(site):
    primary = site.start("primary")
    with connect("postgres", **primary) as admin:
        admin.execute("CREATE ROLE app LOGIN; CREATE ROLE backup LOGIN")
    return primary


@pytest.fixture
def pristine(server):
    with new_database(server, "pristine") as db:
        yield db


def differences(db, pristine):
    """The roles and privileges of the rows in which the manual's query differs."""
    ours, sound = (set(session.execute(security_check())) for session in (db, pristine))
    return {row[:2] for row in ours ^ sound}


def make_damaged_shop(server, name):
    command, afterwards, _ = DAMAGE[name]
    with new_database(server, name) as db:
        db.execute(f"""
            {SHOP.format(name)}; {OWN_PRIVILEGES}; {SCHEMA_WIDE.format(command)}; {INSTALL};
            CREATE VIEW cents AS SELECT round_floor(amount, 2) FROM sales; {afterwards}""")


def is_harmed(db, name):
    return value_of(db, f"SELECT {DAMAGE[name][2]}")


def dump_and_restore(server, name, edited=True):
    """Steps 1 to 3, with the manual's command and its kinds of statement."""
    first, second = re.findall(r"(?m)^[12]\. .*", sections("operations.md")["Security fixes"])
    command, = re.findall("`(.*?)`", first)
    *kinds, schema = re.findall("`(.*?)`", second)
    with connect(name, **server) as db:
        lines = run(*command.split(), db.info.dsn).splitlines(keepends=True)
    if edited:
        lines = [line for line in lines if not (line.startswith(tuple(kinds)) and schema in line)]
    with connect("postgres", **server) as admin:
        admin.execute(f"ALTER DATABASE {name} RENAME TO old_{name}")
        run("psql", "-X", "-v", "ON_ERROR_STOP=1", admin.info.dsn, input="".join(lines))
    return connect(name, **server)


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
def test_the_check_clears_a_trigger_that_did_no_harm(server, pristine):
    """A revoke that takes nothing away still turns a default into a list of privileges."""
    for number, (command, shown) in enumerate({
            "REVOKE EXECUTE ON ALL FUNCTIONS IN SCHEMA %I FROM app": set(),
            "REVOKE ALL ON ALL TABLES IN SCHEMA %I FROM app": set(),
            "REVOKE CREATE ON SCHEMA %I FROM PUBLIC": set(),
            "GRANT USAGE ON SCHEMA %I TO PUBLIC": set(),
            "GRANT USAGE ON SCHEMA %I TO app": {("app", "USAGE")}}.items()):
        with new_database(server, f"harmless_{number}") as db:
            db.execute(f"{SHOP.format(db.info.dbname)}; {SCHEMA_WIDE.format(command)}; {INSTALL}")
            assert differences(db, pristine) == shown, command


@pytest.mark.parametrize("release", ["1.4.2"])
def test_the_first_safe_release_takes_no_damage(server, pristine):
    for name, (command, _, _) in DAMAGE.items():
        with new_database(server, name) as db:
            db.execute(f"{SCHEMA_WIDE.format(command)}; {INSTALL}")
            assert differences(db, pristine) == set() and not is_harmed(db, name), name


@damaging_releases
def test_the_five_steps(site, server, pristine):
    for name in DAMAGE:
        make_damaged_shop(server, name)
    site.install_new_files(pristine)
    sound = set(pristine.execute(BUILT_IN_PRIVILEGES))
    kept = {}

    for name in DAMAGE:
        with dump_and_restore(server, name) as db:
            assert differences(db, pristine) == set(), name
            assert set(db.execute(BUILT_IN_PRIVILEGES)) == sound, name

            kept[name] = db.execute(HAS_OWN_PRIVILEGES).fetchone()
            db.execute(OWN_PRIVILEGES)
            assert all(db.execute(HAS_OWN_PRIVILEGES).fetchone()), name
            assert differences(db, pristine) == {("backup", "EXECUTE")}, name

            assert value_of(db, "SELECT round_floor::text FROM cents") == "2.34"
            with connect(name, user="app", **server) as app:
                assert [value_of(app, f"SHOW {setting}") for setting in ("TimeZone", "work_mem")
                        ] == ["Australia/Sydney", "7MB"]
            with pytest.raises(psycopg.OperationalError, match="CONNECT privilege"):
                connect(name, user="backup", **server)

            with connect(f"old_{name}", **server) as renamed:
                assert is_harmed(renamed, name) and not is_harmed(db, name), name
            db.execute(f"DROP DATABASE old_{name}")

            # The dump brought the trigger back, which does no harm with the new files.
            repaired = set(db.execute(BUILT_IN_PRIVILEGES))
            db.execute(f"DROP EXTENSION rounding CASCADE; {INSTALL}")
            assert set(db.execute(BUILT_IN_PRIVILEGES)) == repaired, name

    # Each part of step 4 was needed after some trigger.
    assert not any(map(all, zip(*kept.values())))


@pytest.mark.parametrize("release", ["1.4.1"])
def test_the_check_shows_a_repair_that_skipped_step_2(site, server, pristine):
    shown = {"granted_back": ("-", "EXECUTE"), "tables_back": ("-", "SELECT"),
             "defaults": ("app", "EXECUTE")}
    for name in shown:
        make_damaged_shop(server, name)
    site.install_new_files(pristine)
    for name, row in shown.items():
        with dump_and_restore(server, name, edited=False) as db:
            assert is_harmed(db, name) and row in differences(db, pristine), name


def test_a_grant_on_all_of_pg_catalog_gives_away_the_servers_files(role, bare):
    bare.execute(f"{GRANT_BACK}; SET ROLE {role}")
    assert int(value_of(bare, "SELECT pg_read_file('PG_VERSION')")) >= 15
