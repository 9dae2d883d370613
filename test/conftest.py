"""Fixtures for every folder. The PG* variables must name a throwaway server; see scripts/test."""

import os
import random
import sys
import uuid

import pytest

from support.database import INSTALL, connect

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)


def pytest_sessionstart():
    if "ROUNDING_WORK" not in os.environ:
        pytest.exit("run these tests through scripts/test or scripts/with-server", 2)


@pytest.fixture
def role():
    """An ordinary user. Ask for it before a database, so that it is dropped after that."""
    name = f"user_{uuid.uuid4().hex}"
    with connect("postgres") as admin:
        admin.execute(f"CREATE ROLE {name} LOGIN")
        yield name
        admin.execute(f"DROP ROLE {name}")


@pytest.fixture
def make_database():
    """Creates empty databases that last for one test."""
    names = []
    with connect("postgres") as admin:
        def make(encoding=None):
            options = f"TEMPLATE template0 ENCODING '{encoding}'" if encoding else ""
            names.append(f"test_{uuid.uuid4().hex}")
            admin.execute(f"CREATE DATABASE {names[-1]} {options}")
            return names[-1]
        yield make
        for name in names:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def bare(make_database):
    """A database without the extension."""
    with connect(make_database()) as connection:
        yield connection


@pytest.fixture
def db(bare):
    bare.execute(INSTALL)
    return bare


@pytest.fixture
def rng(request):
    return random.Random(f"{os.environ.get('ROUNDING_SEED', 0)} {request.node.name}")
