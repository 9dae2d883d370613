"""What only newer servers have. pg_regress has one expected file for all versions."""

import json

import psycopg
import pytest

from support.checkout import ROOT
from support.database import needs, value_of


@pytest.mark.parametrize("infinity", ["infinity", "-infinity"])
def test_an_infinite_interval(db, infinity):
    needs(db, 17)
    assert value_of(db, "SELECT round_time(%s::interval, '1 h', 'unnecessary')::text",
                    [infinity]) == infinity
    for value in ("interval '1 h'", "time '12:00'", "now()"):
        with pytest.raises(psycopg.errors.InvalidParameterValue, match="step must be finite"):
            db.execute(f"SELECT round_time({value}, %s::interval)", [infinity])


def test_the_module_tells_its_version(db):
    needs(db, 18)
    assert value_of(db, """SELECT version FROM pg_get_loaded_modules()
                           WHERE module_name = 'rounding'"""
                    ) == json.loads((ROOT / "META.json").read_text())["version"]


@pytest.mark.parametrize("call", ["round_share(1, 1, 2)", "round_preserving_sum(1, 2)",
                                  "round_cumulative(1, 2)", "round_div_preserving_sum(1, 3, 2)",
                                  "round_share_capped(1, 1, 2, 1)"])
def test_ignore_nulls_is_refused(db, call):
    needs(db, 19)
    with pytest.raises(psycopg.errors.FeatureNotSupported, match="IGNORE NULLS"):
        db.execute(f"SELECT {call} IGNORE NULLS OVER ()")
