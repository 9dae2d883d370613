"""More servers, and C code that looks into ours."""

import os
import shutil
from pathlib import Path

import pytest

from support.checkout import ROOT, run


@pytest.fixture
def shards():
    """The port and socket of each of two more servers."""
    if "ROUNDING_SHARDS" not in os.environ:
        pytest.skip("only scripts/test starts the shards")
    return [address.split(" ", 1) for address in os.environ["ROUNDING_SHARDS"].splitlines()]


@pytest.fixture(scope="session")
def probes():
    """A build of test/probes, in a folder that the server may read."""
    folder = Path(os.environ["ROUNDING_WORK"], f"probes-{os.getpid()}")
    shutil.copytree(ROOT / "test/probes", folder)
    run("make", cwd=folder)
    return folder
