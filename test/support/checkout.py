"""The source tree, and the programs that the tests run."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]

needs_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux")


def without_history(reason):
    """An archive has none, but a release must not be cleared without these tests."""
    (pytest.fail if "ROUNDING_RELEASING" in os.environ else pytest.skip)(reason)


def run(*command, **options):
    """Runs a command that must succeed, and returns what it printed."""
    done = subprocess.run(command, text=True, capture_output=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout
