"""The archive, a clone, the version numbers, and the scripts' manners."""

import json
import os
import re
import shutil
import signal
import subprocess
import time
import zipfile
from pathlib import Path

import pytest

from support.checkout import ROOT, needs_linux, run, without_history
from support.database import value_of

META = json.loads((ROOT / "META.json").read_text())

INSTALL_AND_QUERY = """
    set -euo pipefail
    . "$0/scripts/lib/server.sh"
    open_workspace
    prepare_stage unpacked
    cd "$1"
    quietly make -j 2
    quietly make install DESTDIR="$STAGE"
    start_server unpacked
    psql -XAtq -c 'CREATE EXTENSION rounding' -c 'SELECT round_half_even(2.345, 2)'
"""


def test_the_versions_are_in_step(db):
    provided = META["provides"]["rounding"]
    installed = value_of(db, "SELECT extversion FROM pg_extension WHERE extname = 'rounding'")
    assert re.fullmatch(re.escape(installed) + r"\.\d+", META["version"])
    assert provided["version"] == META["version"]
    assert (ROOT / provided["file"]).is_file() and (ROOT / provided["docfile"]).is_file()


@pytest.fixture
def clone(tmp_path):
    if subprocess.run(["git", "ls-remote", ROOT], capture_output=True).returncode:
        without_history("git cannot read this directory as a repository")
    run("git", "clone", ROOT.as_uri(), tmp_path / "clone")
    return tmp_path / "clone"


def test_a_clone_installs(clone):
    assert run("bash", "-c", INSTALL_AND_QUERY, ROOT, clone) == "2.34\n"
    assert run("git", "status", "--porcelain", cwd=clone) == ""


def test_the_archive_installs(clone, tmp_path):
    name = f"rounding-{META['version']}"
    run("make", "dist", cwd=clone)
    with zipfile.ZipFile(clone / f"{name}.zip") as archive:
        assert {f"{name}/META.json", f"{name}/LICENSE"} <= set(archive.namelist())
        archive.extractall(tmp_path)
    assert run("bash", "-c", INSTALL_AND_QUERY, ROOT, tmp_path / name) == "2.34\n"


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")")[-1].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


@needs_linux
@pytest.mark.parametrize("ending", ["failure", "Ctrl-C"])
def test_scripts_clean_up(ending):
    command = 'echo "$ROUNDING_WORK"; head -n 1 "$PGHOST/postmaster.pid"; read -r line; exit 7'
    with subprocess.Popen([ROOT / "scripts/with-server", "sh", "-c", command], text=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True,
                          env={**os.environ, "MAKEFLAGS": "COPT=-O0"},
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as job:
        work, server = Path(job.stdout.readline().strip()), int(job.stdout.readline())
        assert work.is_dir() and is_running(server)
        if ending == "Ctrl-C":
            os.killpg(job.pid, signal.SIGINT)
        else:
            job.stdin.close()
        assert job.wait(120) == (130 if ending == "Ctrl-C" else 7)

    # The server removes its pid file a moment before it exits.
    for _ in range(100):
        if is_running(server):
            time.sleep(0.1)
    assert not work.exists() and not is_running(server)


def test_a_server_that_ignores_the_stage_is_refused():
    script = """
        . "$0/scripts/lib/server.sh"
        open_workspace
        prepare_stage ignored
        SERVER_PROGRAM=$PG_BIN/postgres start_server ignored
    """
    done = subprocess.run(["bash", "-euc", script, ROOT], text=True, capture_output=True)
    assert done.returncode == 1 and "make installcheck" in done.stderr, done.stderr


def on_a_plainer_system(folder, absent, script):
    """Runs a script with no apt and no mapfile, nor the other programs that are absent."""
    tools = Path(os.environ["ROUNDING_WORK"], folder.name)
    tools.mkdir()
    for place in map(Path, os.get_exec_path()):
        for program in place.glob("*"):
            if program.name not in ["apt-get", *absent] and not (tools / program.name).is_symlink():
                (tools / program.name).symlink_to(program)
    (folder / "bashrc").write_text("enable -n mapfile readarray 2>/dev/null")
    return subprocess.run([shutil.which("bash"), ROOT / "scripts" / script], text=True,
                          capture_output=True,
                          env={**os.environ, "PATH": str(tools), "MAKEFLAGS": "COPT=-O0",
                               "BASH_ENV": str(folder / "bashrc")})


def test_the_demo_needs_no_tool_that_macos_or_alpine_lacks(tmp_path):
    done = on_a_plainer_system(tmp_path, ["setpriv", "realpath", "nproc"], "demo")
    assert done.returncode == 0 and "4.1 or 4.2" in done.stdout, done.stderr


def test_what_is_missing_is_said_in_one_line(tmp_path):
    done = on_a_plainer_system(tmp_path, ["make", "git"], "test")
    assert done.returncode == 1
    assert done.stdout + done.stderr == "error: missing, by their Debian names: make git\n"
