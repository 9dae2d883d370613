"""Advice must hold in any time zone."""

import pytest


@pytest.fixture(params=["America/New_York", "Australia/Sydney"])
def zone(db, request):
    """The session's. In UTC, a date that has become a timestamptz shows no fault."""
    db.execute(f"SET TimeZone = '{request.param}'")
    return request.param
