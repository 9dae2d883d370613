"""Earlier releases: their commits, their dumps, and servers that run them."""

import shlex
from pathlib import Path

import pytest

from support.checkout import ROOT, run
from support.database import connect

COMMITS = {"1.0": "9d0c3c4", "1.1": "66d8af7", "1.2": "b2d31fc", "1.2.1": "79ca6d6",
           "1.3": "8ec22d0", "1.3.1": "8866bdc", "1.3.2": "517fb52", "1.3.3": "83e668a",
           "1.4.0": "c3292b4", "1.4.1": "f5d5acd", "1.4.2": "bcfa6d0", "1.4.3": "f020604"}


def folders(db):
    """Where the server has its libraries, and its extensions' scripts."""
    paths = dict(db.execute("TABLE pg_config"))
    return Path(paths["PKGLIBDIR"]), Path(paths["SHAREDIR"]) / "extension"


def restore(db, release):
    """Loads the dump that was made with that release."""
    run("psql", "-X", "-v", "ON_ERROR_STOP=1", "--file",
        ROOT / f"test/upgrade/dumps/{release}.sql", db.info.dsn)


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


def skip_unless_released_for(db, release):
    if release == "1.0" and db.info.server_version >= 190000:
        pytest.skip("1.0 did not support this server")
