"""The Makefile, and what the compiler makes of the sources."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from conftest import ROOT, run, value_of

PG_CONFIG = os.environ["PG_CONFIG"]
SOURCE_COUNT = len(list((ROOT / "src").rglob("*.c")))


@pytest.fixture
def source(tmp_path):
    copy = tmp_path / "source"
    for folder in ("src", "sql", "expected"):
        shutil.copytree(ROOT / folder, copy / folder,
                        ignore=shutil.ignore_patterns("*.o", "*.bc"))
    for path in (ROOT / "Makefile", ROOT / "META.json", ROOT / "rounding.control",
                 *ROOT.glob("rounding--*.sql")):
        shutil.copy(path, copy)
    return copy


def make(directory, *arguments):
    return run("make", "-j2", "COPT=-O0", "with_llvm=no", *arguments, cwd=directory)


def compiled(output):
    return len(re.findall(r" -c -o \S+\.o ", output))


@pytest.mark.parametrize("vpath", [False, True], ids=["make -f", "VPATH"])
def test_a_build_in_another_directory(source, tmp_path, vpath):
    build, stage = tmp_path / "build", tmp_path / "stage"
    build.mkdir()
    outside = ["-f", source / "Makefile", *[f"VPATH={source}"] * vpath]
    before = set(source.rglob("*"))

    assert compiled(make(build, *outside, "install", f"DESTDIR={stage}")) == SOURCE_COUNT
    assert {path.name for path in stage.rglob("rounding*")} == {
        "rounding.so", "rounding.control", *(path.name for path in ROOT.glob("rounding--*.sql"))}
    planned = make(build, *outside, "--dry-run", "installcheck").split()
    assert {path.stem for path in (ROOT / "sql").glob("*.sql")} <= set(planned)
    assert set(source.rglob("*")) == before

    assert compiled(make(build, *outside)) == 0
    (source / "src/decimal/place.h").touch()
    assert compiled(make(build, *outside, "--dry-run")) == SOURCE_COUNT


def test_another_server_rebuilds(source, tmp_path):
    other = tmp_path / "pg_config"
    other.write_text(f"#!/bin/sh\n'{PG_CONFIG}' \"$@\" | sed 's/^VERSION = .*/&-other/'\n")
    other.chmod(0o755)

    assert compiled(make(source)) == SOURCE_COUNT
    assert compiled(make(source)) == 0
    output = make(source, f"PG_CONFIG={other}")
    assert compiled(output) == SOURCE_COUNT and "-o rounding.so" in output
    assert compiled(make(source, f"PG_CONFIG={other}")) == 0

    # Nor does a build elsewhere take the objects that it finds beside the sources.
    (tmp_path / "build").mkdir()
    assert compiled(make(tmp_path / "build", "-f", source / "Makefile")) == SOURCE_COUNT


def test_the_jit_can_inline_no_entry_point(db):
    """It could not link the copy with the hidden helpers that the function calls."""
    makefile = Path(run(PG_CONFIG, "--pgxs").strip()).parent.parent / "Makefile.global"
    if not re.search(r"^with_llvm\s*= yes", makefile.read_text(), re.MULTILINE):
        pytest.skip("this server takes no bitcode")
    tools = Path(re.search(r"^LLVM_BINPATH = (.*)", makefile.read_text(), re.MULTILINE)[1])
    installed = Path(value_of(db, "SELECT setting FROM pg_config WHERE name = 'PKGLIBDIR'"))

    entry_points, attributes = set(), {}
    for bitcode in (installed / "bitcode/rounding").rglob("*.bc"):
        code = run(tools / "llvm-dis", "-o", "-", bitcode)
        entry_points.update(re.findall(r"^define .*@pg_finfo_(\w+)", code, re.MULTILINE))
        for words, name in re.findall(r"^; Function Attrs: (.*)\ndefine .*?@(\w+)", code,
                                      re.MULTILINE):
            attributes[name] = words.split()
    assert entry_points >= set(value_of(
        db, "SELECT array_agg(prosrc) FROM pg_proc WHERE probin = '$libdir/rounding'"))
    assert [name for name in entry_points if "noinline" not in attributes[name]] == []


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
