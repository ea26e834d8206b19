"""The stages as Dagster assets, and the ways to run them."""
