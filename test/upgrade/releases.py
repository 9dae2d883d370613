"""Earlier releases: their commits, their dumps, and servers that run them."""

import shlex
from pathlib import Path

from support.checkout import ROOT, run
from support.database import checked_indexes, connect, value_of

COMMITS = {"1.0": "9d0c3c4", "1.2": "b2d31fc", "1.4.4": "00dd138"}


def folders(db):
    """Where the server has its libraries, and its extensions' scripts."""
    paths = dict(db.execute("TABLE pg_config"))
    return Path(paths["PKGLIBDIR"]), Path(paths["SHAREDIR"]) / "extension"


def restore(db, release):
    """Loads the dump that was made with that release."""
    run("psql", "-X", "-v", "ON_ERROR_STOP=1", "--file",
        ROOT / f"test/upgrade/dumps/{release}.sql", db.info.dsn)


def assert_whole(db, release):
    """What that release's dump stored is all there. Most dumps hold a doubtful zone."""
    db.execute("SET TimeZone = 'UTC'")
    db.execute(f"SET check_function_bodies = {release in ('1.0', '1.4.0')}")
    pinned = sorted(db.execute("TABLE pinned"))
    assert len(pinned) == 16
    assert sorted(db.execute("TABLE results")) == pinned
    assert checked_indexes(db, "sales") == 2
    # This computes the generated columns again.
    db.execute("UPDATE sales SET id = id, amount = amount")
    assert sorted(db.execute("TABLE results")) == pinned
    if release == "1.1":
        written = value_of(db, "INSERT INTO sales VALUES (9, 7.0005) RETURNING amount::text")
        assert written == "7.000"


class Site:
    """Servers of a test's own, which start with the files of a released version."""

    def __init__(self, shell, current):
        self.shell = shell
        self.current = current

    def ask(self, command):
        self.shell.stdin.write(f"{command}\necho\n")
        self.shell.stdin.flush()
        answer = self.shell.stdout.readline()
        assert answer, f"failed: {command}"
        return answer.strip()

    def start(self, name, setting=""):
        self.ask(f"SERVER_SETTINGS={shlex.quote(setting)} start_server {name}")
        return {"host": self.ask('printf %s "$PGHOST"'), "port": self.ask('printf %s "$PGPORT"')}

    def start_standby(self):
        self.ask("""prepare_stage standby
            quietly make -C "$BUILD" install DESTDIR="$STAGE"
            quietly as_server_user pg_basebackup -R -N -c fast -D "$WORK/servers/standby" """)
        return self.start("standby")

    def pg_upgrade(self, *options):
        """From the server "primary", which it stops, to "upgraded". Returns what it printed.

        Both must run from the stage, and pg_ctl takes the server that is beside it."""
        self.ask(f"""
            [[ ! -e $PGHOST/postmaster.pid ]] || quietly as_server_user pg_ctl stop -D "$PGHOST"
            cp "$PG_BIN"/{{pg_*,initdb,psql,vacuumdb}} "$STAGE$PG_BIN"
            new=$WORK/servers/upgraded; rm -rf "$new"
            quietly as_server_user initdb -N -D "$new" -U postgres -E UTF8 --locale=C
            as_server_user sh -c 'cd "$0" && exec "$@"' "$WORK/servers" \\
                "$STAGE$PG_BIN/pg_upgrade" -N -d primary -D upgraded -b "$STAGE$PG_BIN" \\
                {" ".join(options)} >"$WORK/output" 2>&1 || true""")
        return Path(self.ask('printf %s "$WORK/output"')).read_text()

    def install_new_files(self, db):
        for source, target in zip(self.current, folders(db)):
            for file in filter(Path.is_file, source.glob("rounding*")):
                run("install", file, target)


def new_database(server, name):
    with connect("postgres", **server) as admin:
        admin.execute(f"CREATE DATABASE {name} TEMPLATE template0")
    return connect(name, **server)
