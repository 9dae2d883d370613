"""Builds an earlier release from git's history."""

import shlex
import subprocess

import pytest

from releases import COMMITS, Site, folders
from support.checkout import ROOT, without_history


@pytest.fixture
def site(db, release, tmp_path):
    if release == "1.0" and db.info.server_version >= 190000:
        pytest.skip("1.0 did not support this server")
    archive = subprocess.run(["git", "-C", ROOT, "archive", COMMITS[release]], capture_output=True)
    if archive.returncode:
        without_history("git cannot read the released sources here")
    subprocess.run(["tar", "-xC", tmp_path], input=archive.stdout, check=True)
    with subprocess.Popen(["bash"], text=True, stdin=subprocess.PIPE,
                          stdout=subprocess.PIPE) as shell:
        site = Site(shell, folders(db))
        # Those releases would need clang for their bitcode.
        site.ask(f"""set -euo pipefail; . {shlex.quote(str(ROOT))}/scripts/lib/server.sh
                     export MAKEFLAGS=with_llvm=no
                     open_workspace
                     CI='' ROOT={shlex.quote(str(tmp_path))} build old COPT=-O0""")
        yield site
