"""The Makefile, and what the compiler makes of the sources."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from support.checkout import ROOT, run

PG_CONFIG = os.environ["PG_CONFIG"]
SOURCE_COUNT = len(list((ROOT / "src").rglob("*.c")))


@pytest.fixture
def source(tmp_path):
    copy = tmp_path / "source"
    for folder in ("src", "sql", "expected"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("*.o"))
    for path in (ROOT / "Makefile", ROOT / "META.json", ROOT / "rounding.control",
                 *ROOT.glob("rounding--*.sql")):
        shutil.copy(path, copy)
    return copy


def make(directory, *arguments):
    """As on a server that was built with LLVM, where clang is not installed."""
    return run("make", "-j2", "COPT=-O0", "with_llvm=yes", "CLANG=absent", *arguments,
               cwd=directory)


def compiled(output):
    return len(re.findall(r" -c -o \S+\.o ", output))


@pytest.mark.parametrize("vpath", [False, True], ids=["make -f", "VPATH"])
def test_a_build_in_another_directory(source, tmp_path, vpath):
    build, stage = tmp_path / "build", tmp_path / "stage"
    build.mkdir()
    outside = ["-f", source / "Makefile", *[f"VPATH={source}"] * vpath]
    before = set(source.rglob("*"))

    assert compiled(make(build, *outside, "install", f"DESTDIR={stage}")) == SOURCE_COUNT
    assert {path.name.replace(".dylib", ".so") for path in stage.rglob("rounding*")} == {
        "rounding.so", "rounding.control", *(path.name for path in ROOT.glob("rounding--*.sql"))}
    planned = make(build, *outside, "--dry-run", "installcheck").split()
    assert {path.stem for path in (ROOT / "sql").glob("*.sql")} <= set(planned)
    assert set(source.rglob("*")) == before

    assert compiled(make(build, *outside)) == 0
    (source / "src/decimal/place.h").touch()
    assert compiled(make(build, *outside, "--dry-run")) == SOURCE_COUNT


def test_a_build_elsewhere_for_a_server_that_was_built_in_its_own_tree(source, tmp_path):
    """Such a server's configure has blanked the lines of PGXS that set VPATH."""
    pgxs = shutil.copytree(Path(run(PG_CONFIG, "--pgxs").strip()).parents[1], tmp_path / "pgxs/src")
    settings = pgxs / "Makefile.global"
    settings.write_text(re.sub(r"(?m)^VPATH =.*", "", settings.read_text()))
    (tmp_path / "build").mkdir()
    assert compiled(make(tmp_path / "build", "-f", source / "Makefile",
                         f"PGXS={pgxs}/makefiles/pgxs.mk")) == SOURCE_COUNT


def test_another_server_rebuilds(source, tmp_path):
    other = tmp_path / "pg_config"
    other.write_text(f"#!/bin/sh\n'{PG_CONFIG}' \"$@\" | sed 's/^VERSION = .*/&-other/'\n")
    other.chmod(0o755)

    assert compiled(make(source)) == SOURCE_COUNT
    assert compiled(make(source)) == 0
    output = make(source, f"PG_CONFIG={other}")
    assert compiled(output) == SOURCE_COUNT and "-o rounding." in output
    assert compiled(make(source, f"PG_CONFIG={other}")) == 0

    # Nor does a build elsewhere take the objects that it finds beside the sources.
    (tmp_path / "build").mkdir()
    assert compiled(make(tmp_path / "build", "-f", source / "Makefile")) == SOURCE_COUNT


@pytest.mark.parametrize("target", ["install", "uninstall"])
def test_an_earlier_release_loses_its_bitcode(source, tmp_path, target):
    stage = tmp_path / "stage"
    bitcode = Path(f"{stage}{run(PG_CONFIG, '--pkglibdir').strip()}/bitcode")
    for module in ("rounding", "other"):
        (bitcode / module / "src").mkdir(parents=True)
        (bitcode / module / "src/report.bc").touch()
        (bitcode / f"{module}.index.bc").touch()
    make(source, target, f"DESTDIR={stage}")
    assert {path.name for path in bitcode.iterdir()} == {"other", "other.index.bc"}


def test_includes_point_one_way():
    layers = ["", "mode", "decimal", "split", "clock", "functions"]
    for path in (ROOT / "src").rglob("*.[ch]"):
        layer = layers.index("" if path.parent == ROOT / "src" else path.parent.name)
        for folder in re.findall(r'#include "(\w+)/', path.read_text()):
            assert folder not in layers[layer + 1:], path


def preprocess(*flags, version=150000):
    return subprocess.run(
        ["gcc", "-E", f"-DPG_VERSION_NUM={version}", *flags, ROOT / "src/compat.h"],
        text=True, capture_output=True)


def test_an_old_server_is_a_compile_error():
    assert "requires PostgreSQL 15 or later" in preprocess(version=140012).stderr
    assert preprocess().returncode == 0


@pytest.mark.parametrize("flag", ["-ffast-math", "-Ofast", "-ffinite-math-only",
                                  "-funsafe-math-optimizations", "-D_M_FP_FAST"])
def test_fast_math_is_a_compile_error(flag):
    assert "must not be compiled with fast math" in preprocess(flag).stderr
